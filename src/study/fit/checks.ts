/** What a fit refuses, beyond bad unknowns and bounds. */
import { InputError } from "../../case/input-error.js";
import { extent } from "../../case/range.js";
import { formatNumber } from "../../case/units.js";
import type { Measurement } from "../measurement.js";
import type { Space } from "./space.js";

/** No passive load reflects more than 1, and no calibration is so far off. */
const LARGEST_GAMMA = 10;

export function checkNoise(noise?: number): void {
  if (noise !== undefined && !(noise >= 1e-9 && noise <= 1))
    throw new InputError(
      "it is the standard deviation of each part of Γ: give a number from 1e-9 to 1, such as 0.002.",
      {
        field: "noise",
      },
    );
}

export function checkSize({ gamma }: Measurement): void {
  const largest = Math.max(...extent(gamma).map(Math.abs));
  if (!(largest <= LARGEST_GAMMA))
    throw new InputError(
      `the measurement reaches ${formatNumber(largest, 3)}, and a passive load reflects 1 at most. ` +
        "Check that the file holds a calibrated reflection, in the format that it states.",
    );
}

/** For a fit of each frequency on its own. */
export function checkCurveUnknowns({ axes, planeAxis }: Space): void {
  const field = "solve";
  if (planeAxis >= 0)
    throw new InputError(
      "the reference plane is one length for all frequencies. Fit it over the band first, and then give it.",
      { field },
    );
  if (axes.length > 2)
    throw new InputError(
      `one frequency gives two real numbers, and these unknowns are ${axes.length}. Keep one complex unknown, or two real ones.`,
      { field },
    );
}

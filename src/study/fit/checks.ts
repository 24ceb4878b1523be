/** What a fit refuses, beyond bad unknowns and bounds. */
import { InputError } from "../../case/input-error.js";
import { extent } from "../../case/range.js";
import { formatNumber } from "../../case/units.js";
import { abs, add, ONE, unpack } from "../../math/complex.js";
import { median } from "../../math/statistics.js";
import type { Reading } from "../experiment.js";
import { MOST_OUTLIERS } from "./outliers.js";
import type { FitSpace } from "./space.js";
import { REFERENCE_PLANE } from "./types.js";
import { sizesGuide } from "./unknowns.js";

/** No passive load reflects more than 1, and no calibration is so far off. */
const LARGEST_GAMMA = 10;
/** A half-space needs |ε| of 10⁴ or more to bring Γ this near to −1. */
const NEAR_SHORT = 0.02;

export function checkNoise(noise?: number): void {
  if (noise !== undefined && !(noise >= 1e-9 && noise <= 1))
    throw new InputError(
      "it is the standard deviation of each part of Γ: give a number from 1e-9 to 1, such as 0.002.",
      {
        field: "noise",
      },
    );
}

/** A few wild points are outliers, and no reason to refuse the rest. */
export function checkSize(gamma: Float64Array): void {
  const wild = gamma.filter((part) => !(Math.abs(part) <= LARGEST_GAMMA));
  if (wild.length <= (MOST_OUTLIERS * gamma.length) / 2) return;
  const largest = Math.max(...extent(wild).map(Math.abs));
  throw new InputError(
    `the measurement reaches ${formatNumber(largest, 3)}, and a passive load reflects 1 at most. ` +
      "Check that the file holds a calibrated reflection, in the format that it states.",
  );
}

/** Metal before the aperture would send ε to the end of its range, through the slowest of all solves. */
export function checkNotShorted({ c, gamma }: Reading, { axes }: FitSpace): void {
  if (c.layers.length > 0 || !axes.some(({ parameter }) => parameter.key.startsWith("medium."))) return;
  if (median(unpack(gamma).map((own) => abs(add(own, ONE)))) > NEAR_SHORT) return;
  throw new InputError(
    "the sample reflects as a short does, which no dielectric can. Check that the file is the sample's; " +
      "for a good conductor, give bounds.",
  );
}

/** For a fit of each frequency on its own. `told` counts the real numbers that one frequency gives. */
export function checkCurveUnknowns({ axes, memberCount }: FitSpace, told: number): void {
  const field = "solve";
  const constant = axes.find(({ parameter: { key } }) => key === REFERENCE_PLANE || sizesGuide(key));
  if (constant)
    throw new InputError(
      `${constant.parameter.path} is one length for all frequencies. Fit it over the band first, and then give it.`,
      { field },
    );
  if (axes.length <= told) return;
  if (told > 2 * memberCount)
    throw new InputError(
      `one frequency gives ${told} real numbers, as a pair's S22 and S12 repeat S11 and S21, and these unknowns are ${axes.length}. Keep fewer.`,
      { field },
    );
  const numbers =
    memberCount === 1 ? "two real numbers" : `two real numbers for each of the ${memberCount} measurements`;
  const cure = memberCount === 1 ? "Keep one complex unknown, or two real ones" : "Keep fewer";
  throw new InputError(
    `one frequency gives ${numbers}, and these unknowns are ${axes.length}. ${cure}, or add another measurement.`,
    { field },
  );
}

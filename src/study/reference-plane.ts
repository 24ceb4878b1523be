import type { Case } from "../case/case.js";
import { crossSectionOf, kaOf } from "../case/guide.js";
import { InputError } from "../case/input-error.js";
import { formatLength } from "../case/units.js";
import { complexAt, exp, mul, scale, setComplex } from "../math/complex.js";
import { materialAt } from "../physics/material.js";
import { propagationConstant } from "../physics/modes.js";
import type { Measurement } from "./measurement.js";

/** In nepers, there and back: 200 dB. */
const MAX_LOSS = 23;

/**
 * Γ at the aperture, for e^{+jωt}, from a measurement made `distance` metres back along the guide:
 * Γ_measured e^{+2γd}, with the γ of the first incident mode.
 */
export function moveToAperture(c: Case, { frequency, gamma }: Measurement, distance: number): Float64Array {
  const field = "referencePlane";
  if (!Number.isFinite(distance)) throw new InputError("a finite length is needed, in metres.", { field });
  const moved = gamma.slice();
  if (distance === 0) return moved;
  frequency.forEach((value, point) => {
    const filling = materialAt(c.guide.filling, value);
    const constant = propagationConstant(crossSectionOf(c).cutoff(c.incident[0].mode), kaOf(c, value), filling);
    const roundTrip = scale(constant, (2 * distance) / c.guide.a);
    if (!(Math.abs(roundTrip[0]) < MAX_LOSS && Number.isFinite(roundTrip[1]))) {
      const length = formatLength(Math.abs(distance));
      throw new InputError(`no wave gets through ${length} of this guide. Check the length and its unit.`, { field });
    }
    setComplex(moved, point, mul(complexAt(gamma, point), exp(roundTrip)));
  });
  return moved;
}

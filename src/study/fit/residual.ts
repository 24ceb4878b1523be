/** What a fit's residual says of the data: how much of it is noise, and how much is not. */
import { dot } from "../../math/least-squares.js";
import { studentFactor } from "../../math/statistics.js";

/** Past this rms no calibrated measurement agrees with the model; past a third of it, none that is not just noisy. */
export const POOR_RMS = 0.03;
/** What is taken for the noise where the data are too few to show it: that of a fair calibration. */
export const ASSUMED_NOISE = 0.005;
/** No data are taken to be better than the arithmetic. */
const LEAST_NOISE = 1e-7;
/** With fewer degrees of freedom, the residual says next to nothing of the noise. */
const LEAST_FREEDOM = 3;
/** Standard deviations by which neighbouring residuals must be alike to count as a pattern. */
const PATTERN_SIGNIFICANCE = 3.5;

export interface ResidualStudy {
  /** The standard deviation of each part of Γ. */
  readonly noise: number;
  /** Whether it is a mere assumption. */
  readonly assumed: boolean;
  readonly rms: number;
  /** The rms of the part that is not noise, or 0 if none stands out. */
  readonly pattern: number;
  /** Widens the uncertainty for the error of `noise` itself, so that two standard deviations still cover 95%. */
  readonly caution: number;
}

/** From each complex value to the next. */
const steps = (values: Float64Array) => values.subarray(2).map((value, at) => value - values[at]);

/** `unknowns` counts real ones; `stated` is the user's figure for the noise. */
export function studyResidual(residual: Float64Array, unknowns: number, stated?: number): ResidualStudy {
  const [points, cost] = [residual.length / 2, dot(residual, residual)];
  const rms = Math.sqrt(cost / points);
  const freedom = residual.length - unknowns;
  const seen = Math.max(LEAST_NOISE, Math.sqrt(cost / Math.max(1, freedom)));

  // Von Neumann's ratio: steps between neighbours hold all of the noise, and little of a smooth pattern.
  const changes = steps(residual);
  const likeness = points > 1 && cost > 0 ? 1 - dot(changes, changes) / (2 * (points - 1) * rms ** 2) : 0;
  const patterned = likeness * Math.sqrt(2 * points) > PATTERN_SIGNIFICANCE;
  const excess = stated !== undefined && freedom > 0 && seen > stated * (1 + 4 / Math.sqrt(2 * freedom));
  const share = Math.max(patterned ? likeness : 0, excess && points < 10 ? 1 - (stated / seen) ** 2 : 0);
  const pattern = rms * Math.sqrt(share);
  const scatter = Math.max(LEAST_NOISE, seen * Math.sqrt(1 - share));

  if (stated !== undefined)
    return { rms, pattern, noise: excess ? Math.max(stated, scatter) : stated, assumed: false, caution: 1 };
  if (freedom < LEAST_FREEDOM) return { rms, pattern, noise: Math.max(seen, ASSUMED_NOISE), assumed: true, caution: 1 };
  return { rms, pattern, noise: scatter, assumed: false, caution: studentFactor(freedom) };
}

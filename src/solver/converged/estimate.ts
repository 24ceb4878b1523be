/** The error of the last of a series of bases, from how far the earlier ones lie from it. */
import { abs } from "../../math/complex.js";
import { rimResonates } from "../../physics/medium.js";
import type { Point } from "../../physics/points.js";

/** The rim carries a slow wave on a nearly lossless capacitive flange, and between an impedance flange and metal. */
export const mayResonate = ({ flange, medium }: Point): boolean =>
  rimResonates(flange) || (medium === "conductor" && abs(flange) > 0.03);

/** Stands where too few bases have been solved to tell. */
const UNKNOWN = 1;

/**
 * `distances[n]` runs from level n to the last, which is not among them. A level gains about a factor of 13, so half
 * the last step leaves a wide margin, and the step before guards against two bases that agree by chance.
 * Where the rim resonates it takes three bases, and the whole step.
 */
export function estimateError(distances: readonly number[], resonant: boolean): number {
  if (distances.length < (resonant ? 2 : 1)) return UNKNOWN;
  const [last, before = 0] = distances.toReversed();
  return resonant ? Math.max(last, 0.05 * before) : Math.max(0.5 * last, 0.02 * before);
}

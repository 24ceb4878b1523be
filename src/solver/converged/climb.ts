/** What a climb of the ladder aims at, and where it may stop. */
import { pointSize, SLOT, type PointBatch } from "../../physics/points.js";
import { isSample, toleranceFor, ROUGH_TOLERANCE, SHARE } from "../allowance.js";
import type { Ports } from "../ports.js";
import type { ConvergedMethod, Intent } from "../problem.js";
import { SMOOTH_LEVEL, TOP_LEVEL, type Level } from "./ladder.js";

/** Under this |Z| the rim is hardly harder than a perfect flange's. */
const NEARLY_PERFECT = 0.0018;
/** Under this tolerance any flange takes a level more. */
const FINE_TOLERANCE = 1e-5;

/**
 * The level that will most likely do for a point and for those around it. Γ steps where the level changes, so points
 * that are to lie on a smooth curve climb at least this far, even if a lower one would meet the tolerance.
 */
export function smoothLevel({ tolerance, minLevel = 0 }: ConvergedMethod, points: PointBatch, index: number): number {
  const at = index * pointSize(points.layerCount) + SLOT.flange;
  const perfect = points.data[at] ** 2 + points.data[at + 1] ** 2 < NEARLY_PERFECT ** 2;
  const low = perfect || tolerance >= ROUGH_TOLERANCE;
  return Math.max(minLevel, SMOOTH_LEVEL - Number(low) + Number(tolerance < FINE_TOLERANCE));
}

/** What the climb of a batch's one point aims at, and the levels between which it ends. */
export const climbOf = (method: ConvergedMethod, intent: Intent | undefined, point: PointBatch) => ({
  tolerance: toleranceFor(method, intent),
  minLevel: isSample(intent) ? smoothLevel(method, point, 0) : (method.minLevel ?? 0),
  maxLevel: method.maxLevel ?? TOP_LEVEL,
});

/** The accuracy of a quadrature whose error, about e^{−accuracy}/2, is within its share of the tolerance. */
export const accuracyFor = (tolerance: number): number => Math.ceil(-Math.log(SHARE.quadrature * tolerance) - 0.6);

/** What further driven modes add to a quadrature's error. The steps between levels show too little of it. */
export const drivenError = ({ weight }: Pick<Ports, "weight">, { accuracy }: Level): number =>
  (weight - 1) * Math.exp(-accuracy);

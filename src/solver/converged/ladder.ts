/** The bases that the converged method climbs through. */
import { pointSize, SLOT, type PointBatch } from "../../physics/points.js";
import { isSample, toleranceFor, ROUGH_TOLERANCE, SHARE } from "../allowance.js";
import type { ConvergedMethod, Intent } from "../problem.js";

export interface Level {
  /** Per axis, beyond those that the wavelength asks for. */
  readonly sines: number;
  /** Boundary layers per axis. The second is `ratio` times as thin as the first. */
  readonly layers: number;
  readonly ratio: number;
  /** The ratio grows by this from layer to layer: thinner layers hold less energy, and may lie further apart. */
  readonly growth: number;
  /** −ln of the quadrature's error. It rises with the level, so that a step between levels sees that error too. */
  readonly accuracy: number;
}

export const LEVELS: readonly Level[] = [
  { sines: 2, layers: 4, ratio: 5, growth: 1.8, accuracy: 11 },
  { sines: 3, layers: 6, ratio: 4, growth: 1.4, accuracy: 13 },
  { sines: 4, layers: 9, ratio: 3.2, growth: 1.18, accuracy: 15 },
  { sines: 6, layers: 12, ratio: 2.7, growth: 1.1, accuracy: 18 },
  { sines: 8, layers: 15, ratio: 2.4, growth: 1.06, accuracy: 20 },
];

export const TOP_LEVEL = LEVELS.length - 1;

/** The lowest level whose error on an ordinary flange is far below the default tolerance. */
export const SMOOTH_LEVEL = 2;

/** Under this |Z| the rim is hardly harder than a perfect flange's. */
const NEARLY_PERFECT = 0.0018;
/** Under this tolerance any flange takes a level more. */
const FINE_TOLERANCE = 1e-5;

/**
 * The level that will most likely do for a point and for those around it. Γ steps where the level changes, so points
 * that are to lie on a smooth curve start there, even if a lower one would meet the tolerance.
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

export const levelWithin = (level: number, accuracy: number): Level => ({
  ...LEVELS[level],
  accuracy: Math.min(accuracy, LEVELS[level].accuracy),
});

/** The noise on a curve that is smooth but otherwise unknown. */
import { indices, windowAround } from "../math/indices.js";
import { median, studentFactor } from "../math/statistics.js";

export interface Curve {
  /** Rising; the logarithm of the frequency, in which materials change most evenly. */
  readonly x: readonly number[];
  /** [point][part]. */
  readonly values: readonly (readonly number[])[];
  /** [point][part]: the standard deviation of each value for a noise of 1. */
  readonly spreads: readonly (readonly number[])[];
}

export const complexCurve = (frequency: ArrayLike<number>, values: Float64Array, spreads?: Float64Array): Curve => ({
  x: Array.from(frequency, Math.log),
  values: Array.from(frequency, (_, point) => [values[2 * point], values[2 * point + 1]]),
  spreads: Array.from(frequency, (_, point) => [spreads?.[point] ?? 1, spreads?.[point] ?? 1]),
});

export const curveAt = ({ x, values, spreads }: Curve, points: readonly number[]): Curve => ({
  x: points.map((point) => x[point]),
  values: points.map((point) => values[point]),
  spreads: points.map((point) => spreads[point]),
});

/** Fewer points say next to nothing of their noise. */
export const FEWEST_POINTS = 6;
/** Differences overlap, so that only about this share of them count as independent. */
const INDEPENDENT = 0.4;
/** The noise may change across the band, so each point's comes from this many around it, or from a fifth of all. */
const WINDOW = 41;
/** Noise counts as shared between neighbours if it grows by this much between points further apart, and then stops. */
const SHARED = { growth: 1.8, plateau: 1.6, creep: [1.15, 2.5] };

/** The weights by which the points' divided difference is formed. It is blind to a polynomial through all but one. */
const differenceWeights = (x: readonly number[]): number[] =>
  x.map((own, i) => x.reduce((weight, other, j) => (i === j ? weight : weight / (own - other)), 1));

/** How far each part of a point lies from the polynomial through some others. */
export function missOf({ x, values }: Curve, point: number, others: readonly number[]): number[] {
  const points = [point, ...others];
  const weights = differenceWeights(points.map((one) => x[one]));
  return values[point].map((_, part) =>
    Math.abs(points.reduce((total, one, n) => total + weights[n] * values[one][part], 0) / weights[0]),
  );
}

/** An estimate of the noise's variance from each run of points that lie `stride` apart. */
function variances({ x, values, spreads }: Curve, stride = 1): number[] {
  const order = x.length < 2 * FEWEST_POINTS ? 3 : 4;
  return indices(Math.max(0, x.length - order * stride)).map((first) => {
    const points = indices(order + 1).map((n) => first + n * stride);
    const weights = differenceWeights(points.map((point) => x[point]));
    let total = 0;
    for (let part = 0; part < values[0].length; part++) {
      let [difference, variance] = [0, 0];
      for (let n = 0; n <= order; n++) {
        difference += weights[n] * values[points[n]][part];
        variance += (weights[n] * spreads[points[n]][part]) ** 2;
      }
      total += difference ** 2 / variance;
    }
    return total / values[0].length;
  });
}

/** The noise at most points, whatever a few do. The median of χ² with two degrees of freedom is ln 2 of its mean. */
export const typicalNoise = (curve: Curve, stride = 1): number =>
  Math.sqrt(median(variances(curve, stride)) / Math.LN2);

/**
 * How far apart points must lie to have noise of their own. Smoothing makes the scatter grow with that distance and
 * then level off, while the curve's own shape makes it grow without end.
 */
export function independentStride(curve: Curve): number {
  const levels: number[] = [];
  for (let stride = 1; 12 * stride <= curve.x.length && stride <= 256; stride *= 2)
    levels.push(typicalNoise(curve, stride));
  const plateau = levels.findIndex(
    (level, n) => level > SHARED.growth * levels[0] && levels[n + 1] < SHARED.plateau * level,
  );
  if (plateau < 0) return 1;
  // Within a moving average the scatter still creeps up, by √2 for each doubling.
  const creeps = (n: number) =>
    levels[n] > SHARED.creep[0] * levels[n - 1] && levels[n] < SHARED.creep[1] * levels[n - 1];
  let last = plateau + 1;
  while (creeps(last + 1)) last++;
  return 2 ** last;
}

/** The noise at each point, widened for its own error so that two standard deviations still cover 95%. */
export function localNoise(curve: Curve, stride = 1): Float64Array {
  const estimates = variances(curve, stride);
  const sums = [0];
  for (const estimate of estimates) sums.push(sums.at(-1)! + estimate);
  const count = curve.x.length;
  const size = Math.min(estimates.length, Math.max(WINDOW * stride, Math.round(count / 5)));
  const caution = studentFactor(Math.max(3, (INDEPENDENT * size * curve.values[0].length) / stride));
  return Float64Array.from(curve.x, (_, point) => {
    const [start, end] = windowAround(point - ((count - estimates.length) >> 1), size, estimates.length);
    return caution * Math.sqrt(Math.max(0, sums[end] - sums[start]) / size);
  });
}

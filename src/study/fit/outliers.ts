/** Points that do not belong with their neighbours. */
import { indices, windowAround } from "../../math/indices.js";
import { median } from "../../math/statistics.js";
import { FEWEST_POINTS, missOf, type Curve } from "../scatter.js";

/** Where more than this share of the points stand out, the fault lies elsewhere. */
export const MOST_OUTLIERS = 0.1;
/** Times the median miss: 7 standard deviations of complex noise. */
const STANDS_OUT = 6;
/** The points whose trend a point must follow, and those whose misses show what is usual. */
const [TREND, USUAL] = [9, 21];

const fewEnough = (points: number[], count: number) =>
  count >= FEWEST_POINTS && points.length <= Math.max(1, MOST_OUTLIERS * count) ? points : [];

/** Whether a point only carries on a steep bend, as a conductor's ε″ does at the low end of a linear sweep. */
function continues(curve: Curve, point: number, suspects: ReadonlySet<number>): boolean {
  const [start, end] = windowAround(point, TREND, curve.x.length);
  const sound = indices(end - start, start).filter((other) => !suspects.has(other));
  const nearest = sound.sort((a, b) => Math.abs(a - point) - Math.abs(b - point)).slice(0, 3);
  const missBy = (others: number[]) =>
    Math.hypot(...missOf(curve, point, others).map((miss, part) => miss / curve.spreads[point][part]));
  return nearest.length === 3 && missBy(nearest) < missBy(nearest.slice(0, 1)) / 2;
}

/** Points that leave a smooth curve by more than `least`, in units of their spreads. Medians keep them from hiding each other. */
export function spikes(curve: Curve, least: number): number[] {
  const { x, values, spreads } = curve;
  const count = x.length;
  if (count < FEWEST_POINTS) return [];
  const parts = indices(values[0].length);
  const slopes = parts.map((part) =>
    Float64Array.from(indices(count - 1), (at) => (values[at + 1][part] - values[at][part]) / (x[at + 1] - x[at])),
  );
  const strides = new Float64Array(count);
  const misses = Float64Array.from(x, (own, point) => {
    const [start, end] = windowAround(point, TREND, count);
    const others = indices(end - start, start).filter((other) => other !== point);
    const gap = Math.min(...others.map((other) => Math.abs(x[other] - own)));
    const trends = parts.map((part) => median(slopes[part].subarray(start, end - 1)));
    strides[point] = Math.hypot(...parts.map((part) => (trends[part] * gap) / spreads[point][part]));
    const expected = (part: number) => median(others.map((at) => values[at][part] + trends[part] * (own - x[at])));
    return Math.hypot(...parts.map((part) => (values[point][part] - expected(part)) / spreads[point][part]));
  });
  const overall = median(misses);
  const standsOut = (point: number) => {
    if (misses[point] <= Math.max(least, STANDS_OUT * overall, 2 * strides[point])) return false;
    return misses[point] > STANDS_OUT * median(misses.subarray(...windowAround(point, USUAL, count)));
  };
  const suspects = new Set(indices(count).filter(standsOut));
  return fewEnough(
    [...suspects].filter((point) => !continues(curve, point, suspects)),
    count,
  );
}

/**
 * Points that a fit misses by far more than the rest, and than is `allowed` there. A run of them must start and end
 * abruptly: one that swells smoothly is the model's fault, and leaving it out would hide that.
 */
export function misfits(misses: Float64Array, allowed: Float64Array): number[] {
  const limit = STANDS_OUT * median(misses);
  const found: number[] = [];
  for (let start = 0, end = 0; start < misses.length; start = ++end) {
    while (misses[end] > limit + allowed[end]) end++;
    const abrupt = (inside: number, outside: number) => !(misses[outside] > misses[inside] / 3);
    if (end > start && abrupt(start, start - 1) && abrupt(end - 1, end)) found.push(...indices(end - start, start));
  }
  return fewEnough(found, misses.length);
}

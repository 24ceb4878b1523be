/** The error of the last of a series of bases, from how far the earlier ones lie from it. */
import { rimResonates } from "../../physics/medium.js";
import { pointSize, SLOT, type PointBatch } from "../../physics/points.js";

/** The rim carries a slow wave on a nearly lossless capacitive flange, and between an impedance flange and metal. */
export function mayResonate({ data, layerCount, conductor }: PointBatch, index: number): boolean {
  const at = index * pointSize(layerCount) + SLOT.flange;
  return rimResonates([data[at], data[at + 1]]) || (conductor && data[at] ** 2 + data[at + 1] ** 2 > 0.03 ** 2);
}

/** The largest change of anything that is reported: Γ, and the matrix between the `reported` ports. */
export function changeBetween(
  a: Float64Array,
  b: Float64Array,
  drive: Float64Array,
  reported: readonly number[],
): number {
  let re = 0;
  let im = 0;
  for (let at = 0; at < drive.length; at += 2) {
    re += (a[at] - b[at]) * drive[at] - (a[at + 1] - b[at + 1]) * drive[at + 1];
    im += (a[at] - b[at]) * drive[at + 1] + (a[at + 1] - b[at + 1]) * drive[at];
  }
  let square = re * re + im * im;
  for (const i of reported) {
    for (const j of reported) {
      const at = i * drive.length + 2 * j;
      square = Math.max(square, (a[at] - b[at]) ** 2 + (a[at + 1] - b[at + 1]) ** 2);
    }
  }
  return Math.sqrt(square);
}

/** No higher level removes the `floor`, so climbing stops once it is most of the error. */
export const isSettled = (estimate: number, floor: number, tolerance: number): boolean =>
  estimate <= Math.max(tolerance - floor, floor / 2);

/** Stands where too few bases have been solved to tell. */
const UNKNOWN = 1;

/** A level leaves about this share of the error of the one below. */
const GAIN = 0.075;

/**
 * From how far the last level lies from the one below, and from the one below that. As each gains so much, half the last
 * step leaves a wide margin, and the step before guards against two bases that agree by chance.
 *
 * Where the rim resonates, any one basis may have a false resonance and be worse than the one below. Its error is then
 * bounded only by the whole step plus that lower basis's own error, which takes a third basis to estimate.
 */
export function estimateError(level: number, last: number, before: number, resonant: boolean): number {
  if (level < (resonant ? 2 : 1)) return UNKNOWN;
  return resonant ? last + GAIN * before : Math.max(0.5 * last, 0.02 * before);
}

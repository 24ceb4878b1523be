import { multiplyTransposed } from "../../math/dense.js";
import { guideKernels, openKernels } from "../../physics/medium.js";
import type { PointBatch } from "../../physics/points.js";
import { sumCount, type RadialTable } from "../../solver/backend.js";

/** Points in one matrix product: few enough that their kernels stay in the cache. */
const TILE = 32;

function copyRows(source: Float64Array, length: number, target: Float64Array, start: number, stride: number): void {
  for (let from = 0, to = start; from < source.length; from += length, to += stride) {
    for (let at = 0; at < length; at++) target[to + at] = source[from + at];
  }
}

export function radialSums(table: RadialTable, points: PointBatch): Float64Array {
  const { xi2, weights } = table;
  const evaluate = table.side === "guide" ? guideKernels : openKernels;
  const kernels = [0, 1].map(() => new Float64Array(Math.min(TILE, points.count) * xi2.length));
  const pointLength = 2 * sumCount(table);
  const sums = new Float64Array(points.count * pointLength);
  for (let first = 0; first < points.count; first += TILE) {
    const count = Math.min(TILE, points.count - first);
    for (let row = 0; row < count; row++)
      evaluate(points, first + row, xi2, kernels[0].subarray(row * xi2.length), kernels[1].subarray(row * xi2.length));
    let start = first * pointLength;
    [table.parallel, table.perpendicular].forEach((span, kernel) => {
      const own = weights.subarray(span.first * xi2.length, (span.first + span.count) * xi2.length);
      const product = multiplyTransposed(kernels[kernel].subarray(0, count * xi2.length), own, xi2.length / 2);
      copyRows(product, 2 * span.count, sums, start, pointLength);
      start += 2 * span.count;
    });
  }
  return sums;
}

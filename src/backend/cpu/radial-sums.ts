import { multiplyTransposed } from "../../math/dense.js";
import { openKernels } from "../../physics/medium.js";
import type { PointBatch } from "../../physics/points.js";
import { MOMENTS, SUMS, type RadialTable } from "../../solver/backend.js";

/** Points in one matrix product: few enough that their kernels stay in the cache. */
const TILE = 32;

function copyRows(source: Float64Array, length: number, target: Float64Array, start: number, stride: number): void {
  for (let from = 0, to = start; from < source.length; from += length, to += stride) {
    for (let at = 0; at < length; at++) target[to + at] = source[from + at];
  }
}

export function radialSums({ xi2, terms, weights }: RadialTable, points: PointBatch): Float64Array {
  const nodes = xi2.length / 2;
  const middleMoment = weights.subarray(terms * xi2.length, 2 * terms * xi2.length);
  const parallel = new Float64Array(Math.min(TILE, points.count) * xi2.length);
  const perpendicular = new Float64Array(parallel.length);
  const pointLength = 2 * SUMS * terms;
  const parallelLength = 2 * MOMENTS * terms;
  const sums = new Float64Array(points.count * pointLength);
  for (let first = 0; first < points.count; first += TILE) {
    const count = Math.min(TILE, points.count - first);
    for (let row = 0; row < count; row++)
      openKernels(points, first + row, xi2, parallel, perpendicular, row * xi2.length);
    const filled = count * xi2.length;
    const start = first * pointLength;
    copyRows(
      multiplyTransposed(parallel.subarray(0, filled), weights, nodes),
      parallelLength,
      sums,
      start,
      pointLength,
    );
    copyRows(
      multiplyTransposed(perpendicular.subarray(0, filled), middleMoment, nodes),
      2 * terms,
      sums,
      start + parallelLength,
      pointLength,
    );
  }
  return sums;
}

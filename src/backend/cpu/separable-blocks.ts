import { multiplyTransposed } from "../../math/dense.js";
import { blank, copyOf, recycle, scratch } from "../../math/spare-arrays.js";
import { guideKernels, openKernels } from "../../physics/medium.js";
import type { PointBatch } from "../../physics/points.js";
import {
  termCount,
  OMIT_PARALLEL,
  OMIT_PERPENDICULAR,
  type AxisTable,
  type SeparableGrid,
} from "../../solver/backend.js";
import { checkpoint, type Control } from "../../solver/control.js";

/** The three blocks' kernels on the grid, xx as [y node][x node] and the others as [x node][y node]. */
function blockKernels(x: AxisTable, y: AxisTable, point: PointBatch, omitted?: Uint8Array): Float64Array[] {
  const length = y.kappa2.length;
  const [xx, xy, yy] = [0, 1, 2].map(() => blank((x.kappa2.length / 2) * length));
  const [xi2, parallel, perpendicular] = [0, 1, 2].map(() => new Float64Array(length));
  const kernels = omitted ? guideKernels : openKernels;
  for (let row = 0; row < x.kappa2.length / 2; row++) {
    const xr = x.kappa2[2 * row];
    const xi = x.kappa2[2 * row + 1];
    for (let at = 0; at < length; at += 2) {
      xi2[at] = xr + y.kappa2[at];
      xi2[at + 1] = xi + y.kappa2[at + 1];
    }
    kernels(point, 0, xi2, parallel, perpendicular);
    for (let at = 0, to = row * length, across = 2 * row; at < length; at += 2, to += 2, across += x.kappa2.length) {
      const flags = omitted ? omitted[to / 2] : 0;
      if (flags === OMIT_PARALLEL + OMIT_PERPENDICULAR) continue;
      if (flags === OMIT_PARALLEL) parallel[at] = parallel[at + 1] = 0;
      if (flags === OMIT_PERPENDICULAR) perpendicular[at] = perpendicular[at + 1] = 0;
      const inverse = 1 / (xi2[at] * xi2[at] + xi2[at + 1] * xi2[at + 1]);
      const sr = xi2[at] * inverse;
      const si = -xi2[at + 1] * inverse;
      const ar = parallel[at] * sr - parallel[at + 1] * si;
      const ai = parallel[at] * si + parallel[at + 1] * sr;
      const br = perpendicular[at] * sr - perpendicular[at + 1] * si;
      const bi = perpendicular[at] * si + perpendicular[at + 1] * sr;
      const yr = y.kappa2[at];
      const yi = y.kappa2[at + 1];
      xx[across] = ar * xr - ai * xi + br * yr - bi * yi;
      xx[across + 1] = ar * xi + ai * xr + br * yi + bi * yr;
      xy[to] = ar - br;
      xy[to + 1] = ai - bi;
      yy[to] = ar * yr - ai * yi + br * xr - bi * xi;
      yy[to + 1] = ar * yi + ai * yr + br * xi + bi * xr;
    }
  }
  return [xx, xy, yy];
}

/** U K Vᵀ as a view, which uses K up. V has `inner` columns, and is best the one with fewer rows. */
function sandwich(u: Float64Array, kernel: Float64Array, v: Float64Array, inner: number): Float64Array {
  const half = copyOf(multiplyTransposed(v, kernel, inner));
  const whole = multiplyTransposed(u, half, kernel.length / (2 * inner));
  recycle(half, kernel);
  return whole;
}

/** Each block is U·K·Vᵀ, summed over the sides. Slopes stay as their few terms until the end. */
export async function separableBlocks(
  { open, guide }: SeparableGrid,
  point: PointBatch,
  control: Control,
): Promise<Float64Array> {
  const sides = [open, guide].filter((side) => side !== undefined);
  /** [y pair][x term], [x term][y term] and [x pair][y term]. */
  const sums: Float64Array[] = [];
  for (const side of sides) {
    const { x, y } = side;
    const kernels = blockKernels(x, y, point, side === guide ? guide.omitted : undefined);
    for (const [block, u] of [y.values, x.slopes, x.values].entries()) {
      const first = block === 0 ? x : y;
      const own = sandwich(u, kernels[block], first.slopes, first.kappa2.length / 2);
      if (sums[block]) for (let at = 0; at < own.length; at++) sums[block][at] += own[at];
      else sums[block] = copyOf(own);
      await checkpoint(control);
    }
  }
  const [{ x, y }] = sides;
  const length = 2 * x.pairs * y.pairs;
  const blocks = scratch(3 * length);
  blocks.set(multiplyTransposed(x.expansion, sums[0], termCount(x)));
  blocks.set(sandwich(x.expansion, sums[1], y.expansion, termCount(y)), length);
  blocks.set(multiplyTransposed(sums[2], y.expansion, termCount(y)), 2 * length);
  recycle(sums[0], sums[2]);
  return blocks;
}

import { multiplyTransposed } from "../../math/dense.js";
import { guideKernels, openKernels } from "../../physics/medium.js";
import type { PointBatch } from "../../physics/points.js";
import { OMIT_PARALLEL, OMIT_PERPENDICULAR, type AxisTable, type SeparableGrid } from "../../solver/backend.js";
import { checkpoint, type Control } from "../../solver/control.js";

/** The three blocks' kernels on the grid, each as [x node][y node]. */
function blockKernels(x: AxisTable, y: AxisTable, point: PointBatch, omitted?: Uint8Array): Float64Array[] {
  const length = y.kappa2.length;
  const [xx, xy, yy] = [0, 1, 2].map(() => new Float64Array((x.kappa2.length / 2) * length));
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
    for (let at = 0, to = row * length; at < length; at += 2, to += 2) {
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
      xx[to] = ar * xr - ai * xi + br * yr - bi * yi;
      xx[to + 1] = ar * xi + ai * xr + br * yi + bi * yr;
      xy[to] = ar - br;
      xy[to + 1] = ai - bi;
      yy[to] = ar * yr - ai * yi + br * xr - bi * xi;
      yy[to + 1] = ar * yi + ai * yr + br * xi + bi * xr;
    }
  }
  return [xx, xy, yy];
}

function addTo(target: Float64Array, start: number, values: Float64Array): void {
  for (let at = 0; at < values.length; at++) target[start + at] += values[at];
}

/** Each block is U·K·Vᵀ, summed over the sides. */
export async function separableBlocks(
  { open, guide }: SeparableGrid,
  point: PointBatch,
  control: Control,
): Promise<Float64Array> {
  const sides = [open, guide].filter((side) => side !== undefined);
  const blockLength = 2 * sides[0].x.pairs * sides[0].y.pairs;
  const blocks = new Float64Array(3 * blockLength);
  for (const side of sides) {
    const { x, y } = side;
    const kernels = blockKernels(x, y, point, side === guide ? guide.omitted : undefined);
    const factors = [
      [x.slopes, y.values],
      [x.slopes, y.slopes],
      [x.values, y.slopes],
    ];
    for (const [block, [u, v]] of factors.entries()) {
      const half = multiplyTransposed(v, kernels[block], y.kappa2.length / 2).slice();
      addTo(blocks, block * blockLength, multiplyTransposed(u, half, x.kappa2.length / 2));
      await checkpoint(control);
    }
  }
  return blocks;
}

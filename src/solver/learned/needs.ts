/** What each point of a batch asks of a basis. It runs for every learned point, so the usual one allocates nothing. */
import { isHighImpedance } from "../../physics/medium.js";
import { pointAt, pointSize, SLOT, type PointBatch } from "../../physics/points.js";
import { boundKernel } from "../../physics/singularities.js";
import { rippleOf, withRimWaves } from "../converged/resolution.js";
import type { Scales } from "../cross-section.js";
import type { Ports } from "../ports.js";

/**
 * How a point's kernels hold 1/Z: they keep it, leave it out, or are summed whole and have it taken off afterwards. G is
 * linear only in kernels of one form. A line at low frequency has kernels that 1/Z would swamp, and is not learned.
 */
export const FORM = { low: 0, high: 1, restored: 2, swamped: 3 } as const;
/** k|εZ| in the filling, which is about the whole kernel over 1/Z. */
const SWAMPED = 0.1;

export interface Needs {
  /** The wavenumber that the basis must follow. */
  readonly ripple: Float64Array;
  /** The largest wavenumber on either side. */
  readonly reach: Float64Array;
  /** The bound on the rim waves that are not followed. */
  readonly neglected: Float64Array;
  readonly form: Uint8Array;
}

function formOf(points: PointBatch, index: number, { section, symmetry }: Ports): number {
  const { data, layerCount } = points;
  const start = index * pointSize(layerCount);
  const [zr, zi] = [data[start + SLOT.flange], data[start + SLOT.flange + 1]];
  if (!isHighImpedance(zr, zi)) return FORM.low;
  const filling = data[start + SLOT.filling] ** 2 + data[start + SLOT.filling + 1] ** 2;
  if (data[start + SLOT.k] ** 2 * filling * (zr * zr + zi * zi) < SWAMPED ** 2) return FORM.swamped;
  return section.needsWholeKernels?.(points, index, symmetry) ? FORM.restored : FORM.high;
}

export function needsOf(points: PointBatch, ports: Ports, tolerance: number): Needs {
  const { count } = points;
  const [ripple, reach, neglected] = [0, 1, 2].map(() => new Float64Array(count));
  const form = new Uint8Array(count);
  for (let index = 0; index < count; index++) {
    form[index] = formOf(points, index, ports);
    ripple[index] = rippleOf(points, index);
    reach[index] = Math.max(ripple[index], boundKernel(points, index, ports.section.shortSide).wavenumber);
    if (!ports.section.mayHaveRimWaves(points, index)) continue;
    const point = pointAt(points, index);
    if (ports.section.rimWaves(point).length === 0) continue;
    const followed = withRimWaves(point, ports, tolerance);
    ripple[index] = followed.scales.ripple;
    neglected[index] = followed.neglected;
  }
  return { ripple, reach, neglected, form };
}

/** What a family can answer. */
export interface Scope extends Scales {
  readonly form: number;
}

export const servedBy =
  (scope: Scope, { ripple, reach, form }: Needs) =>
  (index: number) =>
    ripple[index] <= scope.ripple && reach[index] <= scope.open && form[index] === scope.form;

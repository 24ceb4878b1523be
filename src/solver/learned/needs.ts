/** What each point of a batch asks of a basis. It runs for every learned point, so the usual one allocates nothing. */
import { pointAt, type PointBatch } from "../../physics/points.js";
import { boundKernel } from "../../physics/singularities.js";
import { rippleOf, withRimWaves } from "../converged/resolution.js";
import type { Scales } from "../cross-section.js";
import type { Ports } from "../ports.js";

export interface Needs {
  /** The wavenumber that the basis must follow. */
  readonly ripple: Float64Array;
  /** The largest wavenumber on either side. */
  readonly reach: Float64Array;
  /** The bound on the rim waves that are not followed. */
  readonly neglected: Float64Array;
  /** 1 where the kernels must be summed whole. */
  readonly wholeKernels: Uint8Array;
}

export function needsOf(points: PointBatch, ports: Ports, tolerance: number): Needs {
  const { count } = points;
  const [ripple, reach, neglected] = [0, 1, 2].map(() => new Float64Array(count));
  const wholeKernels = new Uint8Array(count);
  for (let index = 0; index < count; index++) {
    if (ports.section.needsWholeKernels?.(points, index, ports.symmetry)) wholeKernels[index] = 1;
    ripple[index] = rippleOf(points, index);
    reach[index] = Math.max(ripple[index], boundKernel(points, index, ports.section.shortSide).wavenumber);
    if (!ports.section.mayHaveRimWaves(points, index)) continue;
    const point = pointAt(points, index);
    if (ports.section.rimWaves(point).length === 0) continue;
    const followed = withRimWaves(point, ports, tolerance);
    ripple[index] = followed.scales.ripple;
    neglected[index] = followed.neglected;
  }
  return { ripple, reach, neglected, wholeKernels };
}

export const servedBy =
  (scales: Scales, { ripple, reach, wholeKernels }: Needs) =>
  (index: number) =>
    ripple[index] <= scales.ripple &&
    reach[index] <= scales.open &&
    (wholeKernels[index] === 1) === scales.wholeKernels;

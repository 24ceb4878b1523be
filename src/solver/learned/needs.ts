/** What each point of a batch asks of a basis. It runs for every learned point, so the usual one allocates nothing. */
import { pointAt, pointSize, LAYER_SIZE, SLOT, type PointBatch } from "../../physics/points.js";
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
}

/** Whether the flange is capacitive to any material outside, as it must be to guide a rim wave. */
function isCapacitive({ data, layerCount, conductor }: PointBatch, index: number): boolean {
  const start = index * pointSize(layerCount);
  const [zr, zi] = [data[start + SLOT.flange], data[start + SLOT.flange + 1]];
  for (let layer = 0; layer < layerCount + (conductor ? 0 : 1); layer++) {
    const at = start + (layer < layerCount ? SLOT.layers + LAYER_SIZE * layer : SLOT.medium);
    if (data[at + 3] * zr > data[at + 2] * zi) return true;
  }
  return false;
}

export function needsOf(points: PointBatch, ports: Ports, tolerance: number): Needs {
  const { count } = points;
  const [ripple, reach, neglected] = [0, 1, 2].map(() => new Float64Array(count));
  for (let index = 0; index < count; index++) {
    ripple[index] = rippleOf(points, index);
    reach[index] = Math.max(ripple[index], boundKernel(points, index, ports.section.shortSide).wavenumber);
    if (!isCapacitive(points, index)) continue;
    const point = pointAt(points, index);
    if (ports.section.rimWaves(point).length === 0) continue;
    const followed = withRimWaves(point, ports, tolerance);
    ripple[index] = followed.scales.ripple;
    neglected[index] = followed.neglected;
  }
  return { ripple, reach, neglected };
}

export const servedBy =
  (scales: Scales, { ripple, reach }: Needs) =>
  (index: number) =>
    ripple[index] <= scales.ripple && reach[index] <= scales.open;

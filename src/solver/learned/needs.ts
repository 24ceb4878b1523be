/** What each point of a batch asks of a basis. It runs for every learned point, so the usual one allocates nothing. */
import { pointAt, pointSize, LAYER_SIZE, SLOT, type PointBatch } from "../../physics/points.js";
import { boundKernel } from "../../physics/singularities.js";
import { withRimWaves, DAMPED } from "../converged/resolution.js";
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

export function needsOf(points: PointBatch, ports: Ports, tolerance: number): Needs {
  const { count, data, layerCount, conductor } = points;
  const [ripple, reach, neglected] = [0, 1, 2].map(() => new Float64Array(count));
  for (let index = 0; index < count; index++) {
    const start = index * pointSize(layerCount);
    const [k, zr, zi] = [data[start + SLOT.k], data[start + SLOT.flange], data[start + SLOT.flange + 1]];
    let capacitive = false;
    for (let layer = -1; layer < layerCount + (conductor ? 0 : 1); layer++) {
      const at =
        start + (layer < 0 ? SLOT.filling : layer === layerCount ? SLOT.medium : SLOT.layers + LAYER_SIZE * layer);
      const re = data[at] * data[at + 2] - data[at + 1] * data[at + 3];
      const size = Math.sqrt((data[at] ** 2 + data[at + 1] ** 2) * (data[at + 2] ** 2 + data[at + 3] ** 2));
      // The squares of the real and imaginary parts of √(εμ) are (size ± re)/2.
      const lasting = size - re < DAMPED ** 2 * (size + re) ? (size + re) / 2 : 0;
      ripple[index] = Math.max(ripple[index], k * Math.sqrt(layer < 0 ? size : lasting));
      capacitive ||= layer >= 0 && data[at + 3] * zr > data[at + 2] * zi;
    }
    reach[index] = Math.max(ripple[index], boundKernel(points, index, ports.section.shortSide).wavenumber);
    if (!capacitive) continue;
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

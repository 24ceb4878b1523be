/**
 * A capacitive flange guides a wave along the rim, a little slower than its TE surface wave. With little loss it
 * resonates around the aperture, and a basis whose sines cannot follow it scatters without settling.
 */
import { abs, add, div, mul, scale, sqrt } from "../../math/complex.js";
import { fillingWavenumber } from "../../physics/modes.js";
import { outsideMaterials, pointSize, LAYER_SIZE, SLOT, type Point, type PointBatch } from "../../physics/points.js";
import { DAMPED } from "../../solver/converged/resolution.js";
import type { RimWave } from "../../solver/cross-section.js";

/** Whether the flange is capacitive to any material outside, as it must be to guide a rim wave. */
export function isCapacitive({ data, layerCount, conductor }: PointBatch, index: number): boolean {
  const start = index * pointSize(layerCount);
  const [zr, zi] = [data[start + SLOT.flange], data[start + SLOT.flange + 1]];
  for (let layer = 0; layer < layerCount + (conductor ? 0 : 1); layer++) {
    const at = start + (layer < layerCount ? SLOT.layers + LAYER_SIZE * layer : SLOT.medium);
    if (data[at + 3] * zr > data[at + 2] * zi) return true;
  }
  return false;
}

/** One candidate for each material outside, since a thin layer leaves the wave to those behind it. */
export function rimWaves(point: Point, height: number): RimWave[] {
  const { k, flange, filling } = point;
  if (abs(flange) === 0) return [];
  const nearCutoff = Math.min(1, (4 / fillingWavenumber(k, filling)) ** 2);
  return outsideMaterials(point).flatMap(({ eps, mu }) => {
    const gamma = div(mul([0, -k], mu), flange);
    const [phase, minusDecay] = sqrt(add(mul(gamma, gamma), scale(mul(eps, mu), k * k)));
    const decay = Math.abs(minusDecay);
    if (gamma[0] <= 0 || decay > DAMPED * phase) return [];
    // The bound is the envelope of bases with and without the wave's sines; the error study checks it.
    const effect = (2.5 * nearCutoff) / (phase ** 2 * Math.min(1, height) * (1 + 1.2 * decay));
    return { ripple: 1.25 * phase * Math.max(1, abs(filling.mu) / abs(mu)), effect };
  });
}

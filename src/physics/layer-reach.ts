/** How far in ξ a quadrature must go to pass a layer's guided waves. For a thin or very lossy layer that is far short of k√|εμ|. */
import { LAYER_SIZE, LAYER_THICKNESS, SLOT, pointSize, type PointBatch } from "./points.js";

/** Up to this k√|εμ| a layer is followed whatever it is, since that costs little. */
const DENSE = 30;
/** Past this ratio of −Im εμ to Re εμ, every wave that the layer guides lies 39° or more below the real axis. */
const CONDUCTING = 5;
/** Under this phase across it, a layer guides waves only as a sheet does. */
const THIN = 0.5;

const sizeAt = (data: Float64Array, at: number) => Math.sqrt(data[at] * data[at] + data[at + 1] * data[at + 1]);

/** k√|εμ| of the material at `at`. */
const wavenumberAt = (data: Float64Array, at: number, k: number) =>
  k * Math.sqrt(sizeAt(data, at) * sizeAt(data, at + 2));

/** Whether the material at `at` is a metal or a resistive film: its own waves die long before they cross the aperture. */
export function conducts(data: Float64Array, at: number, k: number): boolean {
  const re = data[at] * data[at + 2] - data[at + 1] * data[at + 3];
  const im = data[at] * data[at + 3] + data[at + 1] * data[at + 2];
  return -im > CONDUCTING * Math.abs(re) && wavenumberAt(data, at, k) > DENSE;
}

/** The greatest wavenumber of any weakly damped wave that the layer guides. It allocates nothing. */
export function layerReach({ data, layerCount, conductor }: PointBatch, index: number, layer: number): number {
  const start = index * pointSize(layerCount);
  const k = data[start + SLOT.k];
  const at = start + SLOT.layers + LAYER_SIZE * layer;
  const own = wavenumberAt(data, at, k);
  if (own <= DENSE) return own;
  if (conducts(data, at, k)) return 0;
  const thickness = data[at + LAYER_THICKNESS];
  // Between the flange and a conductor, even a thin layer carries a wave at its own speed.
  if (conductor || own * thickness > THIN) return own;
  let eps = sizeAt(data, start + SLOT.medium);
  let mu = sizeAt(data, start + SLOT.medium + 2);
  for (let other = 0; other < layerCount; other++) {
    if (other === layer) continue;
    eps = Math.max(eps, sizeAt(data, start + SLOT.layers + LAYER_SIZE * other));
    mu = Math.max(mu, sizeAt(data, start + SLOT.layers + LAYER_SIZE * other + 2));
  }
  // A sheet's TE wave decays into its neighbours as γ = k²d εμ′, and its TM wave as k²d με′. Sheets add up.
  const decay = k * k * thickness * (sizeAt(data, at) * mu + sizeAt(data, at + 2) * eps);
  return Math.min(own, 2 * layerCount * decay);
}

/** Bounds on where the open side's kernel has poles and branch points, for choosing a quadrature. */
import { LAYER_SIZE, LAYER_THICKNESS, SLOT, pointSize, type PointBatch } from "./points.js";

export interface KernelBounds {
  /** The kernel is analytic in ξ² within this radius. It is 0 with layers, whose resonances can come anywhere near. */
  nearest: number;
  /** The largest k√|εμ|. */
  wavenumber: number;
  /** No surface-wave pole within 60° of the real axis lies beyond this. */
  pole: number;
}

/** The γ at which γ tanh γd reaches `target`, from above. */
const backedRoot = (target: number, depth: number): number => Math.sqrt(target * target + target / depth);

/** Fills `bounds` for one point, allocating nothing. */
export function boundKernel({ data, layerCount, conductor }: PointBatch, index: number, bounds: KernelBounds): void {
  const start = index * pointSize(layerCount);
  const k = data[start + SLOT.k];
  const zr = data[start + SLOT.flange];
  const zi = data[start + SLOT.flange + 1];
  const z = Math.sqrt(zr * zr + zi * zi);
  // In a stack the phases mix, so any lean toward the pole's side counts.
  const lean = layerCount > 0 ? 0.1 : 0.5;
  let indexSquared = 0;
  let maxEps = 0;
  let maxMu = 0;
  let depth = 0;
  let inductive = false;
  let capacitive = false;
  for (let layer = 0; layer < layerCount + (conductor ? 0 : 1); layer++) {
    const at = start + (layer === layerCount ? SLOT.medium : SLOT.layers + LAYER_SIZE * layer);
    const eps = Math.sqrt(data[at] * data[at] + data[at + 1] * data[at + 1]);
    const mu = Math.sqrt(data[at + 2] * data[at + 2] + data[at + 3] * data[at + 3]);
    indexSquared = Math.max(indexSquared, eps * mu);
    maxEps = Math.max(maxEps, eps);
    maxMu = Math.max(maxMu, mu);
    if (layer < layerCount) depth += data[at + LAYER_THICKNESS];
    // The poles are at γ = −jkεZ and γ = −jkμ/Z.
    inductive ||= data[at] * zi + data[at + 1] * zr > lean * eps * z;
    capacitive ||= data[at + 3] * zr - data[at + 2] * zi > lean * mu * z;
  }
  // A thin layer on metal guides a slow wave on any lossy flange, at γ² = −jkεZ/d.
  const parallel = conductor ? backedRoot(k * maxEps * z, depth) : inductive ? k * maxEps * z : 0;
  const perpendicular = capacitive ? (k * maxMu) / z : 0;
  const gamma = Math.max(parallel, perpendicular);
  bounds.wavenumber = k * Math.sqrt(indexSquared);
  bounds.nearest = layerCount > 0 ? 0 : bounds.wavenumber;
  bounds.pole = Math.sqrt(gamma * gamma + k * k * indexSquared);
}

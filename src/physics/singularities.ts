/** Bounds on where the open side's kernel has poles and branch points, for choosing a quadrature. */
import { conducts, layerReach } from "./layer-reach.js";
import { LAYER_SIZE, LAYER_THICKNESS, SLOT, pointSize, type PointBatch } from "./points.js";

export interface KernelBounds {
  /** The kernel is analytic in ξ² within this radius. It is 0 with layers, whose resonances can come anywhere near. */
  nearest: number;
  /** The largest k√|εμ|, with each layer counted for its reach. */
  wavenumber: number;
  /** No surface-wave pole within 60° of the real axis lies beyond this. */
  pole: number;
  /** The same for the TM poles that ring across the aperture, which weigh much more than a far TE pole. */
  ringingPole: number;
  /** Past this ξ the kernel is as good as its asymptote, and what remains of the integral moves Γ by under 1e-6. */
  asymptote: number;
}

/** A wave that loses this many nepers across the aperture does not ring. */
const SILENT = 15;

const bounds: KernelBounds = { nearest: 0, wavenumber: 0, pole: 0, ringingPole: 0, asymptote: 0 };

/** The bounds of one point. They stand until the next call, so that a batch allocates nothing per point. */
export function boundKernel(points: PointBatch, index: number, shortSide: number): Readonly<KernelBounds> {
  const { data, layerCount, conductor } = points;
  const start = index * pointSize(layerCount);
  const k = data[start + SLOT.k];
  const zr = data[start + SLOT.flange];
  const zi = data[start + SLOT.flange + 1];
  const z = Math.sqrt(zr * zr + zi * zi);
  // In a stack the phases mix, so any lean toward the pole's side counts.
  const lean = layerCount > 0 ? 0.1 : 0.5;
  let wavenumber = 0;
  let densest = 0;
  let maxEps = 0;
  let maxMu = 0;
  let depth = 0;
  // How far off the first metal or film lies, of those that are not on the flange.
  let gap = 0;
  let inductive = false;
  let capacitive = false;
  for (let layer = 0; layer < layerCount + (conductor ? 0 : 1); layer++) {
    const at = start + (layer === layerCount ? SLOT.medium : SLOT.layers + LAYER_SIZE * layer);
    const eps = Math.sqrt(data[at] * data[at] + data[at + 1] * data[at + 1]);
    const mu = Math.sqrt(data[at + 2] * data[at + 2] + data[at + 3] * data[at + 3]);
    densest = Math.max(densest, eps);
    if (layer < layerCount && conducts(data, at, k)) {
      gap ||= depth;
      continue;
    }
    wavenumber = Math.max(wavenumber, layer < layerCount ? layerReach(points, index, layer) : k * Math.sqrt(eps * mu));
    maxEps = Math.max(maxEps, eps);
    maxMu = Math.max(maxMu, mu);
    if (layer < layerCount) depth += data[at + LAYER_THICKNESS];
    // The poles are at γ = −jkεZ and γ = −jkμ/Z.
    inductive ||= data[at] * zi + data[at + 1] * zr > lean * eps * z;
    capacitive ||= data[at + 3] * zr - data[at + 2] * zi > lean * mu * z;
  }
  // On metal the TM pole solves γ tanh γd = −jkεZ: a thin layer guides a slow wave even on a resistive flange.
  if (conductor) gap ||= depth;
  const slowWave = gap > 0 ? Math.min(Math.sqrt((k * maxEps * z) / gap), 2 / gap) : 0;
  const parallel = (inductive ? k * maxEps * z : 0) + (z > 0 ? slowWave : 0);
  const perpendicular = capacitive ? (k * maxMu) / z : 0;
  const gamma = Math.max(parallel, perpendicular);
  const damping = data[start + SLOT.medium] * zr - data[start + SLOT.medium + 1] * zi;
  bounds.wavenumber = wavenumber || k;
  bounds.nearest = layerCount > 0 ? 0 : bounds.wavenumber;
  bounds.ringingPole = layerCount === 0 && k * damping > SILENT / shortSide ? 0 : parallel;
  bounds.asymptote = 2e3 * Math.sqrt(k * densest) * Math.max(1, z);
  bounds.pole = Math.sqrt(gamma * gamma + bounds.wavenumber * bounds.wavenumber);
  return bounds;
}

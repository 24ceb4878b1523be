/** How fine the basis and its quadrature must be for one point. */
import { abs, complexAt, distance, mul, pack, polar, sqrt } from "../../math/complex.js";
import { CONTOUR_ANGLE } from "../../math/contour.js";
import { layerReach } from "../../physics/layer-reach.js";
import { openKernels } from "../../physics/medium.js";
import {
  outsideMaterials,
  packPoints,
  pointAt,
  pointSize,
  LAYER_SIZE,
  SLOT,
  type Material,
  type Point,
  type PointBatch,
} from "../../physics/points.js";
import { boundKernel } from "../../physics/singularities.js";
import type { CrossSection, Scales } from "../cross-section.js";
import type { Ports } from "../ports.js";
import { LEVELS, SMOOTH_LEVEL } from "./ladder.js";

/** Past this attenuation per radian a wave is one more boundary layer. */
export const DAMPED = 0.5;

const wavenumberIn = (k: number, { eps, mu }: Material) => mul([k, 0], sqrt(mul(eps, mu)));

/** A stack that is nearly resonant across its depth has a pole near ξ = 0: halve the radius until the kernel is flat. */
function flatRadius(point: Point, largest: number): number {
  const radii = Array.from({ length: 20 }, (_, step) => largest / 2 ** step);
  const xi2 = pack(radii.map((radius) => polar(radius * radius, 2 * CONTOUR_ANGLE)));
  const kernels = [new Float64Array(xi2.length), new Float64Array(xi2.length)];
  openKernels(packPoints([point]), 0, xi2, kernels[0], kernels[1]);
  const centre = complexAt(kernels[0], radii.length - 1);
  const varies = (_: number, step: number) =>
    kernels.some(
      (kernel) => distance(complexAt(kernel, step), centre) > 0.05 * (abs(centre) + 0.1 / (1 + abs(point.flange)) ** 2),
    );
  return largest / 2 ** (radii.findLastIndex(varies) + 1);
}

/** The largest wavenumber in the filling, or of a wave that lasts across the aperture outside. It allocates nothing. */
export function rippleOf(points: PointBatch, index: number): number {
  const { data, layerCount, conductor } = points;
  const start = index * pointSize(layerCount);
  let ripple = 0;
  for (let layer = -1; layer < layerCount + (conductor ? 0 : 1); layer++) {
    const isLayer = layer >= 0 && layer < layerCount;
    const at = start + (isLayer ? SLOT.layers + LAYER_SIZE * layer : layer < 0 ? SLOT.filling : SLOT.medium);
    const re = data[at] * data[at + 2] - data[at + 1] * data[at + 3];
    const size = Math.sqrt((data[at] ** 2 + data[at + 1] ** 2) * (data[at + 2] ** 2 + data[at + 3] ** 2));
    // The squares of the real and imaginary parts of √(εμ) are (size ± re)/2.
    const lasting = size - re < DAMPED ** 2 * (size + re) ? (size + re) / 2 : 0;
    const own = data[start + SLOT.k] * Math.sqrt(layer < 0 ? size : lasting);
    ripple = Math.max(ripple, isLayer ? Math.min(own, layerReach(points, index, layer)) : own);
  }
  return ripple;
}

export function scalesOf(point: Point): Scales {
  const { k, layers, filling } = point;
  const outside = outsideMaterials(point).map((material) => wavenumberIn(k, material));
  const guide = abs(wavenumberIn(k, filling));
  const half = Math.min(...outside.map(abs)) / 2;
  // A wave that returns through the layers turns its phase by ξ² Σ d/k.
  const spread = layers.reduce((sum, { thickness }, layer) => sum + thickness / abs(outside[layer]), 0);
  const origin = layers.length === 0 ? half : flatRadius(point, Math.min(half, 0.5 / Math.sqrt(spread)));
  const batch = packPoints([point]);
  const reaches = outside.map((wavenumber, at) => (at < layers.length ? layerReach(batch, 0, at) : abs(wavenumber)));
  return {
    // In steps, so that a sweep reuses its tables.
    origin: 2 ** Math.floor(Math.log2(origin)),
    open: 2 ** (Math.ceil(4 * Math.log2(Math.max(...reaches) || k)) / 4),
    guide: 2 ** (Math.ceil(4 * Math.log2(guide)) / 4),
    ripple: rippleOf(batch, 0),
  };
}

/** The longest stretch of true nodes that is spent on a surface wave, times the longer side. */
const SURFACE_WAVE_REACH = 1500;

/**
 * Γ needs no true nodes out to a far surface-wave pole. The wave's own power does: it is the field's spectrum at the pole,
 * which is balanced against Γ only where the quadrature was whole.
 */
export function surfaceWaveReach(point: PointBatch, { shortSide, longSide }: CrossSection): number {
  const { ringingPole } = boundKernel(point, 0, shortSide);
  return ringingPole * longSide < SURFACE_WAVE_REACH
    ? 1.1 * Math.hypot(ringingPole, scalesOf(pointAt(point, 0)).open)
    : 0;
}

/** Sines for a rim wave may grow the smooth level to this many unknowns, which take a second or two. */
const RIM_UNKNOWNS = 1600;

/** Adds the sines of each rim wave that the tolerance cannot ignore and time allows. `neglected` bounds the others. */
export function withRimWaves(
  point: Point,
  { section, symmetry, weight }: Ports,
  tolerance: number,
): { scales: Scales; neglected: number } {
  const scales = scalesOf(point);
  const waves = section.rimWaves(point).map(({ ripple, effect }) => ({ ripple, effect: weight * effect }));
  const affordable = (ripple: number) =>
    section.edgeBasis(LEVELS[SMOOTH_LEVEL], symmetry, ripple).unknowns <= RIM_UNKNOWNS;
  const followed = waves.filter(({ ripple, effect }) => effect > tolerance / 2 && affordable(ripple));
  const ripple = Math.max(scales.ripple, ...followed.map((wave) => wave.ripple));
  const neglected = Math.max(0, ...waves.filter((wave) => wave.ripple > ripple).map(({ effect }) => effect));
  return { scales: { ...scales, ripple }, neglected };
}

/** What a plane wave of transverse wavenumber ξ meets in front of the flange. */
import { abs, complexAt, mul, type Complex } from "../math/complex.js";
import type { Mode } from "./modes.js";
import { packPoints, pointSize, LAYER_SIZE, LAYER_THICKNESS, SLOT, type Point, type PointBatch } from "./points.js";

/** Past this Re 2γd nothing returns from the far side of a layer. */
const OPAQUE = 40;

/** Scratch for the hot loops, which allocate nothing: γ, z∥ and z⊥. */
const wave = new Float64Array(6);
const PARALLEL = 2;
const PERPENDICULAR = 4;

/** γ = √(ξ² − k²εμ) with Re γ ≥ 0, and +j where it is imaginary. */
function setGamma(re: number, im: number): void {
  const big = Math.sqrt((Math.sqrt(re * re + im * im) + Math.abs(re)) / 2);
  const small = big > 0 ? im / (2 * big) : 0;
  wave[0] = re >= 0 ? big : Math.abs(small);
  wave[1] = re >= 0 ? small : im < 0 ? -big : big;
}

/** z ← z_c (z(1 + t) + z_c(1 − t)) / (z_c(1 + t) + z(1 − t)), written with T = tanh γd. */
function crossLayer(slot: number, cr: number, ci: number, tr: number, ti: number): void {
  const zr = wave[slot];
  const zi = wave[slot + 1];
  const ar = zr + cr * tr - ci * ti;
  const ai = zi + cr * ti + ci * tr;
  const dr = cr + zr * tr - zi * ti;
  const di = ci + zr * ti + zi * tr;
  const nr = cr * ar - ci * ai;
  const ni = cr * ai + ci * ar;
  const inverse = 1 / (dr * dr + di * di);
  wave[slot] = (nr * dr + ni * di) * inverse;
  wave[slot + 1] = (ni * dr - nr * di) * inverse;
}

/**
 * Where z is small beside Z, 1/(z + Z) is nearly 1/Z, and Γ lies in the small rest. Past |Z| = 0.18 the kernels leave 1/Z
 * out, as −z/(Z(z + Z)), and the equations put it back exactly. The threshold is where f32 gains from it.
 */
export const isHighImpedance = (re: number, im: number): boolean => re * re + im * im > HIGH_IMPEDANCE ** 2;
/** Just off 0.18, which a user might type. */
export const HIGH_IMPEDANCE = Math.sqrt(0.0319);

/** Writes the kernel of z = n/d, which is finite where either part is 0. */
function writeKernel(
  nr: number,
  ni: number,
  dr: number,
  di: number,
  zr: number,
  zi: number,
  target: Float64Array,
  at: number,
): void {
  const sr = nr + zr * dr - zi * di;
  const si = ni + zr * di + zi * dr;
  const high = isHighImpedance(zr, zi);
  const tr = high ? -nr : dr;
  const ti = high ? -ni : di;
  const br = high ? zr * sr - zi * si : sr;
  const bi = high ? zr * si + zi * sr : si;
  const inverse = 1 / (br * br + bi * bi);
  target[at] = (tr * br + ti * bi) * inverse;
  target[at + 1] = (ti * br - tr * bi) * inverse;
}

/** The kernels of one material, where z∥ = γ/(jkε) and z⊥ = jkμ/γ. */
function uniformKernels(
  data: Float64Array,
  start: number,
  slot: number,
  sign: number,
  xi2: Float64Array,
  parallel: Float64Array,
  perpendicular: Float64Array,
  to: number,
): void {
  const k = data[start + SLOT.k];
  const zr = sign * data[start + SLOT.flange];
  const zi = sign * data[start + SLOT.flange + 1];
  // e = jkε and m = jkμ, so that γ² = ξ² + em.
  const er = -k * data[start + slot + 1];
  const ei = k * data[start + slot];
  const mr = -k * data[start + slot + 3];
  const mi = k * data[start + slot + 2];
  for (let node = 0; node < xi2.length; node += 2) {
    setGamma(xi2[node] + (er * mr - ei * mi), xi2[node + 1] + (er * mi + ei * mr));
    writeKernel(wave[0], wave[1], er, ei, zr, zi, parallel, to + node);
    writeKernel(mr, mi, wave[0], wave[1], zr, zi, perpendicular, to + node);
  }
}

/** Leaves z∥ and z⊥ of the whole stack in `wave`, stepping from its far side toward the flange. */
function stackImpedances({ data, layerCount, conductor }: PointBatch, start: number, re: number, im: number): void {
  const k = data[start + SLOT.k];
  wave[PARALLEL] = wave[PARALLEL + 1] = wave[PERPENDICULAR] = wave[PERPENDICULAR + 1] = 0;
  for (let layer = conductor ? layerCount - 1 : layerCount; layer >= 0; layer--) {
    const at = start + (layer === layerCount ? SLOT.medium : SLOT.layers + LAYER_SIZE * layer);
    const er = -k * data[at + 1];
    const ei = k * data[at];
    const mr = -k * data[at + 3];
    const mi = k * data[at + 2];
    // A layer's impedance is even in γ and finite at γ = 0: step off that point rather than divide by it.
    setGamma(re + (er * mr - ei * mi) || 1e-30, im + (er * mi + ei * mr));
    const gr = wave[0];
    const gi = wave[1];
    const perE = 1 / (er * er + ei * ei);
    const perGamma = 1 / (gr * gr + gi * gi);
    const ar = (gr * er + gi * ei) * perE;
    const ai = (gi * er - gr * ei) * perE;
    const br = (mr * gr + mi * gi) * perGamma;
    const bi = (mi * gr - mr * gi) * perGamma;
    const thickness = layer === layerCount ? Infinity : data[at + LAYER_THICKNESS];
    if (thickness === Infinity || 2 * gr * thickness > OPAQUE) {
      wave[PARALLEL] = ar;
      wave[PARALLEL + 1] = ai;
      wave[PERPENDICULAR] = br;
      wave[PERPENDICULAR + 1] = bi;
      continue;
    }
    // tanh(x + jy) = (tanh x + j tan y)/(1 + j tanh x tan y) keeps its digits in a thin layer.
    const h = Math.tanh(gr * thickness);
    const t = Math.tan(gi * thickness);
    const inverse = 1 / (1 + h * h * t * t);
    const tr = h * (1 + t * t) * inverse;
    const ti = t * (1 - h * h) * inverse;
    crossLayer(PARALLEL, ar, ai, tr, ti);
    crossLayer(PERPENDICULAR, br, bi, tr, ti);
  }
}

/** Writes K∥ = 1/(z∥ + Z) and K⊥ = 1/(z⊥ + Z) of one point at every ξ², from the offset `to`. */
export function openKernels(
  points: PointBatch,
  index: number,
  xi2: Float64Array,
  parallel: Float64Array,
  perpendicular: Float64Array,
  to = 0,
): void {
  const start = index * pointSize(points.layerCount);
  if (points.layerCount === 0)
    return uniformKernels(points.data, start, SLOT.medium, 1, xi2, parallel, perpendicular, to);
  const zr = points.data[start + SLOT.flange];
  const zi = points.data[start + SLOT.flange + 1];
  for (let node = 0; node < xi2.length; node += 2) {
    stackImpedances(points, start, xi2[node], xi2[node + 1]);
    writeKernel(wave[PARALLEL], wave[PARALLEL + 1], 1, 0, zr, zi, parallel, to + node);
    writeKernel(wave[PERPENDICULAR], wave[PERPENDICULAR + 1], 1, 0, zr, zi, perpendicular, to + node);
  }
}

/** The same for the guide's side, where the kernels are 1/(z − Z) in the filling. */
export function guideKernels(
  points: PointBatch,
  index: number,
  xi2: Float64Array,
  parallel: Float64Array,
  perpendicular: Float64Array,
): void {
  uniformKernels(points.data, index * pointSize(points.layerCount), SLOT.filling, -1, xi2, parallel, perpendicular, 0);
}

/** z∥ and z⊥ of the layers and the medium, seen from the flange. */
export function waveImpedances(point: Point, xi: Complex): { parallel: Complex; perpendicular: Complex } {
  stackImpedances(packPoints([point]), 0, ...mul(xi, xi));
  return { parallel: complexAt(wave, PARALLEL / 2), perpendicular: complexAt(wave, PERPENDICULAR / 2) };
}

/** On a nearly lossless capacitive flange the rim resonates, and bases may agree by chance. */
export const rimResonates = (z: Complex): boolean => z[1] < 0 && z[0] < 0.05 * abs(z);

/** Offsets of the complex factors of a mode's equation. */
export const FACTOR = { own: 0, mismatch: 2, drive: 4 } as const;

/**
 * Writes the factors of a guide mode's equation, own·F + mismatch·H = 2·drive·α.
 * It is F + (z − Z) H = 2α times the denominator of z, which makes cutoff and Z = z ordinary points. On a flange of
 * high impedance H lacks F/Z, as the kernels do. `start` is the point's offset in `data`.
 */
export function writeModeEquation(
  kind: Mode["kind"],
  cutoff: number,
  data: Float64Array,
  start: number,
  factors: Float64Array,
): void {
  const k = data[start + SLOT.k];
  const zr = data[start + SLOT.flange];
  const zi = data[start + SLOT.flange + 1];
  const at = start + SLOT.filling;
  const re = data[at] * data[at + 2] - data[at + 1] * data[at + 3];
  const im = data[at] * data[at + 3] + data[at + 1] * data[at + 2];
  setGamma(cutoff * cutoff - k * k * re, -k * k * im);
  const te = kind === "TE";
  const nr = te ? -k * data[at + 3] : wave[0];
  const ni = te ? k * data[at + 2] : wave[1];
  const dr = te ? wave[0] : -k * data[at + 1];
  const di = te ? wave[1] : k * data[at];
  const high = isHighImpedance(zr, zi);
  factors[FACTOR.own] = high ? (nr * zr + ni * zi) / (zr * zr + zi * zi) : dr;
  factors[FACTOR.own + 1] = high ? (ni * zr - nr * zi) / (zr * zr + zi * zi) : di;
  factors[FACTOR.mismatch] = nr - (zr * dr - zi * di);
  factors[FACTOR.mismatch + 1] = ni - (zr * di + zi * dr);
  factors[FACTOR.drive] = dr;
  factors[FACTOR.drive + 1] = di;
}

/** Whether a mode of this cutoff propagates in the filling of the point at `start`. */
export function propagates(cutoff: number, data: Float64Array, start: number): boolean {
  const at = start + SLOT.filling;
  return cutoff ** 2 < data[start + SLOT.k] ** 2 * (data[at] * data[at + 2] - data[at + 1] * data[at + 3]);
}

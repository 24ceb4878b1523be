/** Materials as functions of frequency, for e^{+jωt}. */
import type { Complex } from "../math/complex.js";
import { VACUUM_PERMITTIVITY } from "./constants.js";
import type { Material } from "./points.js";

/** ε = eps·(1 − j·lossTangent) − jσ/(ωε₀), with the Debye term in place of `eps` if there is one. */
export interface MaterialModel {
  eps: Complex;
  mu: Complex;
  lossTangent: number;
  conductivity: number;
  debye?: { epsStatic: number; epsInfinity: number; relaxationTime: number };
}

export interface LayerModel extends MaterialModel {
  thickness: number;
}

/** Writes Re ε, Im ε, Re μ, Im μ from `at` on. It allocates nothing: a sweep calls it for every point. */
export function writeMaterial(model: MaterialModel, frequency: number, out: Float64Array, at: number): void {
  const { debye, lossTangent, conductivity } = model;
  const omega = 2 * Math.PI * frequency;
  let re = model.eps[0];
  let im = model.eps[1];
  if (debye) {
    const x = omega * debye.relaxationTime;
    const step = (debye.epsStatic - debye.epsInfinity) / (1 + x * x);
    re = debye.epsInfinity + step;
    im = 0 - step * x;
  }
  out[at] = re + im * lossTangent;
  out[at + 1] = im - re * lossTangent - (conductivity && conductivity / (omega * VACUUM_PERMITTIVITY));
  out[at + 2] = model.mu[0];
  out[at + 3] = model.mu[1];
}

const scratch = new Float64Array(4);

export function materialAt(model: MaterialModel, frequency: number): Material {
  writeMaterial(model, frequency, scratch, 0);
  return { eps: [scratch[0], scratch[1]], mu: [scratch[2], scratch[3]] };
}

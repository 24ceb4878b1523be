/** Dielectric relaxation, for e^{+jωt}. */
import { add, exp, log, ONE, polar, scale, type Complex } from "../math/complex.js";
import { VACUUM_PERMITTIVITY } from "./constants.js";

/** Δ / (1 + (jωτ)^(1−α))^β: Debye's with α = 0 and β = 1, Cole-Cole with α > 0, Cole-Davidson with β < 1. */
export interface Relaxation {
  delta: number;
  relaxationTime: number;
  alpha: number;
  beta: number;
}

export interface Relaxations {
  epsInfinity: number;
  terms: Relaxation[];
}

export const relaxation = (delta: number, relaxationTime: number, alpha = 0, beta = 1): Relaxation => ({
  delta,
  relaxationTime,
  alpha,
  beta,
});

export function relaxationAt({ delta, relaxationTime, alpha, beta }: Relaxation, frequency: number): Complex {
  const x = 2 * Math.PI * frequency * relaxationTime;
  if (alpha === 0 && beta === 1) {
    const step = delta / (1 + x * x);
    return [step, 0 - step * x];
  }
  const base = add(ONE, polar(x ** (1 - alpha), ((1 - alpha) * Math.PI) / 2));
  return scale(exp(scale(log(base), -beta)), delta);
}

export const relaxationsAt = ({ epsInfinity, terms }: Relaxations, frequency: number): Complex =>
  terms.reduce<Complex>((sum, term) => add(sum, relaxationAt(term, frequency)), [epsInfinity, 0]);

/** σ/(ωε₀), which conduction adds to ε″. */
export const conductionLoss = (conductivity: number, frequency: number): number =>
  conductivity && conductivity / (2 * Math.PI * frequency * VACUUM_PERMITTIVITY);

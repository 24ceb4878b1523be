/** The modes of a guide of any cross-section, which gives their indices a meaning and each its cutoff k_c. */
import { div, mul, scale, sqrt, sub, J, type Complex } from "../math/complex.js";
import type { Material } from "./points.js";

export interface Mode {
  readonly kind: "TE" | "TM" | "TEM";
  readonly m: number;
  readonly n: number;
}

export function modeName({ kind, m, n }: Mode): string {
  if (kind === "TEM") return kind;
  return m > 9 || n > 9 ? `${kind}${m},${n}` : `${kind}${m}${n}`;
}

export const sameMode = (a: Mode, b: Mode): boolean => a.kind === b.kind && a.m === b.m && a.n === b.n;

/** The wavenumber that a mode's k_c must stay under to propagate: k √Re(εμ). */
export const fillingWavenumber = (k: number, { eps, mu }: Material): number =>
  k * Math.sqrt(Math.max(0, mul(eps, mu)[0]));

/** γ = √(k_c² − k²εμ): the mode varies along the guide as e^{−γz}. */
export function propagationConstant(cutoff: number, k: number, { eps, mu }: Material): Complex {
  return sqrt(sub([cutoff ** 2, 0], scale(mul(eps, mu), k * k)));
}

/** The wave impedance, normalised to free space: jkμ/γ for TE (not finite at cutoff) and γ/(jkε) for the others. */
export function modeImpedance(mode: Mode, cutoff: number, k: number, filling: Material): Complex {
  const gamma = propagationConstant(cutoff, k, filling);
  const jk = scale(J, k);
  return mode.kind === "TE" ? div(mul(jk, filling.mu), gamma) : div(gamma, mul(jk, filling.eps));
}

/** The modes of the rectangular guide 0 ≤ x ≤ 1, 0 ≤ y ≤ height, in units of a. */
import { div, mul, scale, sqrt, sub, J, type Complex } from "../math/complex.js";
import type { Material } from "./points.js";

export interface Mode {
  readonly kind: "TE" | "TM";
  readonly m: number;
  readonly n: number;
}

export const TE10: Mode = { kind: "TE", m: 1, n: 0 };

/** The four modes of Loiko and Shcherbinin. */
export const PAPER_MODES: readonly Mode[] = [
  TE10,
  { kind: "TE", m: 3, n: 0 },
  { kind: "TE", m: 1, n: 2 },
  { kind: "TM", m: 1, n: 2 },
];

export const modeName = ({ kind, m, n }: Mode): string => (m > 9 || n > 9 ? `${kind}${m},${n}` : `${kind}${m}${n}`);
export const sameMode = (a: Mode, b: Mode): boolean => a.kind === b.kind && a.m === b.m && a.n === b.n;
export const modeExists = ({ kind, m, n }: Mode): boolean => (kind === "TE" ? m + n > 0 : m > 0 && n > 0);

/** Modes couple only within a class of equal (m mod 2, n mod 2), numbered 0 to 3. */
export const symmetryClass = ({ m, n }: Mode): number => (m % 2) + 2 * (n % 2);

/** k_c = √(p² + q²), with p = mπ/a and q = nπ/b. */
export const cutoffWavenumber = ({ m, n }: Mode, height: number): number => Math.PI * Math.hypot(m, n / height);

/** The wavenumber that a mode's k_c must stay under to propagate: k √Re(εμ). */
export const fillingWavenumber = (k: number, { eps, mu }: Material): number =>
  k * Math.sqrt(Math.max(0, mul(eps, mu)[0]));

/** Every mode up to the indices, in the given classes or in all. */
export function modesUpTo(maxM: number, maxN: number, classes: readonly number[] = [0, 1, 2, 3]): Mode[] {
  const modes: Mode[] = [];
  for (let m = 0; m <= maxM; m++) {
    for (let n = 0; n <= maxN; n++) {
      for (const kind of ["TE", "TM"] as const) {
        const mode = { kind, m, n };
        if (modeExists(mode) && classes.includes(symmetryClass(mode))) modes.push(mode);
      }
    }
  }
  return modes;
}

/** Every mode with k_c under `wavenumber`, by rising cutoff; TE before TM where they tie. */
export function modesBelow(wavenumber: number, height: number, classes?: readonly number[]): Mode[] {
  return modesUpTo(Math.floor(wavenumber / Math.PI), Math.floor((wavenumber * height) / Math.PI), classes)
    .filter((mode) => cutoffWavenumber(mode, height) < wavenumber)
    .sort((a, b) => cutoffWavenumber(a, height) - cutoffWavenumber(b, height) || b.m - a.m);
}

/** γ = √(k_c² − k²εμ): the mode varies along the guide as e^{−γz}. */
export function propagationConstant(mode: Mode, height: number, k: number, { eps, mu }: Material): Complex {
  return sqrt(sub([cutoffWavenumber(mode, height) ** 2, 0], scale(mul(eps, mu), k * k)));
}

/** The wave impedance, normalised to free space: jkμ/γ for TE (not finite at cutoff) and γ/(jkε) for TM. */
export function modeImpedance(mode: Mode, height: number, k: number, filling: Material): Complex {
  const gamma = propagationConstant(mode, height, k, filling);
  const jk = scale(J, k);
  return mode.kind === "TE" ? div(mul(jk, filling.mu), gamma) : div(gamma, mul(jk, filling.eps));
}

/** The amplitudes of the unit-norm field e = (x cos px sin qy, y sin px cos qy). */
export function modeAmplitudes(mode: Mode, height: number): { x: number; y: number } {
  const p = mode.m * Math.PI;
  const q = (mode.n * Math.PI) / height;
  const norm = Math.sqrt(((mode.m ? 2 : 1) * (mode.n ? 2 : 1)) / height) / Math.hypot(p, q);
  return mode.kind === "TE" ? { x: -norm * q, y: norm * p } : { x: norm * p, y: norm * q };
}

/** The modes of the rectangular guide 0 ≤ x ≤ 1, 0 ≤ y ≤ height, in units of a. */
import { modeName, type Mode } from "../../physics/modes.js";

export const TE10: Mode = { kind: "TE", m: 1, n: 0 };

/** The four modes of Loiko and Shcherbinin. */
export const PAPER_MODES: readonly Mode[] = [
  TE10,
  { kind: "TE", m: 3, n: 0 },
  { kind: "TE", m: 1, n: 2 },
  { kind: "TM", m: 1, n: 2 },
];

export const modeExists = ({ kind, m, n }: Mode): boolean => (kind === "TE" ? m + n > 0 : m > 0 && n > 0);

export function modeFault(mode: Mode): string | undefined {
  if (mode.kind === "TEM") {
    return "a hollow guide has no TEM mode. Use TE10, or give innerDiameter and outerDiameter for a coax.";
  }
  if (modeExists(mode)) return undefined;
  const rule = mode.kind === "TE" ? "a TE mode needs an index above 0" : "a TM mode needs both indices above 0";
  const other = mode.m + mode.n > 0 ? modeName({ ...mode, kind: "TE" }) : "TE10";
  return `${modeName(mode)} does not exist: ${rule}. Did you mean "${other}"?`;
}

/** Modes couple only within a class of equal (m mod 2, n mod 2), numbered 0 to 3. */
export const symmetryClass = ({ m, n }: Mode): number => (m % 2) + 2 * (n % 2);

/** k_c = √(p² + q²), with p = mπ/a and q = nπ/b. */
export const cutoffWavenumber = ({ m, n }: Mode, height: number): number => Math.PI * Math.hypot(m, n / height);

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

/** The amplitudes of the unit-norm field e = (x cos px sin qy, y sin px cos qy). */
export function modeAmplitudes(mode: Mode, height: number): { x: number; y: number } {
  const p = mode.m * Math.PI;
  const q = (mode.n * Math.PI) / height;
  const norm = Math.sqrt(((mode.m ? 2 : 1) * (mode.n ? 2 : 1)) / height) / Math.hypot(p, q);
  return mode.kind === "TE" ? { x: -norm * q, y: norm * p } : { x: norm * p, y: norm * q };
}

/** The azimuth of the stronger component: y for TE10. */
export function electricPlane(mode: Mode, height: number): number {
  const { x, y } = modeAmplitudes(mode, height);
  return Math.abs(x) > Math.abs(y) ? 0 : Math.PI / 2;
}

/** In the class of TE10 these are the paper's four, and then 6, 15, 28, 45, 66, 91 and 120 modes. */
export function truncations(symmetry: number): Mode[][] {
  const upTo = (highest: number) => modesUpTo(highest, highest, [symmetry]);
  const lowest = (symmetry & 1) + (symmetry >> 1);
  return [upTo(3).filter(({ m, n }) => m + n <= lowest + 2), ...[3, 5, 7, 9, 11, 13, 15].map(upTo)];
}

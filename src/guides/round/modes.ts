/** The modes of a circular guide and of a coax: m is the azimuthal order, and n the radial one. */
import { hankel } from "../../math/bessel.js";
import { Cache } from "../../math/cache.js";
import { abs, abs2, arg } from "../../math/complex.js";
import { modeName, type Mode } from "../../physics/modes.js";
import { rimsOf, type Potential } from "./potential.js";

export const TEM: Mode = { kind: "TEM", m: 0, n: 0 };
export const TE11: Mode = { kind: "TE", m: 1, n: 1 };

/** The highest orders of a mode that a case may name. */
export const ORDER_LIMITS = { m: 40, n: 600 } as const;

/** The class of TE0n. Every other mode's class is its m. */
export const CIRCULAR_ELECTRIC = -1;

export const symmetryClass = ({ kind, m }: Mode): number => (kind === "TE" && m === 0 ? CIRCULAR_ELECTRIC : m);

export const orderOf = (symmetry: number): number => Math.max(0, symmetry);

/** The kinds of a class's modes, TEM aside. */
export const kindsOf = (symmetry: number): ("TE" | "TM")[] =>
  symmetry === CIRCULAR_ELECTRIC ? ["TE"] : symmetry === 0 ? ["TM"] : ["TE", "TM"];

export function modeFault(mode: Mode, ratio: number): string | undefined {
  const name = modeName(mode);
  if (mode.kind === "TEM") {
    return ratio > 0
      ? undefined
      : "a hollow guide has no TEM mode. Use TE11, or give innerDiameter and outerDiameter for a coax.";
  }
  if (mode.n < 1) {
    const lowest = ratio > 0 ? "TEM" : "TE11";
    return `a round guide has no ${name}: the second index is the radial order, which starts at 1. Its lowest mode is ${lowest}.`;
  }
  if (mode.m > ORDER_LIMITS.m || mode.n > ORDER_LIMITS.n) {
    return `${name} is past a round guide's limits, ${ORDER_LIMITS.m} for the azimuthal order and ${ORDER_LIMITS.n} for the radial one. Use a lower mode.`;
  }
  return undefined;
}

/** The phase of J + jY (TM) or of J′ + jY′ (TE), and its derivative. A mode has a whole number of half turns between the rims. */
function phaseAt({ kind, m }: Mode, x: number): [phase: number, rate: number] {
  if (x === 0) return [kind === "TE" ? Math.PI / 2 : -Math.PI / 2, 0];
  const { log, slope } = hankel(m, [x, 0]);
  return kind === "TE" ? [log[1] + arg(slope), ((1 - (m / x) ** 2) * slope[1]) / abs2(slope)] : [log[1], slope[1]];
}

/** The zeros of the potential between the rims, and one more for TM. */
const halfTurns = ({ kind, m, n }: Mode): number => (kind === "TE" && m > 0 ? n - 1 : n);

/** The phase between the rims rises with k_c, so no root is missed: Newton's method, within a bracket. */
function findCutoff(mode: Mode, ratio: number): number {
  const { m, n } = mode;
  const turn = Math.PI * halfTurns(mode);
  let [low, high] = [m, (Math.PI * (n + m / 2 + 2)) / (1 - ratio)];
  let root = Math.hypot(turn / (1 - ratio), (2 * m) / (1 + ratio));
  for (let step = 0; step < 100; step++) {
    if (!(root > low && root < high)) root = (low + high) / 2;
    const [outer, inner] = [phaseAt(mode, root), phaseAt(mode, root * ratio)];
    const excess = outer[0] - inner[0] - turn;
    if (excess > 0) high = root;
    else low = root;
    const change = excess / (outer[1] - ratio * inner[1]);
    root -= change;
    if (Math.abs(change) < 1e-10 * root) break;
  }
  return root;
}

/** A guide's roots are found as they are asked for, and seldom number over 8,000. */
const ROOTS_BYTES = 64 << 10;
/** Each guide's roots, as [2m + 1 for TE][n]. */
const roots = new Cache<number[][], number>(() => ROOTS_BYTES);

export function cutoffWavenumber(mode: Mode, ratio: number): number {
  const { kind, m, n } = mode;
  if (kind === "TEM") return 0;
  // J₀′ = −J₁, so these two tie exactly.
  if (kind === "TE" && m === 0) return cutoffWavenumber({ kind: "TM", m: 1, n }, ratio);
  const known = (roots.obtain(ratio, () => [])[2 * m + (kind === "TE" ? 1 : 0)] ??= []);
  return (known[n] ??= findCutoff(mode, ratio));
}

const withTem = (ratio: number, classes?: readonly number[]): Mode[] =>
  ratio > 0 && (classes?.includes(0) ?? true) ? [TEM] : [];

/** Every mode up to the orders, in the given classes or in all. */
export function modesUpTo(maxM: number, maxN: number, ratio: number, classes?: readonly number[]): Mode[] {
  const modes = withTem(ratio, classes);
  for (let m = 0; m <= maxM; m++) {
    for (let n = 1; n <= maxN; n++) {
      for (const kind of ["TE", "TM"] as const) {
        if (classes?.includes(symmetryClass({ kind, m, n })) ?? true) modes.push({ kind, m, n });
      }
    }
  }
  return modes;
}

/** A class's lowest modes, twice as many each time. */
export const truncations = (symmetry: number, ratio: number): Mode[][] =>
  [2, 4, 8, 16, 32, 64, 128].map((count) => modesUpTo(orderOf(symmetry), count, ratio, [symmetry]).slice(0, count));

/** Every mode with k_c under `wavenumber`, by rising cutoff; TE before TM where they tie. */
export function modesBelow(wavenumber: number, ratio: number, classes?: readonly number[]): Mode[] {
  const modes = wavenumber > 0 ? withTem(ratio, classes) : [];
  // Every k_c exceeds its m.
  for (let m = 0; m < wavenumber; m++) {
    for (const kind of ["TE", "TM"] as const) {
      if (classes && !classes.includes(symmetryClass({ kind, m, n: 1 }))) continue;
      for (let n = 1; cutoffWavenumber({ kind, m, n }, ratio) < wavenumber; n++) modes.push({ kind, m, n });
    }
  }
  return modes.sort((a, b) => cutoffWavenumber(a, ratio) - cutoffWavenumber(b, ratio));
}

/** The mode with ∫ (a² + b²) ρ dρ = 1. Its potential is positive next to the axis or to the inner conductor. */
export function modePotential(mode: Mode, ratio: number): Potential {
  const rims = rimsOf(ratio);
  const zeros = rims.map(() => 0);
  if (mode.kind === "TEM") {
    const slopes = rims.map(({ radius }) => 1 / (radius * Math.sqrt(-Math.log(ratio))));
    return { kind: "gradient", terms: [{ kappa2: 0, values: zeros, slopes }] };
  }
  const cutoff = cutoffWavenumber(mode, ratio);
  const te = mode.kind === "TE";
  // By the Wronskian, f′ of TM is ±1/(R |H|) at a rim, and f of TE is ±1/(R |H′|).
  const sizes = rims.map(({ radius, sign }) => {
    const { log, slope } = hankel(mode.m, [cutoff * radius, 0]);
    return ((-sign) ** halfTurns(mode) * Math.exp(-log[0])) / (radius * (te ? abs(slope) : 1));
  });
  const norm = rims.reduce(
    (sum, { radius, sign }, rim) =>
      sum + (sign * sizes[rim] ** 2 * (te ? (cutoff * radius) ** 2 - mode.m ** 2 : radius ** 2)) / 2,
    0,
  );
  const atRims = sizes.map((size) => size / Math.sqrt(norm));
  return te
    ? { kind: "curl", terms: [{ kappa2: cutoff ** 2, values: atRims, slopes: zeros }] }
    : { kind: "gradient", terms: [{ kappa2: cutoff ** 2, values: zeros, slopes: atRims }] };
}

/** The guide's side, Σ O O′/(z − Z) over its modes. TM modes overlap only gradients, and TE modes only curls. */
import { asComplex, conj, div, mul, scale, scaledBy, sub, ONE } from "../../math/complex.js";
import { liftedContour, type Node } from "../../math/contour.js";
import { pairIndex } from "../../math/symmetric.js";
import { rollOff } from "../../math/window.js";
import { sameMode, type Mode } from "../../physics/modes.js";
import type { Columns } from "../../solver/backend.js";
import type { SummedMode } from "../../solver/cross-section.js";
import { cutoffWavenumber, modePotential, modesBelow } from "./modes.js";
import { besselMeans, type Extent } from "./open-side.js";
import { oscillatesFrom, type Family } from "./potential.js";
import { addProducts } from "./products.js";
import { envelopesAt } from "./spectra.js";

/** A family whose first potentials are the guide's own `modes`, and whose others are boundary layers. */
export interface EdgeFamily extends Family {
  readonly ratio: number;
  readonly symmetry: number;
  readonly modes: readonly Mode[];
}

/** A layer's overlap is k_c times its spectrum at k_c, with the mode's potential in place of J. */
export function overlapsWith(family: EdgeFamily, mode: Mode): Float64Array {
  const { ratio, modes, potentials } = family;
  const cutoff = cutoffWavenumber(mode, ratio);
  const { kind, terms } = modePotential(mode, ratio);
  const [{ values, slopes }] = terms;
  const envelopes = envelopesAt(family, [cutoff, 0]);
  return Float64Array.from(potentials, (potential, index) => {
    if (index < modes.length) return sameMode(modes[index], mode) ? 1 : 0;
    if (potential.kind !== kind) return 0;
    return envelopes.reduce(
      (sum, { c, d }, rim) => sum + cutoff * c[2 * index] * values[rim] + d[2 * index] * slopes[rim],
      0,
    );
  });
}

export interface GuideColumns extends Columns {
  /** Each column's two potentials, end to end. */
  readonly pairs: Uint32Array;
  /** Each column's place in the matrix. */
  readonly places: Uint32Array;
}

/** The pairs of one kind, but for two different modes, which share no overlap. */
export function guideColumns({ modes, potentials }: EdgeFamily): GuideColumns {
  const [parallel, perpendicular] = ["gradient", "curl"].map((kind) => {
    const own = [...potentials.keys()].filter((index) => potentials[index].kind === kind);
    return own.flatMap((i) => own.filter((j) => j === i || (j < i && i >= modes.length)).map((j) => [i, j]));
  });
  const all = [...parallel, ...perpendicular];
  return {
    parallel: { first: 0, count: parallel.length },
    perpendicular: { first: parallel.length, count: perpendicular.length },
    pairs: Uint32Array.from(all.flat()),
    places: Uint32Array.from(all, ([i, j]) => pairIndex(i, j)),
  };
}

export interface GuideContour {
  /** Summed one by one, under a window. */
  readonly modes: readonly SummedMode[];
  /** The integral that stands for the rest. It runs below the real axis, because the poles of 1/(z − Z) lie above. */
  readonly nodes: readonly Node[];
}

export function guideContour(family: EdgeFamily, { accuracy, reach, end }: Omit<Extent, "origin">): GuideContour {
  const { ratio, symmetry } = family;
  const across = ratio > 0 ? 1 - ratio : 2;
  const window = rollOff(Math.max(reach, oscillatesFrom(family)), across, accuracy);
  const modes = modesBelow(window.end, ratio, [symmetry]).map((mode) => {
    const cutoff = cutoffWavenumber(mode, ratio);
    return { mode, cutoff, share: window.at([cutoff, 0])[0] };
  });
  // Nothing oscillates here, so the contour can keep a window's width from the axis.
  const nodes = liftedContour({ accuracy, origin: window.start / 4, height: 6 / across, turn: window.end, end })
    .filter(({ at }) => at[0] > window.start)
    .map(({ at, weight }) => ({ at: conj(at), weight: conj(mul(weight, sub(ONE, window.at(at)))) }));
  return { modes, nodes };
}

export function addGuideMode(
  row: Float64Array,
  family: EdgeFamily,
  pairs: Uint32Array,
  { mode, share }: SummedMode,
): void {
  const overlaps = asComplex(overlapsWith(family, mode));
  addProducts(row, pairs, scaledBy(overlaps, [share, 0]), overlaps);
}

/** Per unit of k_c, the modes hold 2 d d′/(π² R² ξ ⟨J²⟩) of two gradients, and 2 c c′/(π² R² ξ ⟨J′²⟩) of two curls. */
export function addGuideNode(row: Float64Array, family: EdgeFamily, pairs: Uint32Array, node: Node): void {
  const { at: xi, weight } = node;
  const { order, rims, potentials } = family;
  envelopesAt(family, xi).forEach(({ c, d }, rim) => {
    const { radius } = rims[rim];
    const { values, slopes } = besselMeans(order, scale(xi, radius));
    const density = div(scale(weight, 2 / (Math.PI * radius) ** 2), xi);
    const [ofGradients, ofCurls] = [scaledBy(d, div(density, values)), scaledBy(c, div(density, slopes))];
    const byKind = (gradient: Float64Array, curl: Float64Array) =>
      gradient.map((value, at) => (potentials[at >> 1].kind === "curl" ? curl[at] : value));
    addProducts(row, pairs, byKind(ofGradients, ofCurls), byKind(d, c));
  });
}

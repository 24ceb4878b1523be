/** One axis's quadrature on each side of the aperture, with the products of the basis's spectra at its nodes. */
import { conj, mul, pack, scale, sub, ONE, type Complex } from "../../math/complex.js";
import { liftedContour } from "../../math/contour.js";
import { pairCount } from "../../math/symmetric.js";
import { rollOff, type RollOff } from "../../math/window.js";
import type { AxisTable } from "../../solver/backend.js";
import {
  envelopes,
  latticeIndex,
  latticePart,
  latticeSpectra,
  layerDecay,
  slopeCount,
  spectraOf,
  type AxisBasis,
} from "./axis-basis.js";
import type { AxisSpectra } from "./spectra.js";

/** How far past the thinnest layer the rays run. What lies beyond is finer than the basis can see. */
const RAY_LENGTH = 100;

/** A node adds weight × f_i f_j to each pair, for each of its parts. */
interface Part {
  readonly weight: Complex;
  readonly values: readonly Complex[];
  /** κ × the values, unless given. */
  readonly slopes?: readonly Complex[];
}

interface AxisNode {
  readonly kappa: Complex;
  readonly parts: readonly Part[];
}

function addProducts(
  table: Float64Array,
  node: number,
  nodes: number,
  weight: Complex,
  functions: readonly Complex[],
): void {
  for (let i = 0, at = 2 * node; i < functions.length; i++) {
    const [re, im] = mul(weight, functions[i]);
    for (let j = 0; j <= i; j++, at += 2 * nodes) {
      table[at] += re * functions[j][0] - im * functions[j][1];
      table[at + 1] += re * functions[j][1] + im * functions[j][0];
    }
  }
}

function tabulate(basis: AxisBasis, nodes: readonly AxisNode[]): AxisTable {
  const pairs = pairCount(slopeCount(basis));
  const values = new Float64Array(2 * pairs * nodes.length);
  const slopes = new Float64Array(values.length);
  nodes.forEach(({ kappa, parts }, node) => {
    for (const part of parts) {
      addProducts(values, node, nodes.length, part.weight, part.values);
      addProducts(
        slopes,
        node,
        nodes.length,
        part.weight,
        part.slopes ?? part.values.map((value) => mul(value, kappa)),
      );
    }
  });
  return { kappa2: pack(nodes.map(({ kappa }) => mul(kappa, kappa))), pairs, values, slopes };
}

function contourThrough(basis: AxisBasis, window: RollOff, accuracy: number, origin: number, height: number) {
  const end = RAY_LENGTH * Math.max(window.end, layerDecay(basis, basis.layers - 1));
  return liftedContour({ accuracy, origin, height, turn: window.end, end });
}

const windowPast = (basis: AxisBasis, reach: number, accuracy: number): RollOff =>
  rollOff(Math.max(reach, layerDecay(basis, 0)), basis.side, accuracy);

/** The open side, ∫ dκ/π: whole up to `reach`, and past the window the mean (c c′ + d d′)/2. */
export function openAxis(basis: AxisBasis, accuracy: number, origin: number, reach: number): AxisTable {
  const window = windowPast(basis, reach, accuracy);
  const nodes = contourThrough(basis, window, accuracy, origin, 2 / basis.side).map(({ at: kappa, weight }) => {
    const all = envelopes(basis, kappa);
    const whole = window.at(kappa);
    const mean = scale(mul(weight, sub(ONE, whole)), 0.5 / Math.PI);
    const parts: Part[] = [];
    if (kappa[0] < window.end)
      parts.push({ weight: scale(mul(weight, whole), 1 / Math.PI), values: spectraOf(basis, kappa, all) });
    if (kappa[0] > window.start)
      parts.push({ weight: mean, values: all.map(({ c }) => c) }, { weight: mean, values: all.map(({ d }) => d) });
    return { kappa, parts };
  });
  return tabulate(basis, nodes);
}

export interface LatticePoint extends AxisSpectra {
  readonly index: number;
  /** The window's value: how much of this mode the sum holds. */
  readonly share: number;
}

export interface GuideAxis {
  /** The table's first nodes. */
  readonly lattice: readonly LatticePoint[];
  readonly table: AxisTable;
}

/**
 * The guide's side, Σ e_m/s over the lattice. Past the window the sum becomes an integral, below the real axis
 * because the poles of 1/(z − Z) lie above it.
 */
export function guideAxis(basis: AxisBasis, accuracy: number, reach: number): GuideAxis {
  const window = windowPast(basis, reach, accuracy);
  const wavenumber = (index: number) => (index * Math.PI) / basis.side;
  const lattice: LatticePoint[] = [];
  for (let index = latticeIndex(basis, 0); wavenumber(index) < window.end; index += 2) {
    lattice.push({ index, share: window.at([wavenumber(index), 0])[0], ...latticeSpectra(basis, index) });
  }
  const real = (values: ArrayLike<number>) => Array.from(values, (value): Complex => [value, 0]);
  const summed = lattice.map(({ index, share, values, slopes }): AxisNode => ({
    kappa: [wavenumber(index), 0],
    parts: [{ weight: [((index ? 2 : 1) * share) / basis.side, 0], values: real(values), slopes: real(slopes) }],
  }));
  // Nothing oscillates here, so the contour can keep a window's width from the axis.
  const integrated = contourThrough(basis, window, accuracy, window.start / 4, 6 / basis.side)
    .filter(({ at }) => at[0] > window.start)
    .map(({ at, weight }): AxisNode => {
      const kappa = conj(at);
      const values = envelopes(basis, kappa).map((envelope) => latticePart(basis, envelope));
      return { kappa, parts: [{ weight: scale(mul(conj(weight), sub(ONE, window.at(kappa))), 1 / Math.PI), values }] };
    });
  return { lattice, table: tabulate(basis, [...summed, ...integrated]) };
}

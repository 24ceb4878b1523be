/** One axis's quadrature on each side of the aperture, with the products of the basis's spectra at its nodes. */
import { conj, div, mul, pack, scale, sub, ONE, ZERO, type Complex } from "../../math/complex.js";
import { liftedContour } from "../../math/contour.js";
import { pairCount } from "../../math/symmetric.js";
import { rollOff, type RollOff } from "../../math/window.js";
import type { AxisTable } from "../../solver/backend.js";
import { latticeIndex, layerDecay, type AxisBasis } from "./axis-basis.js";
import { AxisFractions, P_ALONE, Q_ALONE, type Quotients } from "./axis-spectra.js";
import { SlopeTerms } from "./slope-terms.js";

/** How far past the thinnest layer the rays run. What lies beyond is finer than the basis can see. */
const RAY_LENGTH = 100;
/**
 * Im κ of a contour, times the side. The nodes lie apart in proportion, but the open side's integrand grows as its
 * exponential, which costs f32 digits. Nothing oscillates on the guide's side, and only the window limits it.
 */
const HEIGHT = { open: 4, guide: 6 };

/** A node adds weight × f_i f_j to each pair, for each of its parts. */
interface Part {
  readonly weight: Complex;
  readonly quotients: Quotients;
}

interface AxisNode {
  readonly kappa: Complex;
  readonly parts: readonly Part[];
}

function addProducts(
  table: Float64Array,
  node: number,
  nodes: number,
  [wr, wi]: Complex,
  functions: Float64Array,
): void {
  for (let i = 0, at = 2 * node; i < functions.length; i += 2) {
    const re = wr * functions[i] - wi * functions[i + 1];
    const im = wr * functions[i + 1] + wi * functions[i];
    for (let j = 0; j <= i; j += 2, at += 2 * nodes) {
      table[at] += re * functions[j] - im * functions[j + 1];
      table[at + 1] += re * functions[j + 1] + im * functions[j];
    }
  }
}

function tabulate(axis: AxisFractions, nodes: readonly AxisNode[]): AxisTable {
  const terms = new SlopeTerms(axis);
  const pairs = pairCount(axis.fractions.length);
  const [values, slopes] = [pairs, terms.count].map((rows) => new Float64Array(2 * rows * nodes.length));
  const squares = nodes.map(({ kappa }) => mul(kappa, kappa));
  nodes.forEach(({ kappa, parts }, node) => {
    for (const { weight, quotients } of parts) {
      const overSquare = kappa[0] === 0 ? ZERO : div(weight, squares[node]);
      addProducts(values, node, nodes.length, overSquare, axis.slopes(quotients));
      terms.add(slopes, node, weight, quotients);
    }
  });
  return { kappa2: pack(squares), pairs, values, slopes, expansion: terms.expansion() };
}

function contourThrough(basis: AxisBasis, window: RollOff, accuracy: number, origin: number, height: number) {
  const end = RAY_LENGTH * Math.max(window.end, layerDecay(basis, basis.layers - 1));
  return liftedContour({ accuracy, origin, height, turn: window.end, end });
}

const windowPast = (basis: AxisBasis, reach: number, accuracy: number): RollOff =>
  rollOff(Math.max(reach, layerDecay(basis, 0)), basis.side, accuracy);

/** The open side, ∫ dκ/π: whole up to `reach`, and past the window the mean over the oscillation. */
export function openAxis(basis: AxisBasis, accuracy: number, origin: number, reach: number): AxisTable {
  const axis = new AxisFractions(basis);
  const window = windowPast(basis, reach, accuracy);
  const nodes = contourThrough(basis, window, accuracy, origin, HEIGHT.open / basis.side).map(
    ({ at: kappa, weight }) => {
      const whole = window.at(kappa);
      const mean = scale(mul(weight, sub(ONE, whole)), 0.5 / Math.PI);
      const parts: Part[] = [];
      if (kappa[0] < window.end)
        parts.push({
          weight: scale(mul(weight, whole), 1 / Math.PI),
          quotients: axis.quotientsAt(kappa, axis.phaseAt(kappa)),
        });
      if (kappa[0] > window.start)
        for (const phase of [P_ALONE, Q_ALONE]) parts.push({ weight: mean, quotients: axis.quotientsAt(kappa, phase) });
      return { kappa, parts };
    },
  );
  return tabulate(axis, nodes);
}

export interface LatticePoint {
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
  const axis = new AxisFractions(basis);
  const window = windowPast(basis, reach, accuracy);
  const wavenumber = (index: number) => (index * Math.PI) / basis.side;
  const lattice: LatticePoint[] = [];
  for (let index = latticeIndex(basis, 0); wavenumber(index) < window.end; index += 2) {
    lattice.push({ index, share: window.at([wavenumber(index), 0])[0] });
  }
  const summed = lattice.map(({ index, share }): AxisNode => ({
    kappa: [wavenumber(index), 0],
    parts: [{ weight: [((index ? 2 : 1) * share) / basis.side, 0], quotients: axis.quotientsOnLattice(index) }],
  }));
  const integrated = contourThrough(basis, window, accuracy, window.start / 4, HEIGHT.guide / basis.side)
    .filter(({ at }) => at[0] > window.start)
    .map(({ at, weight }): AxisNode => {
      const kappa = conj(at);
      const rest = scale(mul(conj(weight), sub(ONE, window.at(kappa))), 1 / Math.PI);
      return { kappa, parts: [{ weight: rest, quotients: axis.quotientsAt(kappa, Q_ALONE) }] };
    });
  return { lattice, table: tabulate(axis, [...summed, ...integrated]) };
}

/** The geometry's weights at every node of the ξ contour: the ψ integrals under a window, and the mean tail beyond it. */
import { abs, add, complexAt, div, mul, pack, scale, sub, ONE, ZERO, type Complex } from "../../math/complex.js";
import { liftedContour, type Node } from "../../math/contour.js";
import { rollOff, type RollOff } from "../../math/window.js";
import { MOMENTS, type AxisTerms, type Backend, type PolarGrid } from "../backend.js";
import type { Control } from "../control.js";

const ACCURACY = 18;
const RAY_ACCURACY = 12;
/** The window need not be as exact: what it lets through is already small. */
const WINDOW_ACCURACY = 14;
/** The integrand vanishes as ξ, so what lies within this adds 1e-10. */
const ORIGIN = 1e-5;
/** Past kε|Z| for any flange, where K∥ at last decays. */
const RAY_END = 1e12;

export interface FineTable {
  readonly xi: readonly Complex[];
  readonly terms: number;
  /** [node][moment][term]. */
  readonly weights: Float64Array;
}

interface Layout {
  readonly nodes: Node[];
  readonly window: RollOff;
  readonly grid: PolarGrid;
}

/** The contour and its grid, for an integrand that is kept whole up to ξ = `reach`. */
export function layOut(x: AxisTerms, y: AxisTerms, reach: number): Layout {
  const diagonal = Math.hypot(x.side, y.side);
  const window = rollOff(reach, Math.min(x.side, y.side), WINDOW_ACCURACY);
  const nodes = liftedContour({
    accuracy: ACCURACY,
    rayAccuracy: RAY_ACCURACY,
    origin: ORIGIN,
    height: 2 / diagonal,
    turn: window.end,
    end: RAY_END,
  });
  const xi = nodes.map(({ at }) => at).filter(([re]) => re < window.end);
  // The midpoint rule in ψ converges exponentially from this many points on.
  const angles = Uint32Array.from(xi, (at) =>
    Math.ceil((abs(at) * diagonal) / 4 + 3 * Math.cbrt(abs(at) * diagonal) + 8),
  );
  return { nodes, window, grid: { x, y, xi: pack(xi), angles } };
}

/** Parseval's ∫ u u′ dκ/2π and ∫ κ² u u′ dκ/2π for each term. The first is never used with an index of 0. */
function overlaps({ side, indices, terms }: AxisTerms): { value: number; slope: number }[] {
  return terms.map(([first, second]) => {
    if (first !== second) return { value: 0, slope: 0 };
    const p = (indices[first] * Math.PI) / side;
    return p === 0 ? { value: 0, slope: side } : { value: side / (2 * p * p), slope: side / 2 };
  });
}

const power = (z: Complex, exponent: number): Complex => (exponent === 0 ? ONE : mul(z, power(z, exponent - 1)));

/**
 * Adds what the window removed. It averages to a/ξ² + a′/ξ⁴ for the outer moments and to b/ξ⁴ + b′/ξ⁵ for the middle
 * one. The rim gives a and b; Parseval's sum rules give a′ and b′, and so make a constant kernel exact.
 */
function addTail({ nodes, window, grid }: Layout, weights: Float64Array): void {
  const terms = grid.x.terms.length * grid.y.terms.length;
  const columns = MOMENTS * terms;
  const first = nodes.findIndex(({ at }) => at[0] > window.start);
  const profile = (exponent: number) =>
    nodes.map(({ at, weight }) => div(mul(weight, sub(ONE, window.at(at))), power(at, exponent)));
  const [second, fourth, fifth] = [2, 4, 5].map(profile);
  const ones = pack(nodes.map(() => ONE));
  const squares = pack(nodes.map(({ at }) => mul(at, at)));

  const addProfile = (column: number, shape: Complex[], [re, im]: Complex) => {
    for (let node = first, at = 2 * (first * columns + column); node < nodes.length; node++, at += 2 * columns) {
      weights[at] += shape[node][0] * re - shape[node][1] * im;
      weights[at + 1] += shape[node][0] * im + shape[node][1] * re;
    }
  };
  const integral = (column: number, kernel: Float64Array): Complex => {
    let re = 0;
    let im = 0;
    for (let node = 0, at = 2 * column; node < kernel.length; node += 2, at += 2 * columns) {
      re += weights[at] * kernel[node] - weights[at + 1] * kernel[node + 1];
      im += weights[at] * kernel[node + 1] + weights[at + 1] * kernel[node];
    }
    return [re, im];
  };
  const fourthTotal = fourth.reduce(add, ZERO);
  const fifthTotal = fifth.reduce((sum, value, node) => add(sum, mul(value, complexAt(squares, node))), ZERO);

  const xOverlaps = overlaps(grid.x);
  overlaps(grid.y).forEach((y, yTerm) => {
    xOverlaps.forEach((x, xTerm) => {
      const term = yTerm * xOverlaps.length + xTerm;
      const middle = terms + term;
      addProfile(middle, fourth, [(2 / Math.PI) * (x.slope + y.slope), 0]);
      addProfile(middle, fifth, div(sub([x.slope * y.slope, 0], integral(middle, squares)), fifthTotal));
      const outer = [
        { column: term, rim: y.value, total: x.slope * y.value },
        { column: 2 * terms + term, rim: x.value, total: x.value * y.slope },
      ];
      for (const { column, rim, total } of outer) {
        addProfile(column, second, [(2 / Math.PI) * rim, 0]);
        addProfile(
          column,
          fourth,
          div(sub([total, 0], add(integral(column, ones), integral(middle, ones))), fourthTotal),
        );
      }
    });
  });
}

export async function fineTable(
  backend: Backend,
  x: AxisTerms,
  y: AxisTerms,
  reach: number,
  control: Control,
): Promise<FineTable> {
  const layout = layOut(x, y, reach);
  const { nodes, window, grid } = layout;
  const moments = await backend.angularMoments(grid, control);
  const terms = x.terms.length * y.terms.length;
  const length = 2 * MOMENTS * terms;
  const weights = new Float64Array(nodes.length * length);
  for (let node = 0; node < grid.angles.length; node++) {
    // ∫∫ ξ³ dξ dψ/4π², of which the moments hold ξ⁴ and the mean over ψ.
    const { at, weight } = nodes[node];
    const [re, im] = div(mul(weight, window.at(at)), scale(at, 2 * Math.PI));
    for (let index = node * length; index < (node + 1) * length; index += 2) {
      weights[index] = moments[index] * re - moments[index + 1] * im;
      weights[index + 1] = moments[index] * im + moments[index + 1] * re;
    }
  }
  addTail(layout, weights);
  return { xi: nodes.map(({ at }) => at), terms, weights };
}

/** About how many nodes a table has, without laying them out. */
export const nodeCount = (height: number, reach: number): number =>
  (rollOff(reach, Math.min(1, height), WINDOW_ACCURACY).end * Math.hypot(1, height) * ACCURACY) / (4 * Math.PI);

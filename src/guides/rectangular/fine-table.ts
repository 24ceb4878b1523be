/** The geometry's weights at every node of the ξ contour: the ψ integrals under a window, and the mean tail beyond it. */
import { abs, div, mul, pack, scale, sub, ONE, type Complex } from "../../math/complex.js";
import { liftedContour, type Node } from "../../math/contour.js";
import { rollOff, type RollOff } from "../../math/window.js";
import { momentColumns, MOMENTS, type AxisTerms, type Backend, type PolarGrid } from "../../solver/backend.js";
import type { Control } from "../../solver/control.js";
import type { FineTable } from "../../solver/cross-section.js";
import { addMeanTail } from "./tail.js";

/** −ln of the rule's error: 1e-8, far under the modal method's 1e-6. The ray holds little of the integral, and needs less. */
const ACCURACY = 18;
const RAY_ACCURACY = 12;
/** The integrand vanishes as ξ, so what lies within this adds 1e-10. */
const ORIGIN = 1e-5;
/** Past kε|Z| for any flange, where K∥ at last decays. */
const RAY_END = 1e12;

interface Layout {
  readonly nodes: Node[];
  readonly window: RollOff;
  readonly grid: PolarGrid;
}

/** The contour and its grid, for an integrand that is kept whole up to ξ = `reach`. */
export function layOut(x: AxisTerms, y: AxisTerms, reach: number): Layout {
  const diagonal = Math.hypot(x.side, y.side);
  const window = rollOff(reach, Math.min(x.side, y.side), ACCURACY);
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

/** What a node's moments are multiplied by: ∫∫ ξ³ dξ dψ/4π² under the window, of which they hold ξ⁴ and the mean over ψ. */
export const momentFactors = ({ nodes, window, grid }: Layout): Complex[] =>
  nodes.slice(0, grid.angles.length).map(({ at, weight }) => div(mul(weight, window.at(at)), scale(at, 2 * Math.PI)));

/** The table of what the window removes. */
export function tailTable({ nodes, window, grid: { x, y } }: Layout): FineTable {
  const terms = x.terms.length * y.terms.length;
  const length = 2 * MOMENTS * terms;
  const weights = new Float64Array(nodes.length * length);
  nodes.forEach(({ at, weight }, node) => {
    if (at[0] <= window.start) return;
    addMeanTail(x, y, at, mul(weight, sub(ONE, window.at(at))), weights.subarray(node * length, (node + 1) * length));
  });
  return { xi: nodes.map(({ at }) => at), ...momentColumns(terms), weights };
}

export async function fineTable(
  backend: Backend,
  x: AxisTerms,
  y: AxisTerms,
  reach: number,
  control: Control,
): Promise<FineTable> {
  const layout = layOut(x, y, reach);
  const moments = await backend.angularMoments(layout.grid, control);
  const table = tailTable(layout);
  const { weights } = table;
  const length = weights.length / table.xi.length;
  momentFactors(layout).forEach(([re, im], node) => {
    for (let index = node * length; index < (node + 1) * length; index += 2) {
      weights[index] += moments[index] * re - moments[index + 1] * im;
      weights[index + 1] += moments[index] * im + moments[index + 1] * re;
    }
  });
  return table;
}

/** About how many nodes a table has, without laying them out. */
export const nodeCount = (height: number, reach: number): number =>
  (rollOff(reach, Math.min(1, height), ACCURACY).end * Math.hypot(1, height) * ACCURACY) / (4 * Math.PI);

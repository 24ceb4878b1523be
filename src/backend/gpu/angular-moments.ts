import { complexAt, scale, ONE } from "../../math/complex.js";
import { MOMENTS, type AxisTerms, type PolarGrid, type Span } from "../../solver/backend.js";
import type { Control } from "../../solver/control.js";
import { SIDE } from "./kernels.js";
import type { Runner } from "./runner.js";
import { inSpans } from "./strips.js";
import { COMPLEX_BYTES, MOST_WORKGROUPS, type Budget, type Dispatch, type Job, type Scratch } from "./work.js";

const NODE_WORDS = 8;
/** About what the sines and each term cost at one angle, in complex multiply-adds. */
const WAVE_COST = 40;
const TERM_COST = 12;

const tilesOf = ({ terms }: AxisTerms) => Math.ceil(terms.length / SIDE);
const indicesOf = ({ indices, terms }: AxisTerms) => terms.flat().map((place) => indices[place]);
export const momentCount = ({ x, y }: PolarGrid): number => MOMENTS * x.terms.length * y.terms.length;

function angleCost(grid: PolarGrid): number {
  const { x, y } = grid;
  const terms = x.terms.length * tilesOf(y) + y.terms.length * tilesOf(x);
  return WAVE_COST * tilesOf(x) * tilesOf(y) + TERM_COST * terms + momentCount(grid);
}

/** A run of nodes that fits one buffer and one submission. */
export interface NodeSpan extends Span {
  readonly cost: number;
}

export function cutGrid(grid: PolarGrid, budget: Budget): NodeSpan[] {
  const nodeBytes = Math.max(4 * NODE_WORDS, COMPLEX_BYTES * momentCount(grid));
  const most = Math.min(MOST_WORKGROUPS, budget.bufferBytes / nodeBytes);
  const perAngle = angleCost(grid);
  const spans: NodeSpan[] = [];
  for (let first = 0, end = 0; first < grid.angles.length; first = end) {
    let cost = perAngle * grid.angles[end++];
    while (end < grid.angles.length && end - first + 1 <= most && cost + perAngle * grid.angles[end] <= budget.cost)
      cost += perAngle * grid.angles[end++];
    spans.push({ first, count: end - first, cost });
  }
  return spans;
}

/** Writes the moments of a span of nodes to `target`, each node's multiplied by its entry of `factors`. */
export function integrate(
  grid: PolarGrid,
  { first, count, cost }: NodeSpan,
  scratch: Scratch,
  target: GPUBuffer,
  factors?: Float64Array,
): Dispatch {
  const { x, y, xi, angles } = grid;
  // The shader's spectra lack 2·side/π.
  const constant = ((4 * x.side * y.side) / Math.PI ** 2) ** 2;
  const nodes = new Float32Array(NODE_WORDS * count);
  for (let node = first; node < first + count; node++) {
    const at = complexAt(xi, node);
    const factor = scale(factors ? complexAt(factors, node) : ONE, constant / angles[node]);
    const words = [...scale(at, x.side / Math.PI), ...scale(at, y.side / Math.PI), ...factor, angles[node]];
    nodes.set(words, NODE_WORDS * (node - first));
  }
  return {
    kernel: "angularMoments",
    settings: [x.terms.length, y.terms.length],
    buffers: [scratch.upload(nodes), scratch.upload(Float32Array.from([x, y].flatMap(indicesOf))), target],
    workgroups: [tilesOf(x), tilesOf(y), count],
    cost,
  };
}

export async function angularMoments(runner: Runner, grid: PolarGrid, control: Control): Promise<Float32Array> {
  const length = momentCount(grid);
  const spans = cutGrid(grid, runner.budget);
  let done = 0;
  return inSpans(spans, length, async (span) => {
    const job: Job = (scratch, result) => [integrate(grid, span, scratch, result)];
    const moments = await runner.run(span.count * length, job, control);
    done++;
    control.onProgress?.(done / spans.length);
    return moments;
  });
}

/** A batch's sums are a matrix product: the kernels of its points, by the table. */
import { sliceBatch, type PointBatch } from "../../physics/points.js";
import { sumCount, type Columns, type RadialTable, type Span } from "../../solver/backend.js";
import type { Control } from "../../solver/control.js";
import { GROUP } from "./kernels.js";
import { guideMedia, kernelCost, mediaBytes, openMedia } from "./media.js";
import { multiply } from "./product.js";
import type { Runner } from "./runner.js";
import { slabsOf } from "./slabs.js";
import { cut, COMPLEX_BYTES, type Budget, type Dispatch, type Job, type Source } from "./work.js";

/** Writes [K∥, K⊥][node][point] to `kernels`. */
export function evaluateKernels(
  points: PointBatch,
  nodeCount: number,
  buffers: readonly [media: Source, nodes: Source, kernels: Source],
  side: RadialTable["side"] = "open",
): Dispatch {
  return {
    kernel: "radialKernels",
    settings: [points.count, points.layerCount, Number(points.conductor), nodeCount, Number(side === "guide")],
    buffers,
    workgroups: [Math.ceil((points.count * nodeCount) / GROUP)],
    cost: points.count * nodeCount * kernelCost(points),
  };
}

export interface WeightedSum {
  /** From `evaluateKernels`, for this many points and nodes. */
  readonly kernels: Source;
  readonly points: number;
  readonly nodes: number;
  /** [node][column]. */
  readonly weights: Source;
  readonly columns: Columns;
  /** [point][sum]. */
  readonly result: Source;
  readonly accumulate: boolean;
}

/** Sums over the nodes for a span of the points. */
export function* sumOverNodes(sum: WeightedSum, { first, count }: Span, budget: Budget): Iterable<Dispatch> {
  const { kernels, points, nodes, weights, columns, result, accumulate } = sum;
  const spans = [columns.parallel, columns.perpendicular];
  const width = Math.max(...spans.map((span) => span.first + span.count));
  for (const [kernel, span] of spans.entries()) {
    const a = { source: kernels, starts: [kernel * nodes * points + first], stride: points };
    const b = { source: weights, starts: [span.first], stride: width };
    const c = {
      source: result,
      starts: [first * sumCount(columns) + kernel * spans[0].count],
      stride: sumCount(columns),
    };
    yield* multiply({ a, b, c, rows: count, columns: span.count, inner: nodes, accumulate }, budget);
  }
}

/** Runs a job for each strip of points that fits the budget with `nodes` nodes at a time, and joins their sums. */
export async function inStrips(
  runner: Runner,
  points: PointBatch,
  { columns, nodes }: { columns: Columns; nodes: number },
  jobFor: (strip: PointBatch) => Job,
  control: Control,
): Promise<Float32Array> {
  const { bufferBytes, cost } = runner.budget;
  const length = sumCount(columns);
  const pointBytes = Math.max(mediaBytes(points), COMPLEX_BYTES * Math.max(length, 2 * nodes));
  const strips = cut(points.count, Math.min(bufferBytes / pointBytes, cost / (nodes * kernelCost(points))));
  const run = ({ first, count }: Span) =>
    runner.run(count * length, jobFor(sliceBatch(points, first, first + count)), control);
  if (strips.length === 1) return run(strips[0]);
  const sums = new Float32Array(2 * length * points.count);
  for (const strip of strips) sums.set(await run(strip), 2 * length * strip.first);
  return sums;
}

export function radialSums(
  runner: Runner,
  table: RadialTable,
  points: PointBatch,
  control: Control,
): Promise<Float32Array> {
  const slabs = slabsOf(table, table.xi2, [table.weights], runner.budget);
  const jobFor = (strip: PointBatch): Job =>
    function* (scratch, result) {
      const media = scratch.upload(table.side === "guide" ? guideMedia(strip) : openMedia(strip));
      const kernels = scratch.reserve(2 * slabs[0].count * strip.count);
      for (const { first, count, nodes, weights } of slabs) {
        yield evaluateKernels(strip, count, [media, nodes, kernels], table.side);
        const sum = {
          kernels,
          points: strip.count,
          nodes: count,
          weights,
          columns: table,
          result,
          accumulate: first > 0,
        };
        yield* sumOverNodes(sum, { first: 0, count: strip.count }, runner.budget);
      }
    };
  return inStrips(runner, points, { columns: table, nodes: slabs[0].count }, jobFor, control);
}

/** A batch's sums are a matrix product: the kernels of its points, by the table. */
import type { PointBatch } from "../../physics/points.js";
import { sumCount, type Columns, type RadialTable, type Span } from "../../solver/backend.js";
import type { Control } from "../../solver/control.js";
import { GROUP } from "./kernels.js";
import { guideMedia, kernelCost, mediaBytes, openMedia } from "./media.js";
import { multiply } from "./product.js";
import type { Runner } from "./runner.js";
import { slabsOf, type Slab } from "./slabs.js";
import { inStrips, type Demand, type StripJob } from "./strips.js";
import { COMPLEX_BYTES, type Budget, type Dispatch, type Scratch, type Source } from "./work.js";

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
  readonly result: Source;
  /** Whose result it is: the host reads [point][sum], and a shader [sum][point]. */
  readonly reader: "host" | "shader";
  readonly accumulate: boolean;
}

/** Sums over the nodes for a span of the points. */
export function* sumOverNodes(sum: WeightedSum, { first, count }: Span, budget: Budget): Iterable<Dispatch> {
  const { kernels, points, nodes, weights, columns, result, accumulate } = sum;
  const spans = [columns.parallel, columns.perpendicular];
  const width = Math.max(...spans.map((span) => span.first + span.count));
  for (const [kernel, span] of spans.entries()) {
    const byPoint = { source: kernels, starts: [kernel * nodes * points + first], stride: points };
    const byColumn = { source: weights, starts: [span.first], stride: width };
    const before = kernel * spans[0].count;
    const into = (row: number, column: number, stride: number) => ({
      source: result,
      starts: [row * stride + column],
      stride,
    });
    const factors =
      sum.reader === "host"
        ? { a: byPoint, b: byColumn, c: into(first, before, sumCount(columns)), rows: count, columns: span.count }
        : { a: byColumn, b: byPoint, c: into(before, first, points), rows: span.count, columns: count };
    yield* multiply({ ...factors, inner: nodes, accumulate }, budget);
  }
}

/** A table as the device holds it. */
export class DeviceTable {
  private readonly slabs: Slab[];

  constructor(
    private readonly table: RadialTable,
    private readonly budget: Budget,
  ) {
    this.slabs = slabsOf(table, table.xi2, table.weights.length / table.xi2.length, () => [table.weights], budget);
  }

  demand(points: PointBatch): Demand {
    return demandOfSums(points, this.table, this.slabs[0].count);
  }

  /** Writes the sums of a strip of points to `result`. */
  *sum(strip: PointBatch, scratch: Scratch, result: GPUBuffer, reader: WeightedSum["reader"]): Iterable<Dispatch> {
    const { table: columns, slabs, budget } = this;
    const media = scratch.upload(columns.side === "guide" ? guideMedia(strip) : openMedia(strip));
    const kernels = scratch.reserve(2 * slabs[0].count * strip.count);
    const all = { first: 0, count: strip.count };
    for (const { first, count, nodes, weights } of slabs) {
      yield evaluateKernels(strip, count, [media, nodes, kernels], columns.side);
      const sum = { kernels, points: strip.count, nodes: count, weights, columns, result, reader };
      yield* sumOverNodes({ ...sum, accumulate: first > 0 }, all, budget);
    }
  }
}

/** That of a point's sums, with `nodes` nodes at a time. */
export const demandOfSums = (points: PointBatch, columns: Columns, nodes: number): Demand => ({
  bytes: Math.max(mediaBytes(points), COMPLEX_BYTES * Math.max(sumCount(columns), 2 * nodes)),
  cost: nodes * kernelCost(points),
});

export function radialSums(
  runner: Runner,
  table: RadialTable,
  points: PointBatch,
  control: Control,
): Promise<Float32Array> {
  const held = new DeviceTable(table, runner.budget);
  const job: StripJob = (strip, scratch, result) => held.sum(strip, scratch, result, "host");
  return inStrips(runner, points, { length: sumCount(table), demands: [held.demand(points)], job }, control);
}

/** Work that is cut into spans that fit the budget, with a job for each. A strip is a span of points. */
import { sliceBatch, type PointBatch } from "../../physics/points.js";
import type { Span } from "../../solver/backend.js";
import type { Control } from "../../solver/control.js";
import type { Runner } from "./runner.js";
import { cut, type Dispatch, type Scratch } from "./work.js";

/** What one point takes of a step's largest buffer, and of its dearest dispatch that cannot be cut. */
export interface Demand {
  readonly bytes: number;
  readonly cost: number;
}

export type StripJob = (strip: PointBatch, scratch: Scratch, result: GPUBuffer) => Iterable<Dispatch>;

export interface PointWork {
  /** The complex numbers of one point's result. */
  readonly length: number;
  readonly demands: readonly Demand[];
  readonly job: StripJob;
}

/** The results of all the spans, in order. Each item of a span gives `length` complex numbers. */
export async function inSpans<Own extends Span>(
  spans: readonly Own[],
  length: number,
  run: (span: Own) => Promise<Float32Array>,
): Promise<Float32Array> {
  if (spans.length === 1) return run(spans[0]);
  const results = new Float32Array(2 * length * spans.reduce((sum, { count }) => sum + count, 0));
  await Promise.all(spans.map(async (span) => results.set(await run(span), 2 * length * span.first)));
  return results;
}

/** The results of all the points, in order. */
export function inStrips(
  runner: Runner,
  points: PointBatch,
  { length, demands, job }: PointWork,
  control: Control,
): Promise<Float32Array> {
  const { budget } = runner;
  const most = demands.map(({ bytes, cost }) => Math.min(budget.bufferBytes / bytes, budget.cost / cost));
  return inSpans(cut(points.count, Math.min(...most)), length, ({ first, count }) =>
    runner.run(count * length, (...buffers) => job(sliceBatch(points, first, first + count), ...buffers), control),
  );
}

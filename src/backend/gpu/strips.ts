/** Cuts a batch into strips of points that fit the budget, and runs a job for each. */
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

/** The results of all the points, in order. */
export async function inStrips(
  runner: Runner,
  points: PointBatch,
  { length, demands, job }: PointWork,
  control: Control,
): Promise<Float32Array> {
  const { budget } = runner;
  const most = demands.map(({ bytes, cost }) => Math.min(budget.bufferBytes / bytes, budget.cost / cost));
  const strips = cut(points.count, Math.min(...most));
  const run = ({ first, count }: Span) =>
    runner.run(count * length, (...buffers) => job(sliceBatch(points, first, first + count), ...buffers), control);
  if (strips.length === 1) return run(strips[0]);
  const results = new Float32Array(2 * length * points.count);
  await Promise.all(strips.map(async (strip) => results.set(await run(strip), 2 * length * strip.first)));
  return results;
}

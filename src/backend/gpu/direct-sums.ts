/** The radial sums with no table: the whole (ξ, ψ) grid is integrated anew at each point, and never leaves the device. */
import type { PointBatch } from "../../physics/points.js";
import { momentColumns, sumCount, MOMENTS, type PolarGrid } from "../../solver/backend.js";
import type { Control } from "../../solver/control.js";
import { cutGrid, integrate, momentCount } from "./angular-moments.js";
import { openMedia } from "./media.js";
import { demandOfSums, evaluateKernels, sumOverNodes } from "./radial-sums.js";
import type { Runner } from "./runner.js";
import { inTwoParts } from "./slabs.js";
import { inStrips, type StripJob } from "./strips.js";

export interface WeightedGrid extends PolarGrid {
  readonly xi2: Float64Array;
  /** What turns each node's moments into its weights. */
  readonly factors: Float64Array;
}

/** [point][sum][term], as `radialSums` gives for the table of those weights. */
export function directSums(runner: Runner, grid: WeightedGrid, points: PointBatch, control: Control) {
  const spans = cutGrid(grid, runner.budget);
  const most = Math.max(...spans.map(({ count }) => count));
  const columns = momentColumns(momentCount(grid) / MOMENTS);
  const job: StripJob = function* (strip, scratch, result) {
    const media = scratch.upload(openMedia(strip));
    const kernels = scratch.reserve(2 * most * strip.count);
    const weights = scratch.reserve(most * momentCount(grid));
    for (const span of spans) {
      const { first, count } = span;
      const nodes = scratch.upload(inTwoParts(grid.xi2.subarray(2 * first, 2 * (first + count))));
      yield evaluateKernels(strip, count, [media, nodes, kernels]);
      const integration = integrate(grid, span, scratch, weights, grid.factors);
      const sum = { kernels, points: strip.count, nodes: count, weights, columns, result };
      for (let point = 0; point < strip.count; point++) {
        yield integration;
        yield* sumOverNodes(
          { ...sum, reader: "host", accumulate: first > 0 },
          { first: point, count: 1 },
          runner.budget,
        );
      }
    }
  };
  return inStrips(
    runner,
    points,
    { length: sumCount(columns), demands: [demandOfSums(points, columns, most)], job },
    control,
  );
}

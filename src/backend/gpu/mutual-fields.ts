import type { MutualGrid, Span } from "../../solver/backend.js";
import type { Control } from "../../solver/control.js";
import { BUNDLE, GROUP } from "./kernels.js";
import type { Runner } from "./runner.js";
import { inSpans } from "./strips.js";
import { cut, COMPLEX_BYTES, MOST_WORKGROUPS, type Job } from "./work.js";

/** In complex multiply-adds: three for each function, and the kernels' look-up. */
const PAIR_COST = 3 * BUNDLE + 8;

export async function mutualFields(runner: Runner, grid: MutualGrid, control: Control): Promise<Float32Array> {
  const { green, nodes, offsets, sources } = grid;
  const { budget } = runner;
  const count = nodes.length / 2;
  const functions = sources.length / (6 * count);
  const table = new Float32Array(4 + green.values.length);
  table.set([green.start, green.step]);
  table.set(green.values, 4);
  const cost = count * count * PAIR_COST;

  const jobFor = (span: Span): Job =>
    function* (scratch, result) {
      const own = offsets.subarray(2 * span.first, 2 * (span.first + span.count));
      const inputs = [table, ...[nodes, own, sources].map((values) => new Float32Array(values))];
      const buffers = [...inputs.map((values) => scratch.upload(values)), result];
      for (const bundles of cut(Math.ceil(functions / BUNDLE), budget.cost / cost)) {
        for (const some of cut(span.count, Math.min(MOST_WORKGROUPS, budget.cost / (cost * bundles.count)))) {
          yield {
            kernel: "mutualFields",
            settings: [count, functions, some.first, bundles.first],
            buffers,
            workgroups: [Math.ceil(count / GROUP), some.count, bundles.count],
            cost: cost * some.count * bundles.count,
          };
        }
      }
    };

  const length = sources.length / 2;
  const spans = cut(offsets.length / 2, budget.bufferBytes / (COMPLEX_BYTES * length));
  return inSpans(spans, length, (span) => runner.run(span.count * length, jobFor(span), control));
}

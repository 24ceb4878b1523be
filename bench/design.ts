// A whole design through the library: the search, the check on full solves, the power budget and the sensitivities.
import { checkCase } from "../src/case/check.js";
import { pointOf } from "../src/case/points.js";
import { problemOf } from "../src/case/problem.js";
import { optimize, sweep } from "../src/index.js";
import { pack } from "../src/math/complex.js";
import { GAP_AND_SHEET } from "./design-problems.js";
import { trueGamma } from "./error-study.js";
import { band, errorsAt, inBaselines, largest, probes, timed, type Row } from "./measure.js";

async function design(): Promise<Row> {
  const { file, vary } = GAP_AND_SHEET;
  // So that the row does not pay for starting the threads.
  await sweep(band(2001), { backend: "cpu", sampling: "every" });
  const { seconds, result } = await timed(() => optimize(file, { vary, backend: "cpu" }), 1);
  const c = checkCase(result.design);
  const errors = await errorsAt(pack(result.gamma), probes(c.frequency.length, 4), (index) =>
    trueGamma(problemOf(c), pointOf(c, c.frequency[index])),
  );
  return inBaselines("a design of three parameters over 13 frequencies, on WR-62", seconds, 5000, largest(errors));
}

export const DESIGN: Record<string, () => Promise<Row>> = { design };

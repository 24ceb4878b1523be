/** Prints the fit's coverage study: node tooling/run.js bench/fit-report.ts [trials of each scenario] */
import { createEngine } from "../src/engine/create-engine.js";
import { runTrials, SCENARIOS, summarise } from "./fit-coverage.js";

const count = Number(process.argv[2] ?? 40);
const percent = (share: number, decimals: number) => `${(100 * share).toFixed(decimals)}%`;
const engine = await createEngine({ backend: "cpu" });

console.log("scenario | values | within 2σ | rms error/σ | worst error | fits doubted");
for (const [index, [name, scenario]] of Object.entries(SCENARIOS).entries()) {
  const seeds = Array.from({ length: count }, (_, trial) => 1000 * (index + 1) + trial);
  const { values, covered, rmsDeviation, worstError, doubted } = summarise(await runTrials(scenario, seeds, engine));
  console.log(
    [name, values, percent(covered, 0), rmsDeviation.toFixed(2), percent(worstError, 2), doubted].join(" | "),
  );
}
engine.dispose();

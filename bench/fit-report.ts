/** Prints the fit's coverage study: node tooling/run.js bench/fit-report.ts [trials of each scenario] [part of its name] */
import { createEngine } from "../src/engine/create-engine.js";
import { runProbeTrials, runTrials, SCENARIOS, summarise, type Trial } from "./fit-coverage.js";

const [count = "25", only = ""] = process.argv.slice(2);
const percent = (share: number, decimals: number) => `${(100 * share).toFixed(decimals)}%`;
const engine = await createEngine({ backend: "cpu" });

const studies: Record<string, (seeds: number[]) => Promise<Trial[]>> = {
  ...Object.fromEntries(
    Object.entries(SCENARIOS).map(([name, scenario]) => [
      name,
      (seeds: number[]) => runTrials(scenario, seeds, engine),
    ]),
  ),
  "probe in methanol, noise 1e-3": (seeds) => runProbeTrials("methanol", 1e-3, seeds, engine),
  "probe in muscle, noise 1e-4": (seeds) => runProbeTrials("muscle", 1e-4, seeds, engine),
};

console.log("scenario | values | within 2σ | rms error/σ | worst error | fits doubted");
for (const [index, [name, run]] of Object.entries(studies).entries()) {
  if (!new RegExp(only).test(name)) continue;
  const seeds = Array.from({ length: Number(count) }, (_, trial) => 1000 * (index + 1) + trial);
  const { values, covered, rmsDeviation, worstError, doubted } = summarise(await run(seeds));
  console.log(
    [name, values, percent(covered, 0), rmsDeviation.toFixed(2), percent(worstError, 2), doubted].join(" | "),
  );
}
engine.dispose();

// The built command on PyOECP's raw readings: node tooling/run.js bench/measured-probes.ts FOLDER
// FOLDER holds to-40GHz/ and to-3GHz/, each with S11Short.csv, S11Open.csv, S11Water.csv and the samples.
import { join } from "node:path";
import { abs, pack, type Complex } from "../src/math/complex.js";
import { rootMeanSquare } from "../src/math/statistics.js";
import { liquidOf, liquidPermittivity } from "../src/physics/liquids.js";
import { curveErrors } from "./fit-coverage.js";
import { built, inProcess } from "./measure.js";

const EPS = "medium.eps";
const SETS = {
  "to-40GHz": { innerDiameter: "0.6 mm", outerDiameter: "1.6 mm", eps: 2.1 },
  "to-3GHz": { innerDiameter: "1 mm", outerDiameter: "3.8 mm", eps: 2.1 },
};
const STANDARDS = { short: "Short", air: "Open", water: "Water" };
const MODELS = { Methanol: "methanol-barthel", Acetone: "acetone" };

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Name the folder of the readings.");
const percent = (share: number, decimals: number) => `${(100 * share).toFixed(decimals)}%`;
const shareWithin2 = (deviations: number[]) =>
  percent(deviations.filter((deviation) => Math.abs(deviation) <= 2).length / deviations.length, 0);

console.log("set | sample | points | rms error | within 2σ | with the model's own σ | points doubted");
for (const [set, guide] of Object.entries(SETS)) {
  const pathOf = (name: string) => join(folder, set, `S11${name}.csv`);
  const standards = Object.entries(STANDARDS).flatMap(([name, file]) => ["--standard", `${name}=${pathOf(file)}`]);
  const flags = `--temperature 25 --solve ${EPS} --per-frequency --data-format ri --format json`.split(" ");
  for (const [sample, name] of Object.entries(MODELS)) {
    const command = [built("cli.js"), "fit", "-", pathOf(sample), ...standards, ...flags];
    const { frequency, values, uncertainty, concerns } = JSON.parse(
      inProcess(command, JSON.stringify({ guide })).stdout,
    );
    const truth = (value: number) => liquidPermittivity({ name }, value);
    const errorsWith = (modelAccuracy: number) => {
      const widened = uncertainty[EPS].map((parts: Complex, point: number) =>
        parts.map((part) => Math.hypot(part, modelAccuracy * abs(truth(frequency[point])))),
      );
      const curve = { frequency, values: { [EPS]: pack(values[EPS]) }, uncertainty: { [EPS]: pack(widened) } };
      return curveErrors(curve, EPS, truth);
    };
    const [own, both] = [0, liquidOf({ name }).accuracy].map(errorsWith);
    const doubted = concerns[EPS].filter((list: string[]) => list.length > 0).length;
    const cells = [
      percent(rootMeanSquare(own.relativeErrors), 2),
      ...[own, both].map(({ deviations }) => shareWithin2(deviations)),
    ];
    console.log([set, sample.toLowerCase(), frequency.length, ...cells, doubted].join(" | "));
  }
}

// npm run study:error [sequences | full | learned | arrays]: the tables of docs/validation.md.
import { cpuBackend } from "../src/backend/cpu/cpu-backend.js";
import { sectionOf } from "../src/guides/sections.js";
import { Solver } from "../src/solver/solver.js";
import { arrayTrial, judgeArray, ARRAY_FAMILIES } from "./array-study.js";
import { judge, trialsOf, FAMILIES, type Judgement } from "./error-study.js";
import { judgeCourse, COURSES } from "./learned-study.js";
import { missOf, runSequence, tightSolve, STUDY } from "./sequence-study.js";

const TOLERANCES = [1e-3, 1e-4];
const CASES = { first: 200, others: 40, arrays: 8 };
const LEARNED = { courses: 10, points: 5 };

function printRow(
  family: string,
  tolerance: number | undefined,
  own: readonly (Judgement & { tolerance?: number })[],
): void {
  const ratios = own.map(({ error, estimate }) => error / estimate).sort((a, b) => a - b);
  const share = (hits: number) => `${((100 * hits) / own.length).toFixed(1)}%`;
  const met = share(own.filter((one) => one.estimate <= (tolerance ?? one.tolerance!)).length);
  const held = share(ratios.filter((ratio) => ratio <= 1).length);
  const sizes = [ratios[ratios.length >> 1], ratios[ratios.length - 1]].map((ratio) => ratio.toFixed(2));
  console.log(
    `| ${[family, own.length, tolerance?.toExponential() ?? "1e-2 to 1e-5", met, held, ...sizes].join(" | ")} |`,
  );
}

const parts: Record<string, () => Promise<void>> = {
  async sequences() {
    for (const [shape, { sequences, points }] of Object.entries(STUDY)) {
      const judgements = [];
      for (let seed = 0; seed < sequences; seed++) {
        for (const claim of await runSequence(shape, seed, points)) {
          const error = missOf(claim, await tightSolve(claim));
          if (error > claim.error) console.error(`Beyond its error: ${JSON.stringify(claim)}`);
          judgements.push({ error, estimate: claim.error, tolerance: claim.file.tolerance as number });
        }
      }
      printRow(shape, undefined, judgements);
    }
  },
  async full() {
    for (const [index, family] of Object.keys(FAMILIES).entries()) {
      const judgements: Judgement[][] = [];
      for (const trial of trialsOf(family, index === 0 ? CASES.first : CASES.others))
        judgements.push(await judge(trial, TOLERANCES));
      TOLERANCES.forEach((tolerance, column) =>
        printRow(
          family,
          tolerance,
          judgements.map((own) => own[column]),
        ),
      );
    }
  },
  async learned() {
    const executor = new Solver(cpuBackend, sectionOf);
    for (const name of Object.keys(COURSES)) {
      const judgements: Judgement[] = [];
      for (let seed = 0; seed < LEARNED.courses; seed++)
        judgements.push(...(await judgeCourse(name, seed, LEARNED.points, executor)));
      printRow(name, 1e-3, judgements);
    }
  },
  async arrays() {
    for (const family of Object.keys(ARRAY_FAMILIES)) {
      const judgements: Judgement[] = [];
      for (let seed = 0; seed < CASES.arrays; seed++) judgements.push(await judgeArray(arrayTrial(family, seed)));
      printRow(family, 1e-3, judgements);
    }
  },
};

for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) {
  console.log(
    `\n| ${part} | cases | tolerance | met | error within the estimate | median error ÷ estimate | largest |`,
  );
  console.log("| --- | --- | --- | --- | --- | --- | --- |");
  await parts[part]();
}

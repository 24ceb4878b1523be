// npm run study:round [cases a family]: the error study's table for round guides.
import { FAMILIES, judge, trialsOf, type Verdict } from "./round-study.js";

const TOLERANCES = [1e-3, 1e-5];
const count = Number(process.argv[2] ?? 40);

const headings = [
  "family",
  "cases",
  "tolerance",
  "met",
  "error within the estimate",
  "median error ÷ estimate",
  "largest",
];
console.log(`| ${headings.join(" | ")} | largest error ÷ tolerance, relative to 1 − Γ for TEM |`);
console.log(`|${" --- |".repeat(headings.length + 1)}`);
for (const family of Object.keys(FAMILIES)) {
  const verdicts: Verdict[][] = [];
  for (const trial of trialsOf(family, count)) verdicts.push(await judge(trial, TOLERANCES));
  TOLERANCES.forEach((tolerance, column) => {
    const own = verdicts.map((verdict) => verdict[column]);
    const ratios = own.map(({ error, estimate }) => error / estimate).sort((a, b) => a - b);
    const share = (hits: unknown[]) => `${((100 * hits.length) / count).toFixed(1)}%`;
    const cells = [
      family,
      count,
      tolerance.toExponential(),
      share(own.filter(({ estimate }) => estimate <= tolerance)),
      share(ratios.filter((ratio) => ratio <= 1)),
      ratios[count >> 1].toFixed(2),
      ratios[count - 1].toFixed(2),
      (Math.max(...own.map(({ relative }) => relative)) / tolerance).toFixed(2),
    ];
    console.log(`| ${cells.join(" | ")} |`);
  });
}

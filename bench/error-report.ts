// npm run study:error [cases]: the table of docs/validation.md.
import { FAMILIES, judge, trialsOf } from "./error-study.js";

const TOLERANCES = [1e-3, 1e-4];
const count = Number(process.argv[2] ?? 200);

console.log("| family | cases | tolerance | met | error within the estimate | median error ÷ estimate | largest |");
console.log("| --- | --- | --- | --- | --- | --- | --- |");
for (const [index, family] of Object.keys(FAMILIES).entries()) {
  const verdicts: Awaited<ReturnType<typeof judge>>[] = [];
  for (const trial of trialsOf(family, index === 0 ? count : Math.ceil(count / 5)))
    verdicts.push(await judge(trial, TOLERANCES));
  TOLERANCES.forEach((tolerance, column) => {
    const own = verdicts.map((verdict) => verdict[column]);
    const ratios = own.map(({ error, estimate }) => error / estimate).sort((a, b) => a - b);
    const share = (hits: number) => `${((100 * hits) / own.length).toFixed(1)}%`;
    const met = share(own.filter(({ estimate }) => estimate <= tolerance).length);
    const held = share(ratios.filter((ratio) => ratio <= 1).length);
    const cells = [
      family,
      own.length,
      tolerance.toExponential(),
      met,
      held,
      ratios[ratios.length >> 1].toFixed(2),
      ratios[ratios.length - 1].toFixed(2),
    ];
    console.log(`| ${cells.join(" | ")} |`);
  });
}

// npm run bench [name…]: the table of docs/performance.md.
import { availableParallelism, cpus } from "node:os";
import { ARRAYS } from "./arrays.js";
import { FITS } from "./fits.js";
import { GPU } from "./gpu.js";
import { DESIGN } from "./design.js";
import { LEARNED } from "./learned.js";
import { baseline, forgetBaselines } from "./measure.js";
import { PAGE } from "./page.js";
import { READING } from "./reading.js";
import { ROUND } from "./round.js";
import { SCALE } from "./scale.js";
import { SPEED } from "./speed.js";

const all = { ...SPEED, ...LEARNED, ...FITS, ...ROUND, ...DESIGN, ...ARRAYS, ...SCALE, ...READING, ...GPU, ...PAGE };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(all);
const unknown = names.find((name) => !(name in all));
if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from ${Object.keys(all).join(", ")}.`);

const unit = (modes: number) => `B(${modes}) = ${(baseline(modes) * 1e6).toFixed(0)} µs`;
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}: ${unit(6)}, ${unit(15)}\n`);
console.log("| work | measured | target | met | largest error of Γ |\n| --- | --- | --- | --- | --- |");
for (const name of names) {
  forgetBaselines();
  const { work, measured, target, met, error } = await all[name]();
  console.log(`| ${work} | ${measured} | ${target} | ${met ? "yes" : "**no**"} | ${error} |`);
}

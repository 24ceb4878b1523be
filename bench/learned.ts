// The converged method on a learned basis, through the library. Each row starts on a guide that it has not seen.
import { pathToFileURL } from "node:url";
import type { Case, CaseFile } from "../src/case/case.js";
import { checkCase } from "../src/case/check.js";
import { pointOf } from "../src/case/points.js";
import { problemOf } from "../src/case/problem.js";
import { mapPacked, sweepPacked } from "../src/index.js";
import { parseAxis, resolveAxes } from "../src/study/map-axis.js";
import { mapGrid } from "../src/study/map-grid.js";
import type { PackedSweep } from "../src/study/results.js";
import { trueGamma } from "./error-study.js";
import {
  band,
  baseline,
  built,
  errorsAt,
  inBaselines,
  inBoth,
  inProcess,
  largest,
  probes,
  timed,
  inShares,
  type Row,
} from "./measure.js";

const CPU = { backend: "cpu" } as const;
const DRAG_STEPS = 60;
let guides = 0;

/** WR-90, but for a hair. */
const unseen = (): CaseFile["guide"] => ({ a: "22.86 mm", b: 0.01016 * (1 + ++guides * 1e-6) });

/** So that no row pays for compiling the code or starting the threads. */
const warmUp = () => sweepPacked(band(20_001, { guide: unseen(), flange: { z: 0.5 } }), { ...CPU, sampling: "every" });

/** The largest true error among some points, and how many of them lie within their own `error`. */
async function checked(
  { gamma, error }: { gamma: Float64Array; error?: Float64Array },
  indices: readonly number[],
  caseAt: (index: number) => [Case, number],
) {
  const errors = await errorsAt(gamma, indices, (index) => {
    const [c, frequency] = caseAt(index);
    return trueGamma(problemOf(c), pointOf(c, frequency));
  });
  const held = errors.filter((found, at) => found <= error![indices[at]]).length;
  return { held: held === indices.length, text: `${largest(errors)}; ${held} of ${indices.length} within \`error\`` };
}

function checkedSweep(file: CaseFile, result: PackedSweep) {
  const c = checkCase(file);
  return checked(result, probes(c.frequency.length, 6), (index) => [c, c.frequency[index]]);
}

async function furtherPoint(): Promise<Row> {
  await warmUp();
  const run = (points: number) =>
    timed(async () => {
      const file = band(points, { guide: unseen(), flange: { z: "0.2+0.7j" } });
      return { file, sweep: await sweepPacked(file, { ...CPU, sampling: "every" }) };
    }, 2);
  const [short, long] = [await run(2001), await run(22_001)];
  const ratio = (20_000 * baseline(15)) / (long.seconds - short.seconds);
  const { held, text } = await checkedSweep(long.result.file, long.result.sweep);
  return {
    work: "each further point of a converged `every` sweep, Z = 0.2+0.7j",
    measured: inShares(15, ratio),
    target: "B(15)/30",
    met: ratio >= 30 && held,
    error: text,
  };
}

/** The steps of a first drag, the quickest first. */
async function dragged(at: (share: number) => Partial<CaseFile>) {
  await warmUp();
  const guide = unseen();
  const steps = [];
  for (let step = 0; step < DRAG_STEPS; step++) {
    const file = band(201, { guide, ...at(step / (DRAG_STEPS - 1)) });
    steps.push({ file, ...(await timed(() => sweepPacked(file, CPU), 1)) });
  }
  const mean = steps.reduce((sum, { seconds }) => sum + seconds, 0) / DRAG_STEPS;
  return { steps: steps.sort((a, b) => a.seconds - b.seconds), mean };
}

/** `most` holds the targets, in B(15), of that step and of the mean. */
async function drag(
  which: "median" | "worst",
  what: string,
  at: (share: number) => Partial<CaseFile>,
  most = { step: 12, mean: 30 },
): Promise<Row> {
  const { steps, mean } = await dragged(at);
  const { seconds, file, result } = steps[which === "median" ? DRAG_STEPS / 2 : DRAG_STEPS - 1];
  const { held, text } = await checkedSweep(file, result);
  const row = inBaselines(`the ${which} step of a first drag of a 201-point band: ${what}`, seconds, most.step, text);
  const met = row.met && held && mean <= most.mean * baseline(15);
  return { ...row, measured: `${row.measured}; mean ${inBoth(mean)}`, met };
}

const Z_AXES: [string, string] = ["z.re=0.02:2:512", "z.im=-3:3:512"];

/** The built library in a new process, the best of three. */
async function firstMap(): Promise<Row> {
  const [x, y] = Z_AXES.map((axis) => parseAxis(axis));
  const script = `
    const { mapPacked } = await import(${JSON.stringify(pathToFileURL(built("index.js")).href)});
    const start = performance.now();
    await mapPacked({ guide: "WR-90", frequency: "10 GHz" }, ${JSON.stringify({ ...CPU, x, y })});
    console.log((performance.now() - start) / 1000);`;
  const times = [0, 1, 2].map(() => Number(inProcess(["--input-type=module", "--eval", script]).stdout));
  return inBaselines("a 512 × 512 map of Z, as a process's first work", Math.min(...times), 700, "");
}

async function map(
  work: string,
  most: number,
  rest: Partial<CaseFile>,
  axes: [x: string, y: string],
  edge = false,
): Promise<Row> {
  await warmUp();
  const file = { guide: unseen(), frequency: "10 GHz", ...rest };
  const [x, y] = axes.map((axis) => parseAxis(axis));
  const { seconds, result } = await timed(() => mapPacked(file, { ...CPU, x, y }), 1);
  const c = checkCase(file);
  const grid = mapGrid(c, ...resolveAxes(c, x, y));
  const pixels = [
    ...probes(x.points * y.points, 20),
    ...(edge ? probes(y.points, 20).map((row) => x.points * row) : []),
  ];
  const { held, text } = await checked(result, pixels, (pixel) => [grid.current, grid.visit(pixel)]);
  const row = inBaselines(work, seconds, most, text);
  const effort = `${result.solves.toLocaleString("en")} solves, ${result.fullSolves} in full`;
  return { ...row, measured: `${row.measured}; ${effort}`, met: row.met && held && result.warnings.length === 0 };
}

const onMetal = (layer: NonNullable<CaseFile["layers"]>[number]) => ({ layers: [layer], medium: "conductor" }) as const;

export const LEARNED: Record<string, () => Promise<Row>> = {
  "learned-point": furtherPoint,
  "drag-worst": () =>
    drag("worst", "Im Z from 1 to −1 at Re Z = 0.15", (share) => ({ flange: { z: [0.15, 1 - 2 * share] } }), {
      step: 120,
      mean: 30,
    }),
  "drag-flange": () =>
    drag("median", "Im Z from −1 to 2 at Re Z = 0.2", (share) => ({ flange: { z: [0.2, 3 * share - 1] } })),
  "drag-slab": () =>
    drag("median", "0.5 to 4.5 mm of ε = 5−0.1j on metal", (share) =>
      onMetal({ eps: "5-0.1j", thickness: 5e-4 + 4e-3 * share }),
    ),
  "map-first": firstMap,
  // The edge of least loss is the hard part, so half the checks lie on it.
  "map-flange": () => map("a 512 × 512 map of Z", 500, {}, Z_AXES, true),
  "map-layers": () =>
    map(
      "a 512 × 512 map over an air gap and a sheet's thickness",
      1500,
      { layers: [{ thickness: "1 mm" }, { eps: "4.3-0.08j", thickness: "1 mm" }] },
      ["layers.0.thickness=0:12mm:512", "layers.1.thickness=0.2mm:5mm:512"],
    ),
  "map-slab": () =>
    map(
      "a 201 × 201 map over the band and 1 to 8 mm of a low-loss slab on metal",
      3000,
      onMetal({ eps: 6, lossTangent: 0.002, thickness: "1 mm" }),
      ["frequency=8.2GHz:12.4GHz:201", "layers.0.thickness=1mm:8mm:201"],
    ),
};

// Arrays, through the library: a pair's further frequencies, and whole grids in a process of their own.
import { pathToFileURL } from "node:url";
import type { CaseFile } from "../src/case/case.js";
import { mapPacked, sweepPacked } from "../src/index.js";
import { baseline, built, inBaselines, inProcess, timed, inBoth, type Row } from "./measure.js";

const MIB = 2 ** 20;
const EVERY = { backend: "cpu", sampling: "every" } as const;
const estimateOf = (error: ArrayLike<number>) => `estimate ${Math.max(...Array.from(error)).toExponential(0)}`;

async function pair(z: string): Promise<Row> {
  const sweep = (points: number) =>
    sweepPacked(
      {
        guide: "WR-90",
        flange: { z },
        array: { rows: 2, pitch: "15 mm" },
        frequency: { from: 8.2e9 + points, to: 12.4e9 - points, points },
      },
      EVERY,
    );
  await sweep(16);
  const { seconds, result } = await timed(() => sweep(40), 1);
  return inBaselines(
    `a further frequency of a WR-90 pair, 15 mm apart, Z = ${z}`,
    seconds / 40,
    60,
    estimateOf(result.error!),
  );
}

const gridOf = (side: number, z: string): CaseFile => ({
  guide: "WR-90",
  flange: { z },
  frequency: "10 GHz",
  array: { columns: side, rows: side, pitchX: "25.4 mm", pitchY: "12.7 mm" },
});

async function grid(side: number, z: string): Promise<Row> {
  const script = `
    import { sweepPacked } from "${pathToFileURL(built("index.js"))}";
    const start = performance.now();
    const { error } = await sweepPacked(${JSON.stringify(gridOf(side, z))}, { backend: "cpu" });
    console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, error: error[0] }));`;
  const { stdout, bytes } = inProcess(["--input-type=module", "--eval", script]);
  const { seconds, error } = JSON.parse(stdout);
  const ratio = seconds / baseline(15);
  return {
    work: `the whole matrix of ${side} × ${side} WR-90 with walls of 2.54 mm, Z = ${z}`,
    measured: `${inBoth(ratio * baseline(15))}, ${Math.round(bytes / MIB)} MiB`,
    target: side === 8 ? "10,000 B(15), 1,024 MiB" : "",
    met: side !== 8 || (ratio <= 10_000 && bytes <= 1024 * MIB),
    error: estimateOf([error]),
  };
}

async function scanMap(): Promise<Row> {
  const file = gridOf(4, "0");
  await sweepPacked(file, EVERY);
  const axes = { x: "scan.theta=0:90:181", y: "scan.phi=0:90:91" };
  const { seconds, result } = await timed(() => mapPacked(file, { backend: "cpu", ...axes }), 1);
  return {
    work: "a 181 × 91 map of scan angles, once the 4 × 4 array is solved",
    measured: `${inBoth(seconds)}, ${result.fullSolves} new solves`,
    target: "0 new solves",
    met: result.fullSolves === 0,
    error: estimateOf(result.error!),
  };
}

export const ARRAYS: Record<string, () => Promise<Row>> = {
  "array-pair": () => pair("0"),
  "array-pair-inductive": () => pair("0.5j"),
  ...Object.fromEntries([2, 4, 6, 8, 12].map((side) => [`array-${side}`, () => grid(side, "0")])),
  "array-8-inductive": () => grid(8, "0.5j"),
  "array-scan": scanMap,
};

// What the benchmarks share: the unit of time, timers and the report's rows.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import type { CaseFile } from "../src/case/case.js";
import { checkCase } from "../src/case/check.js";
import { complexAt, distance, type Complex } from "../src/math/complex.js";
import { baselineSeconds } from "./baseline.mjs";

export interface Row {
  readonly work: string;
  readonly measured: string;
  readonly target: string;
  readonly met: boolean;
  readonly error: string;
}

const baselines = new Map<number, number>();

/** B(n): one point of the baseline at n modes, measured once for each row. */
export function baseline(modes: number): number {
  if (!baselines.has(modes)) baselines.set(modes, baselineSeconds(modes));
  return baselines.get(modes) as number;
}

/** A shared machine changes its pace within a run. */
export const forgetBaselines = (): void => baselines.clear();

/** The least time of a few runs, as the baseline is measured, with the last result. */
export async function timed<Result>(
  work: (run: number) => Promise<Result>,
  runs = 3,
): Promise<{ seconds: number; result: Result }> {
  let seconds = Infinity;
  for (let run = 0; ; run++) {
    const start = performance.now();
    const result = await work(run);
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
    if (run === runs - 1) return { seconds, result };
  }
}

export const band = (points: number, rest: Partial<CaseFile> = {}): CaseFile => ({
  guide: "WR-90",
  frequency: { from: "8.2 GHz", to: "12.4 GHz", points },
  ...rest,
});

export const checkedBand = (points: number, rest: Partial<CaseFile>) => checkCase(band(points, rest));

/** `count` indices from the first to the last, off any regular grid. */
export function probes(length: number, count: number): number[] {
  const golden = (Math.sqrt(5) - 1) / 2;
  return [
    0,
    length - 1,
    ...Array.from({ length: count - 2 }, (_, at) => Math.floor((((at + 1) * golden) % 1) * length)),
  ];
}

export async function errorsAt(
  gamma: Float64Array,
  indices: readonly number[],
  truth: (index: number) => Promise<Complex>,
): Promise<number[]> {
  const errors = [];
  for (const index of indices) errors.push(distance(complexAt(gamma, index), await truth(index)));
  return errors;
}

export const brief = (value: number): string => Number(value.toPrecision(2)).toLocaleString("en");
export const largest = (errors: readonly number[]): string => Math.max(...errors).toExponential(0);

const REPORT_PEAK = "./bench/report-peak.js";

/** Runs Node on `args` in a process of its own, for the time of the whole and its peak memory. */
export function inProcess(args: readonly string[], input?: string): { seconds: number; bytes: number; stdout: string } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", REPORT_PEAK, ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (status !== 0) throw new Error(stderr);
  return {
    seconds: (performance.now() - start) / 1000,
    bytes: 1024 * Number(/peak (\d+)/.exec(stderr)?.[1]),
    stdout,
  };
}

export const built = (file: string): string => join(process.cwd(), "dist", file);

/** A time as a ratio, and in milliseconds. */
export const inBoth = (seconds: number): string =>
  `${brief(seconds / baseline(15))} B(15), ${brief(1000 * seconds)} ms`;

/** A point that is so many times as quick as the baseline, and its time. */
export const inShares = (modes: number, ratio: number): string =>
  `B(${modes})/${brief(ratio)}, ${brief((1000 * baseline(modes)) / ratio)} ms`;

export function inBaselines(work: string, seconds: number, most: number, error: string): Row {
  const ratio = seconds / baseline(15);
  return {
    work,
    measured: inBoth(seconds),
    target: `${most.toLocaleString("en")} B(15)`,
    met: ratio <= most,
    error,
  };
}

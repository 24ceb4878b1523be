/** The demo's report as curves and bars. */
import type { DemoGain, DemoReport, DemoRow } from "../../../study/demo/types.js";
import type { Series } from "../../charts/series.js";
import { significant } from "../../format.js";

export type Rate = "pointsPerSecond" | "evaluationsPerSecond";

const DEVICES = [
  { device: "cpu", name: "One thread", colour: "trace-0" },
  { device: "allThreads", name: "All threads", colour: "trace-2" },
  { device: "gpu", name: "GPU", colour: "trace-1" },
] as const;
const WAYS = [
  { way: "tabulated", stroke: "marked" },
  { way: "direct", stroke: "dashed" },
] as const;
const GAINS = [
  { key: "algorithm", label: "Tables, on the CPU", colour: "trace-0" },
  { key: "gpuDirect", label: "GPU, direct", colour: "trace-1" },
  { key: "gpuTabulated", label: "GPU, tabulated", colour: "trace-1" },
  { key: "both", label: "Both gains", colour: "trace-3" },
] as const;

const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

/** As 1.23M. A billion is G, as an engineer writes it. */
export const compact = (value: number): string => COMPACT.format(value).replace("K", "k").replace("B", "G");

export const times = (ratio: number): string => `${ratio < 1000 ? significant(ratio, 3) : compact(ratio)}×`;

/** Each way's rows together, by growing modes and points. */
export const inOrder = (rows: readonly DemoRow[]): DemoRow[] =>
  rows.toSorted((a, b) => b.way.localeCompare(a.way) || a.modes - b.modes || a.points - b.points);

/** A saved picture must say by itself that the GPU was not a real one. */
const plainly = ({ gpu }: DemoReport, label: string) => (gpu?.software ? label.replace("GPU", "Software GPU") : label);

/** A curve for each device and way that has run. */
export function rateSeries(report: DemoReport, modes: number, rate: Rate): Series[] {
  return WAYS.flatMap(({ way, stroke }) =>
    DEVICES.flatMap(({ device, name, colour }) => {
      const timed = inOrder(report.rows).filter((row) => row.way === way && row.modes === modes && row[device]);
      const [x, y] = [timed.map(({ points }) => points), timed.map((row) => row[device]![rate])];
      return timed.length > 0 ? { label: plainly(report, `${name}, ${way}`), colour, stroke, x, y } : [];
    }),
  );
}

export function gainBars(report: DemoReport, gain: DemoGain) {
  return GAINS.flatMap(({ key, label, colour }) => {
    const value = gain[key];
    return value === undefined ? [] : { label: plainly(report, label), value, text: times(value), colour };
  });
}

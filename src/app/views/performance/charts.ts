/** The demo's report as curves and bars. */
import { inOrder } from "../../../study/demo/gains.js";
import { CONVERGED, type DemoGain, type DemoReport } from "../../../study/demo/types.js";
import type { Series } from "../../charts/series.js";
import { counted, significant } from "../../format.js";

export type Rate = "pointsPerSecond" | "evaluationsPerSecond";

const DEVICES = [
  { device: "cpu", name: "One thread", colour: "trace-0" },
  { device: "allThreads", name: "All threads", colour: "trace-2" },
  { device: "gpu", name: "GPU", colour: "trace-1" },
] as const;
const WAYS = [
  { way: "converged", stroke: "marked" },
  { way: "tabulated", stroke: "marked" },
  { way: "direct", stroke: "dashed" },
] as const;
const GAINS = [
  { key: "cores", label: "All threads over one", colour: "trace-2" },
  { key: "gpuOverOne", label: "GPU over one thread", colour: "trace-1" },
  { key: "gpuOverAll", label: "GPU over all threads", colour: "trace-1" },
  { key: "algorithm", label: "Tables, on the CPU", colour: "trace-0" },
  { key: "gpuDirect", label: "GPU, direct", colour: "trace-1" },
  { key: "both", label: "Tables and GPU", colour: "trace-3" },
] as const;

const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

/** As 1.23M. A billion is G, as an engineer writes it. */
export const compact = (value: number): string => COMPACT.format(value).replace("K", "k").replace("B", "G");

export const times = (ratio: number): string => `${ratio < 1000 ? significant(ratio, 3) : compact(ratio)}×`;

export const methodName = (modes: number): string =>
  modes === CONVERGED ? "the converged method" : counted(modes, "mode");

/** A saved picture must say by itself that the GPU was not a real one. */
const plainly = ({ gpu }: DemoReport, label: string) => (gpu?.software ? label.replace("GPU", "Software GPU") : label);

/** A curve for each device and way that has run. */
export function rateSeries(report: DemoReport, modes: number, rate: Rate): Series[] {
  return WAYS.flatMap(({ way, stroke }) =>
    DEVICES.flatMap(({ device, name, colour }) => {
      const timed = inOrder(report.rows).filter((row) => row.way === way && row.modes === modes && row[device]?.[rate]);
      const [x, y] = [timed.map(({ points }) => points), timed.map((row) => row[device]![rate]!)];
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

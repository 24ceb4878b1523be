/** What the error chart shows: the estimate, and how far other curves of the same case lie from the main one. */
import type { Case } from "../../../case/case.js";
import { levelOver, type Series } from "../../charts/series.js";
import type { Samples, Trace } from "./curves.js";

/** Below rounding, and above zero for a logarithmic axis. */
const FLOOR = 1e-12;

export function distances(a: Float64Array, b: Float64Array): Float64Array {
  const sizes = new Float64Array(a.length / 2);
  for (let at = 0; at < sizes.length; at++)
    sizes[at] = Math.max(FLOOR, Math.sqrt((a[2 * at] - b[2 * at]) ** 2 + (a[2 * at + 1] - b[2 * at + 1]) ** 2));
  return sizes;
}

function estimate({ error, peaks, ...axes }: Samples, { method }: Case, key: "frequency" | "ka"): Series[] {
  if (!error || method.kind !== "converged") return [];
  const x = axes[key];
  return [
    { label: "Estimate", colour: "trace-0", x, y: error, peaks: peaks.error },
    levelOver(x, method.tolerance, { label: "Tolerance", colour: "muted", stroke: "dotted" }),
  ];
}

export function errorSeries(traces: readonly Trace[], c: Case, key: "frequency" | "ka"): Series[] {
  const others = traces.flatMap(({ samples, difference, ...style }) =>
    difference ? { ...style, label: `|ΔΓ|, ${style.label}`, x: samples[key], y: difference } : [],
  );
  return [...estimate(traces[0].samples, c, key), ...others];
}

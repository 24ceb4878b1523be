import type { CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { kaOf } from "../../../case/guide.js";
import { extent } from "../../../case/range.js";
import { experimentOf, type PackedMeasurement } from "../../../library/experiment.js";
import { runCompare } from "../../../study/compare.js";
import type { Sampling } from "../../../study/results.js";
import { runSweep } from "../../../study/sweep.js";
import type { JobContext } from "../../worker/protocol.js";
import { distances } from "./differences.js";
import { samplesOf } from "./samples.js";

export interface SweepRequest {
  readonly file: CaseFile;
  readonly sampling: Sampling;
  readonly matrix?: boolean;
  /** Whether it is the sweep that follows the sliders. */
  readonly live?: boolean;
}

export async function sweepJob({ file, live, ...options }: SweepRequest, context: JobContext) {
  const c = checkCase(file);
  if (live) context.whenIdle((control) => context.engine.catchUp?.(c.method, control));
  const sweep = await runSweep(c, context.engine, { ...context, ...options });
  return { ...sweep, samples: samplesOf(sweep), largestError: sweep.error && extent(sweep.error)[1] };
}

/** `samples` are the measured ones. */
export async function compareJob(request: PackedMeasurement, context: JobContext) {
  const { c, measurement, ...how } = experimentOf(request);
  const comparison = await runCompare(c, measurement, context.engine, { ...context, ...how });
  const { frequency, measured, gamma } = comparison;
  const samples = samplesOf({ frequency, ka: frequency.map((value) => kaOf(c, value)), gamma: measured });
  return { ...comparison, samples, difference: distances(measured, gamma) };
}

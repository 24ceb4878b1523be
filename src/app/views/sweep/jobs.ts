import type { CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { kaOf } from "../../../case/problem.js";
import { extent } from "../../../case/range.js";
import { runCompare } from "../../../study/compare.js";
import type { Measurement } from "../../../study/measurement.js";
import type { Sampling } from "../../../study/results.js";
import { runSweep } from "../../../study/sweep.js";
import type { JobContext } from "../../worker/protocol.js";
import { distances } from "./differences.js";
import { samplesOf } from "./samples.js";

export interface SweepRequest {
  readonly file: CaseFile;
  readonly sampling: Sampling;
  readonly matrix?: boolean;
}

export interface CompareRequest {
  readonly file: CaseFile;
  readonly measurement: Measurement;
  readonly referencePlane: number;
}

export async function sweepJob({ file, ...options }: SweepRequest, context: JobContext) {
  const sweep = await runSweep(checkCase(file), context.engine, { ...context, ...options });
  return { ...sweep, samples: samplesOf(sweep), largestError: sweep.error && extent(sweep.error)[1] };
}

/** `samples` are the measured ones. */
export async function compareJob({ file, measurement, referencePlane }: CompareRequest, context: JobContext) {
  const c = checkCase(file);
  const comparison = await runCompare(c, measurement, context.engine, { ...context, referencePlane });
  const { frequency, measured, gamma } = comparison;
  const samples = samplesOf({ frequency, ka: frequency.map((value) => kaOf(c, value)), gamma: measured });
  return { ...comparison, samples, difference: distances(measured, gamma) };
}

import type { Case, CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { kaOf } from "../../../case/guide.js";
import { extent } from "../../../case/range.js";
import { experimentOf, type PackedMeasurement } from "../../../library/experiment.js";
import { runCompare } from "../../../study/compare.js";
import type { PackedSweep, Sampling } from "../../../study/results.js";
import { runSweep } from "../../../study/sweep.js";
import type { JobContext } from "../../worker/protocol.js";
import { distances } from "./differences.js";
import type { Samples } from "./curves.js";
import { sweepInStep, ROUGH } from "./dragging.js";
import { samplesOf } from "./samples.js";

export interface SweepRequest {
  readonly file: CaseFile;
  readonly sampling: Sampling;
  readonly matrix?: boolean;
  /** Whether another request is about to follow. */
  readonly dragged?: boolean;
}

export type SweepResult = PackedSweep & { samples: Samples; largestError?: number; rough: boolean };

export async function sweepJob({ file, dragged = false, ...options }: SweepRequest, context: JobContext<SweepResult>) {
  const c = checkCase(file);
  async function sweepBy(method: Case["method"]): Promise<SweepResult> {
    const sweep = await runSweep({ ...c, method }, context.engine, { ...context, ...options });
    const largestError = sweep.error && extent(sweep.error)[1];
    return { ...sweep, samples: samplesOf(sweep), largestError, rough: method === ROUGH };
  }
  return options.matrix ? sweepBy(c.method) : sweepInStep(c, dragged, sweepBy, context);
}

/** `samples` are the measured ones. */
export async function compareJob(request: PackedMeasurement, context: JobContext) {
  const { c, measurement, ...how } = experimentOf(request);
  const comparison = await runCompare(c, measurement, context.engine, { ...context, ...how });
  const { frequency, measured, gamma } = comparison;
  const samples = samplesOf({ frequency, ka: frequency.map((value) => kaOf(c, value)), gamma: measured });
  return { ...comparison, samples, difference: distances(measured, gamma) };
}

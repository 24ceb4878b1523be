import type { CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { runCompare } from "../../../study/compare.js";
import type { Measurement } from "../../../study/measurement.js";
import type { PackedSweep, Sampling } from "../../../study/results.js";
import { runSweep } from "../../../study/sweep.js";
import type { JobContext } from "../../worker/protocol.js";
import { roughEngine } from "../../worker/rough-engine.js";
import { coarsened } from "./stages.js";

export interface SweepRequest {
  readonly file: CaseFile;
  readonly sampling: Sampling;
  readonly matrix?: boolean;
  /** Asks for a quick first look, which has no error estimate. */
  readonly coarse?: boolean;
}

export interface CompareRequest {
  readonly file: CaseFile;
  readonly measurement: Measurement;
  readonly referencePlane: number;
}

export async function sweepJob({ file, coarse, ...options }: SweepRequest, context: JobContext): Promise<PackedSweep> {
  const c = checkCase(file);
  if (!coarse) return runSweep(c, context.engine, { ...context, ...options });
  const preview = await runSweep(coarsened(c), roughEngine(context.engine), { ...context, ...options });
  return { ...preview, error: undefined, warnings: [] };
}

export function compareJob({ file, measurement, referencePlane }: CompareRequest, context: JobContext) {
  return runCompare(checkCase(file), measurement, context.engine, { ...context, referencePlane });
}

import type { CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { parseNumber } from "../../../case/units.js";
import { readMeasurement } from "../../../io/measurement.js";
import { runCompare } from "../../../study/compare.js";
import type { Measurement, Sampling } from "../../../study/results.js";
import { runSweep } from "../../../study/sweep.js";
import type { MeasuredSource } from "../../state/measured.svelte.js";
import type { JobContext } from "../../worker/protocol.js";

export interface SweepRequest {
  readonly file: CaseFile;
  readonly sampling: Sampling;
  readonly matrix?: boolean;
  /** Keys that replace the case's own for a quick first look. */
  readonly coarse?: Partial<CaseFile>;
}

export interface CompareRequest {
  readonly file: CaseFile;
  readonly measurement: Measurement;
  readonly referencePlane: number;
}

export function sweepJob({ file, coarse, ...options }: SweepRequest, context: JobContext) {
  return runSweep(checkCase({ ...file, ...coarse }), context.engine, { ...context, ...options });
}

export function compareJob({ file, measurement, referencePlane }: CompareRequest, context: JobContext) {
  return runCompare(checkCase(file), measurement, context.engine, { ...context, referencePlane });
}

export async function readMeasuredJob({ bytes, port, ...options }: MeasuredSource) {
  return readMeasurement(bytes, { ...options, port: port?.trim() ? parseNumber(port, "port") : undefined });
}

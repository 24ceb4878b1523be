import type { CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { parseNumber } from "../../../case/units.js";
import { readMeasurement } from "../../../io/measurement.js";
import { runCompare } from "../../../study/compare.js";
import type { Measurement, PackedSweep, Sampling } from "../../../study/results.js";
import { runSweep } from "../../../study/sweep.js";
import type { MeasuredSource } from "../../state/measured.svelte.js";
import type { JobContext } from "../../worker/protocol.js";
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
  const result = await runSweep(coarse ? coarsened(c) : c, context.engine, { ...context, ...options });
  return coarse ? { ...result, error: undefined, warnings: [] } : result;
}

export function compareJob({ file, measurement, referencePlane }: CompareRequest, context: JobContext) {
  return runCompare(checkCase(file), measurement, context.engine, { ...context, referencePlane });
}

export async function readMeasuredJob({ bytes, port, ...options }: MeasuredSource) {
  return readMeasurement(bytes, { ...options, port: port?.trim() ? parseNumber(port, "port") : undefined });
}

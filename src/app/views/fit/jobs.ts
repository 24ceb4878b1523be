import type { CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { runFit } from "../../../study/fit/fit.js";
import { runCurveFit } from "../../../study/fit/per-frequency.js";
import type { FitSettings, PackedCurveFit, PackedFit } from "../../../study/fit/types.js";
import type { Measurement } from "../../../study/measurement.js";
import type { JobContext } from "../../worker/protocol.js";

export interface FitRequest {
  readonly file: CaseFile;
  readonly measurement: Measurement;
  readonly settings: Omit<FitSettings, "signal" | "onProgress"> & { readonly referencePlane?: number };
  readonly perFrequency: boolean;
}

export type AnyFit = PackedFit | PackedCurveFit;

export const isBandFit = (result: AnyFit): result is PackedFit => "alternatives" in result;

export function fitJob(
  { file, measurement, settings, perFrequency }: FitRequest,
  { engine, signal, onProgress }: JobContext,
): Promise<AnyFit> {
  const run = perFrequency ? runCurveFit : runFit;
  const experiment = { c: checkCase(file), measurement, referencePlane: settings.referencePlane };
  return run([experiment], engine, { ...settings, signal, onProgress });
}

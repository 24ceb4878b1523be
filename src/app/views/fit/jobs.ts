import type { CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { usualSpacing } from "../../../case/guide.js";
import { InputError } from "../../../case/input-error.js";
import { withFrequencies } from "../../../case/problem.js";
import { extent, spaced } from "../../../case/range.js";
import { experimentOf, type PackedMeasurement } from "../../../library/experiment.js";
import { atTemperature, describeCalibration, type NamedStandard } from "../../../study/calibration/describe.js";
import { runFit } from "../../../study/fit/fit.js";
import { runCurveFit } from "../../../study/fit/per-frequency.js";
import { runPrediction } from "../../../study/fit/predict.js";
import type { FitSettings, PackedCurveFit, PackedFit } from "../../../study/fit/types.js";
import type { JobContext } from "../../worker/protocol.js";

export type Settings = Omit<FitSettings, "signal" | "onProgress">;

export interface FitRequest {
  readonly measurements: readonly PackedMeasurement[];
  readonly settings: Settings;
  readonly perFrequency: boolean;
}

export interface PredictionRequest {
  readonly files: readonly CaseFile[];
  readonly settings: Settings & { readonly noise: number };
  readonly calibration?: { readonly standards: readonly NamedStandard[]; readonly temperature: number };
}

export type AnyFit = PackedFit | PackedCurveFit;

/** An uncertainty changes slowly over a band, and each frequency takes dozens of solves. */
const PREDICTED_POINTS = 31;

export function fitJob(
  { measurements, settings, perFrequency }: FitRequest,
  { engine, signal, onProgress }: JobContext,
): Promise<AnyFit> {
  const run = perFrequency ? runCurveFit : runFit;
  return run(
    measurements.map((one) => experimentOf(one)),
    engine,
    { ...settings, signal, onProgress },
  );
}

/** Over the frequencies that the cases and the band have in common. */
export function predictionJob(
  { files, settings: { band, ...settings }, calibration }: PredictionRequest,
  { engine, signal, onProgress }: JobContext,
) {
  const cases = files.map(checkCase);
  const from = Math.max(band?.[0] ?? 0, ...cases.map((c) => extent(c.frequency)[0]));
  const to = Math.min(band?.[1] ?? Infinity, ...cases.map((c) => extent(c.frequency)[1]));
  if (from > to) throw new InputError("No frequency lies in both the band and the range of each case. Widen them.");
  const frequency = spaced(from, to, from < to ? PREDICTED_POINTS : 1, cases[0].spacing ?? usualSpacing(cases[0]));
  const proposals = cases.map((given, member) => {
    const c = withFrequencies(given, frequency);
    if (!calibration) return { c };
    const { standards, temperature } = calibration;
    return {
      c: atTemperature(c, temperature),
      calibration: describeCalibration(files[member], standards, { frequency: to, temperature }),
    };
  });
  return runPrediction(proposals, engine, { ...settings, signal, onProgress });
}

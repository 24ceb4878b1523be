import type { CaseFile, Quantity } from "../case/case.js";
import { checkCase } from "../case/check.js";
import { field, isRecord, list, optional } from "../case/fields.js";
import { InputError } from "../case/input-error.js";
import { centreFrequency } from "../case/problem.js";
import { parseNumber, parseTemperature } from "../case/units.js";
import { show } from "../case/wording.js";
import { listedCurves, type ListedCurves } from "../io/lists.js";
import { atTemperature, describeCalibration, type NamedStandard } from "../study/calibration/describe.js";
import { runPrediction } from "../study/fit/predict.js";
import type { PackedPrediction } from "../study/fit/types.js";
import { withEngine } from "./engines.js";
import { UNKNOWN_OPTIONS, type FitOptions } from "./fit.js";
import { optionsWith } from "./options.js";
import type { Options } from "./types.js";

export interface PredictOptions extends Options, Pick<FitOptions, "solve" | "sums" | "uncertainty"> {
  /** The standard deviation of each part of each reading. */
  readonly noise: number | string;
  /** Those of the calibration, as `["short", "air", "water"]`; any other is `{name, case}`. */
  readonly standards?: readonly (string | NamedStandard)[];
  /** Of every liquid that has none of its own, in °C. */
  readonly temperature?: Quantity;
}

export type PredictResult = ListedCurves<PackedPrediction>;

function parseStandard(value: unknown, field: string): NamedStandard {
  if (typeof value === "string") return { name: value };
  if (isRecord(value) && typeof value.name === "string") return { name: value.name, case: value.case as CaseFile };
  throw new InputError(`expected a name such as "water", or {name, case}, not ${show(value)}.`, { field });
}

const readOptions = optionsWith({
  ...UNKNOWN_OPTIONS,
  noise: field(parseNumber),
  standards: optional(list(parseStandard, 100, '["short", "air", "water"]')),
  temperature: optional(parseTemperature),
});

export async function predictPacked(files: readonly CaseFile[], options: PredictOptions): Promise<PackedPrediction> {
  const checked = readOptions(options ?? {});
  const { standards, temperature } = checked;
  if (files.length === 0) throw new InputError("Give a case, or a list of the cases of a joint fit.");
  const proposals = files.map((file) => {
    const c = checkCase(file);
    return {
      c: temperature === undefined ? c : atTemperature(c, temperature),
      calibration: standards && describeCalibration(file, standards, { frequency: centreFrequency(c), temperature }),
    };
  });
  return withEngine(checked, (engine) => runPrediction(proposals, engine, checked));
}

/** Before measuring: the uncertainty that a fit per frequency would have, for a case or for those of a joint fit. */
export async function predict(file: CaseFile | readonly CaseFile[], options: PredictOptions): Promise<PredictResult> {
  return listedCurves(await predictPacked([file].flat(), options));
}

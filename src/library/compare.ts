import type { CaseFile } from "../case/case.js";
import { optional } from "../case/fields.js";
import { parseLength } from "../case/units.js";
import { unpack } from "../math/complex.js";
import { runCompare } from "../study/compare.js";
import type { Measurement } from "../study/measurement.js";
import type { Comparison } from "../study/results.js";
import { withEngine } from "./engines.js";
import type { MeasuredData } from "./measured-data.js";
import { caseFor, packMeasurement } from "./measurement.js";
import { optionsWith } from "./options.js";
import type { CompareOptions, CompareResult } from "./types.js";

const readOptions = optionsWith({ referencePlane: optional(parseLength) });

export async function comparePacked(
  file: CaseFile,
  measurement: Measurement,
  options: CompareOptions = {},
): Promise<Comparison> {
  const checked = readOptions(options);
  const c = caseFor(file, measurement);
  return withEngine(checked, (engine) => runCompare(c, measurement, engine, checked));
}

/** The model beside measured data, at the data's frequencies. */
export async function compare(file: CaseFile, data: MeasuredData, options?: CompareOptions): Promise<CompareResult> {
  const { frequency, measured, gamma, error, ...rest } = await comparePacked(file, packMeasurement(data), options);
  return {
    ...rest,
    frequency: Array.from(frequency),
    measured: unpack(measured),
    gamma: unpack(gamma),
    ...(error && { error: Array.from(error) }),
  };
}

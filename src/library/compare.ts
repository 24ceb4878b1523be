import type { CaseFile } from "../case/case.js";
import { listed } from "../io/lists.js";
import { runCompare, type CalibratedComparison } from "../study/compare.js";
import { withEngine } from "./engines.js";
import { bandOption, experimentOf, MEASUREMENT_OPTIONS, type PackedMeasurement } from "./experiment.js";
import type { MeasuredData } from "./measured-data.js";
import { packMeasurement } from "./measurement.js";
import { optionsWith } from "./options.js";
import type { CompareOptions, CompareResult } from "./types.js";

const readOptions = optionsWith({ ...MEASUREMENT_OPTIONS, band: bandOption });

export async function comparePacked(
  measured: PackedMeasurement,
  options: CompareOptions = {},
): Promise<CalibratedComparison> {
  const checked = readOptions(options);
  const { band, signal, onProgress } = checked;
  const { c, measurement, ...how } = experimentOf(measured, checked);
  return withEngine(checked, (engine) => runCompare(c, measurement, engine, { ...how, band, signal, onProgress }));
}

/** The model beside measured data, at the data's frequencies. */
export async function compare(file: CaseFile, data: MeasuredData, options?: CompareOptions): Promise<CompareResult> {
  return listed(await comparePacked({ file, measurement: packMeasurement(data) }, options));
}

/** A case, its data and its standards, on their way into a comparison or a fit. */
import type { CaseFile } from "../case/case.js";
import { isRecord, optional, printable } from "../case/fields.js";
import { InputError } from "../case/input-error.js";
import { parseFrequency, parseLength, parseTemperature } from "../case/units.js";
import { show } from "../case/wording.js";
import { noStandardsForArrays } from "../study/array-measurement.js";
import { atTemperature, describeCalibration, type NamedStandard } from "../study/calibration/describe.js";
import type { Band, Experiment } from "../study/experiment.js";
import type { Measurement } from "../study/measurement.js";
import type { MeasuredData } from "./measured-data.js";
import { caseFor, packMeasurement } from "./measurement.js";

export interface PackedStandard extends NamedStandard {
  readonly measurement: Measurement;
}

/** A measurement, and what is known of how it was made. */
export interface PackedMeasurement {
  readonly file: CaseFile;
  readonly measurement: Measurement;
  readonly standards?: readonly PackedStandard[];
  /** In metres. */
  readonly referencePlane?: number;
  /** In °C. */
  readonly temperature?: number;
}

function parseStandards(value: unknown, field: string): PackedStandard[] {
  const given: unknown = isRecord(value) ? Object.entries(value).map(([name, data]) => ({ name, data })) : value;
  if (!Array.isArray(given) || !given.every((one) => isRecord(one) && typeof one.name === "string"))
    throw new InputError(`expected {short, air, water}, or a list of {name, data}, not ${show(value)}.`, { field });
  return given.map(({ name, data, case: file }: NamedStandard & { data: MeasuredData }) => {
    try {
      return { name, case: file, measurement: packMeasurement(data) };
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.message, { field: printable(name) }) : error;
    }
  });
}

function parseBand(value: unknown, field: string): Band {
  if (!Array.isArray(value) || value.length !== 2)
    throw new InputError(`expected [from, to], such as ["9 GHz", null], not ${show(value)}.`, { field });
  const [from, to] = value.map((end) => (end === null || end === undefined ? null : parseFrequency(end, field)));
  if (from !== null && to !== null && from > to)
    throw new InputError("the lower frequency must come first.", { field });
  return [from, to];
}

/** The options that say how a measurement was made. @internal */
export const MEASUREMENT_OPTIONS = {
  referencePlane: optional(parseLength),
  standards: optional(parseStandards),
  temperature: optional(parseTemperature),
};

/** @internal */
export const bandOption = optional(parseBand);

/** What the measurement does not say of how it was made is taken from `defaults`. */
export function experimentOf(given: PackedMeasurement, defaults: Partial<PackedMeasurement> = {}): Experiment {
  const { file, measurement, standards = defaults.standards } = given;
  const { referencePlane = defaults.referencePlane, temperature = defaults.temperature } = given;
  const written = caseFor(file, measurement);
  if (standards && written.array) throw noStandardsForArrays();
  const c = temperature === undefined ? written : atTemperature(written, temperature);
  const frequency = measurement.frequency[measurement.frequency.length >> 1];
  const calibration = standards && describeCalibration(file, standards, { frequency, temperature });
  return { c, measurement, referencePlane, calibration };
}

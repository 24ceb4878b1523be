/** Measured data, on their way into a study. */
import type { Case, CaseFile } from "../case/case.js";
import { checkCaseWith } from "../case/check.js";
import { InputError } from "../case/input-error.js";
import { parseComplex, parseFrequency, parseNumber } from "../case/units.js";
import { pack } from "../math/complex.js";
import type { Measurement } from "../study/measurement.js";
import type { MeasuredData } from "./measured-data.js";

function parseImpedance(value: unknown, field: string): number {
  const ohms = parseNumber(value, field);
  if (ohms > 0) return ohms;
  throw new InputError(`a reference impedance must be above 0 Ω, not ${ohms}.`, { field });
}

/** Checks data that the caller may have made by hand. */
export function packMeasurement(data: MeasuredData): Measurement {
  const { frequency, gamma, impedance, renormalised, warnings } = Object(data) as Partial<MeasuredData>;
  if (!Array.isArray(frequency) || !Array.isArray(gamma) || frequency.length === 0 || frequency.length !== gamma.length)
    throw new InputError("give what readMeasurement returns, or {frequency, gamma}: two lists of one length.", {
      field: "measured",
    });
  const hertz = Float64Array.from(frequency, (value, index) => parseFrequency(value, `measured.frequency.${index}`));
  const fall = hertz.findIndex((value, index) => value <= hertz[index - 1]);
  if (fall >= 0)
    throw new InputError("the frequencies must rise. Sort them, and give each once.", {
      field: `measured.frequency.${fall}`,
    });
  return {
    frequency: hertz,
    gamma: pack(Array.from(gamma, (value, index) => parseComplex(value, `measured.gamma.${index}`))),
    ...(impedance !== undefined && { impedance: parseImpedance(impedance, "measured.impedance") }),
    ...(renormalised === true && { renormalised }),
    warnings: Array.isArray(warnings) ? warnings.map(String) : [],
  };
}

/** A case that has no range of its own is checked at a measured frequency, so a fault in that is the measurement's. */
export function caseFor(file: CaseFile, { frequency }: Measurement): Case {
  try {
    return checkCaseWith(file, { frequency: frequency.at(-1) });
  } catch (error) {
    if (!(error instanceof InputError) || error.field !== "frequency" || file.frequency !== undefined) throw error;
    throw new InputError(
      `The measurement does not suit the case: ${error.reason} Check the file's frequency unit too.`,
    );
  }
}

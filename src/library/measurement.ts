/** Measured data, in and out of the library. */
import type { Case, CaseFile } from "../case/case.js";
import { checkCaseWith } from "../case/check.js";
import { record } from "../case/fields.js";
import { InputError } from "../case/input-error.js";
import { parseComplex, parseFrequency } from "../case/units.js";
import { show } from "../case/wording.js";
import { readMeasurement as readPacked } from "../io/measurement.js";
import { pack, unpack } from "../math/complex.js";
import type { Measurement } from "../study/measurement.js";
import { optionOf } from "./options.js";
import type { MeasuredData, ReadOptions } from "./types.js";

const text = optionOf<string>("a string", (value) => typeof value === "string");
const port = optionOf<number>("a number", (value) => typeof value === "number");
const readOptions = record({ name: text, port, frequencyUnit: text }, '{name: "sample.s2p", port: 2}');

/** Reads one port's reflection from the contents of a Touchstone or CSV file. */
export function readMeasurement(
  contents: string | Uint8Array | ArrayBuffer,
  options: ReadOptions = {},
): Required<MeasuredData> {
  const bytes = contents instanceof ArrayBuffer ? new Uint8Array(contents) : contents;
  if (typeof bytes !== "string" && !ArrayBuffer.isView(bytes))
    throw new InputError(`Give the file's contents, as a string or as bytes, not ${show(contents)}.`);
  const { frequency, gamma, warnings } = readPacked(bytes, readOptions(options));
  return { frequency: Array.from(frequency), gamma: unpack(gamma), warnings };
}

/** Checks data that the caller may have made by hand. */
export function packMeasurement(data: MeasuredData): Measurement {
  const { frequency, gamma, warnings } = Object(data) as Partial<MeasuredData>;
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

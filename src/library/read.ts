/** The library's readers of measured files. All that this file exports is public. */
import { record } from "../case/fields.js";
import { InputError } from "../case/input-error.js";
import { show } from "../case/wording.js";
import { readMeasurement as readPacked } from "../io/measurement.js";
import { unpack } from "../math/complex.js";
import type { ReadOptions, ReadResult } from "./measured-data.js";
import { optionOf } from "./options.js";

export type * from "./measured-data.js";

const text = optionOf<string>("a string", (value) => typeof value === "string");
const port = optionOf<number>("a number", (value) => typeof value === "number");
const readOptions = record({ name: text, port, frequencyUnit: text }, '{name: "sample.s2p", port: 2}');

/** Reads one port's reflection from the contents of a Touchstone or CSV file. */
export function readMeasurement(contents: string | Uint8Array | ArrayBuffer, options: ReadOptions = {}): ReadResult {
  const bytes = contents instanceof ArrayBuffer ? new Uint8Array(contents) : contents;
  if (typeof bytes !== "string" && !ArrayBuffer.isView(bytes))
    throw new InputError(`Give the file's contents, as a string or as bytes, not ${show(contents)}.`);
  const { frequency, gamma, ...rest } = readPacked(bytes, readOptions(options));
  return { frequency: Array.from(frequency), gamma: unpack(gamma), ...rest };
}

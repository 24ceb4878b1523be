/** The library's readers of measured files. All that this file exports is public. */
import { record } from "../case/fields.js";
import { InputError } from "../case/input-error.js";
import { show } from "../case/wording.js";
import { listed } from "../io/lists.js";
import { readMeasurement as readPacked, readMeasurementAsync as readPackedAsync } from "../io/measurement.js";
import type { Measurement } from "../study/measurement.js";
import type { ReadOptions, ReadResult } from "./measured-data.js";
import { optionOf } from "./options.js";

export type * from "./measured-data.js";

const text = optionOf<string>("a string", (value) => typeof value === "string");
const number = optionOf<number>("a number", (value) => typeof value === "number");
const columns = optionOf<ReadOptions["columns"]>(
  "a list such as [1, 4, 5]",
  (value) => typeof value === "string" || Array.isArray(value),
);
const readOptions = record(
  { name: text, port: number, frequencyUnit: text, dataFormat: text, phaseUnit: text, columns, block: number },
  '{name: "sample.s2p", port: 2}',
);

function checkContents(contents: string | Uint8Array | ArrayBuffer): string | Uint8Array {
  const bytes = contents instanceof ArrayBuffer ? new Uint8Array(contents) : contents;
  if (typeof bytes === "string" || ArrayBuffer.isView(bytes)) return bytes;
  throw new InputError(`Give the file's contents, as a string or as bytes, not ${show(contents)}.`);
}

const resultOf = ({ summary = "", ...rest }: Measurement): ReadResult => listed({ ...rest, summary });

/** Reads one port's reflection from the contents of a Touchstone, CITIfile, MDIF, CSV or other text file. */
export function readMeasurement(contents: string | Uint8Array | ArrayBuffer, options: ReadOptions = {}): ReadResult {
  return resultOf(readPacked(checkContents(contents), readOptions(options)));
}

/** As `readMeasurement`, and reads an .xlsx workbook too. */
export async function readMeasurementAsync(
  contents: string | Uint8Array | ArrayBuffer,
  options: ReadOptions = {},
): Promise<ReadResult> {
  return resultOf(await readPackedAsync(checkContents(contents), readOptions(options)));
}

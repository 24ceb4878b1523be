/** Measured data: Touchstone 1 and 2, and CSV. */
import { InputError } from "../case/input-error.js";
import { parseInteger } from "../case/units.js";
import { formatCount, show } from "../case/wording.js";
import type { Measurement } from "../study/measurement.js";
import { readCsv } from "./measured/csv.js";
import { unitExponent } from "./measured/numbers.js";
import { OPTION_LINE } from "./measured/touchstone-options.js";
import { readTouchstone } from "./measured/touchstone.js";
import { toMeasurement, type TraceRequest } from "./measured/trace.js";
import { decodeText, lineAt } from "./text.js";

export { MAX_FILE_BYTES } from "./text.js";

export interface MeasurementOptions {
  /** The file's name. Its ending tells the kind of file and a Touchstone file's number of ports. */
  readonly name?: string;
  /** From 1; the first by default. */
  readonly port?: number;
  /** Hz, kHz, MHz, GHz or THz, for a file that states no unit. */
  readonly frequencyUnit?: string;
}

/** Short lines take far more memory than their bytes. */
const MAX_LINES = 4_000_000;
const MAX_PORTS = 999;
const TOUCHSTONE_NAME = /\.(?:[syz]([1-9]\d{0,2})p|snp|ts)$/i;
/** A version keyword, or an option line that leaves everything to the defaults and has numbers under it. */
const TOUCHSTONE_MARK = /^[ \t]*(?:\[version\]|#[ \t]*\n(?:[ \t]*(?:!.*)?\n){0,20}[ \t]*[\d.]+[ \t]+[-+\d.])/im;

function requestOf({ port = 1, frequencyUnit }: MeasurementOptions): TraceRequest {
  const unit = frequencyUnit === undefined ? undefined : unitExponent(frequencyUnit.trim());
  if (frequencyUnit !== undefined && unit === undefined) {
    throw new InputError(`${show(frequencyUnit)} is not a frequency unit. Use Hz, kHz, MHz, GHz or THz.`, {
      field: "frequencyUnit",
    });
  }
  return { port: parseInteger(port, "port", 1, MAX_PORTS), unit };
}

/** Throws an InputError, with the line, wherever the file is damaged or could be read in two ways. */
export function readMeasurement(bytes: Uint8Array | string, options: MeasurementOptions = {}): Measurement {
  const request = requestOf(options);
  const text = decodeText(bytes);
  if (lineAt(text, text.length) > MAX_LINES) {
    throw new InputError(
      `the file has more than ${formatCount(MAX_LINES)} lines, the limit. Save it with fewer points.`,
    );
  }
  const named = TOUCHSTONE_NAME.exec(options.name?.trim() ?? "");
  if (named || OPTION_LINE.test(text) || TOUCHSTONE_MARK.test(text)) {
    return toMeasurement(readTouchstone(text, request, named?.[1] ? Number(named[1]) : undefined));
  }
  return toMeasurement(readCsv(text, request));
}

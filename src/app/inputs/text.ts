/** Values of the case file as the text of an input, and back. */
import { isRecord } from "../../case/fields.js";
import { formatComplex, formatFrequency, formatLength, formatNumber, formatTime } from "../../case/units.js";
import { parseComplex, parseConductivity, parseFrequency, parseLength, parseTime } from "../../case/units.js";
import { FULL_DIGITS, parsed } from "./draft.js";

export interface Notation {
  toText(value: unknown): string;
  fromText(text: string): unknown;
}

/** A value that a slider can set as well. */
export interface Scalar extends Notation {
  parse(value: unknown, field: string): number;
  format(value: number, digits: number): string;
}

function plain(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return String(value);
  const complex = parsed(parseComplex, value);
  return complex ? formatComplex(complex, FULL_DIGITS) : (JSON.stringify(value) ?? "");
}

/** A number is kept as one where that loses nothing of its spelling. */
export const NUMBER: Scalar = {
  toText: plain,
  fromText: (text) => (String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text),
  parse: parseConductivity,
  format: formatNumber,
};

/** A number from a file is in SI units, and is shown with a unit. */
function withUnit(parse: Scalar["parse"], format: Scalar["format"]): Scalar {
  const toText = (value: unknown) => (typeof value === "number" ? format(value, FULL_DIGITS) : plain(value));
  return { toText, fromText: (text) => text, parse, format };
}

export const LENGTH = withUnit(parseLength, formatLength);
export const FREQUENCY = withUnit(parseFrequency, formatFrequency);
export const TIME = withUnit(parseTime, formatTime);

const pieces = (text: string, separator: RegExp) =>
  text
    .split(separator)
    .map((piece) => piece.trim())
    .filter(Boolean);

function listOf(item: Notation, separator: RegExp): Notation {
  return {
    toText: (value) => [value ?? []].flat().map(item.toText).join(", "),
    fromText: (text) => pieces(text, separator).map(item.fromText),
  };
}

/** A comma between digits is left for the item to judge: it may be a decimal comma, or part of TE11,2. */
const LOOSE_COMMA = String.raw`(?<!\d),|,(?!\d)`;

export const FREQUENCY_LIST = listOf(FREQUENCY, new RegExp(String.raw`[;\n\t]|${LOOSE_COMMA}`));
/** Numbers or names, which hold no spaces. */
export const WORD_LIST = listOf(NUMBER, new RegExp(String.raw`[;\s]|${LOOSE_COMMA}`));

/** A row to a line: a frequency and Z, or a frequency, Re Z and Im Z as a spreadsheet gives them. */
export const IMPEDANCE_TABLE: Notation = {
  toText: (rows) =>
    [rows ?? []]
      .flat()
      .filter(isRecord)
      .map(({ frequency, z }) => `${FREQUENCY.toText(frequency)}, ${plain(z)}`)
      .join("\n"),
  fromText: (text) =>
    pieces(text, /\n/).map((line) => {
      const [frequency = "", ...z] = pieces(line, new RegExp(String.raw`[;\t]|${LOOSE_COMMA}`));
      return { frequency, z: z.length === 2 && parsed(parseComplex, z) ? z.map(Number) : z.join(", ") };
    }),
};

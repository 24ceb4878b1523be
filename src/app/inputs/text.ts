/** Values of the case file as the text of an input, and back. */
import { isRecord } from "../../case/fields.js";
import { formatComplex, formatFrequency, formatLength, formatNumber, formatTime } from "../../case/units.js";
import { parseComplex, parseConductivity, parseFrequency, parseLength, parseTime } from "../../case/units.js";
import { parseConcentration, parseNumber, parseResistance, parseSalinity, parseTemperature } from "../../case/units.js";
import { parseFlangeImpedance } from "../../case/schema/flange.js";
import { FULL_DIGITS, parsed } from "./draft.js";
import { asFrequency, asLength, asTime, isBare, unitIn, withoutGroups, withPoint } from "./habits.js";

export interface Notation {
  toText(value: unknown): string;
  /** `shown` is what the input held before, whose unit a bare number takes. */
  fromText(text: string, shown?: string): unknown;
  /** What a value amounts to, where its spelling does not show that. */
  meaning?(value: unknown): string | undefined;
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
const numeric = (text: string) =>
  String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text;

export const NUMBER: Scalar = {
  toText: plain,
  fromText: (text) => numeric(withPoint(text)),
  parse: parseConductivity,
  format: formatNumber,
};

export const COUNT: Notation = { toText: plain, fromText: (text) => numeric(withoutGroups(text)) };

/** In units of free space's, unless it is in ohms or names a conductor. */
export const IMPEDANCE: Notation = {
  ...NUMBER,
  meaning(value) {
    const z = parsed(parseComplex, value) ? undefined : parsed(parseFlangeImpedance, value);
    return z && formatComplex(z, 4);
  },
};

export const TEMPERATURE: Scalar = { ...NUMBER, parse: parseTemperature };
export const CONCENTRATION: Scalar = { ...NUMBER, parse: parseConcentration };
export const SALINITY: Scalar = { ...NUMBER, parse: parseSalinity };
export const RESISTANCE: Scalar = { ...NUMBER, parse: parseResistance };

export const TEXT: Notation = { toText: plain, fromText: (text) => text };

/** A bare number in a file is in SI units, and is shown with a unit. A typed one is given its unit before it is kept. */
function quantity(parse: Scalar["parse"], format: Scalar["format"], spell: typeof asLength): Scalar {
  return {
    toText(value) {
      const bare = typeof value === "number" || (typeof value === "string" && isBare(value));
      const number = bare ? parsed(parse, value) : undefined;
      return number === undefined ? plain(value) : format(number, FULL_DIGITS);
    },
    fromText: (text, shown = "") => spell(text, parsed(parse, shown) === undefined ? undefined : unitIn(shown)),
    parse,
    format,
  };
}

export const LENGTH = quantity(parseLength, formatLength, asLength);
export const FREQUENCY = quantity(parseFrequency, formatFrequency, asFrequency);
export const TIME = quantity(parseTime, formatTime, asTime);

export const notationFor = (parse: Scalar["parse"]): Scalar =>
  [LENGTH, FREQUENCY, TIME].find((one) => one.parse === parse) ?? NUMBER;

const pieces = (text: string, separator: RegExp) =>
  text
    .split(separator)
    .map((piece) => piece.trim())
    .filter(Boolean);

function listOf(item: Notation, separator: RegExp): Notation {
  return {
    toText: (value) => [value ?? []].flat().map(item.toText).join(", "),
    fromText: (text, shown = "") =>
      pieces(text, separator).map((piece) => item.fromText(piece, shown.split(",", 1)[0])),
  };
}

/** A comma between digits is left for the item to judge: it may be a decimal comma, or part of TE11,2. */
const LOOSE_COMMA = String.raw`(?<!\d),|,(?!\d)`;
const CELL_BREAK = new RegExp(String.raw`[;\t]|${LOOSE_COMMA}`);

/** What the text becomes in the unit of the input's earlier text. */
export const respelled = (notation: Notation, text: string, shown: string): string =>
  notation.toText(notation.fromText(text, shown));

export const FREQUENCY_LIST = listOf(FREQUENCY, new RegExp(String.raw`[;\n\t]|${LOOSE_COMMA}`));
/** Numbers or names, which hold no spaces. */
export const WORD_LIST = listOf(NUMBER, new RegExp(String.raw`[;\s]|${LOOSE_COMMA}`));

/** An array's centres: x and y on each line. */
export const POSITIONS: Notation = {
  toText: (positions) =>
    [positions ?? []]
      .flat()
      .map((position) => [position].flat().map(LENGTH.toText).join(", "))
      .join("\n"),
  fromText: (text, shown = "") =>
    pieces(text, /\n/).map((line) =>
      pieces(line, CELL_BREAK).map((cell) => LENGTH.fromText(cell, shown.split(",", 1)[0])),
    ),
};

type Row = Record<string, unknown>;

/** A row to a line, with commas, semicolons or tabs between its cells. `unit` is that of the first cell shown. */
function rowsOf(toCells: (row: Row) => string[], fromCells: (cells: string[], unit?: string) => Row): Notation {
  return {
    toText: (rows) =>
      [rows ?? []]
        .flat()
        .filter(isRecord)
        .map((row) => toCells(row).join(", "))
        .join("\n"),
    fromText: (text, shown = "") =>
      pieces(text, /\n/).map((line) =>
        fromCells(pieces(line, CELL_BREAK).map(withPoint), unitIn(shown.split(",", 1)[0])),
      ),
  };
}

/** A frequency and Z, or a frequency, Re Z and Im Z as a spreadsheet gives them. */
export const IMPEDANCE_TABLE = rowsOf(
  ({ frequency, z }) => [FREQUENCY.toText(frequency), plain(z)],
  ([frequency = "", ...z], unit) => ({
    frequency: asFrequency(frequency, unit),
    z: z.length === 2 && parsed(parseComplex, z) ? z.map(Number) : z.join(", "),
  }),
);

/** Δ and τ, then α and β if they are given. */
export const RELAXATIONS = rowsOf(
  ({ delta, relaxationTime, alpha, beta }) => {
    const exponents = beta !== undefined ? [alpha ?? 0, beta] : alpha !== undefined ? [alpha] : [];
    return [plain(delta), TIME.toText(relaxationTime), ...exponents.map(plain)];
  },
  ([delta = "", relaxationTime = "", alpha, ...beta]) => ({
    delta: NUMBER.fromText(delta),
    relaxationTime: asTime(relaxationTime),
    ...(alpha && { alpha: NUMBER.fromText(alpha) }),
    ...(beta.length > 0 && { beta: NUMBER.fromText(beta.join(", ")) }),
  }),
);

/** Stands for the ε of a table that has μ alone. */
const NO_VALUE = "-";

/**
 * A frequency, ε and perhaps μ; or real columns as a spreadsheet gives them: a frequency, ε′, ε″ and perhaps μ′, μ″.
 * `lossSign` is that of a lossy material's imaginary part.
 */
export function materialTable(lossSign: number): Notation {
  const isReal = (cell: string) => parsed(parseNumber, cell) !== undefined;
  const joined = (real: string, loss: string) => [parseNumber(real, ""), lossSign * parseNumber(loss, "") + 0];
  return rowsOf(
    ({ frequency, eps = NO_VALUE, mu }) => {
      const cells = (mu === undefined ? [eps] : [eps, mu]).map(plain);
      // Two real cells would read back as ε′ and ε″.
      if (cells.length === 2 && cells.every(isReal)) cells[1] += "+0j";
      return [FREQUENCY.toText(frequency), ...cells];
    },
    ([first = "", ...cells], unit) => {
      const frequency = asFrequency(first, unit);
      const inParts = (cells.length === 2 || cells.length === 4) && cells.every(isReal);
      if (inParts)
        return { frequency, eps: joined(cells[0], cells[1]), ...(cells[2] && { mu: joined(cells[2], cells[3]) }) };
      const [eps = "", ...mu] = cells;
      return { frequency, ...(eps !== NO_VALUE && { eps }), ...(mu.length > 0 && { mu: mu.join(", ") }) };
    },
  );
}

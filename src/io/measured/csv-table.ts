/** Finds the tables in a CSV file: its delimiter, each header row, and the rows of numbers under it. */
import Papa from "papaparse";
import { InputError } from "../../case/input-error.js";
import { show } from "../../case/wording.js";
import { readHeading, type Heading, type Kind } from "./csv-heading.js";
import { isNumber } from "./numbers.js";
import type { Row } from "./trace.js";

export interface Table {
  readonly headings: Heading[];
  /** The header's line. */
  readonly line: number;
  readonly rows: Row[];
  readonly warnings: string[];
}

/** Commas come late, as they may be decimal marks. */
const DELIMITERS = ["\t", ";", ",", "|", " "];
/** The header is looked for this far into the file. */
const PREAMBLE_LENGTH = 1 << 16;
const LONGEST_HEADING = 200;
const LONGEST_QUOTE = 1000;
const MAX_COLUMNS = 1 << 14;
/** Units, a rule or a remark may come between a header and its numbers. */
const ROWS_BELOW_HEADER = 4;

const AXES: Kind[] = ["frequency", "otherAxis"];
const COMMENT = /^[#!%]|^\/\//;
const UNIT_SUFFIX = /^(.*[\d.,])\s?([kmgt]?hz|db|deg|°)$/i;

/** A cell such as `8.2 GHz` as its number and its unit. */
export function splitUnit(cell: string): [number: string, unit?: string] {
  const match = cell.length < LONGEST_HEADING && /[zbg°]$/i.test(cell) ? UNIT_SUFFIX.exec(cell) : null;
  return match ? [match[1], match[2].toLowerCase()] : [cell];
}

export const isNumeric = (cell: string): boolean => isNumber(splitUnit(cell)[0]);
const isComment = ({ cells }: Row) => COMMENT.test(cells[0]) && !/^#(N\/A|[A-Z/0]+[!?]|#+)$/.test(cells[0]);
const isData = (row: Row) => !isComment(row) && row.cells.filter(isNumeric).length >= 2;

/** Spaces as tabs, but for those within a heading: before a bracket, or wherever wider gaps part the columns. */
function spacesToTabs(line: string): string {
  const text = line.trim().replace(/^([#!%])\s+/, "$1");
  if (/^[-+−.\d]/.test(text)) return text.replace(/\s+/g, "\t");
  return text.replace(/\s\s|\t/.test(text) ? /\s{2,}|\t/g : /\s(?![([])/g, "\t");
}

/**
 * Mends the quoting that analysers and titles get wrong, such as `"A,1"(REAL)`, and keeps every line in its place.
 * A stray quote is dropped, so that it cannot swallow rows of numbers.
 */
function repairQuotes(text: string, delimiter: string): string {
  if (!text.includes('"')) return text;
  const quoted = new RegExp(
    `(^|[${delimiter}]) *=?"(?:((?:[^"]|""){0,${LONGEST_QUOTE}})"([^"\\n${delimiter}]*)(?=[${delimiter}]|$)|"*)`,
    "gm",
  );
  const holdsRow = new RegExp(`\\n.*\\d *[${delimiter}] *[-+]?\\d`);
  return text
    .replace(/^ *[#!%].*/gm, (comment) => comment.replaceAll('"', ""))
    .replace(quoted, (_, before, inside = "", after = "") =>
      inside && !holdsRow.test(inside) ? `${before}"${inside}${after}"` : before + inside.replaceAll('"', "") + after,
    );
}

/** The rows that are not blank. */
function splitRows(text: string, delimiter: string): Row[] {
  if (delimiter === " ") return splitRows(text.split("\n").map(spacesToTabs).join("\n"), "\t");
  const rows: Row[] = [];
  let line = 1;
  Papa.parse<string[]>(repairQuotes(text, delimiter), {
    delimiter,
    newline: "\n",
    step({ data }) {
      const cells = data.map((cell) => cell.trim().replace(/^'([^']*)'?$/, "$1"));
      if (cells.some(Boolean)) rows.push({ cells, line });
      line += data.reduce((lines, cell) => lines + (cell.includes("\n") ? cell.split("\n").length - 1 : 0), 1);
    },
  });
  return rows;
}

function headingsOf(cells: string[]): Heading[] {
  const width = 1 + cells.findLastIndex(Boolean);
  return cells.slice(0, width).map((cell, column) => readHeading(cell.replace(COMMENT, "").trim(), column));
}

/** A header has several headings and no numbers, and names what was swept. */
function isHeader({ cells }: Row): boolean {
  if (cells.length > MAX_COLUMNS || cells.filter(Boolean).length < 2) return false;
  if (cells.some((cell) => cell.length > LONGEST_HEADING || isNumeric(cell))) return false;
  return headingsOf(cells).some(({ kind }) => kind && AXES.includes(kind));
}

/** The first header at or after `from` that has numbers under it: its index, and that of its first row of data. */
function nextTable(rows: Row[], from: number, inComments = true): { header: number; first: number } | undefined {
  let header: number | undefined;
  for (let at = from; at < rows.length; at++) {
    if (header !== undefined && at > header + ROWS_BELOW_HEADER) header = undefined;
    if (isData(rows[at])) {
      if (header !== undefined) return { header, first: at };
    } else if (
      (inComments || !isComment(rows[at])) &&
      isHeader(rows[at]) &&
      !(header === at - 1 && isUnitRow(rows[at]))
    ) {
      // A remark under a real header does not replace it.
      if (header === undefined || isComment(rows[header]) || !isComment(rows[at])) header = at;
    }
  }
  return undefined;
}

/** Such as `GHz, dB, deg` or `, Re, Im`: it completes the headings above it. */
function isUnitRow(row: Row): boolean {
  if (isComment(row) || row.cells.some((cell) => cell.length > LONGEST_HEADING || isNumeric(cell))) return false;
  const headings = headingsOf(row.cells);
  const isUnit = ({ text, trace }: Heading) => trace === "" && !/freq/i.test(text);
  return headings.some(({ kind }) => kind) && headings.every(isUnit);
}

function headerCells(header: Row, below: Row): string[] {
  if (!isUnitRow(below)) return header.cells;
  const width = Math.max(header.cells.length, below.cells.length);
  return Array.from({ length: width }, (_, at) => `${header.cells[at] ?? ""} ${below.cells[at] ?? ""}`.trim());
}

/** The rows of numbers in `body`. Words may follow them, but never stand between them. */
function dataRows(body: Row[], headings: Heading[], warnings: string[]): Row[] {
  const axis = headings.find(({ kind }) => kind === "frequency")?.column ?? 0;
  const holdsData = (row: Row) => isNumeric(row.cells[axis] ?? "") || isData(row);
  const content = body.filter((row) => !isComment(row));
  const [first, last] = [content.findIndex(holdsData), content.findLastIndex(holdsData)];
  const rows = content.slice(first, last + 1);
  const stray = rows.find((row) => !holdsData(row));
  if (stray) {
    const words = show(stray.cells.filter(Boolean).join(" "));
    throw new InputError(`${words} stands among the data. Correct it, or remove the line.`, { line: stray.line });
  }
  const skipped = [content[first - 1], content[last + 1]].filter((row) => row && !/^(END|BEGIN)\b/i.test(row.cells[0]));
  for (const { line } of skipped) warnings.push(`Line ${line} holds no data and is ignored.`);
  return rows;
}

function noTable(text: string): InputError {
  const preamble = DELIMITERS.map((delimiter) => splitRows(text.slice(0, PREAMBLE_LENGTH), delimiter));
  const data = preamble.map((rows) => rows.find(isData)).find(Boolean);
  const example = '"Frequency (GHz),Re S11,Im S11"';
  if (data) {
    const reason = `no header names the frequency and its unit for these numbers. Add one above them, such as ${example}.`;
    return new InputError(reason, { line: data.line });
  }
  for (const rows of preamble) {
    const at = rows.findIndex(isHeader);
    if (at < 0) continue;
    const [header, below] = rows.slice(at);
    if (!below?.cells.some(isNumeric))
      return new InputError("there are no data under this header. Export the file again.", { line: header.line });
    const reason = `this row has only one plain number. Give the frequency and each part of Γ a column, as in ${example}.`;
    return new InputError(reason, { line: below.line });
  }
  return new InputError(
    `no measured data were found. Give a Touchstone file, or CSV with a header such as ${example}.`,
  );
}

/** Every table of the file, and at least one. A header that is merely repeated, as on a new page, starts none. */
export function readTables(text: string): Table[] {
  const preamble = text.slice(0, PREAMBLE_LENGTH);
  const delimiter = DELIMITERS.find((candidate) => nextTable(splitRows(preamble, candidate), 0));
  if (!delimiter) throw noTable(text);
  const rows = splitRows(text, delimiter);
  const tables: Table[] = [];
  for (let table = nextTable(rows, 0); table;) {
    const header = rows[table.header];
    const cells = headerCells(header, rows[table.header + 1]);
    const start = table.header + (cells === header.cells ? 1 : 2);
    const next = nextTable(rows, table.first, isComment(header));
    const [headings, warnings] = [headingsOf(cells), [] as string[]];
    const isTitle = tables.length === 0 && !headings.some(({ kind }) => kind && !AXES.includes(kind));
    if (isTitle && next) {
      table = next;
      continue;
    }
    const data = dataRows(rows.slice(start, next?.header), headings, warnings);
    const previous = tables.at(-1);
    const repeated =
      previous?.headings.map(({ text }) => text).join() === headings.map(({ text }) => text).join() &&
      !/^BEGIN\b/i.test(rows[table.header - 1].cells[0]);
    if (previous && repeated) data.forEach((row) => previous.rows.push(row));
    else tables.push({ headings, line: header.line, rows: data, warnings });
    table = next;
  }
  if (tables.length === 0) throw noTable(text);
  return tables;
}

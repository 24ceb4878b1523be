/** Finds the tables in a CSV file: its delimiter, each header row, and the rows of numbers under it. */
import { InputError } from "../../case/input-error.js";
import { show } from "../../case/wording.js";
import { isNumeric } from "./cells.js";
import { spacesToTabs, splitRows } from "./csv-rows.js";
import { MAX_NOTES, type Note } from "./evidence.js";
import { isAxis, isPart, readHeading, type Heading } from "./heading.js";
import { frequencyOf, SAMPLE_ROWS, tableOf, type Table } from "./table.js";
import type { Row } from "./trace.js";

/** Commas come late, as they may be decimal marks. */
const DELIMITERS = ["\t", ";", ",", "|", " "];
/** The header is looked for this far into the file. */
const PREAMBLE_LENGTH = 1 << 16;
/** HFSS lists every variable of a design in each heading. */
const LONGEST_HEADING = 1000;
/** As many as a spreadsheet has. */
const MAX_COLUMNS = 1 << 14;
/** Units, a rule or a remark may come between a header and its numbers. */
const ROWS_BELOW_HEADER = 4;

const COMMENT = /^[#!%]|^\/\//;

const isComment = ({ cells }: Row) => COMMENT.test(cells[0]) && !/^#(N\/A|[A-Z/0]+[!?]|#+)$/.test(cells[0]);
const isData = (row: Row) => !isComment(row) && row.cells.filter(isNumeric).length >= 2;

const widthOf = ({ cells }: Row) => 1 + cells.findLastIndex(Boolean);
const isAllNumbers = (row: Row) => isData(row) && row.cells.every((cell) => cell === "" || isNumeric(cell));
/** A line of dashes, or a word that only marks a block. */
const isFrame = ({ cells }: Row) => /^(END|BEGIN)\b/i.test(cells[0]) || !/[\p{L}\d]/u.test(cells.join(""));
const noteOf = ({ cells, line }: Row): Note => ({ text: cells.filter(Boolean).join(", "), line });

function headingsOf(cells: string[]): Heading[] {
  const width = 1 + cells.findLastIndex(Boolean);
  return cells.slice(0, width).map((cell, column) => readHeading(cell.replace(COMMENT, "").trim(), column));
}

/** A header has several headings and no numbers, and names what was swept. */
function isHeader({ cells }: Row): boolean {
  if (cells.length > MAX_COLUMNS || cells.filter(Boolean).length < 2) return false;
  if (cells.some((cell) => cell.length > LONGEST_HEADING || isNumeric(cell))) return false;
  return headingsOf(cells).some(isAxis);
}

/** The row as a header of the data below it. Copper Mountain parts its headings by spaces, and its data by commas. */
function asHeader(rows: Row[], at: number): Row | undefined {
  const row = rows[at];
  const below = rows[at + 1];
  if (below && widthOf(row) < widthOf(below) && isData(below)) {
    const spaced = {
      cells: row.cells.filter(Boolean).flatMap((cell) => spacesToTabs(cell).split("\t")),
      line: row.line,
    };
    const fits = spaced.cells.length === widthOf(below) && isHeader(spaced);
    const hasGaps = row.cells.some((cell) => cell.includes("  "));
    // Single spaces may be those of a remark.
    if (fits && (hasGaps || (widthOf(row) === 1 && headingsOf(spaced.cells).some(isPart)))) return spaced;
  }
  return isHeader(row) ? row : undefined;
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
      asHeader(rows, at) &&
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
function dataRows(body: Row[], headings: Heading[], warnings: string[], isLast: boolean): Row[] {
  const axis = frequencyOf({ headings })?.column ?? 0;
  const holdsData = (row: Row) => isNumeric(row.cells[axis] ?? "") || isData(row);
  const content = body.filter((row) => !isComment(row));
  const [first, last] = [content.findIndex(holdsData), content.findLastIndex(holdsData)];
  const rows = content.slice(first, last + 1);
  const stray = rows.find((row) => !holdsData(row));
  if (stray) {
    const words = show(stray.cells.filter(Boolean).join(" "));
    throw new InputError(`${words} stands among the data. Correct it, or remove the line.`, { line: stray.line });
  }
  const skipped = [content[first - 1], isLast && content[last + 1]].filter((row) => row && !isFrame(row)) as Row[];
  for (const { line } of skipped) warnings.push(`Line ${line} holds no data and is ignored.`);
  return rows;
}

/** The headings of `rows`. One that names a parameter and no form may stand over both of its columns. */
function spread(headings: Heading[], rows: Row[]): Heading[] {
  const width = widthOf(rows[0]);
  const values = headings.filter((heading) => !isAxis(heading));
  if (width <= headings.length || values.some(isPart) || !values[0]?.parameter) return headings;
  const texts = headings.map(({ text }) => text);
  if (width === headings.length + 1) return [...texts, ""].map(readHeading);
  if (width !== headings.length + values.length) return headings;
  return headings.flatMap((heading) => (isAxis(heading) ? heading.text : [heading.text, ""])).map(readHeading);
}

/** Every table that has a header. A header that is merely repeated, as on a new page, starts none. */
function headedTables(rows: Row[]): Table[] {
  const tables: Table[] = [];
  let [notesFrom, lastTexts] = [0, ""];
  for (let table = nextTable(rows, 0); table;) {
    const header = asHeader(rows, table.header)!;
    const cells = headerCells(header, rows[table.header + 1]);
    const start = table.header + (cells === header.cells ? 1 : 2);
    const next = nextTable(rows, table.first, isComment(header));
    const [headings, warnings] = [headingsOf(cells), [] as string[]];
    const isTitle = tables.length === 0 && next && !headings.some((heading) => isPart(heading) || heading.parameter);
    if (isTitle && !rows.slice(table.first, table.first + 2).every(isAllNumbers)) {
      table = next;
      continue;
    }
    const body = rows.slice(start, next?.header);
    const data = dataRows(body, headings, warnings, !next);
    const above = rows.slice(notesFrom, table.header);
    const end = next ? body.lastIndexOf(data.at(-1)!) + 1 : body.length;
    const among = body.slice(0, end).filter((row) => isComment(row) || row.line < data[0].line);
    notesFrom = start + end;

    const previous = tables.at(-1);
    const axis = frequencyOf({ headings })?.column ?? 0;
    const restarts = above.length > 0 && previous?.rows[0].cells[axis] === data[0].cells[axis];
    const isRepeat = cells.join() === lastTexts && !restarts && !/^BEGIN\b/i.test(rows[table.header - 1].cells[0]);
    if (previous && isRepeat) data.forEach((row) => previous.rows.push(row));
    else {
      const notes = [...above, ...among].slice(0, MAX_NOTES).map(noteOf);
      const shared = tables[0]?.evidence;
      tables.push(
        tableOf({ headings: spread(headings, data), line: header.line, rows: data, notes, shared, warnings }),
      );
    }
    [table, lastTexts] = [next, cells.join()];
  }
  return tables;
}

/** Numbers with no header, or under one in which no word is known. The user may yet say what they are. */
function bareTable(rows: Row[], first: number): Table {
  const width = widthOf(rows[first]);
  const above = rows[first - 1];
  const isHeaded = above && widthOf(above) === width && above.cells.every((cell) => cell.length <= LONGEST_HEADING);
  const headings = isHeaded ? headingsOf(above.cells) : Array.from({ length: width }, (_, at) => readHeading("", at));
  const warnings: string[] = [];
  const data = dataRows(rows.slice(first), headings, warnings, true);
  const notes = rows.slice(0, Math.min(isHeaded ? first - 1 : first, MAX_NOTES)).map(noteOf);
  return tableOf({ headings, line: rows[isHeaded ? first - 1 : first].line, rows: data, notes, warnings });
}

function noTable(readings: Row[][]): InputError {
  const example = '"Frequency (GHz),Re S11,Im S11"';
  for (const rows of readings) {
    const at = rows.findIndex(isHeader);
    if (at < 0) continue;
    const [header, below] = rows.slice(at);
    if (!below?.cells.some(isNumeric))
      return new InputError("there are no data under this header. Export the file again.", { line: header.line });
    const reason = `this row has only one plain number. Give the frequency and each part of Γ a column, as in ${example}.`;
    return new InputError(reason, { line: below.line });
  }
  return new InputError(
    `no measured data were found. Give Touchstone, CITIfile or MDIF, or a table with a header such as ${example}.`,
  );
}

/** Whether a row was cut at decimal commas, which leaves the ends of two numbers in one cell. */
const isMiscut = ({ cells }: Row) =>
  cells.some((cell) => /^\d[\deE+-]{0,30}\s+[-+]?\d+$/.test(cell) && !isNumeric(cell));

/** Every table of the file, and at least one. */
export function readCsv(text: string): Table[] {
  const preamble = text.slice(0, PREAMBLE_LENGTH);
  const readings: Row[][] = [];
  for (const delimiter of DELIMITERS) {
    const rows = splitRows(preamble, delimiter);
    const table = nextTable(rows, 0);
    if (table && !isMiscut(rows[table.first])) return headedTables(splitRows(text, delimiter));
    readings.push(rows);
  }
  for (const [at, rows] of readings.entries()) {
    const first = rows.findIndex(isAllNumbers);
    const isTable = first >= 0 && rows.slice(first, first + SAMPLE_ROWS).every((row) => !isMiscut(row));
    if (isTable && widthOf(rows[first]) <= MAX_COLUMNS) return [bareTable(splitRows(text, DELIMITERS[at]), first)];
  }
  throw noTable(readings);
}

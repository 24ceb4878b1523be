/** One port's reflection from the CSV of an analyser, a simulator or a spreadsheet. */
import { convert } from "../../case/convention.js";
import { InputError } from "../../case/input-error.js";
import { counted, show } from "../../case/wording.js";
import { polar, type Complex } from "../../math/complex.js";
import { readProvenance } from "../provenance.js";
import { chooseColumns, type Columns } from "./csv-columns.js";
import type { Heading } from "./csv-heading.js";
import { isNumeric, readTables, splitUnit, type Table } from "./csv-table.js";
import { numberReader, unitExponent, type NumberReader } from "./numbers.js";
import { readMagnitude, type Row, type Trace, type TraceRequest } from "./trace.js";

/** Some analysers state the unit above the header: `! FREQ UNIT Hz`. */
const STATED_UNIT = /freq(?:uency)?[ _]?units?[\s:=,;"]+([kmgt]?hz)\b/i;

/** A row with more or fewer values than the others would put them under the wrong headings. */
function checkWidths({ headings, rows }: Table): void {
  const usual = rows.reduce((most, { cells }) => Math.max(most, 1 + cells.findLastIndex(isNumeric)), 0);
  const excess = usual > headings.length;
  const row = rows.find(({ cells }) => (excess ? cells.slice(headings.length).some(isNumeric) : cells.length < usual));
  if (!row) return;
  const cure = excess
    ? "If commas are decimal marks, part the columns with semicolons."
    : "Mend the line, or remove it.";
  throw new InputError(
    `this row has ${counted(row.cells.length, "value")} under ${headings.length} headings. ${cure}`,
    {
      line: row.line,
    },
  );
}

/** The first table that holds the reflection; failing that, the first table's fault. */
function chooseTable(tables: Table[], port: number): [Table, Columns] {
  let fault: unknown;
  for (const table of tables) {
    try {
      return [table, chooseColumns(table, port)];
    } catch (error) {
      fault ??= error;
    }
  }
  throw fault;
}

/** The number in a column. A unit in the cell must be that of the heading. */
function cellOf({ cells }: Row, { column, kind }: Heading): string {
  const cell = cells[column] ?? "";
  const [number, unit] = splitUnit(cell);
  const fits = unit === "db" ? ["decibels", "returnLoss"] : unit === "deg" || unit === "°" ? ["degrees", "angle"] : [];
  return fits.includes(kind!) ? number : cell;
}

function magnitudeOf(read: NumberReader, row: Row, heading: Heading): number {
  const value = readMagnitude(read, cellOf(row, heading), row.line, /decibels|returnLoss/.test(heading.kind!));
  // Return loss is written with either sign.
  if (heading.kind === "returnLoss") return Math.min(value, 1 / value);
  if (heading.kind !== "vswr") return value;
  if (value >= 1) return (value - 1) / (value + 1);
  throw new InputError(`a VSWR of ${value} is below 1. Correct it, or remove the line.`, { line: row.line });
}

/** Radians to a unit of the phase column. With no unit, only a value past a whole turn shows that it is degrees. */
function phaseUnit(read: NumberReader, { rows, line }: Table, phase: Heading): number {
  if (phase.kind === "radians") return 1;
  const inDegrees = (row: Row) =>
    splitUnit(row.cells[phase.column] ?? "")[1] || Math.abs(read(cellOf(row, phase), row.line)) > 2 * Math.PI;
  if (phase.kind === "degrees" || rows.some(inDegrees)) return Math.PI / 180;
  throw new InputError(`${show(phase.text)} may be in degrees or radians. Add (deg) or (rad) to it.`, { line });
}

function gammaReader(read: NumberReader, table: Table, [first, second]: Columns["parts"]): (row: Row) => Complex {
  const value = (row: Row, heading: Heading) => read(cellOf(row, heading), row.line);
  if (first.kind === "real") return (row) => [value(row, first), value(row, second)];
  const radians = phaseUnit(read, table, second);
  return (row) => polar(magnitudeOf(read, row, first), radians * value(row, second));
}

export function readCsv(text: string, request: TraceRequest): Trace {
  const { title, convention } = readProvenance(text);
  if (title === "map" || title === "pattern") {
    throw new InputError(`this is a ${title}, not a frequency sweep. Give a file of Γ against frequency.`);
  }
  const tables = readTables(text);
  const [table, columns] = chooseTable(tables, request.port);
  checkWidths(table);
  const read = numberReader(function* () {
    const used = [columns.frequency, ...columns.parts];
    for (const { cells } of table.rows) for (const { column } of used) yield splitUnit(cells[column] ?? "")[0];
  });
  const gammaOf = gammaReader(read, table, columns.parts);
  const statedUnit = columns.frequency.unit ?? unitExponent(STATED_UNIT.exec(text)?.[1] ?? "") ?? request.unit;

  const samples = table.rows.map((row) => {
    const [number, suffix] = splitUnit(row.cells[columns.frequency.column] ?? "");
    const unit = suffix === undefined ? statedUnit : unitExponent(suffix);
    if (unit === undefined) {
      const { text: heading } = columns.frequency;
      throw new InputError(`${show(heading)} has no frequency unit. Add one to the heading, as in "Frequency (GHz)".`, {
        line: table.line,
      });
    }
    return { frequency: read(number, row.line, unit), gamma: convert(gammaOf(row), convention), line: row.line };
  });
  const warnings = [...table.warnings, ...columns.warnings];
  if (tables.length > 1) warnings.push(`The file has ${tables.length} tables. The one on line ${table.line} is used.`);
  return { samples, warnings };
}

/** What a user may tell the reader, where a file cannot say. */
import type { Convention } from "../../case/case.js";
import { InputError } from "../../case/input-error.js";
import { parseChoice } from "../../case/names.js";
import { parseInteger } from "../../case/units.js";
import { show } from "../../case/wording.js";
import { unitExponent } from "./numbers.js";

/** Real and imaginary parts; magnitude and phase; decibels and phase. */
export const DATA_FORMATS = ["ri", "ma", "db"] as const;
export type DataFormat = (typeof DATA_FORMATS)[number];

export const PHASE_UNITS = ["deg", "rad"] as const;
export type PhaseUnit = (typeof PHASE_UNITS)[number];

/** A column's number, from 1, or its heading. */
export type ColumnName = number | string;

export interface MeasurementOptions {
  /** The file's name. Its ending tells the kind of file and a Touchstone file's number of ports. */
  readonly name?: string;
  /** From 1; the first by default. */
  readonly port?: number | string;
  readonly frequencyUnit?: string;
  readonly dataFormat?: string;
  readonly phaseUnit?: string;
  /** The frequency's column, then those of Γ. A string has commas between them. */
  readonly columns?: string | readonly ColumnName[];
  /** Which of several tables, designs or sheets, from 1. */
  readonly block?: number;
}

export interface TraceRequest {
  readonly port?: number;
  /** The power of ten of the frequency unit. */
  readonly unit?: number;
  readonly format?: DataFormat;
  readonly phaseUnit?: PhaseUnit;
  readonly columns?: readonly ColumnName[];
  readonly block?: number;
  /** Of a table that Flangewave wrote, as its header states it. Any other is for e^{+jωt}. */
  readonly convention?: Convention;
}

export const MAX_PORTS = 999;
export const MAX_BLOCKS = 1_000_000;

/** How messages name each choice. The flag stands in brackets, which the page leaves out. */
export const CHOICE = {
  format: "the form (--data-format ri, ma or db)",
  columns: "the columns (--columns frequency,first,second, by number)",
  unit: "the frequency unit (--frequency-unit)",
  phaseUnit: "the phase unit (--phase-unit deg or rad)",
  port: (port: number) => `port ${port} (--port ${port})`,
  block: (count: number) => `another block (--block, from 1 to ${count})`,
};

export const withoutFlags = (message: string): string => message.replace(/ \(--[^)]*\)/g, "");

export function parseColumns(value: NonNullable<MeasurementOptions["columns"]>, field: string): ColumnName[] {
  // The comma of S(1,1) parts no columns.
  const items = typeof value === "string" ? value.split(/,(?![^,([]*[)\]])/).map((item) => item.trim()) : value;
  if (items.length < 2 || items.length > 3 || items.includes("")) {
    const wanted = "give the frequency's column, then the two of Γ or the one of a complex number, as in 1,2,3.";
    throw new InputError(wanted, { field });
  }
  const names = items.map((item) => (/^\d+$/.test(`${item}`) ? Number(item) : `${item}`));
  if (new Set(names).size < names.length) throw new InputError("a column is given twice.", { field });
  return names;
}

function parseUnit(name: string): number {
  const unit = unitExponent(name.trim());
  if (unit !== undefined) return unit;
  throw new InputError(`${show(name)} is not a frequency unit. Use Hz, kHz, MHz, GHz or THz.`, {
    field: "frequencyUnit",
  });
}

const ifGiven = <Given, Value>(given: Given | undefined, parse: (given: Given) => Value) =>
  given === undefined ? undefined : parse(given);

export const requestOf = (options: MeasurementOptions): TraceRequest => ({
  port: ifGiven(options.port, (port) => parseInteger(port, "port", 1, MAX_PORTS)),
  unit: ifGiven(options.frequencyUnit, parseUnit),
  format: ifGiven(options.dataFormat, (format) => parseChoice(format, "dataFormat", DATA_FORMATS)),
  phaseUnit: ifGiven(options.phaseUnit, (unit) => parseChoice(unit, "phaseUnit", PHASE_UNITS)),
  columns: ifGiven(options.columns, (columns) => parseColumns(columns, "columns")),
  block: ifGiven(options.block, (block) => parseInteger(block, "block", 1, MAX_BLOCKS)),
});

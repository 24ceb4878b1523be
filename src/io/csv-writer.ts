/** Results as CSV: comment lines that start with `#`, one header row, then numbers at full precision. */
import Papa from "papaparse";
import type { CaseFile } from "../case/case.js";
import { conventionOf } from "../case/convention.js";
import { DEGREE } from "../math/angle.js";
import { indices } from "../math/indices.js";
import {
  aperturesOf,
  type Comparison,
  type PackedMap,
  type PackedScan,
  type PackedSweep,
  type StudyResult,
} from "../study/results.js";
import { chunked, requireFinite } from "./chunks.js";
import { provenance } from "./provenance.js";

/** A column's heading, and its number in each row. */
export type Column = readonly [name: string, value: (row: number) => number | string];

type Cells = Record<string, number | string | undefined>;

export interface Rows {
  readonly rows: number;
  readonly columns: readonly Column[];
}

interface Table extends Rows {
  readonly title: string;
  /** Further comment lines. */
  readonly notes?: readonly string[];
}

export function* csvTable(result: StudyResult, file: CaseFile, table: Table): Generator<string> {
  const { title, rows, columns, notes } = table;
  requireFinite(result);
  yield provenance("#", { title, result, file, convention: conventionOf(file), notes });
  yield `${Papa.unparse([columns.map(([name]) => name)], { escapeFormulae: true })}\n`;
  const values = columns.map(([, value]) => value);
  yield* chunked(rows, (row) => {
    let line = `${values[0](row)}`;
    for (let column = 1; column < values.length; column++) line += `,${values[column](row)}`;
    return `${line}\n`;
  });
}

/** A row for each item, and a column for each key of what `cellsOf` gives. An undefined cell is empty. */
export function itemRows<Item>(items: readonly Item[], cellsOf: (item: Item, row: number) => Cells): Rows {
  const cells = items.map(cellsOf);
  return { rows: cells.length, columns: Object.keys(cells[0]).map((name) => [name, (row) => cells[row][name] ?? ""]) };
}

/** A comment line `key: value` for each value that is defined. */
export const keyedNotes = (values: Record<string, unknown>): string[] =>
  Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${value}`));

/** One column, or none if the result has no such values. */
export const realColumn = (name: string, values?: ArrayLike<number>): Column[] =>
  values ? [[name, (row) => values[row]]] : [];

/** The two parts of complex value number `offset` in each row of `stride` values. */
export const complexColumns = (name: string, values: Float64Array, stride = 1, offset = 0): Column[] => [
  [`${name}_re`, (row) => values[2 * (row * stride + offset)]],
  [`${name}_im`, (row) => values[2 * (row * stride + offset) + 1]],
];

const polarColumns = (name: string, values: Float64Array): Column[] => [
  [`${name}_mag`, (row) => Math.hypot(values[2 * row], values[2 * row + 1])],
  [`${name}_deg`, (row) => Math.atan2(values[2 * row + 1], values[2 * row]) / DEGREE],
];

/** The parts of each of the named complex values that a row has, if the result has such values. */
const namedColumns = (names: readonly string[], values?: Float64Array): Column[] =>
  values ? names.flatMap((name, at) => complexColumns(name, values, names.length, at)) : [];

export function sweepCsv(result: PackedSweep, file: CaseFile): Iterable<string> {
  const modes = result.modes?.map((mode) => mode.replace(",", "_")) ?? [];
  // Ports count from 1, as in Touchstone.
  const ports = indices(aperturesOf(result), 1);
  const reflections = modes.flatMap((reflected) => modes.map((incident) => `${reflected}_from_${incident}`));
  const couplings = ports.flatMap((i) => ports.map((j) => `s${i}_${j}`));
  const actives = ports.map((port) => `active${port}`);
  const columns = [
    ...realColumn("frequency_hz", result.frequency),
    ...realColumn("ka", result.ka),
    ...complexColumns("gamma", result.gamma),
    ...polarColumns("gamma", result.gamma),
    ...complexColumns("admittance", result.admittance),
    ...realColumn("error", result.error),
    ...namedColumns(reflections, result.matrix),
    ...namedColumns(couplings, result.coupling),
    ...namedColumns(actives, result.active),
  ];
  return csvTable(result, file, { title: "sweep", rows: result.frequency.length, columns });
}

const worstColumns = ({ worst, worstFrequency }: PackedScan): Column[] => [
  ...realColumn("worst", worst),
  ...realColumn("worst_frequency_hz", worstFrequency),
];

export function scanCsv(result: PackedScan, file: CaseFile): Iterable<string> {
  const columns = [
    ...realColumn(result.x.name, result.x.values),
    ...complexColumns("gamma", result.gamma),
    ...polarColumns("gamma", result.gamma),
    ...realColumn("error", result.error),
    ...worstColumns(result),
  ];
  return csvTable(result, file, { title: "scan", rows: result.x.values.length, columns });
}

/** A row for each pixel, with x running fastest. */
export function mapCsv(result: PackedMap, file: CaseFile): Iterable<string> {
  const [x, y] = [result.x, result.y].map(({ values }) => Array.from(values, String));
  const columns: Column[] = [
    [result.x.name, (row) => x[row % x.length]],
    [result.y.name, (row) => y[Math.floor(row / x.length)]],
    ...complexColumns("gamma", result.gamma),
    ...realColumn("error", result.error),
    ...worstColumns(result),
  ];
  return csvTable(result, file, { title: "map", rows: x.length * y.length, columns });
}

export function comparisonCsv(result: Comparison, file: CaseFile): Iterable<string> {
  const { measured, gamma, entries = [] } = result;
  const columns: Column[] = [
    ...realColumn("frequency_hz", result.frequency),
    ...complexColumns("measured", measured),
    ...complexColumns("gamma", gamma),
    ["difference", (row) => Math.hypot(measured[2 * row] - gamma[2 * row], measured[2 * row + 1] - gamma[2 * row + 1])],
    ...realColumn("error", result.error),
    ...entries.flatMap((own) => [
      ...complexColumns(`measured_s${own.i + 1}_${own.j + 1}`, own.measured),
      ...complexColumns(`model_s${own.i + 1}_${own.j + 1}`, own.gamma),
    ]),
  ];
  const notes = [`rms: ${result.rms}`, `max: ${result.max}`];
  return csvTable(result, file, { title: "comparison", rows: result.frequency.length, columns, notes });
}

/** Results as CSV: comment lines that start with `#`, one header row, then numbers at full precision. */
import Papa from "papaparse";
import { DEGREE } from "../math/angle.js";
import type { CaseFile } from "../case/case.js";
import { conventionOf } from "../case/convention.js";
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

export interface Table {
  readonly title: string;
  readonly rows: number;
  readonly columns: readonly Column[];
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

function matrixColumns({ modes, matrix }: PackedSweep): Column[] {
  if (!modes || !matrix) return [];
  const names = modes.map((mode) => mode.replace(",", "_"));
  return names.flatMap((reflected, i) =>
    names.flatMap((incident, j) =>
      complexColumns(`${reflected}_from_${incident}`, matrix, names.length ** 2, i * names.length + j),
    ),
  );
}

/** Ports count from 1, as in Touchstone. */
function arrayColumns(result: PackedSweep): Column[] {
  const { coupling, active } = result;
  const count = aperturesOf(result);
  const ports = Array.from({ length: count }, (_, at) => at);
  return [
    ...ports.flatMap((i) =>
      ports.flatMap((j) => complexColumns(`s${i + 1}_${j + 1}`, coupling!, count ** 2, i * count + j)),
    ),
    ...ports.flatMap((i) => (active ? complexColumns(`active${i + 1}`, active, count, i) : [])),
  ];
}

export function sweepCsv(result: PackedSweep, file: CaseFile): Iterable<string> {
  const columns = [
    ...realColumn("frequency_hz", result.frequency),
    ...realColumn("ka", result.ka),
    ...complexColumns("gamma", result.gamma),
    ...polarColumns("gamma", result.gamma),
    ...complexColumns("admittance", result.admittance),
    ...realColumn("error", result.error),
    ...matrixColumns(result),
    ...arrayColumns(result),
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

/** Tables for people to read. */
import type { CaseFile } from "../case/case.js";
import { conventionOf } from "../case/convention.js";
import { formatFrequency, formatNumber } from "../case/units.js";
import { counted, formatCount } from "../case/wording.js";
import { chunked } from "../io/chunks.js";
import { DEGREE } from "../math/angle.js";
import { abs, arg, complexAt } from "../math/complex.js";
import type { ComparedEntry, Effort, StudyResult } from "../study/results.js";

export type TableColumn = readonly [heading: string, cell: (row: number) => string];
export type Fact = readonly [name: string, value: string];

/** A list may hold `condition && item`. Those whose condition fails are left out. */
type Optional<Item> = readonly (Item | false | undefined)[];
const present = <Item>(items: Optional<Item>) => items.filter((item): item is Item => Boolean(item));

/** Widths come from a sample of the rows, so that a million of them need only one pass. */
const SAMPLED_ROWS = 2001;

/** At most `most` indices under `length`, evenly spread, with the first and the last. */
export function spread(length: number, most: number): number[] {
  const count = Math.min(length, most);
  return Array.from({ length: count }, (_, at) => Math.round((at * (length - 1)) / Math.max(1, count - 1)));
}

export function* table(rows: number, given: Optional<TableColumn>): Generator<string> {
  const columns = present(given);
  const sample = spread(rows, SAMPLED_ROWS);
  const widths = columns.map(([heading, cell]) => Math.max(heading.length, ...sample.map((row) => cell(row).length)));
  const line = (cells: string[]) => `${cells.map((cell, at) => cell.padStart(widths[at])).join("  ")}\n`;
  yield line(columns.map(([heading]) => heading));
  yield* chunked(rows, (row) => line(columns.map(([, cell]) => cell(row))));
}

/** Lines of a name and its value, with the values aligned. */
export function facts(given: Optional<Fact>): string {
  const entries = present(given);
  const width = Math.max(...entries.map(([name]) => name.length));
  return entries.map(([name, value]) => `${name.padEnd(width)}  ${value}\n`).join("");
}

export const fixed = (value: number, decimals: number): string => value.toFixed(decimals).replace(/^-(?=[0.]*$)/, "");

/** No lower than −300 dB, which is zero to within rounding. */
export const decibels = (magnitude: number): string => fixed(20 * Math.log10(Math.max(magnitude, 1e-15)), 2);

/** In one unit, with enough decimals to tell evenly spaced rows apart. */
export function frequencyColumn(frequency: Float64Array, rowsEach = 1): TableColumn {
  const [first, last] = [frequency[0], frequency[frequency.length - 1]];
  const [number, unit] = formatFrequency(first, 15).split(" ");
  const size = first / Number(number);
  const step = Math.abs(last - first) / size / (frequency.length - 1) || 1;
  const decimals = Math.min(12, Math.max(4, Math.ceil(-Math.log10(step)) + 1));
  return [`f (${unit})`, (row) => fixed(frequency[Math.floor(row / rowsEach)] / size, decimals)];
}

export const rectangularColumns = (name: string, values: Float64Array, decimals = 6): TableColumn[] => [
  [`Re ${name}`, (row) => fixed(values[2 * row], decimals)],
  [`Im ${name}`, (row) => fixed(values[2 * row + 1], decimals)],
];

/** Rectangular, and then polar. */
export const complexColumns = (name: string, values: Float64Array): TableColumn[] => [
  ...rectangularColumns(name, values),
  [`|${name}|`, (row) => fixed(abs(complexAt(values, row)), 6)],
  ["dB", (row) => decibels(abs(complexAt(values, row)))],
  ["phase (°)", (row) => fixed(arg(complexAt(values, row)) / DEGREE, 2)],
];

export const errorColumn = (error?: Float64Array): TableColumn | undefined =>
  error && ["error", (row) => error[row].toExponential(1)];

/** How far each S parameter of a pair is from its model. */
export const entryFacts = (entries: readonly ComparedEntry[] = []): Fact[] =>
  entries.map(({ name, rms, max }) => [name, `rms ${formatNumber(rms, 4)}, max ${formatNumber(max, 4)}`]);

/** How a result was made, as its last line. */
export function footer({ backend, solves, fullSolves }: StudyResult & Partial<Effort>, file: CaseFile): string {
  const parts = present([
    `${file.modes ? "Modal" : "Converged"} method on the ${backend.toUpperCase()}`,
    solves !== undefined && counted(solves, "solve"),
    fullSolves !== undefined && fullSolves < solves! && `${formatCount(fullSolves)} of them in full`,
    conventionOf(file) === "physics" ? "time factor exp(−iωt)" : "time factor exp(+jωt)",
  ]);
  return `\n${parts.join(", ")}.\n`;
}

/** Results as JSON: a key a line, complex values as [re, im], and the case under `case`. */
import type { CaseFile } from "../case/case.js";
import { unpack, type Complex } from "../math/complex.js";
import {
  aperturesOf,
  type ComparedEntry,
  type Comparison,
  type PackedMap,
  type PackedScan,
  type PackedSweep,
  type StudyResult,
} from "../study/results.js";
import { versioned } from "./case-file.js";
import { chunked, requireFinite } from "./chunks.js";

/** Packed numbers that are written as nested lists. `shape` gives every size but the outermost. */
export class Nested {
  constructor(
    readonly values: Float64Array,
    readonly shape: readonly number[],
  ) {}
}

export const complexList = (values: Float64Array): Nested => new Nested(values, [2]);

function* nestedJson({ values, shape }: Nested): Generator<string> {
  if (values.length === 0) return yield "[]";
  // A list ends wherever the index is a multiple of its length in numbers.
  const lengths = shape.map((_, level) => shape.slice(-1 - level).reduce((product, size) => product * size));
  const separators = Array.from({ length: shape.length + 1 }, (_, ends) => `${"]".repeat(ends)},${"[".repeat(ends)}`);
  yield `${"[".repeat(shape.length + 1)}${values[0]}`;
  yield* chunked(values.length - 1, (previous) => {
    let ends = 0;
    while (ends < lengths.length && (previous + 1) % lengths[ends] === 0) ends++;
    return separators[ends] + values[previous + 1];
  });
  yield "]".repeat(shape.length + 1);
}

/** `fields`, then the warnings and the case. Fields that are undefined are left out. */
export function* jsonDocument(result: StudyResult, file: CaseFile, fields: object): Generator<string> {
  requireFinite(fields);
  let opening = "{";
  const document = { backend: result.backend, ...fields, warnings: result.warnings, case: versioned(file) };
  for (const [key, value] of Object.entries<unknown>(document)) {
    if (value === undefined) continue;
    yield `${opening}\n  ${JSON.stringify(key)}: `;
    if (value instanceof Nested) yield* nestedJson(value);
    else if (value instanceof Float64Array) yield* nestedJson(new Nested(value, []));
    else yield JSON.stringify(value);
    opening = ",";
  }
  yield "\n}\n";
}

export function sweepJson(result: PackedSweep, file: CaseFile): Iterable<string> {
  const { frequency, ka, gamma, admittance, error, solves, fullSolves, modes, matrix, coupling, active } = result;
  const apertures = aperturesOf(result);
  return jsonDocument(result, file, {
    frequency,
    ka,
    gamma: complexList(gamma),
    admittance: complexList(admittance),
    error,
    solves,
    fullSolves,
    modes,
    matrix: matrix && modes && new Nested(matrix, [modes.length, modes.length, 2]),
    coupling: coupling && new Nested(coupling, [apertures, apertures, 2]),
    active: active && new Nested(active, [apertures, 2]),
  });
}

export function mapJson(result: PackedMap, file: CaseFile): Iterable<string> {
  const { gamma, error, worst, worstFrequency, solves, fullSolves } = result;
  const [x, y] = [result.x, result.y].map(({ name, values }) => ({ name, values: Array.from(values) }));
  const rows = (values?: Float64Array) => values && new Nested(values, [x.values.length]);
  return jsonDocument(result, file, {
    x,
    y,
    gamma: new Nested(gamma, [x.values.length, 2]),
    error: rows(error),
    worst: rows(worst),
    worstFrequency: rows(worstFrequency),
    solves,
    fullSolves,
  });
}

export function scanJson(result: PackedScan, file: CaseFile): Iterable<string> {
  const { gamma, error, worst, worstFrequency, solves, fullSolves } = result;
  const x = { name: result.x.name, values: Array.from(result.x.values) };
  return jsonDocument(result, file, { x, gamma: complexList(gamma), error, worst, worstFrequency, solves, fullSolves });
}

/** A pair's S parameters as plain lists, if there are any. */
export const listedEntries = ({ entries }: Pick<Comparison, "entries">): { entries?: ComparedEntry<Complex[]>[] } =>
  entries
    ? { entries: entries.map((own) => ({ ...own, measured: unpack(own.measured), gamma: unpack(own.gamma) })) }
    : {};

export function comparisonJson(result: Comparison, file: CaseFile): Iterable<string> {
  const { frequency, measured, gamma, error, rms, max } = result;
  return jsonDocument(result, file, {
    frequency,
    measured: complexList(measured),
    gamma: complexList(gamma),
    error,
    rms,
    max,
    ...listedEntries(result),
  });
}

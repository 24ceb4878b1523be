/** Results as JSON: a key a line, complex values as [re, im], and the case under `case`. */
import type { CaseFile } from "../case/case.js";
import type { CalibratedComparison } from "../study/compare.js";
import type { PackedMap, PackedScan, PackedSweep, StudyResult } from "../study/results.js";
import { versioned } from "./case-file.js";
import { chunked, requireFinite } from "./chunks.js";
import { listedValue, shapeOf } from "./lists.js";

/** Packed numbers as nested lists, which are never built in memory. */
function* nestedJson(values: Float64Array, shape: readonly number[]): Generator<string> {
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
    if (value instanceof Float64Array) yield* nestedJson(value, shapeOf(result, key));
    else yield JSON.stringify(listedValue(result, key, value));
    opening = ",";
  }
  yield "\n}\n";
}

/** A writer of these keys of a result, in this order. */
export function jsonWriter<Result extends StudyResult>(...keys: (keyof Result)[]) {
  return (result: Result, file: CaseFile): Iterable<string> =>
    jsonDocument(result, file, Object.fromEntries(keys.map((key) => [key, result[key]])));
}

const EFFORT = ["solves", "fullSolves"] as const;
const AT_POINTS = ["gamma", "error", "worst", "worstFrequency", ...EFFORT] as const;
const OF_PORTS = ["modes", "matrix", "coupling", "active"] as const;

export const sweepJson = jsonWriter<PackedSweep>(
  "frequency",
  "ka",
  "gamma",
  "admittance",
  "error",
  ...EFFORT,
  ...OF_PORTS,
);
export const mapJson = jsonWriter<PackedMap>("x", "y", ...AT_POINTS);
export const scanJson = jsonWriter<PackedScan>("x", ...AT_POINTS);
export const comparisonJson = jsonWriter<CalibratedComparison>(
  "frequency",
  "measured",
  "gamma",
  "error",
  "rms",
  "max",
  "entries",
  "standards",
);

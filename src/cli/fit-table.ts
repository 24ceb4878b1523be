/** Fits for people to read. */
import { formatLength, formatNumber } from "../case/units.js";
import { isCurveFit, listedCurves } from "../io/lists.js";
import type { SampleFits } from "../io/fit-writer.js";
import type { StandardReport } from "../study/calibration/types.js";
import { formatConcerns, formatEstimate, formatQuantity, formatRoughly } from "../study/fit/format.js";
import type { Concern, FitValue, PackedCurveFit, PackedFit, PackedPrediction } from "../study/fit/types.js";
import { entryFacts, facts, frequencyColumn, table, type Fact, type TableColumn } from "./table.js";

const UNCERTAINTY = "uncertainty (1σ)";

const verdict = (concerns: readonly Concern[]) =>
  concerns.length === 0 ? "ok" : `DOUBTFUL: ${formatConcerns(concerns)}`;

/** Three standards always agree, so only more of them have a residual. */
export const standardFacts = (standards: readonly StandardReport[] = []): Fact[] =>
  standards.length > 3
    ? standards.map(({ name, rms, max }) => [
        `residual of ${name}`,
        `${formatNumber(rms, 2)} rms, ${formatNumber(max, 2)} at most`,
      ])
    : [];

function closing({ rms, noise, measurements = [], entries, standards }: PackedFit | PackedCurveFit): string {
  return facts([
    ["rms residual", formatNumber(rms, 3)],
    ...measurements.map((own, member): Fact => [`  of measurement ${member + 1}`, formatNumber(own.rms, 3)]),
    ...(measurements.length > 0 ? [] : entryFacts(entries)),
    ["noise", formatNumber(noise, 2)],
    ...standardFacts(standards),
  ]);
}

function* budgetTable({ unknowns, budget }: PackedFit): Generator<string> {
  const names = [...new Set(unknowns.flatMap(({ path }) => Object.keys(budget[path])))];
  yield* table(names.length, [
    ["uncertainty from", (row) => names[row]],
    ...unknowns.map(({ path, quantity, complex }): TableColumn => {
      const sizes = (part: FitValue) => [part].flat().map((size) => formatQuantity(size, quantity, 2));
      const cell = (part?: FitValue) => (part === undefined ? "" : sizes(part).join(", ") + (complex ? "j" : ""));
      return [path, (row) => cell(budget[path][names[row]])];
    }),
  ]);
}

function* valuesTable(result: PackedFit): Generator<string> {
  const { unknowns, values, uncertainty, concerns, alternatives } = result;
  const estimates = unknowns.map(({ path, quantity }) => formatEstimate(values[path], uncertainty[path], quantity));
  yield* table(unknowns.length, [
    ["unknown", (row) => unknowns[row].path],
    ["value", (row) => estimates[row].value],
    [UNCERTAINTY, (row) => estimates[row].uncertainty],
    ["status", (row) => verdict(concerns[unknowns[row].path])],
  ]);
  yield "\n";
  yield* budgetTable(result);
  if (alternatives.length === 0) return;
  yield "\nOther solutions that fit:\n";
  yield* table(alternatives.length, [
    ...unknowns.map(({ path, quantity }): TableColumn => [
      path,
      (row) => formatRoughly(alternatives[row].values[path], quantity),
    ]),
    ["rms", (row) => formatNumber(alternatives[row].rms, 3)],
  ]);
}

function curveColumns(result: PackedCurveFit | PackedPrediction): TableColumn[] {
  const { values, uncertainty } = listedCurves(result);
  return [
    frequencyColumn(result.frequency),
    ...result.unknowns.flatMap(({ path, quantity }): TableColumn[] => {
      const estimate = (row: number) => formatEstimate(values[path][row], uncertainty[path][row], quantity);
      return [
        [path, (row) => estimate(row).value],
        [UNCERTAINTY, (row) => estimate(row).uncertainty],
        ["mostly from", (row) => result.dominant[path][row]],
      ];
    }),
  ];
}

export function* fitTable(result: PackedFit | PackedCurveFit): Generator<string> {
  if (isCurveFit(result)) {
    const { unknowns, frequency, concerns } = result;
    const status = (row: number) => verdict([...new Set(unknowns.flatMap(({ path }) => concerns[path][row]))]);
    yield* table(frequency.length, [...curveColumns(result), ["status", status]]);
  } else yield* valuesTable(result);
  yield `\n${closing(result)}`;
}

export function* sampleFitsTable(fits: SampleFits): Generator<string> {
  for (const [index, { name, result }] of fits.samples.entries()) {
    yield `${index > 0 ? "\n" : ""}${name}\n\n`;
    yield* fitTable(result);
  }
}

export function predictionTable(result: PackedPrediction): Iterable<string> {
  const { frequency, depth } = result;
  return table(frequency.length, [
    ...curveColumns(result),
    depth && ["senses to", (row) => formatLength(depth[row], 2)],
  ]);
}

/** Fits for people to read. */
import type { CaseFile } from "../case/case.js";
import { formatNumber } from "../case/units.js";
import { curveLists } from "../io/fit-writer.js";
import { formatConcerns, formatEstimate, formatRoughly } from "../study/fit/format.js";
import type { Concern, PackedCurveFit, PackedFit } from "../study/fit/types.js";
import { facts, footer, frequencyColumn, table, type TableColumn } from "./table.js";

const UNCERTAINTY = "uncertainty (1σ)";

const verdict = (concerns: readonly Concern[]) =>
  concerns.length === 0 ? "ok" : `DOUBTFUL: ${formatConcerns(concerns)}`;

function closing(result: PackedFit | PackedCurveFit, file: CaseFile): string {
  const figures = facts([
    ["rms residual", formatNumber(result.rms, 3)],
    ["noise", formatNumber(result.noise, 2)],
  ]);
  return `\n${figures}${footer(result, file)}`;
}

export function* fitTable(result: PackedFit, file: CaseFile): Generator<string> {
  const { unknowns, values, uncertainty, concerns, alternatives } = result;
  const estimates = unknowns.map(({ path, quantity }) => formatEstimate(values[path], uncertainty[path], quantity));
  yield* table(unknowns.length, [
    ["unknown", (row) => unknowns[row].path],
    ["value", (row) => estimates[row].value],
    [UNCERTAINTY, (row) => estimates[row].uncertainty],
    ["status", (row) => verdict(concerns[unknowns[row].path])],
  ]);
  if (alternatives.length > 0) {
    yield "\nOther solutions that fit:\n";
    yield* table(alternatives.length, [
      ...unknowns.map(({ path, quantity }): TableColumn => [
        path,
        (row) => formatRoughly(alternatives[row].values[path], quantity),
      ]),
      ["rms", (row) => formatNumber(alternatives[row].rms, 3)],
    ]);
  }
  yield closing(result, file);
}

export function* curveFitTable(result: PackedCurveFit, file: CaseFile): Generator<string> {
  const { unknowns, frequency, concerns } = result;
  const { values, uncertainty } = curveLists(result);
  yield* table(frequency.length, [
    frequencyColumn(frequency),
    ...unknowns.flatMap(({ path, quantity }): TableColumn[] => {
      const estimate = (row: number) => formatEstimate(values[path][row], uncertainty[path][row], quantity);
      return [
        [path, (row) => estimate(row).value],
        [UNCERTAINTY, (row) => estimate(row).uncertainty],
      ];
    }),
    ["status", (row) => verdict([...new Set(unknowns.flatMap(({ path }) => concerns[path][row]))])],
  ]);
  yield closing(result, file);
}

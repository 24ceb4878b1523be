/** Fits for people to read. */
import type { CaseFile } from "../case/case.js";
import { formatNumber } from "../case/units.js";
import { curveLists } from "../io/fit-writer.js";
import { formatConcerns, formatRoughly, formatUncertainty, formatValue } from "../study/fit/format.js";
import type { Concern, PackedCurveFit, PackedFit } from "../study/fit/types.js";
import { facts, footer, frequencyColumn, table, type TableColumn } from "./table.js";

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
  const column = (heading: string, cell: (unknown: (typeof unknowns)[number]) => string): TableColumn => [
    heading,
    (row) => cell(unknowns[row]),
  ];
  yield* table(unknowns.length, [
    column("unknown", ({ path }) => path),
    column("value", ({ path, quantity }) => formatValue(values[path], uncertainty[path], quantity)),
    column("uncertainty (1σ)", ({ path, quantity }) => formatUncertainty(uncertainty[path], quantity)),
    column("status", ({ path }) => verdict(concerns[path])),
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
    ...unknowns.flatMap(({ path, quantity }): TableColumn[] => [
      [path, (row) => formatValue(values[path][row], uncertainty[path][row], quantity)],
      ["uncertainty (1σ)", (row) => formatUncertainty(uncertainty[path][row], quantity)],
    ]),
    ["status", (row) => verdict([...new Set(unknowns.flatMap(({ path }) => concerns[path][row]))])],
  ]);
  yield closing(result, file);
}

import type { CaseFile } from "../../../case/case.js";
import { csvTable, type Column } from "../../../io/csv-writer.js";
import type { ConvergenceResult } from "../../../study/field-results.js";

export function truncationsCsv(result: ConvergenceResult, file: CaseFile): Iterable<string> {
  const { truncations, converged, frequency, effects } = result;
  const columns: Column[] = [
    ["modes", (row) => truncations[row].modes],
    ["gamma_re", (row) => truncations[row].gamma[0]],
    ["gamma_im", (row) => truncations[row].gamma[1]],
    ["error", (row) => truncations[row].error],
  ];
  const notes = [
    `frequency_hz: ${frequency}`,
    `converged_gamma_re: ${converged.gamma[0]}`,
    `converged_gamma_im: ${converged.gamma[1]}`,
    `converged_error: ${converged.error}`,
    ...effects.map(({ mode, change }) => `effect of ${mode}: ${change}`),
  ];
  return csvTable(result, file, { title: "convergence", rows: truncations.length, columns, notes });
}

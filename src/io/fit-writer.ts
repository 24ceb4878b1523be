/** Fits as JSON and CSV. Both carry every concern, so that no value is passed on without its caveats. */
import Papa from "papaparse";
import type { CaseFile } from "../case/case.js";
import { conventionOf } from "../case/convention.js";
import { unpack } from "../math/complex.js";
import type { FitUnknown, FitValue, PackedCurveFit, PackedFit } from "../study/fit/types.js";
import { requireFinite } from "./chunks.js";
import { complexColumns, csvTable, realColumn, type Column } from "./csv-writer.js";
import { complexList, jsonDocument } from "./json-writer.js";
import { provenance } from "./provenance.js";

const UNITS: Record<FitUnknown["quantity"], string> = { number: "", length: "m", conductivity: "S/m", time: "s" };

function fitDocument(result: PackedFit | PackedCurveFit, file: CaseFile, fields: object): Iterable<string> {
  const { rms, reliable, concerns, noise, unknowns, frequency, measured, gamma, error } = result;
  const curves = { frequency, measured: complexList(measured), gamma: complexList(gamma), error };
  return jsonDocument(result, file, { ...fields, rms, reliable, concerns, noise, unknowns, ...curves });
}

export function fitJson(result: PackedFit, file: CaseFile): Iterable<string> {
  const { values, uncertainty, alternatives } = result;
  return fitDocument(result, file, { values, uncertainty, alternatives });
}

/** The values and their uncertainties as plain lists, with an entry for each frequency. */
export function curveLists(result: PackedCurveFit): Record<"values" | "uncertainty", Record<string, FitValue[]>> {
  const listed = (curves: Record<string, Float64Array>) =>
    Object.fromEntries(
      result.unknowns.map(({ path, complex }) => [path, complex ? unpack(curves[path]) : Array.from(curves[path])]),
    );
  return { values: listed(result.values), uncertainty: listed(result.uncertainty) };
}

export const curveFitJson = (result: PackedCurveFit, file: CaseFile): Iterable<string> =>
  fitDocument(result, file, curveLists(result));

const notesOf = ({ rms, noise, reliable }: PackedFit | PackedCurveFit) =>
  Object.entries({ rms, noise, reliable }).map((entry) => entry.join(": "));

/** A row for each real unknown, and for each part of a complex one. */
export function* fitCsv(result: PackedFit, file: CaseFile): Generator<string> {
  requireFinite(result);
  yield provenance("#", { title: "fit", result, file, convention: conventionOf(file), notes: notesOf(result) });
  const rows = result.unknowns.flatMap(({ path, complex, quantity }) => {
    const [values, uncertainty] = [result.values[path], result.uncertainty[path]].map((value) => [value].flat());
    const names = complex ? [".re", ".im"].map((part) => path.trim() + part) : [path.trim()];
    return names.map((name, at) => [
      name,
      values[at],
      uncertainty[at],
      UNITS[quantity],
      result.concerns[path].join(" "),
    ]);
  });
  const fields = ["unknown", "value", "uncertainty", "unit", "concerns"];
  yield `${Papa.unparse({ fields, data: rows }, { newline: "\n" })}\n`;
}

/** A row for each frequency. */
export function curveFitCsv(result: PackedCurveFit, file: CaseFile): Iterable<string> {
  const columns = result.unknowns.flatMap(({ path, complex }): Column[] => {
    const [name, columnsOf] = [path.trim(), complex ? complexColumns : realColumn];
    return [
      ...columnsOf(name, result.values[path]),
      ...columnsOf(`${name}_uncertainty`, result.uncertainty[path]),
      [`${name}_concerns`, (row) => result.concerns[path][row].join(" ")],
    ];
  });
  return csvTable(result, file, {
    title: "fit per frequency",
    rows: result.frequency.length,
    columns: [...realColumn("frequency_hz", result.frequency), ...columns],
    notes: notesOf(result),
  });
}

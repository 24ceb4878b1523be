/** Fits as JSON and CSV. Both carry every concern, so that no value is passed on without its caveats. */
import Papa from "papaparse";
import type { CaseFile } from "../case/case.js";
import { conventionOf } from "../case/convention.js";
import { isPermittivity, permittivityCurves } from "../study/fit/permittivity.js";
import type { FitUnknown, PackedCurveFit, PackedFit, PackedPrediction } from "../study/fit/types.js";
import type { StudyResult } from "../study/results.js";
import { complexColumns, csvTable, itemRows, keyedNotes, realColumn, type Column, type Rows } from "./csv-writer.js";
import { isCurveFit, listedFit, listedCurves } from "./lists.js";
import { jsonDocument } from "./json-writer.js";

type AnyFit = PackedFit | PackedCurveFit;

/** Fits of one kind, to several samples. Its warnings name their samples. */
export interface SampleFits extends StudyResult {
  readonly samples: readonly { readonly name: string; readonly result: AnyFit }[];
}

const UNITS: Record<FitUnknown["quantity"], string> = { number: "", length: "m", conductivity: "S/m", time: "s" };

/** The keys that people look for come first. */
function inOrder({ values, uncertainty, ...rest }: { values: unknown; uncertainty: unknown }): object {
  return { values, uncertainty, ...rest };
}

export const fitJson = (result: AnyFit, file: CaseFile): Iterable<string> =>
  jsonDocument(result, file, inOrder(listedFit(result)));

export function predictionJson(result: PackedPrediction, file: CaseFile): Iterable<string> {
  const { depth, ...rest } = listedCurves(result);
  return jsonDocument(result, file, { ...inOrder(rest), depth });
}

export const sampleFitsJson = (fits: SampleFits, file: CaseFile): Iterable<string> =>
  jsonDocument(fits, file, {
    samples: fits.samples.map(({ name, result }) => ({ name, ...inOrder(listedFit(result)) })),
  });

/** Three standards always agree, so only more of them have a residual. */
const notesOf = ({ rms, noise, reliable, standards = [] }: AnyFit) => [
  ...keyedNotes({ rms, noise, reliable }),
  ...standards.map((own) => `standard ${own.name}${standards.length > 3 ? `, rms residual: ${own.rms}` : ""}`),
];

/** A cell of the user's text, escaped so that a spreadsheet cannot take it for a formula. */
const textCell = (text: string) => (text ? Papa.unparse([[text]], { escapeFormulae: true }) : "");

/** A row for each real unknown, and for each part of a complex one. */
function valueRows({ unknowns, values, uncertainty, concerns, dominant }: PackedFit): Rows {
  const parts = unknowns.flatMap((unknown) =>
    (unknown.complex ? [".re", ".im"] : [""]).map((suffix, part) => ({ ...unknown, suffix, part })),
  );
  return itemRows(parts, ({ path, quantity, suffix, part }) => ({
    unknown: textCell(path.trim() + suffix),
    value: [values[path]].flat()[part],
    uncertainty: [uncertainty[path]].flat()[part],
    unit: UNITS[quantity],
    concerns: concerns[path].join(" "),
    dominant: textCell(dominant[path]),
  }));
}

const LABORATORY_NAMES = {
  real: "prime",
  loss: "double_prime",
  lossTangent: "tan_delta",
  conductivity: "sigma_s_per_m",
};

/** A row for each frequency: the unknowns, then ε′, ε″, tan δ and σ of each permittivity, then the largest error sources. */
function curveRows(result: PackedCurveFit | PackedPrediction, file: CaseFile): Rows {
  const columnsOf = ({ path, complex }: FitUnknown, suffix: string, curve: Float64Array) =>
    (complex ? complexColumns : realColumn)(path.trim() + suffix, curve);
  const values = result.unknowns.flatMap((unknown): Column[] => {
    const { path } = unknown;
    const concerns = "concerns" in result ? [result.concerns[path]] : [];
    return [
      ...columnsOf(unknown, "", result.values[path]),
      ...columnsOf(unknown, "_uncertainty", result.uncertainty[path]),
      ...concerns.map((own): Column => [`${path.trim()}_concerns`, (row) => own[row].join(" ")]),
    ];
  });
  const laboratory = result.unknowns.filter(isPermittivity).flatMap(({ path }) => {
    const curves = permittivityCurves(result, path, conventionOf(file));
    return (Object.keys(LABORATORY_NAMES) as (keyof typeof curves)[]).flatMap((key) => {
      const name = `${path.trim()}_${LABORATORY_NAMES[key]}`;
      return [...realColumn(name, curves[key].value), ...realColumn(`${name}_uncertainty`, curves[key].uncertainty)];
    });
  });
  const budgets = result.unknowns.flatMap(({ path }): Column[] => [
    [`${path.trim()}_dominant`, (row) => textCell(result.dominant[path][row])],
  ]);
  const depth = realColumn("depth_m", "depth" in result ? result.depth : undefined);
  const columns = [...realColumn("frequency_hz", result.frequency), ...values, ...laboratory, ...budgets, ...depth];
  return { rows: result.frequency.length, columns };
}

const rowsOf = (result: AnyFit, file: CaseFile) => (isCurveFit(result) ? curveRows(result, file) : valueRows(result));
const titleOf = (result: AnyFit) => (isCurveFit(result) ? "fit per frequency" : "fit");

export const fitCsv = (result: AnyFit, file: CaseFile): Iterable<string> =>
  csvTable(result, file, { title: titleOf(result), ...rowsOf(result, file), notes: notesOf(result) });

export const predictionCsv = (result: PackedPrediction, file: CaseFile): Iterable<string> =>
  csvTable(result, file, { title: "prediction", ...curveRows(result, file), notes: [`noise: ${result.noise}`] });

/** Each sample's rows in turn, with its name in the first column. */
export function sampleFitsCsv(fits: SampleFits, file: CaseFile): Iterable<string> {
  const tables = fits.samples.map(({ name, result }) => ({ name: textCell(name), ...rowsOf(result, file) }));
  const places = tables.flatMap((table) => Array.from({ length: table.rows }, (_, row) => ({ table, row })));
  const columns: Column[] = [
    ["sample", (at) => places[at].table.name],
    ...tables[0].columns.map(([name], column): Column => [
      name,
      (at) => places[at].table.columns[column][1](places[at].row),
    ]),
  ];
  const notes = fits.samples.flatMap(({ name, result }) => notesOf(result).map((note) => `${name}, ${note}`));
  return csvTable(fits, file, { title: titleOf(fits.samples[0].result), rows: places.length, columns, notes });
}

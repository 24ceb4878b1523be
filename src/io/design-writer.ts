/** A design as JSON, as CSV and as a case file. */
import type { CaseFile } from "../case/case.js";
import { withValues } from "../study/design/case.js";
import type { Design, PackedDesign } from "../study/design/types.js";
import { describeScan, describeWhere } from "../study/design/wording.js";
import { versioned, writeCaseFile } from "./case-file.js";
import { csvTable, keyedNotes, type Column } from "./csv-writer.js";
import { jsonDocument } from "./json-writer.js";

/** The answer comes first, and the warnings keep their place at the end. */
export function designJson(result: PackedDesign, file: CaseFile): Iterable<string> {
  const { values, worst, warnings, ...rest } = result;
  return jsonDocument(result, file, { values, worst, ...rest, design: versioned(withValues(file, values)), warnings });
}

export const designCase = ({ values }: PackedDesign, file: CaseFile): Iterable<string> => [
  writeCaseFile(withValues(file, values)),
];

function notesOf({ aim, scan, where, seed, limit, fine, sensitivity, yield: made }: PackedDesign): string[] {
  return [
    ...keyedNotes({ aim, scan: scan && describeScan(scan), "worst for": where && describeWhere(where), seed, limit }),
    `worst of ${fine.points} frequencies: ${fine.worst} at ${fine.frequency} Hz`,
    ...sensitivity.map(
      ({ path, tolerance, below, above }) =>
        `rise of worst with ${path} off by ${tolerance}: ${below} below ${above} above`,
    ),
    ...(made ? [`yield: ${made.share} of ${made.trials} trials within ${made.limit}`] : []),
  ];
}

/** A row for the best design, and one for each rival. */
export function designCsv(result: PackedDesign, file: CaseFile): Iterable<string> {
  const designs = [result, ...result.rivals];
  const column = (name: string, cell: (design: Design) => number | undefined): Column => [
    name,
    (row) => cell(designs[row]) ?? "",
  ];
  const columns: Column[] = [
    ["rank", (row) => row + 1],
    ...result.parameters.map(({ path }) => column(path.trim(), ({ values }) => values[path])),
    column("worst", ({ worst }) => worst),
    ...(result.limit === undefined
      ? []
      : [column("band_from_hz", ({ band }) => band?.from), column("band_to_hz", ({ band }) => band?.to)]),
    ...(result.aim === "power" ? [column("least_radiated", ({ radiated }) => radiated)] : []),
    column("reflected", ({ power }) => power.reflected),
    column("radiated", ({ power }) => power.radiated),
    column("surface_wave", ({ power }) => power.surfaceWave),
    column("absorbed", ({ power }) => power.absorbed),
  ];
  return csvTable(result, file, { title: "design", rows: designs.length, columns, notes: notesOf(result) });
}

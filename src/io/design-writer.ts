/** A design as JSON, as CSV and as a case file. */
import type { CaseFile } from "../case/case.js";
import { withValues } from "../study/design/case.js";
import type { PackedDesign } from "../study/design/types.js";
import { describeScan, describeWhere } from "../study/design/wording.js";
import { versioned, writeCaseFile } from "./case-file.js";
import { csvTable, itemRows, keyedNotes } from "./csv-writer.js";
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
  const rows = itemRows([result, ...result.rivals], ({ values, worst, band, radiated, power }, row) => ({
    rank: row + 1,
    ...Object.fromEntries(result.parameters.map(({ path }) => [path.trim(), values[path]])),
    worst,
    ...(result.limit !== undefined && { band_from_hz: band?.from, band_to_hz: band?.to }),
    ...(result.aim === "power" && { least_radiated: radiated }),
    reflected: power.reflected,
    radiated: power.radiated,
    surface_wave: power.surfaceWave,
    absorbed: power.absorbed,
  }));
  return csvTable(result, file, { title: "design", ...rows, notes: notesOf(result) });
}

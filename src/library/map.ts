import type { CaseFile } from "../case/case.js";
import { checkCaseWith } from "../case/check.js";
import { field, record } from "../case/fields.js";
import { InputError } from "../case/input-error.js";
import { listed } from "../io/lists.js";
import { parseAxis } from "../study/map-axis.js";
import { runMap, runScan } from "../study/map.js";
import type { MapAxis, PackedMap, PackedScan } from "../study/results.js";
import { withEngine } from "./engines.js";
import { flagOption, optionsWith, samplingOption } from "./options.js";
import type { MapOptions, MapResult, ScanOptions, ScanResult } from "./types.js";

/** The map reads these values itself, as their units depend on the case. */
const given = field((value) => value);
const axisFields = record(
  { name: given, from: given, to: given, points: given },
  '{name: "z.re", from: 0, to: 2, points: 256}',
);

const axisOption = field((value): MapAxis => {
  if (value === undefined) throw new InputError('an axis is needed, such as "z.re=0:2:256".');
  return typeof value === "string" ? parseAxis(value, "") : (axisFields(value) as MapAxis);
});

const SHARED = { sampling: samplingOption, worst: flagOption };
const readMapOptions = optionsWith({ x: axisOption, y: axisOption, ...SHARED });
const readScanOptions = optionsWith({ x: axisOption, ...SHARED });

/** An axis of frequency stands in for a range that the case lacks. */
function caseUnder(file: CaseFile, axes: readonly MapAxis[]) {
  const swept = axes.find(({ name }) => name === "frequency" || name === "ka");
  return checkCaseWith(file, swept ? { [swept.name]: swept.to } : {});
}

/** As `map`, with each array a flat Float64Array, row after row, and complex values interleaved. */
export async function mapPacked(file: CaseFile, options: MapOptions): Promise<PackedMap> {
  const checked = readMapOptions(options ?? {});
  const c = caseUnder(file, [checked.x, checked.y]);
  return withEngine(checked, (engine) => runMap(c, engine, checked));
}

/** Γ over two axes. Unless frequency is one of them, it is the middle of the case's range, or with `worst` its worst. */
export async function map(file: CaseFile, options: MapOptions): Promise<MapResult> {
  // `Listed` does not describe the rows of a map.
  return listed(await mapPacked(file, options)) as unknown as MapResult;
}

/** As `scan`, with each array a flat Float64Array, and complex values interleaved. */
export async function scanPacked(file: CaseFile, options: ScanOptions): Promise<PackedScan> {
  const checked = readScanOptions(options ?? {});
  const c = caseUnder(file, [checked.x]);
  return withEngine(checked, (engine) => runScan(c, engine, checked));
}

/** Γ against any one parameter: a map with one axis. */
export async function scan(file: CaseFile, options: ScanOptions): Promise<ScanResult> {
  return listed(await scanPacked(file, options));
}

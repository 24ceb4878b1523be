import type { CaseFile } from "../case/case.js";
import { checkCaseWith } from "../case/check.js";
import { field, record } from "../case/fields.js";
import { InputError } from "../case/input-error.js";
import { unpack } from "../math/complex.js";
import { parseAxis } from "../study/map-axis.js";
import { runMap } from "../study/map.js";
import type { MapAxis, PackedMap } from "../study/results.js";
import { withEngine } from "./engines.js";
import { optionsWith, samplingOption } from "./options.js";
import { rowsOf } from "./rows.js";
import type { MapOptions, MapResult } from "./types.js";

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

const readOptions = optionsWith({ x: axisOption, y: axisOption, sampling: samplingOption });

/** As `map`, with each array a flat Float64Array, row after row, and complex values interleaved. */
export async function mapPacked(file: CaseFile, options: MapOptions): Promise<PackedMap> {
  const checked = readOptions(options ?? {});
  const swept = [checked.x, checked.y].find(({ name }) => name === "frequency" || name === "ka");
  const c = checkCaseWith(file, swept ? { [swept.name]: swept.to } : {});
  return withEngine(checked, (engine) => runMap(c, engine, checked));
}

/** Γ over two axes. Unless frequency is one of them, it is the middle of the case's range. */
export async function map(file: CaseFile, options: MapOptions): Promise<MapResult> {
  const { x, y, gamma, error, ...rest } = await mapPacked(file, options);
  return {
    ...rest,
    x: { name: x.name, values: Array.from(x.values) },
    y: { name: y.name, values: Array.from(y.values) },
    gamma: rowsOf(unpack(gamma), x.values.length),
    ...(error && { error: rowsOf(Array.from(error), x.values.length) }),
  };
}

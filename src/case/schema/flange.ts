/** The flange, as it is written. */
import { ZERO } from "../../math/complex.js";
import type { FlangeModel } from "../../physics/flange.js";
import { field, optional, record } from "../fields.js";
import { InputError } from "../input-error.js";
import { parseConductivity, parseFrequency, parseImpedance, parseLength, parseNumber } from "../units.js";
import { listOf } from "../wording.js";
import { namesConductor, parseCoating } from "./material.js";
import { rowsOf } from "./table.js";

/** In units of free space's impedance. */
export const parseFlangeImpedance = (value: unknown, field: string) =>
  namesConductor(value) ? ZERO : parseImpedance(value, field);

const ROW_EXAMPLE = '{"frequency": "10 GHz", "z": "0.5j"}';
const tableRows = rowsOf(
  record({ frequency: field(parseFrequency), z: field(parseImpedance) }, ROW_EXAMPLE),
  ROW_EXAMPLE,
);

function parseTable(value: unknown): FlangeModel {
  const rows = tableRows(value);
  return { kind: "table", frequency: rows.map((row) => row.frequency), z: rows.map((row) => row.z) };
}

const corrugationFields = record(
  { depth: field(parseLength), grooveFraction: optional(parseNumber) },
  '{"depth": "3 mm"}',
);

const flangeFields = record(
  {
    z: optional((value, at): FlangeModel => ({ kind: "constant", z: parseFlangeImpedance(value, at) })),
    conductivity: optional((value, at): FlangeModel => ({ kind: "metal", conductivity: parseConductivity(value, at) })),
    coating: optional((value): FlangeModel => ({ kind: "coating", coating: parseCoating(value) })),
    corrugations: optional((value): FlangeModel => {
      const { depth, grooveFraction = 1 } = corrugationFields(value);
      return { kind: "corrugations", depth, grooveFraction };
    }),
    table: optional(parseTable),
  },
  '{"z": "0.1+0.5j"}',
);

export function parseFlange(value: unknown): FlangeModel {
  const given = Object.entries(flangeFields(namesConductor(value) ? {} : value)).filter(([, model]) => model);
  const keys = given.map(([key]) => key);
  if (given.length > 1) throw new InputError(`${listOf(keys, "and")} each describe the whole flange. Keep one.`);
  return given[0]?.[1] ?? { kind: "constant", z: ZERO };
}

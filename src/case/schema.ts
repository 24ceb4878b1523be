/** The shape of the case file. What it reads is in SI units, with complex values still as they were written. */
import { ONE, ZERO } from "../math/complex.js";
import type { FlangeModel } from "../physics/flange.js";
import type { LayerModel, MaterialModel } from "../physics/material.js";
import type { Mode } from "../physics/modes.js";
import type { IncidentWave } from "../solver/problem.js";
import { parseConvention } from "./convention.js";
import { checkLength, field, isRecord, list, optional, printable, record } from "./fields.js";
import { InputError } from "./input-error.js";
import { LIMITS } from "./limits.js";
import { parseDistinctModes, parseGuideName } from "./names.js";
import { parseRange } from "./range.js";
import {
  formatFrequency,
  parseComplex,
  parseConductivity,
  parseFrequency,
  parseInteger,
  parseLength,
  parseNumber,
  parseTime,
} from "./units.js";
import { didYouMean, listOf, show } from "./wording.js";

export const CASE_VERSION = 1;

const debyeFields = record(
  { epsStatic: field(parseNumber), epsInfinity: field(parseNumber), relaxationTime: field(parseTime) },
  '{"epsStatic": 78.4, "epsInfinity": 5.2, "relaxationTime": "8.3 ps"}',
);

const MATERIAL = {
  eps: optional(parseComplex),
  mu: optional(parseComplex),
  lossTangent: optional(parseNumber),
  conductivity: optional(parseConductivity),
  debye: optional(debyeFields),
};

export function materialOf({ eps, mu, lossTangent, conductivity, debye }: Partial<MaterialModel>): MaterialModel {
  if (debye && (eps || lossTangent !== undefined))
    throw new InputError("a Debye model gives the whole of ε. Remove this or debye.", {
      field: eps ? "eps" : "lossTangent",
    });
  if (lossTangent && eps && eps[1] !== 0)
    throw new InputError("the loss is given twice. Make eps real, or remove lossTangent.", { field: "lossTangent" });
  const plain = { eps: eps ?? ONE, mu: mu ?? ONE, lossTangent: lossTangent ?? 0, conductivity: conductivity ?? 0 };
  return debye ? { ...plain, debye } : plain;
}

const layerFields = record({ thickness: field(parseLength), ...MATERIAL }, '{"thickness": "3 mm", "eps": "4-0.1j"}');

function parseLayer(value: unknown): LayerModel {
  const fields = layerFields(value);
  return { ...materialOf(fields), thickness: fields.thickness };
}

const mediumFields = record(MATERIAL, '{"eps": "4-0.1j"}');

function parseMedium(value: unknown): MaterialModel | "conductor" {
  if (typeof value !== "string") return materialOf(mediumFields(value));
  if (value.trim().toLowerCase() === "conductor") return "conductor";
  throw new InputError(
    `${show(value)} is not a medium.${didYouMean(value, ["conductor"])} ` +
      'Give "conductor" or a material such as {"eps": "4-0.1j"}, or leave it out for air.',
  );
}

const guideFields = record(
  { name: optional(parseGuideName), a: optional(parseLength), b: optional(parseLength), ...MATERIAL },
  '{"a": "22.86 mm", "b": "10.16 mm"}',
);

function parseGuide(value: unknown) {
  const fields = isRecord(value) ? guideFields(value) : { name: parseGuideName(value, "") };
  const { name: standard, a, b } = fields;
  if (standard && (a !== undefined || b !== undefined))
    throw new InputError("it has both a name and a size. Give name, or a and b.");
  const side = (name: "a" | "b") => {
    const length = (standard ?? fields)[name];
    if (length !== undefined) return length;
    throw new InputError('a length is needed. Give both sides, a and b, or a name such as "WR-90".', { field: name });
  };
  return { standard, a: side("a"), b: side("b"), filling: materialOf(fields) };
}

const tableRows = list(
  record({ frequency: field(parseFrequency), z: field(parseComplex) }, '{"frequency": "10 GHz", "z": "0.5j"}'),
  LIMITS.tableRows,
  '[{"frequency": "8 GHz", "z": "0.4j"}, {"frequency": "13 GHz", "z": "0.7j"}]',
);

function parseTable(value: unknown): FlangeModel {
  const rows = tableRows(value).sort((a, b) => a.frequency - b.frequency);
  if (rows.length === 0) throw new InputError('it is empty. Add rows such as {"frequency": "10 GHz", "z": "0.5j"}.');
  const repeated = rows.find((row, index) => row.frequency === rows[index - 1]?.frequency);
  if (repeated) throw new InputError(`${formatFrequency(repeated.frequency)} is repeated. Give each frequency once.`);
  return { kind: "table", frequency: rows.map((row) => row.frequency), z: rows.map((row) => row.z) };
}

const corrugationFields = record(
  { depth: field(parseLength), grooveFraction: optional(parseNumber) },
  '{"depth": "3 mm"}',
);

const flangeFields = record(
  {
    z: optional((value, at): FlangeModel => ({ kind: "constant", z: parseComplex(value, at) })),
    conductivity: optional((value, at): FlangeModel => ({ kind: "metal", conductivity: parseConductivity(value, at) })),
    coating: optional((value): FlangeModel => ({ kind: "coating", coating: parseLayer(value) })),
    corrugations: optional((value): FlangeModel => {
      const { depth, grooveFraction = 1 } = corrugationFields(value);
      return { kind: "corrugations", depth, grooveFraction };
    }),
    table: optional(parseTable),
  },
  '{"z": "0.1+0.5j"}',
);

export function parseFlange(value: unknown): FlangeModel {
  const given = Object.entries(flangeFields(value)).filter(([, model]) => model);
  const keys = given.map(([key]) => key);
  if (given.length > 1) throw new InputError(`${listOf(keys, "and")} each describe the whole flange. Keep one.`);
  return given[0]?.[1] ?? { kind: "constant", z: ZERO };
}

const modeIndex = field((value, at) => parseInteger(value, at, 0, LIMITS.modeIndex));
const modeBounds = record({ maxM: modeIndex, maxN: modeIndex }, '{"maxM": 5, "maxN": 4}');

function parseModes(value: unknown): Mode[] | { maxM: number; maxN: number } {
  if (isRecord(value)) return modeBounds(value);
  if (!Array.isArray(value) || value.length === 0)
    throw new InputError(
      `expected a list such as ["TE10", "TE30"], or {"maxM": 5, "maxN": 4}, not ${show(value)}. ` +
        "Leave modes out for the converged method.",
    );
  checkLength(value.length, LIMITS.modes);
  return parseDistinctModes(value, String);
}

function parseIncident(value: unknown): IncidentWave[] {
  const given = isRecord(value) ? Object.entries(value) : [];
  if (given.length === 0) throw new InputError('give amplitudes by mode name, as {"TE10": 1, "TE30": "0.3j"}.');
  checkLength(given.length, LIMITS.modes);
  const names = given.map(([name]) => name);
  const fieldOf = (index: number) => printable(names[index]);
  return parseDistinctModes(names, fieldOf).map((mode, index) => ({
    mode,
    amplitude: parseComplex(given[index][1], fieldOf(index)),
  }));
}

function checkVersion(version: unknown): void {
  if (version === undefined || version === CASE_VERSION || version === String(CASE_VERSION)) return;
  const reason =
    (typeof version === "number" || typeof version === "string") && Number(version) > CASE_VERSION
      ? `this case is of version ${Number(version)}, but this Flangewave reads version ${CASE_VERSION}. Update Flangewave.`
      : `${show(version)} is not a version of the case file. Write ${CASE_VERSION}, or leave it out.`;
  throw new InputError(reason, { field: "version" });
}

const caseFields = record(
  {
    version: optional(parseNumber),
    guide: field(parseGuide),
    flange: optional(parseFlange),
    layers: optional(list(parseLayer, LIMITS.layers, '[{"thickness": "3 mm", "eps": "4-0.1j"}]')),
    medium: optional(parseMedium),
    frequency: optional(parseRange(parseFrequency, '{"from": "8.2 GHz", "to": "12.4 GHz", "points": 201}')),
    ka: optional(parseRange(parseNumber, '{"from": 3.3, "to": 6.2, "points": 201}')),
    modes: optional(parseModes),
    tolerance: optional(parseNumber),
    incident: optional(parseIncident),
    convention: optional(parseConvention),
  },
  '{"guide": "WR-90"}',
);

export type WrittenCase = ReturnType<typeof caseFields>;

export function parseCase(input: unknown): WrittenCase {
  if (!isRecord(input)) throw new InputError(`A case is an object such as {"guide": "WR-90"}, not ${show(input)}.`);
  // First, because a later version may have keys that this one does not know.
  checkVersion(input.version);
  return caseFields(input);
}

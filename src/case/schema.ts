/** The shape of the case file. What it reads is in SI units, with complex values still as they were written. */
import type { Mode } from "../physics/modes.js";
import type { IncidentWave } from "../solver/problem.js";
import { parseConvention } from "./convention.js";
import { checkLength, field, isRecord, list, optional, printable, record } from "./fields.js";
import { InputError } from "./input-error.js";
import { LIMITS } from "./limits.js";
import { parseDistinctModes } from "./names.js";
import { parseRange } from "./range.js";
import { parseArray } from "./schema/array.js";
import { parseFlange } from "./schema/flange.js";
import { parseGuide } from "./schema/guide.js";
import { parseLayer, parseMedium } from "./schema/material.js";
import { parseComplex, parseFrequency, parseInteger, parseNumber } from "./units.js";
import { formatCount, show } from "./wording.js";

export const CASE_VERSION = 1;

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

const textOf = (most: number) => (value: unknown) => {
  if (typeof value !== "string") throw new InputError(`expected text in double quotes, not ${show(value)}.`);
  if (value.length <= most) return value;
  throw new InputError(`${formatCount(value.length)} characters are too many. The limit is ${formatCount(most)}.`);
};

const caseFields = record(
  {
    version: optional(parseNumber),
    name: optional(textOf(LIMITS.name)),
    notes: optional(textOf(LIMITS.notes)),
    guide: field(parseGuide),
    flange: optional(parseFlange),
    layers: optional(list(parseLayer, LIMITS.layers, '[{"thickness": "3 mm", "eps": "4-0.1j"}]')),
    medium: optional(parseMedium),
    array: optional(parseArray),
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

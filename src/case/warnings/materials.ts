/** Built-in materials outside the range of their models or only typical, and tables that were mended. */
import { liquidOf, ROOM_TEMPERATURE, type LiquidState } from "../../physics/liquids.js";
import type { MaterialTable } from "../../physics/material.js";
import { findSolid } from "../../physics/solids.js";
import type { Case } from "../case.js";
import { exceeds } from "../limits.js";
import { materialsOf } from "../materials.js";
import { extent } from "../range.js";
import { formatFrequency, formatNumber, formatTemperature } from "../units.js";
import { counted } from "../wording.js";
import { warnIf, type InputWarning } from "./warning.js";

/** Within this many kelvins, a temperature is that of the data. */
const SAME_TEMPERATURE = 0.5;

const outside = (value: number, [from, to]: readonly [number, number]) => value < from || value > to;

function temperatureWarning(state: LiquidState, highest: number): string | undefined {
  const { name, temperatures, measuredAt, temperaturesUpTo = Infinity } = liquidOf(state);
  const { temperature } = state;
  const room = formatTemperature(ROOM_TEMPERATURE);
  if (temperature === undefined)
    return temperatures && `${name} has no temperature, so it is taken at ${room}. Give "temperature", in °C.`;
  const given = formatTemperature(temperature);
  const differs = (from: number) => Math.abs(temperature - from) > SAME_TEMPERATURE;
  if (!temperatures) {
    if (measuredAt === undefined) return `the model of ${name} has no temperature, so ${given} changes nothing.`;
    if (!differs(measuredAt)) return undefined;
    return `the model of ${name} is for ${formatTemperature(measuredAt)} alone, and is used unchanged at ${given}.`;
  }
  if (outside(temperature, temperatures)) {
    const range = `${formatNumber(temperatures[0])} to ${formatTemperature(temperatures[1])}`;
    return `the model of ${name} holds from ${range}, and is extrapolated to ${given}.`;
  }
  if (!exceeds(highest, temperaturesUpTo) || !differs(ROOM_TEMPERATURE)) return undefined;
  return `above ${formatFrequency(temperaturesUpTo)}, the data for ${name} are for ${room} alone, and are extrapolated to ${given}.`;
}

/** For a liquid that is used from one frequency to another. `field` is its material's path. */
function liquidWarnings(
  state: LiquidState,
  [lowest, highest]: readonly [number, number],
  field: string,
): InputWarning[] {
  const { name, band, solute } = liquidOf(state);
  const warnings: InputWarning[] = [];
  const beyond = [...(exceeds(band[0], lowest) ? [lowest] : []), ...(exceeds(highest, band[1]) ? [highest] : [])];
  if (beyond.length > 0) {
    const range = `${band[0] > 0 ? `from ${formatFrequency(band[0])}` : "up"} to ${formatFrequency(band[1])}`;
    const reached = beyond.map((frequency) => formatFrequency(frequency, 4)).join(" and ");
    const reason = `the model of ${name} holds ${range}, and is extrapolated to ${reached}.`;
    warnings.push({ kind: "model", field: `${field}.material`, reason });
  }
  const reason = temperatureWarning(state, highest);
  if (reason) warnings.push({ kind: "model", field: `${field}.temperature`, reason });
  if (!solute) return warnings;
  const { key, unit, usual, range } = solute;
  const amount = state[key];
  const said =
    amount === undefined
      ? `${name} has no ${key}, so it is taken at ${usual} ${unit}. Give "${key}".`
      : `the model of ${name} holds up to ${range[1]} ${unit}, and is extrapolated to ${formatNumber(amount)} ${unit}.`;
  return [...warnings, ...warnIf(amount === undefined || outside(amount, range), "model", `${field}.${key}`, said)];
}

function tableWarnings({ frequency, eps, mu }: MaterialTable, field: string): InputWarning[] {
  const gaining = frequency.filter((_, row) => [eps, mu].some((column) => column && column[row][1] > 0));
  if (gaining.length === 0) return [];
  const rows = `${counted(gaining.length, "row")}, from ${formatFrequency(gaining[0], 4)}`;
  return [
    {
      kind: "input",
      field: `${field}.table`,
      reason: `a slight gain in ${rows}, is taken as noise: the loss there is 0.`,
    },
  ];
}

const TYPICAL = "Grades and batches differ.";

/** Whether a warning only says where a solid's values are from. */
export const isOfTypicalValues = (warning: string): boolean => warning.endsWith(TYPICAL);

function solidWarning(name: string, field: string): InputWarning {
  const { eps, lossTangent, source } = findSolid(name)!;
  const reason = `typical values for ${name}: ε′ ${eps}, tan δ ${lossTangent} (${source}). ${TYPICAL}`;
  return { kind: "source", field: `${field}.material`, reason };
}

export function materialWarnings(c: Case): InputWarning[] {
  return materialsOf(c).flatMap(({ field, model: { liquid, table, solid } }) => [
    ...(solid ? [solidWarning(solid, field)] : []),
    ...(liquid ? liquidWarnings(liquid, extent(c.frequency), field) : []),
    ...(table ? tableWarnings(table, field) : []),
  ]);
}

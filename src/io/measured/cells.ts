/** What a table's cell may hold besides a plain number: a unit after it, or both parts of a complex number. */
import { FREQUENCY_UNIT, isNumber } from "./numbers.js";

const LONGEST_CELL = 200;
const UNIT_SUFFIX = new RegExp(String.raw`^(.*[\d.,])\s?(${FREQUENCY_UNIT}|db|deg|°|rad)$`, "i");

/** A cell such as `8.2 GHz` as its number and its unit. */
export function splitUnit(cell: string): [number: string, unit?: string] {
  const match = cell.length < LONGEST_CELL && /[zbgdц°]$/i.test(cell) ? UNIT_SUFFIX.exec(cell) : null;
  return match ? [match[1], match[2].toLowerCase()] : [cell];
}

const SIZE = String.raw`(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?`;
const RECTANGULAR = new RegExp(
  String.raw`^(?:([+-]?${SIZE})(?=[+-]))?\+?([+-]?)(?:(${SIZE})\*?(?:[ij]|im)|[ij]\*?(${SIZE}))$`,
  "i",
);
const BRACKETED = new RegExp(String.raw`^[({]([+-]?[\d.e+-]+)[,;]([+-]?[\d.e+-]+)[)}]$`, "i");
const POLAR = new RegExp(String.raw`^([+-]?${SIZE})(db)?[∠/<@]([+-]?${SIZE})(°|deg|rad)?$`, "i");

export interface ComplexCell {
  readonly parts: readonly [string, string];
  readonly polar?: { readonly inDecibels: boolean; readonly unit?: string };
}

/** `0.3-0.4i`, `(0.3 - j0.4)`, `(0.3,-0.4)`, `0.5∠-53°` or `0.5 / -53`. */
export function splitComplex(cell: string): ComplexCell | undefined {
  if (cell.length > LONGEST_CELL || !/[ij({∠/<@]/i.test(cell)) return undefined;
  const text = cell.replace(/\s(?!\d)|(?<!\d)\s/g, "").replace(/[−–]/g, "-");
  const pair = BRACKETED.exec(text);
  // (0,12) is how accountants write −0.12.
  if (pair && !/^\(\d+,\d\d+\)$/.test(text)) return { parts: [pair[1], pair[2]] };
  const bare = text.replace(/^\((.*)\)$/, "$1");
  const [sum, re = "0", sign, before, after] = RECTANGULAR.exec(bare) ?? [];
  if (sum) return { parts: [re, sign + (before ?? after)] };
  const [polar, size, decibels, angle, unit] = POLAR.exec(bare) ?? [];
  // 3/4 is a date or a page.
  if (!polar || /^\d+\/\d+$/.test(bare)) return undefined;
  return { parts: [size, angle], polar: { inDecibels: Boolean(decibels), unit: unit?.toLowerCase() } };
}

export const isNumeric = (cell: string): boolean => isNumber(splitUnit(cell)[0]) || splitComplex(cell) !== undefined;

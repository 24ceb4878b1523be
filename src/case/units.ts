/** Numbers, quantities and complex values, to and from text. */
import { DEGREE } from "../math/angle.js";
import { scale, type Complex } from "../math/complex.js";
import { FREE_SPACE_IMPEDANCE } from "../physics/constants.js";
import { InputError } from "./input-error.js";
import { formatCount, listOf, show } from "./wording.js";

const UNSIGNED = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const QUANTITY = new RegExp(String.raw`^([+-]?${UNSIGNED}) ?([\p{L}"″/%‰°]*)$`, "iu");
const IMAGINARY = String.raw`(?:${UNSIGNED} ?\*? ?[ij]|[ij] ?\*? ?${UNSIGNED}|[ij])`;
const REAL_FIRST = new RegExp(`^(?<re>[+-]? ?${UNSIGNED})(?: ?(?<im>[+-] ?${IMAGINARY}))?$`, "i");
const IMAGINARY_FIRST = new RegExp(`^(?<im>[+-]? ?${IMAGINARY})(?: ?(?<re>[+-] ?${UNSIGNED}))?$`, "i");
const LONGEST_TEXT = 200;

interface Dimension {
  readonly noun: string;
  readonly example: string;
  /** The size of each unit in SI. */
  readonly units: Readonly<Record<string, number>>;
}

const NUMBER: Dimension = { noun: "a number", example: "2.5 or 1e-3", units: {} };
const LENGTH: Dimension = {
  noun: "a length",
  example: '"22.86 mm", or a number in metres',
  units: { m: 1, cm: 1e-2, mm: 1e-3, um: 1e-6, nm: 1e-9, in: 0.0254, mil: 2.54e-5 },
};
const FREQUENCY: Dimension = {
  noun: "a frequency",
  example: '"10 GHz", or a number in hertz',
  units: { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9, THz: 1e12 },
};
const TIME: Dimension = {
  noun: "a time",
  example: '"8.3 ps", or a number in seconds',
  units: { s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9, ps: 1e-12, fs: 1e-15 },
};
const CONDUCTIVITY: Dimension = {
  noun: "a conductivity",
  example: '"58 MS/m", or a number in S/m',
  // prettier-ignore
  units: { "S/m": 1, "MS/m": 1e6, "kS/m": 1e3, "dS/m": 0.1, "mS/m": 1e-3, "uS/m": 1e-6, "nS/m": 1e-9, "S/cm": 100, "MS/cm": 1e8, "mS/cm": 0.1, "uS/cm": 1e-4 },
};
const RESISTANCE: Dimension = {
  noun: "a resistance",
  example: '"377 ohm", or a number in ohms',
  units: { ohm: 1, mohm: 1e-3, kohm: 1e3, Mohm: 1e6 },
};
/** Of NaCl, in g/mol. */
const SALT_MOLAR_MASS = 58.44;
const CONCENTRATION: Dimension = {
  noun: "a concentration",
  example: '"154 mM" or "0.9 %", or a number in mol/L',
  units: { "mol/L": 1, M: 1, "mmol/L": 1e-3, mM: 1e-3, "g/L": 1 / SALT_MOLAR_MASS, "%": 10 / SALT_MOLAR_MASS },
};
const SALINITY: Dimension = {
  noun: "a salinity",
  example: "35, in g/kg",
  units: { "g/kg": 1, ppt: 1, psu: 1, "‰": 1, "%": 10 },
};

const ANGLE: Dimension = {
  noun: "an angle",
  example: "30, in degrees",
  units: { deg: 1, "°": 1, rad: 1 / DEGREE },
};

const PER_SQUARE = /(?: ?\/ ?| per )(?:sq\.?|square|□)$/i;

const plainText = (text: string) =>
  text.length > LONGEST_TEXT ? "" : text.trim().replace(/\s+/g, " ").replace(/[−–]/g, "-").replace(PER_SQUARE, "/sq");

const plainUnit = (unit: string) =>
  unit
    .toLowerCase()
    .replace(/^[µμ]/, "u")
    .replace(/^(inch|inches|"|″)$/, "in")
    .replace(/^mils$/, "mil")
    .replace(/(ω|ohms?)(\/sq)?$/, "ohm");

function finite(number: number, written: unknown, field: string): number {
  if (Number.isFinite(number)) return number + 0;
  throw new InputError(`${show(written)} is not a finite number. Give a value of ordinary size.`, { field });
}

function unreadable(value: unknown, noun: string, example: string, field: string): InputError {
  const comma = typeof value === "string" && /\d,\d/.test(value) ? " Use a decimal point, and no commas." : "";
  const fault = value === undefined || value === "" ? `${noun} is needed` : `${show(value)} is not ${noun}`;
  return new InputError(`${fault}. Write it as ${example}.${comma}`, { field });
}

/** Multiplies in decimal, so that "8.2 GHz" is exactly 8.2e9. */
function inSi(digits: string, size: number): number {
  const [mantissa, exponent = "0"] = digits.toLowerCase().split("e");
  const [factor, shift] = size.toExponential().split("e");
  const shifted = Number(`${mantissa}e${Number(exponent) + Number(shift)}`);
  return factor === "1" ? shifted : Number((shifted * Number(factor)).toPrecision(15));
}

function parser({ noun, example, units }: Dimension) {
  const names = Object.keys(units);
  return (value: unknown, field: string): number => {
    if (typeof value === "number") return finite(value, value, field);
    const match = typeof value === "string" ? QUANTITY.exec(plainText(value)) : null;
    if (!match || (match[2] && names.length === 0)) throw unreadable(value, noun, example, field);
    const [, digits, unit] = match;
    if (!unit) return finite(Number(digits), value, field);
    // Letter case counts only where it tells milli from mega.
    const alike = names.filter((known) => known.toLowerCase() === plainUnit(unit));
    const name = alike.find((known) => known[0] === unit[0]) ?? alike[0];
    if (!name) throw new InputError(`${show(unit)} is not a unit of ${noun}. Use ${listOf(names)}.`, { field });
    return finite(inSi(digits, units[name]), value, field);
  };
}

export const parseNumber = parser(NUMBER);
export const parseLength = parser(LENGTH);
export const parseFrequency = parser(FREQUENCY);
export const parseTime = parser(TIME);
export const parseConductivity = parser(CONDUCTIVITY);
export const parseResistance = parser(RESISTANCE);
export const parseConcentration = parser(CONCENTRATION);
export const parseSalinity = parser(SALINITY);
/** In degrees. */
export const parseAngle = parser(ANGLE);

const TEMPERATURE = new RegExp(String.raw`^([+-]?${UNSIGNED}) ?(?:[°º]|deg)? ?([CKF℃]?)$`, "i");
export const ZERO_CELSIUS = 273.15;

/** In °C, which is also the unit of a bare number. */
export function parseTemperature(value: unknown, field: string): number {
  if (typeof value === "number") return finite(value, value, field);
  const match = typeof value === "string" ? TEMPERATURE.exec(plainText(value)) : null;
  if (!match) throw unreadable(value, "a temperature", '25, in °C, or "298.15 K"', field);
  const [degrees, unit] = [Number(match[1]), match[2].toUpperCase()];
  const celsius = unit === "K" ? degrees - ZERO_CELSIUS : unit === "F" ? (degrees - 32) / 1.8 : degrees;
  return finite(Number(celsius.toFixed(10)), value, field);
}

export function parseInteger(value: unknown, field: string, least: number, most: number): number {
  const number = typeof value === "string" && /\d/.test(value) ? Number(value) : value;
  if (typeof number === "number" && Number.isInteger(number) && number >= least && number <= most) return number + 0;
  const past = typeof number === "number" && number > most;
  const fault = value === undefined ? "it is missing" : `${show(value)} is ${past ? "past the limit" : "not allowed"}`;
  throw new InputError(`${fault}. Give a whole number from ${least} to ${formatCount(most)}.`, { field });
}

export function parseComplex(value: unknown, field: string): Complex {
  if (typeof value === "number") return [finite(value, value, field), 0];
  if (Array.isArray(value) && value.length === 2) return [parseNumber(value[0], field), parseNumber(value[1], field)];
  const text = typeof value === "string" ? plainText(value).replace(/^\( ?(.*?) ?\)$/, "$1") : "";
  const parts = (REAL_FIRST.exec(text) ?? IMAGINARY_FIRST.exec(text))?.groups;
  if (!parts) throw unreadable(value, "a complex number", '"4-0.1j", [4, -0.1] or 4', field);
  const part = (term = "0") => {
    const digits = term.replace(/[ij* ]/gi, "");
    return finite(Number(/\d/.test(digits) ? digits : `${digits}1`), value, field);
  };
  return [part(parts.re), part(parts.im)];
}

const OHMS = /^(.*?) ?([mk]?(?:ohms?|Ω)(?:\/sq)?)$/iu;

/** An impedance's number and its unit, if it is written in ohms. */
export function splitOhms(value: unknown): [number: string, unit: string] | undefined {
  const match = typeof value === "string" ? OHMS.exec(plainText(value)) : null;
  return match ? [match[1], match[2]] : undefined;
}

/** In units of free space's impedance, as a bare number is. "50+20j ohm" is converted. */
export function parseImpedance(value: unknown, field: string): Complex {
  const [number, unit] = splitOhms(value) ?? [];
  if (!unit) return parseComplex(value, field);
  const [re, im] = scale(parseComplex(number, field), parseResistance(`1 ${unit}`, field));
  return [re / FREE_SPACE_IMPEDANCE, im / FREE_SPACE_IMPEDANCE];
}

/** At most `digits` significant digits, without trailing zeros. */
export function formatNumber(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

/** Writes in the first of the units that leaves a number of 1 or more, of the value or of one that it stands `beside`. */
function formatter({ units }: Dimension, falling: readonly string[], unitOfZero: string) {
  return (value: number, digits = 6, beside = value): string => {
    const size = Math.abs(Number(beside.toPrecision(digits)));
    const unit = beside === 0 ? unitOfZero : (falling.find((name) => size >= units[name]) ?? falling.at(-1)!);
    return `${formatNumber(value / units[unit], digits)} ${unit.replace("u", "µ")}`;
  };
}

export const formatLength = formatter(LENGTH, ["m", "mm", "um", "nm"], "mm");
export const formatFrequency = formatter(FREQUENCY, ["THz", "GHz", "MHz", "kHz", "Hz"], "Hz");
export const formatTime = formatter(TIME, ["s", "ms", "us", "ns", "ps", "fs"], "ps");
export const formatTemperature = (celsius: number, digits = 6): string => `${formatNumber(celsius, digits)} °C`;

/** As `parseComplex` reads it: "4-0.1j", "0.5j", "4". */
export function formatComplex([re, im]: Complex, digits = 6): string {
  if (im === 0) return formatNumber(re, digits);
  const imaginary = `${formatNumber(im, digits)}j`;
  return re === 0 ? imaginary : `${formatNumber(re, digits)}${im > 0 ? "+" : ""}${imaginary}`;
}

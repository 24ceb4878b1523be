/** Fitted values and their concerns, in words. */
import { formatLength, formatNumber, formatTime } from "../../case/units.js";
import type { Concern, FitUnknown, FitValue } from "./types.js";

type Quantity = FitUnknown["quantity"];

const FORMATS: Record<Quantity, (value: number, digits?: number) => string> = {
  number: formatNumber,
  length: formatLength,
  time: formatTime,
  conductivity: (value, digits) => `${formatNumber(value, digits)} S/m`,
};

export const formatQuantity = (value: number, quantity: Quantity, digits = 4): string =>
  FORMATS[quantity](value, digits);

/** Down to the place of the uncertainty's second digit. */
function toPlace(value: number, uncertainty: number, quantity: Quantity): string {
  const place = Math.floor(Math.log10(Number(uncertainty.toPrecision(2)))) - 1;
  const rounded = Math.round(value / 10 ** place) * 10 ** place;
  const digits = rounded === 0 ? 1 : Math.floor(Math.log10(Math.abs(rounded))) - place + 1;
  return formatQuantity(rounded + 0, quantity, Math.max(1, Math.min(12, digits)));
}

const joined = (re: string, im: string) => `${re} ${im.startsWith("-") ? "-" : "+"} ${im.replace(/^-/, "")}j`;

/** As "4.0012 - 0.0498j" or "3.002 mm", with the digits that the uncertainty supports. */
export function formatValue(value: FitValue, uncertainty: FitValue, quantity: Quantity): string {
  const [parts, spreads] = [[value].flat(), [uncertainty].flat()];
  const [re, im] = parts.map((part, at) => toPlace(part, spreads[at], quantity));
  return im === undefined ? re : joined(re, im);
}

/** As "0.0012, 0.0011j" or "2.1 µm". */
export function formatUncertainty(uncertainty: FitValue, quantity: Quantity): string {
  const [re, im] = [uncertainty].flat().map((part) => formatQuantity(part, quantity, 2));
  return im === undefined ? re : `${re}, ${im}j`;
}

/** Four digits, for a value that has no uncertainty of its own. */
export function formatRoughly(value: FitValue, quantity: Quantity): string {
  const [re, im] = [value].flat().map((part) => formatQuantity(part, quantity));
  return im === undefined ? re : joined(re, im);
}

const CONCERN_NAMES: Record<Concern, string> = {
  "poor-fit": "poor fit",
  systematic: "systematic residual",
  ambiguous: "several solutions",
  inseparable: "not separable",
  insensitive: "barely determined",
  "on-bound": "on a bound",
  "few-data": "too few data",
  unsettled: "not settled",
};

export const formatConcerns = (concerns: readonly Concern[]): string =>
  concerns.map((concern) => CONCERN_NAMES[concern]).join(", ");

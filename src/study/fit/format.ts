/** Fitted values and their concerns, in words. */
import { formatLength, formatNumber, formatTime } from "../../case/units.js";
import type { Concern, FitUnknown, FitValue } from "./types.js";

type Quantity = FitUnknown["quantity"];

const MOST_DECIMALS = 20;

const FORMATS: Record<Quantity, (value: number, digits?: number) => string> = {
  number: formatNumber,
  length: formatLength,
  time: formatTime,
  conductivity: (value, digits) => `${formatNumber(value, digits)} S/m`,
};

export const formatQuantity = (value: number, quantity: Quantity, digits = 4): string =>
  FORMATS[quantity](value, digits);

/** The unit in which a value of this size is written, with its leading space, and how large that is. */
function unitFor(size: number, quantity: Quantity): { name: string; per: number } {
  const [number, name] = formatQuantity(size, quantity, 15).split(" ");
  return name ? { name: ` ${name}`, per: size / Number(number) } : { name: "", per: 1 };
}

/** Down to the place of the uncertainty's second digit. */
function toPlace(value: number, uncertainty: number): string {
  const place = Math.floor(Math.log10(Number(uncertainty.toPrecision(2)))) - 1;
  if (place > 0) return formatNumber(Math.round(value / 10 ** place) * 10 ** place + 0, 12);
  return value.toFixed(Math.min(-place, MOST_DECIMALS)).replace(/^-(?=[0.]*$)/, "");
}

const joined = (re: string, im: string) => `${re} ${im.startsWith("-") ? "-" : "+"} ${im.replace(/^-/, "")}j`;

/** A value and its uncertainty in one unit, to the digits that the uncertainty supports. */
export function formatEstimate(value: FitValue, uncertainty: FitValue, quantity: Quantity) {
  const [parts, spreads] = [[value].flat(), [uncertainty].flat()];
  const { name, per } = unitFor(Math.max(Math.abs(parts[0]), spreads[0]), quantity);
  const written = (numbers: number[]) => numbers.map((number, at) => toPlace(number / per, spreads[at] / per) + name);
  const [[re, im], [reSpread, imSpread]] = [written(parts), written(spreads)];
  return im === undefined
    ? { value: re, uncertainty: reSpread }
    : { value: joined(re, im), uncertainty: `${reSpread}, ${imSpread}j` };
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
  outlier: "bad point",
  smoothed: "smoothed data",
  conjugate: "conjugate fits",
  calibration: "standards too alike",
};

export const formatConcerns = (concerns: readonly Concern[]): string =>
  concerns.map((concern) => CONCERN_NAMES[concern]).join(", ");

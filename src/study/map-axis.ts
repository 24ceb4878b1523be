/** A map's axis: from text, to checked values. */
import type { Case } from "../case/case.js";
import { isRecord } from "../case/fields.js";
import { InputError } from "../case/input-error.js";
import { LIMITS } from "../case/limits.js";
import { parameterOf, QUANTITY_PARSERS, type Parameter } from "../case/parameters.js";
import { evenlySpaced } from "../case/range.js";
import {
  formatFrequency,
  formatLength,
  formatNumber,
  parseFrequency,
  parseInteger,
  parseNumber,
} from "../case/units.js";
import { didYouMean, formatCount, show } from "../case/wording.js";
import type { MapAxis } from "./results.js";

export interface Axis {
  /** As it was written. */
  readonly name: string;
  /** The same for every spelling: `frequency`, `ka`, or the parameter's key. */
  readonly key: string;
  readonly parameter?: Parameter;
  /** In SI units and the case's convention. */
  readonly values: Float64Array;
  format(value: number): string;
}

const AXIS_TEXT = /^([^=:]+)=([^=:]+):([^=:]+):([^=:]+)$/;

/** Reads `name=from:to:points`. The name and the units are checked later, against a case. */
export function parseAxis(text: string, field = "axis"): MapAxis {
  const parts = AXIS_TEXT.exec(text);
  if (!parts) {
    const cure = "Write name=from:to:points, such as z.re=0:2:256 or frequency=8.2GHz:12.4GHz:201.";
    throw new InputError(`${show(text)} is not an axis. ${cure}`, { field });
  }
  const [name, from, to, points] = parts.slice(1).map((part) => part.trim());
  const end = (written: string) => (/^[-+.\de]+$/i.test(written) && Number.isFinite(+written) ? +written : written);
  return { name, from: end(from), to: end(to), points: parsePoints(points, field) };
}

const parsePoints = (value: unknown, field: string) => parseInteger(value, `${field}.points`, 1, LIMITS.points);

/** Checks each axis, and the two together. Whether the case is valid all along them is for the caller to check. */
export function resolveAxes(c: Case, x: MapAxis, y: MapAxis): [Axis, Axis] {
  const [columns, rows] = [countOf(x, "x"), countOf(y, "y")];
  if (columns * rows > LIMITS.mapPoints) {
    const limit = `${formatCount(LIMITS.mapPoints)} in all, such as 2048 × 2048`;
    throw new InputError(`${columns} × ${rows} points are past the limit of ${limit}. Use fewer.`, {
      field: columns > rows ? "x.points" : "y.points",
    });
  }
  const axes: [Axis, Axis] = [resolveAxis(c, x, columns, "x"), resolveAxis(c, y, rows, "y")];
  if (subjectOf(axes[0]) === subjectOf(axes[1])) {
    const reason = `${show(x.name)} and ${show(y.name)} set the same thing. Give two different axes.`;
    throw new InputError(reason, { field: "y" });
  }
  return axes;
}

export const resolveLoneAxis = (c: Case, x: MapAxis): Axis => resolveAxis(c, x, countOf(x, "x"), "x");

function countOf(axis: MapAxis, field: string): number {
  if (isRecord(axis) && typeof axis.name === "string") return parsePoints(axis.points, field);
  throw new InputError('an axis is needed, such as {"name": "z.re", "from": 0, "to": 2, "points": 256}.', { field });
}

/** What an axis really sets: ka is the frequency, a/b is b, and a loss tangent is Im ε. */
export const subjectOf = ({ key }: Pick<Axis, "key">): string =>
  key
    .replace(/^ka$/, "frequency")
    .replace(/^aspect$/, "guide.b")
    .replace(/lossTangent$/, "eps.im");

/** ka and a/b are relative to a, and the loss to Re ε, so these are set second. */
export const dependsOnOther = ({ key }: Pick<Axis, "key">): boolean => /^ka$|^aspect$|\.im$|\.lossTangent$/.test(key);

function resolveAxis(c: Case, axis: MapAxis, points: number, field: string): Axis {
  const { parse, ...meaning } = meaningOf(c, axis.name, field);
  const [from, to] = [parse(axis.from, `${field}.from`), parse(axis.to, `${field}.to`)];
  if (points === 1 && from !== to) {
    const reason = "one point cannot include both ends. Give 2 or more, or the same value for both ends.";
    throw new InputError(reason, { field: `${field}.points` });
  }
  const values = evenlySpaced(from, to, points);
  if (values.some((value, index) => index > 0 && value === values[index - 1])) {
    const reason = `the ends of ${axis.name} are too close to hold ${formatCount(points)} points. Move them apart, or give 1 point.`;
    throw new InputError(reason, { field });
  }
  return { ...meaning, name: axis.name, values };
}

function meaningOf(c: Case, name: string, field: string) {
  const key = name.trim().toLowerCase();
  if (key === "frequency") return { key, parse: parseFrequency, format: formatFrequency };
  if (key === "ka") return { key, parse: parseNumber, format: formatNumber };
  const guess = didYouMean(key, ["frequency"]);
  if (guess) throw new InputError(`${show(name)} is not an axis.${guess}`, { field });
  const parameter = parameterOf(c, name);
  if (parameter.complex) {
    throw new InputError(`${name} is complex, and an axis is real. Use ${name}.re or ${name}.im.`, { field });
  }
  const format = parameter.quantity === "length" ? formatLength : formatNumber;
  return { key: parameter.key, parameter, parse: QUANTITY_PARSERS[parameter.quantity], format };
}

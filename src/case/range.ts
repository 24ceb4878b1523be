/** One value, a list, or values that are evenly spaced, in themselves or in their logarithm. */
import { checkLength, field, isRecord, optional, record } from "./fields.js";
import { InputError } from "./input-error.js";
import { LIMITS } from "./limits.js";
import { parseChoice } from "./names.js";
import { parseInteger } from "./units.js";

export type Spacing = "linear" | "log";

/** Both ends are included exactly. */
export function evenlySpaced(from: number, to: number, points: number): Float64Array {
  const values = new Float64Array(points);
  for (let index = 1; index < points; index++) values[index] = from + ((to - from) * index) / (points - 1);
  values[points - 1] = to;
  values[0] = from;
  return values;
}

export function spaced(from: number, to: number, points: number, spacing: Spacing = "linear"): Float64Array {
  if (spacing === "linear") return evenlySpaced(from, to, points);
  const values = evenlySpaced(Math.log10(from), Math.log10(to), points).map((exponent) => 10 ** exponent);
  values[points - 1] = to;
  values[0] = from;
  return values;
}

export function extent(values: ArrayLike<number>): [lowest: number, highest: number] {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let index = 0; index < values.length; index++) {
    lowest = Math.min(lowest, values[index]);
    highest = Math.max(highest, values[index]);
  }
  return [lowest, highest];
}

function parseSpacing(value: unknown, field: string): Spacing {
  return parseChoice(value, field, ["linear", "log", "logarithmic"]) === "linear" ? "linear" : "log";
}

export function parseRange(parse: (value: unknown, field: string) => number, example: string) {
  const points = field((value, at) => parseInteger(value, at, 1, LIMITS.points));
  const span = record({ from: field(parse), to: field(parse), points, spacing: optional(parseSpacing) }, example);
  return (value: unknown): { values: Float64Array; spacing?: Spacing } => {
    if (isRecord(value)) {
      const { from, to, points, spacing } = span(value);
      if (points === 1 && from !== to)
        throw new InputError("one point cannot include both ends. Give 2 or more, or a single value for the range.", {
          field: "points",
        });
      if (spacing === "log" && !(from > 0 && to > 0))
        throw new InputError("a logarithmic range cannot reach 0. Give a positive value.", {
          field: from > 0 ? "to" : "from",
        });
      return { values: spaced(from, to, points, spacing), spacing };
    }
    if (!Array.isArray(value) && !(value instanceof Float64Array)) return { values: Float64Array.of(parse(value, "")) };
    if (value.length === 0) throw new InputError(`the list is empty. Give a value, a list of them, or ${example}.`);
    checkLength(value.length, LIMITS.points);
    return { values: Float64Array.from(value as unknown[], (item, index) => parse(item, String(index))) };
  };
}

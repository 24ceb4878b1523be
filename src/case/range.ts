/** One value, a list, or evenly spaced values. */
import { checkLength, field, isRecord, record } from "./fields.js";
import { InputError } from "./input-error.js";
import { LIMITS } from "./limits.js";
import { parseInteger } from "./units.js";

/** Both ends are included exactly. */
export function evenlySpaced(from: number, to: number, points: number): Float64Array {
  const values = new Float64Array(points);
  for (let index = 1; index < points; index++) values[index] = from + ((to - from) * index) / (points - 1);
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

export function parseRange(parse: (value: unknown, field: string) => number, example: string) {
  const points = field((value, at) => parseInteger(value, at, 1, LIMITS.points));
  const span = record({ from: field(parse), to: field(parse), points }, example);
  return (value: unknown): Float64Array => {
    if (isRecord(value)) {
      const { from, to, points } = span(value);
      if (points === 1 && from !== to)
        throw new InputError("one point cannot include both ends. Give 2 or more, or a single value for the range.", {
          field: "points",
        });
      return evenlySpaced(from, to, points);
    }
    if (!Array.isArray(value) && !(value instanceof Float64Array)) return Float64Array.of(parse(value, ""));
    if (value.length === 0) throw new InputError(`the list is empty. Give a value, a list of them, or ${example}.`);
    checkLength(value.length, LIMITS.points);
    return Float64Array.from(value as unknown[], (item, index) => parse(item, String(index)));
  };
}

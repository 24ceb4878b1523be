/** The user's bounds, checked and joined with what is physical. */
import type { Case } from "../../case/case.js";
import { printable } from "../../case/fields.js";
import { InputError } from "../../case/input-error.js";
import { QUANTITY_PARSERS, type Parameter } from "../../case/parameters.js";
import { listOf, show } from "../../case/wording.js";
import type { Interval } from "../search/space.js";
import { formatQuantity } from "./format.js";
import type { Range } from "./ranges.js";
import type { Bounds } from "./types.js";
import { partIds, unknownOf, type Unknown } from "./unknowns.js";

export interface GivenBounds {
  readonly field: string;
  readonly lower?: number;
  readonly upper?: number;
}

function readEnd(parameter: Parameter, end: unknown, field: string): number | undefined {
  if (end === null || end === undefined) return undefined;
  if (parameter.complex && (Array.isArray(end) || /[\d.][ij]|[ij][\d.]/i.test(String(end)))) {
    const path = parameter.path.trim();
    throw new InputError(`bounds are real numbers. Bound ${path}.re and ${path}.im, each on its own.`, { field });
  }
  return QUANTITY_PARSERS[parameter.quantity](end, field);
}

/** By the id of the real part that they bound. Those of a complex unknown are for its real part. */
export function readBounds(
  cases: readonly Case[],
  unknowns: readonly Unknown[],
  bounds: Bounds,
): Map<string, GivenBounds> {
  const given = new Map<string, GivenBounds>();
  for (const [path, ends] of Object.entries(bounds)) {
    const field = `bounds.${printable(path)}`;
    const parameter = unknownOf(cases, path, "bounds");
    const [key] = partIds(parameter);
    if (!unknowns.flatMap(partIds).includes(key)) {
      const paths = listOf(unknowns.map(({ path }) => path));
      throw new InputError(`it is not among the unknowns. Bound ${paths}, or add it to them.`, { field });
    }
    if (given.has(key)) throw new InputError("it is bounded twice. Keep one pair of bounds.", { field });
    if (!Array.isArray(ends) || ends.length !== 2)
      throw new InputError(`expected [lower, upper], with null for an open end, not ${show(ends)}.`, { field });
    const [lower, upper] = ends.map((end) => readEnd(parameter, end, field));
    if (lower !== undefined && upper !== undefined && lower >= upper)
      throw new InputError("the lower bound must come first, and be under the upper one.", { field });
    given.set(key, { field, lower, upper });
  }
  return given;
}

/** The range under the user's bounds. Between two of them, the search covers all. */
export function boundedRange(c: Case, part: Parameter, range: Range, given?: GivenBounds): Range {
  if (!given) return range;
  const [least, most] = range.physical;
  const width = range.bounds[1] - range.bounds[0];
  // An open end keeps its default, unless the other end has passed that.
  const beyond = (end: number) => Math.max(width, 3 * Math.abs(end));
  const { upper = given.lower! >= range.bounds[1] ? given.lower! + beyond(given.lower!) : range.bounds[1] } = given;
  const { lower = upper <= range.bounds[0] ? upper - beyond(upper) : range.bounds[0] } = given;
  const bounds: Interval = [Math.max(least, lower), Math.min(most, upper)];
  if (!(bounds[0] < bounds[1])) {
    const [side, limit] = upper <= least ? ["least", least] : ["most", most];
    const convention = part.key.endsWith(".im") ? ` in the ${c.convention} convention` : "";
    const rule = `${part.label} is at ${side} ${formatQuantity(limit, part.quantity)}${convention}`;
    throw new InputError(`these bounds leave no passive values: ${rule}. Move them.`, { field: given.field });
  }
  const from = given.lower ?? range.likely[0];
  const to = given.upper ?? range.likely[1];
  const likely: Interval = [Math.max(bounds[0], from), Math.min(bounds[1], to)];
  return { ...range, bounds, likely: likely[0] < likely[1] ? likely : bounds };
}

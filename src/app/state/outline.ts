/** Checks a case without laying out its frequencies: a million of them would hold up each edit. */
import type { Case } from "../../case/case.js";
import { checkCase } from "../../case/check.js";
import { isRecord } from "../../case/fields.js";
import { LIMITS } from "../../case/limits.js";
import { parseInteger } from "../../case/units.js";
import { parsed } from "../inputs/draft.js";

/** The input with an evenly spaced range cut down to its ends. A count that is at fault is left for the check to name. */
function endsOnly(input: unknown): unknown {
  if (!isRecord(input)) return input;
  const key = input.ka === undefined ? "frequency" : "ka";
  const range = input[key];
  const good = isRecord(range) && parsed((value, field) => parseInteger(value, field, 3, LIMITS.points), range.points);
  return good ? { ...input, [key]: { ...range, points: 2 } } : input;
}

let last: { input: unknown; outline: Case } | undefined;

/**
 * The checked case, of whose evenly spaced range only the ends are kept. They decide every rule, so it throws just what
 * `checkCase` would. It remembers its last answer, as an edit asks more than once.
 */
export function outlineOf(input: unknown): Case {
  if (!last || last.input !== input) last = { input, outline: checkCase(endsOnly(input)) };
  return last.outline;
}

/** The checked case, whose frequencies are laid out when they are first read. */
export function lazyCase(input: unknown): Case {
  let whole: Case | undefined;
  return {
    ...outlineOf(input),
    get frequency() {
      return (whole ??= checkCase(input)).frequency;
    },
    get ka() {
      return (whole ??= checkCase(input)).ka;
    },
  };
}

/** Values that the cases hold fixed, but that have a ± of their own. */
import type { Case } from "../../case/case.js";
import { printable } from "../../case/fields.js";
import { InputError } from "../../case/input-error.js";
import { parseNumber } from "../../case/units.js";
import { parseSpread, spreadAbout } from "../search/settings.js";
import type { FitSettings } from "./types.js";
import { ofProbe, overlap, unknownOf, type Unknown } from "./unknowns.js";

/** One independent error of one real number. */
export interface Variation {
  /** The path as it was given, which names its part of the budget. */
  readonly name: string;
  readonly members: readonly number[];
  readonly onProbe: boolean;
  /** Whether the value is 0, as a gap that should not be there is. */
  readonly fromZero: boolean;
  /** Moves the value by this many standard deviations. */
  apply(c: Case, deviations: number): void;
}

/** A fixed value, moved by some of its standard deviations. */
export interface Change {
  readonly variation: Variation;
  readonly deviations: number;
}

export interface FixedUncertainty {
  readonly variations: Variation[];
  /** Of the reference liquids' temperature, in °C. */
  readonly temperature: number;
}

const TEMPERATURE = "temperature";
/** In °C, where the user states none: about that of a plain laboratory thermometer. */
const USUAL_TEMPERATURE_ERROR = 0.5;

function checkSign(size: number, field: string): void {
  if (!(size >= 0)) throw new InputError("a standard deviation is 0 or more. Leave the sign out.", { field });
}

/** Measurements whose cases give the same value share its error. Different values are different things. */
function variationsOf(cases: readonly Case[], unknown: Unknown, written: unknown, field: string): Variation[] {
  const spread = parseSpread(unknown, written, field);
  checkSign(spread.size[0], field);
  const nominalOf = (member: number) => unknown.get(cases[member]);
  const distinct = new Set(unknown.members.map((member) => nominalOf(member).join()));
  return [...distinct].flatMap((value) => {
    const members = unknown.members.filter((member) => nominalOf(member).join() === value);
    const nominal = nominalOf(members[0]);
    return spreadAbout(spread, nominal).flatMap((size, part): Variation[] => {
      const apply = (c: Case, deviations: number) => {
        const [re, im] = unknown.get(c);
        unknown.set(c, part === 0 ? [re + deviations * size, im] : [re, im + deviations * size]);
      };
      const about = { name: unknown.path, members, onProbe: ofProbe(unknown.key), fromZero: nominal[part] === 0 };
      return size > 0 ? [{ ...about, apply }] : [];
    });
  });
}

export function readUncertainty(
  cases: readonly Case[],
  unknowns: readonly Unknown[],
  given: FitSettings["uncertainty"] = {},
): FixedUncertainty {
  const variations: Variation[] = [];
  const seen: Unknown[] = [];
  let temperature = USUAL_TEMPERATURE_ERROR;
  for (const [path, written] of Object.entries(given)) {
    const field = `uncertainty.${printable(path)}`;
    if (path.trim().toLowerCase() === TEMPERATURE) {
      temperature = parseNumber(written, field);
      checkSign(temperature, field);
      continue;
    }
    const fixed = unknownOf(cases, path, "uncertainty");
    if (unknowns.some((unknown) => overlap(unknown, fixed)))
      throw new InputError("it is an unknown, whose uncertainty the fit finds. Give a ± to fixed values only.", {
        field,
      });
    if (seen.some((other) => overlap(other, fixed))) throw new InputError("it has two ±. Keep one.", { field });
    seen.push(fixed);
    variations.push(...variationsOf(cases, fixed, written, field));
  }
  return { variations, temperature };
}

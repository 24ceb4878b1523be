/** Pairs of thicknesses whose sum is known. */
import type { Case } from "../../case/case.js";
import { InputError } from "../../case/input-error.js";
import { parseLength } from "../../case/units.js";
import { show } from "../../case/wording.js";
import type { FitSettings } from "./types.js";
import { overlap, partIds, unknownOf, type Unknown } from "./unknowns.js";

/** The fit seeks the leader, and the follower is the total less that. */
export interface Tie {
  readonly leader: Unknown;
  readonly follower: Unknown;
  readonly total: number;
}

const field = "sums";

export function tiesOf(
  cases: readonly Case[],
  unknowns: readonly Unknown[],
  sums: NonNullable<FitSettings["sums"]>,
): Tie[] {
  const tied: Unknown[] = [];
  return Object.entries(sums).map(([written, length]) => {
    const refuse = (reason: string) => new InputError(`${show(written)} ${reason}`, { field });
    const terms = written.split("+").map((path) => {
      const term = unknownOf(cases, path.trim(), field);
      return unknowns.find((unknown) => partIds(unknown).join() === partIds(term).join()) ?? term;
    });
    if (terms.length !== 2 || !terms.every(({ key }) => key.endsWith(".thickness")))
      throw refuse("is not a sum of two thicknesses. Write it as layers.0.thickness+layers.1.thickness.");
    const leader = terms.find((term) => unknowns.includes(term));
    if (!leader) throw refuse("holds no unknown. Add one of the two to the unknowns.");
    for (const term of terms) {
      if ([...tied, ...unknowns.filter((unknown) => unknown !== term)].some((other) => overlap(other, term)))
        throw refuse(`sets ${term.label} twice. A thickness may be in one sum, once.`);
      tied.push(term);
    }
    const total = parseLength(length, field);
    if (!(total > 0)) throw refuse('must be a length above 0, such as "5 mm".');
    return { leader, follower: terms[1 - terms.indexOf(leader)], total };
  });
}

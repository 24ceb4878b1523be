/** The aims that make something least at the case's worst frequency: |Γ|, an array's measure, or the power that is not radiated. */
import { pack, sizesOf } from "../../math/complex.js";
import { largestSize } from "../../math/minimax.js";
import type { Grade } from "../search/grades.js";
import type { Position } from "../search/space.js";
import { risingOnce } from "../sweep.js";
import { peaksAbove, samplesFor, thinned, type Aim } from "./aim.js";
import type { DesignModel } from "./model.js";

/** The radiated power is judged at no more of the case's frequencies, as each costs a full solve and a far field. */
const POWER = { points: 13, samples: 3, expense: 5 };
/** A peak that the samples miss by less than this is not worth another descent. */
const OVERLOOKED = 5e-5;

/** An attempt's samples are frequencies: the `first` ones, and then any of `all` at which a review finds it worse. */
function worstCaseAim(
  { expense, residuals }: Pick<Aim, "expense" | "residuals">,
  all: Float64Array,
  first: number,
  overAll = async (at: Position, grade: Grade) => (await residuals([{ at, samples: all }], grade))[0],
): Aim {
  return {
    expense,
    residuals,
    async survey(designs, grade) {
      const samples = thinned(all, first);
      const attempts = designs.map((at) => ({ at, samples }));
      return (await residuals(attempts, grade)).map((values, n) => ({ ...attempts[n], cost: largestSize(values) }));
    },
    async review({ at, samples, cost }, grade) {
      if (samples.length === all.length && cost < Infinity) return { cost };
      const values = await overAll(at, grade);
      const missed = peaksAbove(sizesOf(values), cost + OVERLOOKED)
        .map((peak) => all[peak])
        .filter((frequency) => !samples.includes(frequency));
      const again = missed.length > 0 ? { samples: Float64Array.of(...samples, ...missed).sort() } : undefined;
      return { cost: largestSize(values), again };
    },
  };
}

export function matchAim(model: DesignModel): Aim {
  const all = risingOnce(model.space.c.frequency);
  const overAll = async (at: Position, grade: Grade) => (await model.sweep(at, all, grade)).gamma;
  const residuals: Aim["residuals"] = (attempts, grade) => model.gamma(attempts, grade);
  return worstCaseAim(
    { expense: 1, residuals },
    all,
    samplesFor(model.bandPhase, model.workload.frequencies.first),
    overAll,
  );
}

export const powerFrequencies = ({ space }: DesignModel): Float64Array =>
  thinned(risingOnce(space.c.frequency), POWER.points);

export function powerAim(model: DesignModel): Aim {
  const residuals: Aim["residuals"] = async (attempts, grade) =>
    (await model.power(attempts, grade)).map((budgets) => pack(budgets.map(({ power }) => [1 - power.radiated, 0])));
  return worstCaseAim({ expense: POWER.expense, residuals }, powerFrequencies(model), POWER.samples);
}

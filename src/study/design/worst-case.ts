/** The aims that make something least at the case's worst frequency: |Γ|, an array's measure, or the power that is not radiated. */
import { largestSize } from "../../math/minimax.js";
import { risingOnce } from "../sweep.js";
import { DEAR_SAMPLES, OVERLOOKED, peaksAbove, samplesFor, sizesOf, thinned, type Aim } from "./aim.js";
import type { Grade, Model, Trial } from "./model.js";
import type { Position } from "./space.js";

/** The radiated power is judged at no more of the case's frequencies, as each costs a full solve. */
const POWER_POINTS = 13;

interface Measure {
  readonly expense: number;
  /** Rising. */
  readonly all: Float64Array;
  /** Those that a descent starts with. */
  readonly samples: Float64Array;
  of(trials: readonly Trial[], grade: Grade): Promise<Float64Array[]>;
  overAll(at: Position, grade: Grade): Promise<Float64Array>;
}

/** A descent's terms are its frequencies. A review adds those at which it turns out to be worse. */
function worstCaseAim({ expense, all, samples, of, overAll }: Measure): Aim<Float64Array> {
  const residuals: Aim<Float64Array>["residuals"] = (grade) => (points) =>
    of(
      points.map(({ at, terms }) => ({ at, frequencies: terms })),
      grade,
    );
  return {
    expense,
    residuals,
    async scout(designs) {
      const points = designs.map((at) => ({ at, terms: samples }));
      const found = await residuals("cheap")(points);
      return points.map((point, index) => ({ ...point, score: largestSize(found[index]) }));
    },
    async review({ at, terms, cost }, grade) {
      if (terms.length === all.length && cost < Infinity) return { score: cost };
      const values = await overAll(at, grade);
      const missed = peaksAbove(sizesOf(values), cost + OVERLOOKED)
        .map((peak) => all[peak])
        .filter((frequency) => !terms.includes(frequency));
      const again = missed.length > 0 ? Float64Array.of(...terms, ...missed).sort() : undefined;
      return { score: largestSize(values), again };
    },
  };
}

export function matchAim(model: Model): Aim<Float64Array> {
  const all = risingOnce(model.space.c.frequency);
  const samples = thinned(
    all,
    model.dear ? samplesFor(model.ripple, ...DEAR_SAMPLES) : samplesFor(model.ripple, 7, 41),
  );
  return worstCaseAim({
    expense: 1,
    all,
    samples,
    of: (trials, grade) => model.gamma(trials, grade),
    overAll: async (at, grade) => (await model.sweep(at, all, grade)).gamma,
  });
}

export const powerFrequencies = ({ space }: Model): Float64Array =>
  thinned(risingOnce(space.c.frequency), POWER_POINTS);

export function powerAim(model: Model): Aim<Float64Array> {
  const all = powerFrequencies(model);
  const of: Measure["of"] = async (trials, grade) =>
    (await model.power(trials, grade)).map((budgets) =>
      Float64Array.from(budgets.flatMap(({ power }) => [1 - power.radiated, 0])),
    );
  return worstCaseAim({
    expense: 5,
    all,
    samples: thinned(all, 3),
    of,
    overAll: async (at, grade) => (await of([{ at, frequencies: all }], grade))[0],
  });
}

/**
 * The aim of the widest band under a limit. The band's place and width are two more coordinates, and one more residual,
 * level·(goal/width)^¼, pushes the width out. A descent ends where that equals the worst |Γ| in the band. Each review
 * moves the goal toward the width at which both equal the level.
 */
import { evenlySpaced, extent } from "../../case/range.js";
import { concatenated } from "../../math/complex.js";
import { clamp } from "../../math/least-squares.js";
import { peaksAbove, samplesFor, sizesOf, type Aim } from "./aim.js";
import { widestUnder } from "./limit.js";
import type { Model } from "./model.js";
import type { Position } from "./space.js";

interface Terms {
  /** The samples' places in the band, from 0 to 1. */
  readonly places: Float64Array;
  /** A width, as a share of the case's range. */
  readonly goal: number;
}

const PUSH = 0.25;
const FIRST_GOAL = 0.4;
const NARROWEST = 0.002;
/** The ripple in the band is held this far under the limit, since a peak that passed it would cut the band in two. */
const MARGIN = { share: 0.004, least: 2e-4 };
const REVIEW_POINTS = 801;

/** The band's ends, as shares of the case's range. */
function bandAt(at: Position): [from: number, to: number] {
  const [place, root] = at.slice(-2);
  const width = NARROWEST + (1 - NARROWEST) * root ** 2;
  return [place * (1 - width), place * (1 - width) + width];
}

function coordinatesOf(from: number, to: number): number[] {
  const width = clamp(to - from, NARROWEST, 1);
  return [clamp(from / (1 - width) || 0, 0, 1), Math.sqrt((width - NARROWEST) / (1 - NARROWEST))];
}

/** Scores are minus the width, as a share of the range; with no band, how far the least |Γ| is above the limit. */
export function bandwidthAim(model: Model, limit: number): Aim<Terms> {
  const { c } = model.space;
  const [lowest, highest] = extent(c.frequency);
  const frequencyAt = (share: number) =>
    clamp(c.spacing ? lowest * (highest / lowest) ** share : lowest + share * (highest - lowest), lowest, highest);
  const margin = clamp(MARGIN.share * limit, Math.min(MARGIN.least, limit / 10), limit);
  const level = limit - margin;
  const push = (width: number, goal: number) => level * (goal / width) ** PUSH;
  const grid = evenlySpaced(0, 1, samplesFor(2 * model.ripple, 15, 61));
  const first = { places: evenlySpaced(0, 1, samplesFor(model.ripple, 7, 41)), goal: FIRST_GOAL };

  /** The band between points of the grid that has the least cost. */
  function bestBand(sizes: Float64Array) {
    let best = { score: Infinity, from: 0, to: 1 };
    for (let from = 0; from < grid.length; from++) {
      for (let to = from, worst = 0; to < grid.length; to++) {
        worst = Math.max(worst, sizes[to]);
        const spare = to === from ? grid[1] / 8 : 0;
        const score = Math.max(worst, push(grid[to] - grid[from] + 2 * spare, FIRST_GOAL));
        if (score < best.score) best = { score, from: grid[from] - spare, to: grid[to] + spare };
      }
    }
    return best;
  }

  return {
    expense: 1,
    async scout(designs) {
      const frequencies = grid.map(frequencyAt);
      const trials = designs.map((at) => ({ at, frequencies }));
      return (await model.gamma(trials, "cheap")).map((gamma, index) => {
        const { score, from, to } = bestBand(sizesOf(gamma));
        return { at: [...designs[index], ...coordinatesOf(from, to)], terms: first, score };
      });
    },
    residuals: (grade) => async (points) => {
      const bands = points.map(({ at }) => bandAt(at));
      const trials = points.map(({ at, terms }, index) => {
        const [from, to] = bands[index];
        return { at, frequencies: terms.places.map((place) => frequencyAt(from + place * (to - from))) };
      });
      return (await model.gamma(trials, grade)).map((gamma, index) =>
        concatenated([gamma, Float64Array.of(push(bands[index][1] - bands[index][0], points[index].terms.goal), 0)]),
      );
    },
    async review({ at, terms, cost }, grade) {
      const shares = evenlySpaced(0, 1, REVIEW_POINTS);
      const sizes = sizesOf((await model.sweep(at, shares.map(frequencyAt), grade)).gamma);
      const widest = widestUnder(shares, sizes, limit);
      const score = widest ? widest[0] - widest[1] : extent(sizes)[0] - limit;

      const [from, to] = bandAt(at);
      const missed = peaksAbove(sizes, cost + margin / 4, Infinity)
        .map((peak) => (shares[peak] - from) / (to - from))
        .filter((place) => place > 0 && place < 1);
      const settled = Math.abs(cost - level) < margin / 2 || (cost > level && to - from < 2 * NARROWEST);
      if (settled && missed.length === 0) return { score };
      // The worst |Γ| in a band grows about as its width to the power of 1.5.
      const goal = (to - from) * (level / cost) ** (1 / 1.5);
      return { score, again: { places: Float64Array.of(...terms.places, ...missed).sort(), goal } };
    },
  };
}

/**
 * The aim of the widest band under a limit. The band's place and width are two more coordinates, and one more residual,
 * level·(goal/width)^¼, pushes the width out. A descent ends where that equals the worst |Γ| in the band. Each review
 * moves the goal toward the width at which both equal the level. The goal is a share of the case's range, and the samples are
 * places in the band, from 0 to 1.
 */
import { evenlySpaced, extent } from "../../case/range.js";
import { sizesOf } from "../../math/complex.js";
import { clamp } from "../../math/least-squares.js";
import type { Position } from "../search/space.js";
import { peaksAbove, samplesFor, type Aim } from "./aim.js";
import { widestUnder } from "./limit.js";
import type { DesignModel } from "./model.js";

/** A weak power, so that the push changes little in one step of a descent. */
const PUSH = 0.25;
/** Widths, as shares of the range. */
const [FIRST_GOAL, NARROWEST] = [0.4, 0.002];
/** The ripple in the band is held this far under the limit, since a peak that passed it would cut the band in two. */
const MARGIN = { share: 0.004, least: 2e-4 };
/** A review then has a point or two in the narrowest band. */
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

/** A review's cost is minus the width, as a share of the range; with no band, how far the least |Γ| is above the limit. */
export function bandwidthAim(model: DesignModel, limit: number): Aim {
  const { c } = model.space;
  const [lowest, highest] = extent(c.frequency);
  const frequencyAt = (share: number) =>
    clamp(c.spacing ? lowest * (highest / lowest) ** share : lowest + share * (highest - lowest), lowest, highest);
  const margin = clamp(MARGIN.share * limit, Math.min(MARGIN.least, limit / 10), limit);
  const level = limit - margin;
  const push = (width: number, goal: number) => level * (goal / width) ** PUSH;
  const grid = evenlySpaced(0, 1, samplesFor(2 * model.bandPhase, [15, 61]));
  const first = { samples: evenlySpaced(0, 1, samplesFor(model.bandPhase, [7, 41])), goal: FIRST_GOAL };

  /** The band between points of the grid that has the least cost. */
  function bestBand(sizes: Float64Array) {
    let best = { cost: Infinity, from: 0, to: 1 };
    for (let from = 0; from < grid.length; from++) {
      for (let to = from, worst = 0; to < grid.length; to++) {
        worst = Math.max(worst, sizes[to]);
        const spare = to === from ? grid[1] / 8 : 0;
        const cost = Math.max(worst, push(grid[to] - grid[from] + 2 * spare, FIRST_GOAL));
        if (cost < best.cost) best = { cost, from: grid[from] - spare, to: grid[to] + spare };
      }
    }
    return best;
  }

  return {
    expense: 1,
    async survey(designs, grade) {
      const samples = grid.map(frequencyAt);
      const sampled = designs.map((at) => ({ at, samples }));
      return (await model.gamma(sampled, grade)).map((gamma, n) => {
        const { cost, from, to } = bestBand(sizesOf(gamma));
        return { ...first, at: [...designs[n], ...coordinatesOf(from, to)], cost };
      });
    },
    async residuals(attempts, grade) {
      const sampled = attempts.map(({ at, samples, goal }) => {
        const [from, to] = bandAt(at);
        return {
          at,
          samples: samples.map((place) => frequencyAt(from + place * (to - from))),
          pushed: push(to - from, goal!),
        };
      });
      return (await model.gamma(sampled, grade)).map((gamma, n) => Float64Array.of(...gamma, sampled[n].pushed, 0));
    },
    async review({ at, samples, cost }, grade) {
      const shares = evenlySpaced(0, 1, REVIEW_POINTS);
      const sizes = sizesOf((await model.sweep(at, shares.map(frequencyAt), grade)).gamma);
      const widest = widestUnder(shares, sizes, limit);
      const judged = widest ? widest[0] - widest[1] : extent(sizes)[0] - limit;

      const [from, to] = bandAt(at);
      const missed = peaksAbove(sizes, cost + margin / 4, Infinity)
        .map((peak) => (shares[peak] - from) / (to - from))
        .filter((place) => place > 0 && place < 1);
      const settled = Math.abs(cost - level) < margin / 2 || (cost > level && to - from < 2 * NARROWEST);
      if (settled && missed.length === 0) return { cost: judged };
      // The worst |Γ| in a band grows about as its width to the power of 1.5.
      const goal = (to - from) * (level / cost) ** (1 / 1.5);
      return { cost: judged, again: { samples: Float64Array.of(...samples, ...missed).sort(), goal } };
    },
  };
}

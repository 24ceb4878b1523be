/** Whether a fit can be trusted within a cell, and how far. */
import { abs, type Complex } from "../math/complex.js";
import type { Budget } from "./budget.js";
import { contains, corners, sides } from "./cell.js";
import { indexOf, locate, type Box, type Chart, type Ruler, type Site } from "./chart.js";
import type { CrossCheck } from "./cross-check.js";
import { flangeAt, isRoughAt } from "./grid.js";
import type { Survey } from "./survey.js";

/** The error that is claimed is this many times the largest miss, plus a share of the allowance for what none showed. */
const SAFETY = 2;
const UNSEEN_SHARE = 0.4;

/** A capacitive flange with Re Z under this share of |Z| is near enough to the resonant ones to speak for their border. */
const NEARLY_RESONANT = 0.25;

export interface Verdict {
  /** The misses over what is allowed for them: the cell passes at 1 or less. */
  readonly excess: number;
  /** The solver's error and the interpolation's together, relative to the point's scale. */
  errorAt(index: number): number;
}

export interface Evidence {
  readonly check: CrossCheck;
  /** The place of each sample in the check, by its index in the grid. */
  readonly places: ReadonlyMap<number, number>;
}

export function judge(survey: Survey, chart: Chart, budget: Budget, { check, places }: Evidence, cell: Box): Verdict {
  const { error, solved } = survey;
  const index = ([i, j]: Site) => indexOf(chart, i, j);
  const samples = corners(cell).map(index);
  const sites = testSites(chart, cell, check.poles).filter((site) => !solved[index(site)]);

  function weigh(samples: readonly number[], sites: readonly Site[]) {
    const solver = Math.max(...samples.map((sample) => survey.relativeError(sample)));
    const misses = samples.map((sample) => check.misses[places.get(sample)!] / survey.scaleAt(sample));
    const spreads = sites.map(([i, j]) => check.spread(chart.u.coordinate(i), chart.v.coordinate(j), survey.scaleOf));
    const seen = SAFETY * Math.max(...misses, ...spreads);
    const allowance = budget.allowance(solver);
    return { excess: seen / ((1 - UNSEEN_SHARE) * allowance), error: solver + seen + UNSEEN_SHARE * allowance };
  }

  const whole = weigh(samples, sites);
  const resonates = (at: number) => isRoughAt(survey.grid, at);
  const calm = error ? samples.filter((sample) => !resonates(sample)) : samples;
  if (calm.length === 0 || calm.length === samples.length) return { excess: whole.excess, errorAt: () => whole.error };

  // The solver's error leaps at the border of the resonant flanges, so the calm side is judged on its own.
  const calmSites = sites.filter((site) => !resonates(index(site)));
  const outside = weigh(calm, calmSites);
  const witnessed = calm.some((sample) => nearlyResonant(flangeAt(survey.grid, sample)));
  return {
    excess: Math.max(whole.excess, outside.excess, witnessed ? 0 : Infinity),
    errorAt: (at) => (resonates(at) ? whole.error : outside.error),
  };
}

const nearlyResonant = (z: Complex) => z[1] < 0 && z[0] < NEARLY_RESONANT * abs(z);

/** Points spread over a cell, and those nearest to each pole that comes close to it. */
function testSites(chart: Chart, cell: Box, poles: readonly Complex[]): Site[] {
  const { u, v } = chart;
  const { i0, i1, j0, j1 } = cell;
  const sites = quarters(v, j0, j1).flatMap((j) => quarters(u, i0, i1).map((i): Site => [i, j]));
  // Beside an end a line's 1 − Γ, to which errors are relative, may be far smaller than anywhere else in the cell.
  if (v.length === 1) sites.push([i0 + 1, j0], [i1 - 1, j0]);
  const reach = Math.max(...sides(chart, cell));
  const distance = (ruler: Ruler, from: number, to: number, at: number) =>
    Math.abs(at - (ruler.coordinate(from) + ruler.coordinate(to)) / 2);
  for (const [x, y] of poles) {
    if (!(distance(u, i0, i1, x) < reach && distance(v, j0, j1, y) < reach)) continue;
    const [i, j] = [locate(u, i0, i1, x), locate(v, j0, j1, y)];
    sites.push(...corners({ i0: i, i1: i + 1, j0: j, j1: j + 1 }).filter((site) => contains(cell, site)));
  }
  return sites;
}

function quarters(ruler: Ruler, from: number, to: number): number[] {
  if (from === to) return [from];
  const [start, end] = [ruler.coordinate(from), ruler.coordinate(to)];
  const within = [0.25, 0.5, 0.75].map((share) => locate(ruler, from, to, start + share * (end - start)));
  return [...new Set([from, ...within.map((at) => Math.max(at, from + 1)), to])];
}

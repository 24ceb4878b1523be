/**
 * Fills in the lines of a large map between those that are known. Neighbouring lines differ so little that a polynomial
 * across them nearly always serves, and its weights are shared by a whole line, where a rational fit is each line's own.
 */
import type { Budget } from "./budget.js";
import type { Ruler } from "./chart.js";
import type { Line } from "./line-charts.js";
import { echoes, turn } from "./ripple.js";
import type { Survey } from "./survey.js";

/** A map is thinned to no fewer lines than this, and than to eight a ripple. */
const LEAST_LINES = 48;
const WIDEST_TURN = Math.PI / 4;
const STENCIL = 8;
/** The last term of a polynomial is a tenth of its error beside a jump or a kink. */
const SAFETY = 16;
/** The share of the allowance that the polynomial may take, as the next halving builds on its lines. */
const SHARE = 0.5;
/** Failing stretches of a line that lie this close are taken as one. */
const JOINED = 16;

/** Every `step`th place, and the last. */
export const placesEvery = (step: number, { length }: Ruler): number[] =>
  Array.from({ length: Math.ceil((length - 1) / step) + 1 }, (_, at) => Math.min(at * step, length - 1));

/** The step between the first lines: a power of 2. */
export function firstStep({ grid }: Survey, along: Ruler, across: Ruler): number {
  const echoesAt = (index: number) => echoes(grid.current, grid.visit(index));
  const follows = (step: number) =>
    [0, (along.length - 1) * along.stride].every((edge) => {
      const heard = placesEvery(step, across).map((place) => echoesAt(edge + place * across.stride));
      return heard.every((own, at) => at === 0 || turn(heard[at - 1], own) <= WIDEST_TURN);
    });
  let step = 1;
  while (2 * step * LEAST_LINES <= across.length && follows(2 * step)) step *= 2;
  return step;
}

/** Lagrange's weights at `at`. */
const weightsAt = (at: number, knots: readonly number[]) =>
  knots.map((own) =>
    knots.reduce((product, knot) => (knot === own ? product : (product * (at - knot)) / (own - knot)), 1),
  );

/** The weights of the last term of the polynomial through all the knots but `left`. */
function lastTermWithout(left: number, at: number, knots: readonly number[]): number[] {
  const own = knots.filter((knot) => knot !== left);
  const [all, fewer] = [weightsAt(at, own), weightsAt(at, own.slice(0, -1))];
  return all.map((weight, knot) => weight - (fewer[knot] ?? 0)).toSpliced(knots.indexOf(left), 0, 0);
}

/** Fills in the line at `place` from the `known` ones, and gives the stretches of it that fail the check. */
export function fillBetween(
  survey: Survey,
  budget: Budget,
  along: Ruler,
  across: Ruler,
  known: readonly number[],
  place: number,
): Line[] {
  const {
    gamma,
    error,
    solved,
    problem: { method },
  } = survey;
  const nearest = known.toSorted((a, b) => Math.abs(a - place) - Math.abs(b - place)).slice(0, STENCIL);
  const knots = nearest.map(across.coordinate);
  const weights = weightsAt(across.coordinate(place), knots);
  // Either term alone vanishes for a kink at some place.
  const [lower, upper] = [Math.max(...knots), Math.min(...knots)].map((left) =>
    lastTermWithout(left, across.coordinate(place), knots),
  );
  const offsets = nearest.map((other) => (other - place) * across.stride);
  const tolerance = method.kind === "converged" ? method.tolerance : Infinity;

  const origin = place * across.stride;
  const failed: { from: number; to: number }[] = [];
  for (let at = 0, index = origin; at < along.length; at++, index += along.stride) {
    if (solved[index]) continue;
    let re = 0;
    let im = 0;
    let lowerRe = 0;
    let lowerIm = 0;
    let upperRe = 0;
    let upperIm = 0;
    let inherited = 0;
    for (let knot = 0; knot < STENCIL; knot++) {
      const other = index + offsets[knot];
      re += weights[knot] * gamma[2 * other];
      im += weights[knot] * gamma[2 * other + 1];
      lowerRe += lower[knot] * gamma[2 * other];
      lowerIm += lower[knot] * gamma[2 * other + 1];
      upperRe += upper[knot] * gamma[2 * other];
      upperIm += upper[knot] * gamma[2 * other + 1];
      inherited = Math.max(inherited, survey.relativeError(other));
    }
    const scale = survey.scaleOf(re, im);
    const miss = (SAFETY * Math.sqrt(Math.max(lowerRe ** 2 + lowerIm ** 2, upperRe ** 2 + upperIm ** 2))) / scale;
    gamma[2 * index] = re;
    gamma[2 * index + 1] = im;
    if (error) error[index] = (inherited + miss) * scale;
    if (miss <= SHARE * budget.allowance(inherited) && inherited + miss <= tolerance) continue;
    const last = failed.at(-1);
    if (last && at - last.to <= JOINED) last.to = at;
    else failed.push({ from: at, to: at });
  }
  return failed.map((stretch) => ({ ruler: along, origin, ...stretch }));
}

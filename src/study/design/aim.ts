/** What the search needs of an aim. The aims differ in what they make small, and over which frequencies. */
import type { Residuals } from "./descent.js";
import type { Grade } from "./model.js";
import type { Position } from "./space.js";

/** A design, and the terms on which it descends. */
export interface Candidate<Terms> {
  readonly at: Position;
  readonly terms: Terms;
  /** Less is better. */
  readonly score: number;
}

export interface Aim<Terms> {
  /** What a design costs beside one of `match`. The search tries fewer where it is more. */
  readonly expense: number;
  /** Ranks designs quickly, on the cheap model, and sets them off. Their scores are their descents' first costs. */
  scout(designs: readonly Position[]): Promise<Candidate<Terms>[]>;
  residuals(grade: Grade): Residuals<Terms>;
  /**
   * Scores the end of a descent over the whole band, which the descent saw only samples of. If they misled it,
   * `again` has the terms on which it should go on.
   */
  review(end: { at: Position; terms: Terms; cost: number }, grade: Grade): Promise<{ score: number; again?: Terms }>;
}

/** A peak that the samples miss by less than this is not worth another descent. */
export const OVERLOOKED = 5e-5;

export const sizesOf = (values: Float64Array): Float64Array =>
  Float64Array.from({ length: values.length / 2 }, (_, at) => Math.hypot(values[2 * at], values[2 * at + 1]));

/** The indices of the highest few local maxima above a level. */
export function peaksAbove(sizes: Float64Array, level: number, most = 6): number[] {
  const isPeak = (at: number) => sizes[at] > level && !(sizes[at - 1] >= sizes[at]) && !(sizes[at + 1] > sizes[at]);
  return [...sizes.keys()]
    .filter(isPeak)
    .sort((a, b) => sizes[b] - sizes[a])
    .slice(0, most);
}

/** The least and the most frequencies at which a design of an array is first judged. A review adds those that matter. */
export const DEAR_SAMPLES = [3, 7] as const;

/** How many frequencies follow a ripple of so many radians. */
export const samplesFor = (ripple: number, least: number, most: number): number =>
  Math.min(most, Math.max(least, Math.ceil(ripple / 1.2) + 1));

/** At most `most` of the values, evenly spread, with the first and the last. */
export function thinned(values: Float64Array, most: number): Float64Array {
  if (values.length <= most) return values;
  return Float64Array.from({ length: most }, (_, at) => values[Math.round((at * (values.length - 1)) / (most - 1))]);
}

/** What the search needs of an aim. The aims differ in what they make small, and over which frequencies. */
import { clamp, type Minimum } from "../../math/least-squares.js";
import type { Grade } from "../search/grades.js";
import type { Position } from "../search/space.js";

/** A design, and the terms on which it descends. */
export interface Attempt {
  readonly at: Position;
  /** Where in its band it is judged, in the aim's own measure. */
  readonly samples: Float64Array;
  /** Under the aim `bandwidth`: the width that it strives for. */
  readonly goal?: number;
}

export type Candidate = Attempt & Minimum;

export interface Aim {
  /** What a design costs beside one of `match`. The search tries fewer where it is more. */
  readonly expense: number;
  /** Makes an attempt of each design, with the cost from which its descent would start. */
  survey(designs: readonly Position[], grade: Grade): Promise<Candidate[]>;
  /** Interleaved complex values, of which a descent makes the largest least. */
  residuals(attempts: readonly Attempt[], grade: Grade): Promise<Float64Array[]>;
  /**
   * Judges the end of a descent over the whole band, which the descent saw only samples of. If they misled it,
   * `again` has the terms on which it should go on.
   */
  review(end: Candidate, grade: Grade): Promise<{ cost: number; again?: Omit<Attempt, "at"> }>;
}

/** The indices of the highest few local maxima above a level. */
export function peaksAbove(sizes: Float64Array, level: number, most = 6): number[] {
  const isPeak = (at: number) => sizes[at] > level && !(sizes[at - 1] >= sizes[at]) && !(sizes[at + 1] > sizes[at]);
  return [...sizes.keys()]
    .filter(isPeak)
    .sort((a, b) => sizes[b] - sizes[a])
    .slice(0, most);
}

/** How many frequencies follow Γ while its echoes turn by so many radians: about five to each ripple. */
export const samplesFor = (phase: number, [least, most]: readonly number[]): number =>
  clamp(Math.ceil(phase / 1.2) + 1, least, most);

/** At most `most` of the values, evenly spread, with the first and the last. */
export function thinned(values: Float64Array, most: number): Float64Array {
  if (values.length <= most) return values;
  return Float64Array.from({ length: most }, (_, at) => values[Math.round((at * (values.length - 1)) / (most - 1))]);
}

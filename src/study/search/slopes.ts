/** What a search evaluates, and its slopes by finite differences. */
import { extent } from "../../case/range.js";
import { scaledBy } from "../../math/complex.js";
import type { Linearisation } from "../../math/least-squares.js";
import type { Position } from "./space.js";

export interface Placed {
  readonly at: Position;
}

export type Residual = Pick<Linearisation, "residual">;

/** A `Trial` is a position, with whatever else the study needs to solve it, such as its frequencies. */
export interface Objective<Trial extends Placed, Answer extends Residual = Residual> {
  /** Whether its case is valid, which bounds alone cannot ensure. No other trial is ever solved. */
  allows(trial: Trial): boolean;
  /** Interleaved complex values for each trial, from one batch, within which the solver is smooth. */
  solve(trials: readonly Trial[]): Promise<Answer[]>;
  /** The step of the differences, in the coordinates. */
  readonly step: number;
  /** For slopes that are good enough to tell whether unknowns can be separated, at twice the cost. */
  readonly central?: boolean;
  /** Axes whose slopes are left at zero. */
  readonly held?: readonly number[];
  /** Whether to try again with a shorter step where the slope is steep. */
  readonly followsResonances?: boolean;
  /** If the slope by an axis is known to be j times that by the one before it, times a real factor: that factor. */
  turnedFactor?(at: Position, axis: number): number | undefined;
}

/** The relative error of a central difference. */
export const DERIVATIVE_ERROR = 5e-4;
/** On a sharp resonance Γ moves far and along a curve, so there a step is cut to move it by this many usual steps. */
const STEEPEST = 10;

export const difference = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, at) => value - b[at]);

/**
 * The mean of the slopes to either side. Where the solver changes its basis within one of the steps, Γ jumps by a
 * little and that slope is far off, so the gentler one is taken.
 */
function centralSlope(forward: Float64Array, backward: Float64Array): Float64Array {
  const slope = new Float64Array(forward.length);
  for (let at = 0; at < slope.length; at += 2) {
    const [ahead, behind] = [forward, backward].map((side) => Math.hypot(side[at], side[at + 1]));
    const gap = Math.hypot(forward[at] - backward[at], forward[at + 1] - backward[at + 1]);
    const share = gap < 0.1 * (ahead + behind) ? 0.5 : Number(ahead < behind);
    for (const part of [at, at + 1]) slope[part] = share * forward[part] + (1 - share) * backward[part];
  }
  return slope;
}

/** The trials beside one, along each axis: a step forward, or back if that is not allowed, or both. */
function neighboursOf<Trial extends Placed>(objective: Objective<Trial>, trial: Trial, size: number) {
  const { at } = trial;
  return (size > 0 ? at : []).map((value, axis) => {
    if (objective.held?.includes(axis) || objective.turnedFactor?.(at, axis) !== undefined) return [];
    const sides = [size, -size].map((step) => ({ step, trial: { ...trial, at: at.with(axis, value + step) } }));
    const allowed = (side: { trial: Trial }) => objective.allows(side.trial);
    return objective.central ? sides.filter(allowed) : [sides.find(allowed) ?? []].flat();
  });
}

/** The answer to each trial, with its slopes unless its step is 0. */
export async function linearise<Trial extends Placed, Answer extends Residual>(
  objective: Objective<Trial, Answer>,
  trials: readonly Trial[],
  steps = trials.map(() => objective.step),
): Promise<(Answer & Linearisation)[]> {
  const neighbours = trials.map((trial, n) => neighboursOf(objective, trial, steps[n]));
  const solved = await objective.solve(
    trials.flatMap((own, n) => [own, ...neighbours[n].flat().map(({ trial }) => trial)]),
  );
  let next = 0;
  const found = trials.map(({ at }, n): Answer & Linearisation => {
    const answer = solved[next++];
    const { residual } = answer;
    const columns: Float64Array[] = [];
    neighbours[n].forEach((sides, axis) => {
      const [first, second] = sides.map(({ step }) =>
        solved[next++].residual.map((own, i) => (own - residual[i]) / step),
      );
      const factor = objective.turnedFactor?.(at, axis);
      if (factor !== undefined) columns.push(scaledBy(columns[axis - 1], [0, factor]));
      else columns.push(second ? centralSlope(first, second) : (first ?? new Float64Array(residual.length)));
    });
    return { ...answer, columns };
  });
  if (!objective.followsResonances) return found;

  const steepness = found.map(({ columns }) => Math.max(...columns.flatMap((column) => extent(column).map(Math.abs))));
  const steep = [...trials.keys()].filter((n) => steepness[n] > 3 * STEEPEST);
  const again = await linearise(
    { ...objective, followsResonances: false },
    steep.map((n) => trials[n]),
    steep.map((n) => (steps[n] * STEEPEST) / steepness[n]),
  );
  steep.forEach((n, place) => (found[n] = again[place]));
  return found;
}

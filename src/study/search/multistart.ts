/**
 * The search under fits and designs: survey many positions, descend from the best of them, and tell the minima apart.
 * A fit descends by least squares, and a design by minimax.
 */
import type { Descent, Linearisation, Minimum } from "../../math/least-squares.js";
import { within, type Control } from "../../solver/control.js";
import { linearise, type Objective, type Placed, type Residual } from "./slopes.js";
import { separation, type Position, type Space } from "./space.js";

/** Minima that are this close in every coordinate are one. */
const SAME_MINIMUM = 0.02;
export const NO_ANSWER =
  "The solver found no finite answer from any start. Move the first guess or the bounds slightly.";

/** A descent as it stands. */
export interface Run extends Minimum {
  readonly ended: boolean;
}

export interface LocalSearch<Trial extends Placed, End extends Minimum, Answer extends Residual = Residual> {
  readonly objective: Objective<Trial, Answer>;
  /** `lowest` gives the least cost that any descent has reached so far. */
  descentFrom(start: Trial, lowest: () => number): Descent<End, Answer & Linearisation>;
  /**
   * Makes the descents a race. After each batch, any that has met a lower one is dropped. This is given the rest, the
   * lowest first, and picks those that go on. The others end where they are.
   */
  race?(runs: readonly Run[], batches: number): readonly Run[] | Promise<readonly Run[]>;
}

/** One round of a multistart. Each is given the distinct minima that are known, the lowest first. */
export interface Round<Trial, Found> {
  survey(known: readonly Found[], control: Control): Promise<(Trial & Minimum)[]>;
  starts(surveyed: readonly (Trial & Minimum)[], known: readonly Found[]): readonly Trial[];
  /** Whether the search may stop, given the end of every descent so far. */
  settles?(ends: readonly Found[]): boolean;
}

/** The lowest first, and none that failed. */
export const byCost = <Found extends Minimum>(found: readonly Found[]) =>
  found.filter(({ cost }) => Number.isFinite(cost)).sort((a, b) => a.cost - b.cost);

/** The lowest, leaving out any that lies within `apart` of a lower one. */
export function lowestApart<Found extends Minimum>(found: readonly Found[], apart = SAME_MINIMUM, most = Infinity) {
  const kept: Found[] = [];
  for (const one of byCost(found))
    if (kept.length < most && kept.every(({ at }) => separation(at, one.at) > apart)) kept.push(one);
  return kept;
}

/**
 * The end of a descent from each start. All move in step, so that their evaluations form large batches. `known` minima
 * take no steps, but count among the runs.
 */
export async function descend<Trial extends Placed, Start extends Trial, End extends Minimum, Answer extends Residual>(
  { objective, descentFrom, race }: LocalSearch<Trial, End, Answer>,
  starts: readonly Start[],
  { onProgress }: Control = {},
  known: readonly Minimum[] = [],
): Promise<(Start & End)[]> {
  let lowest = Infinity;
  const descents = starts.map((start) => descentFrom(start, () => lowest));
  const states = descents.map((descent) => descent.next());
  const reached = () => states.map((state) => (state.done ? state.value : state.value.best));
  for (let batches = 1; states.some(({ done }) => !done); batches++) {
    const asked = states.flatMap((state, n) => {
      if (state.done) return [];
      const trial = { ...starts[n], at: state.value.at };
      return { n, trial, step: state.value.slopes ? objective.step : 0, allowed: objective.allows(trial) };
    });
    const allowed = asked.filter((one) => one.allowed);
    const answers = await linearise(
      objective,
      allowed.map(({ trial }) => trial),
      allowed.map(({ step }) => step),
    );
    let next = 0;
    for (const one of asked) states[one.n] = descents[one.n].next(one.allowed ? answers[next++] : undefined);

    const runs = reached().map(({ at, cost }, n) => ({ at, cost, ended: Boolean(states[n].done) }));
    const all = [...known.map(({ at, cost }) => ({ at, cost, ended: true })), ...runs];
    lowest = byCost(all)[0]?.cost;
    if (race) {
      const apart = lowestApart(all);
      const [kept, going] = [new Set(apart), new Set(await race(apart, batches))];
      reached().forEach((end, n) => {
        if (!going.has(runs[n]))
          states[n] = { done: true, value: kept.has(runs[n]) ? end : { ...end, cost: Infinity } };
      });
    }
    // Most descents end within a few tens of batches, but none can tell when.
    onProgress?.(1 - 0.9 ** batches);
  }
  return reached().map((end, n) => ({ ...starts[n], ...end }));
}

/** The minima that the rounds find, the lowest first. */
export async function multistart<Trial extends Placed, End extends Minimum, Answer extends Residual>(
  local: LocalSearch<Trial, End, Answer>,
  rounds: readonly Round<Trial, Trial & End>[],
  control: Control,
): Promise<(Trial & End)[]> {
  const ends: (Trial & End)[] = [];
  let known: (Trial & End)[] = [];
  for (const [n, { survey, starts, settles }] of rounds.entries()) {
    // Any round may be the last, so each takes half of the progress that is left.
    const part = within(control, 1 - 2 ** -n, 1 - 2 ** -(n + 1));
    const surveyed = await survey(known, within(part, 0, 0.5));
    ends.push(...(await descend(local, starts(surveyed, known), within(part, 0.5, 1), known)));
    known = lowestApart(ends);
    if (known.length === 0) throw new Error(NO_ANSWER);
    if (settles?.(byCost(ends))) break;
  }
  return known;
}

/** How to look for a ridge between two minima. */
export interface Ridges {
  readonly space: Space;
  /** The places that are tried, as shares of the way from the higher minimum to the lower. */
  readonly shares: readonly number[];
  /** Whether to try a second line, straight in the values. A sum's valley follows that, and a product's the first. */
  readonly inValues?: boolean;
  /** The least height of a ridge over both minima. */
  readonly rise: number;
  /** Where the case is not valid, there is a ridge. */
  allows(at: Position): boolean;
  heights(positions: readonly Position[]): Promise<number[]>;
}

/** The first `most` of some minima, without any that lies in the valley of an earlier one. */
export async function onePerValley<Found extends Placed>(
  ranked: readonly Found[],
  most: number,
  { space, shares, inValues, rise, allows, heights }: Ridges,
): Promise<Found[]> {
  if (ranked.length === 1) return [...ranked];
  const line = (from: Position, to: Position) =>
    shares.map((share) => from.map((own, i) => own + share * (to[i] - own)));
  const valueLine = (from: Position, to: Position) =>
    line(space.valuesAt(from), space.valuesAt(to)).map((values) => space.positionOf(values));
  const kept: { found: Found; at: Position; height: number }[] = [];
  for (const found of ranked) {
    if (kept.length === most) break;
    const at = found.at.slice(0, space.axes.length);
    // A valley that holds this minimum and an earlier one nearly always holds one of the two nearest.
    const nearest = kept.toSorted((a, b) => separation(a.at, at) - separation(b.at, at)).slice(0, 2);
    if (nearest.some((other) => separation(other.at, at) < SAME_MINIMUM)) continue;
    const paths = nearest
      .flatMap((other) => (inValues ? [line, valueLine] : [line]).map((way) => ({ other, between: way(at, other.at) })))
      .filter(({ between }) => between.every(allows));
    const [height, ...along] = await heights([at, ...paths.flatMap(({ between }) => between)]);
    const ridged = paths.every(
      ({ other }) => Math.max(...along.splice(0, shares.length)) > Math.max(height, other.height) + rise,
    );
    if (ridged) kept.push({ found, at, height });
  }
  return kept.map(({ found }) => found);
}

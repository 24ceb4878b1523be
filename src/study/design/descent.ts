/**
 * Minimax descents by trust regions, many in step, so that their evaluations form batches. Each step is the best for the
 * linearised complex values, so it finds the corners where several frequencies are equally bad, and lands on zeros.
 */
import { clamp, type Linearisation } from "../../math/least-squares.js";
import { largestSize, linearAt, minimaxStep } from "../../math/minimax.js";
import type { Position } from "./space.js";

export interface Descent<Terms> {
  at: Position;
  /** What this descent's residuals are taken over. */
  terms: Terms;
  /** The largest size of a residual. */
  cost: number;
  /** The longest step of any coordinate that the linear model is trusted for. */
  radius: number;
  done: boolean;
  /** At `at`, if it has been taken there. */
  linear?: Linearisation;
}

export type Residuals<Terms> = (points: readonly { at: Position; terms: Terms }[]) => Promise<Float64Array[]>;

/** Lengths along a coordinate. */
export interface Fineness {
  /** For its slope: far above the noise of the model. */
  readonly nudge: number;
  /** This near a bound is on it, as the barrier never quite reaches one. */
  readonly snap: number;
}

/** For a learned basis, or f32. */
const USUAL: Fineness = { nudge: 4e-4, snap: 2e-5 };
/** An array's Γ jumps by about 1e-5 where the solver keeps another response, so its descents also end sooner. */
export const COARSE: Fineness = { nudge: 3e-3, snap: 1e-3 };
const LEAST_RADIUS = 1e-6;
const MOST_RADIUS = 0.3;

export const descentFrom = <Terms>(at: Position, terms: Terms, radius: number): Descent<Terms> => ({
  at,
  terms,
  radius,
  cost: Infinity,
  done: false,
});

async function linearise<Terms>(
  descents: readonly Descent<Terms>[],
  residuals: Residuals<Terms>,
  size: number,
): Promise<void> {
  const nudge = (value: number) => (value > 0.5 ? -size : size);
  const answers = await residuals(
    descents.flatMap(({ at, terms }) =>
      [at, ...at.map((value, i) => at.with(i, value + nudge(value)))].map((point) => ({ at: point, terms })),
    ),
  );
  for (const descent of descents) {
    const [residual, ...moved] = answers.splice(0, descent.at.length + 1);
    const columns = moved.map((values, i) => values.map((value, n) => (value - residual[n]) / nudge(descent.at[i])));
    descent.linear = { residual, columns };
    descent.cost = largestSize(residual);
    descent.done = [residual, ...columns].some((values) => largestSize(values) === Infinity);
  }
}

/** The best step that a linear model allows, and the fall that it promises. */
function propose({ at, radius, cost }: Descent<unknown>, linear: Linearisation, precision: number, snap: number) {
  const box = {
    lower: at.map((value) => Math.max(-radius, -value)),
    upper: at.map((value) => Math.min(radius, 1 - value)),
  };
  const snapped = (value: number) => clamp(value < snap ? 0 : value > 1 - snap ? 1 : value, 0, 1);
  const to = minimaxStep(linear, box, precision / 4).map((step, i) => snapped(at[i] + step));
  const step = to.map((value, i) => value - at[i]);
  return { to, step, promised: cost - largestSize(linearAt(linear, step)) };
}

/** One step of each descent that is not done. One is done when it expects to gain less than `precision`. */
export async function advance<Terms>(
  descents: readonly Descent<Terms>[],
  residuals: Residuals<Terms>,
  precision: (descent: Descent<Terms>) => number,
  { nudge, snap } = USUAL,
): Promise<void> {
  await linearise(
    descents.filter(({ done, linear }) => !done && !linear),
    residuals,
    nudge,
  );
  const moves = descents.flatMap((descent) => {
    if (descent.done) return [];
    const move = { descent, ...propose(descent, descent.linear!, precision(descent), snap), cost: Infinity };
    descent.done = !(move.promised > precision(descent)) || descent.radius < LEAST_RADIUS;
    return descent.done ? [] : [move];
  });
  const found = await residuals(moves.map(({ descent, to }) => ({ at: to, terms: descent.terms })));

  // In a curved valley a good step climbs the wall. What it met there corrects the model, and aims a second try.
  const retries = moves.flatMap((move, index) => {
    const { descent, step, promised } = move;
    move.cost = largestSize(found[index]);
    if (descent.cost - move.cost > 0.75 * promised || move.cost === Infinity) return [];
    const { columns } = descent.linear!;
    const back = step.map((size) => -size);
    const corrected = { residual: linearAt({ residual: found[index], columns }, back), columns };
    const retry = propose(descent, corrected, precision(descent), snap);
    return retry.promised > Math.max(0, descent.cost - move.cost) + 0.1 * promised ? [{ move, to: retry.to }] : [];
  });
  const refound = await residuals(retries.map(({ move, to }) => ({ at: to, terms: move.descent.terms })));
  retries.forEach(({ move, to }, index) => {
    const cost = largestSize(refound[index]);
    if (cost < move.cost) Object.assign(move, { to, cost });
  });

  for (const { descent, to, step, promised, cost } of moves) {
    const delivered = (descent.cost - cost) / promised;
    const length = Math.max(...step.map(Math.abs));
    if (delivered < 0.25) descent.radius = length / (delivered > 0 ? 2 : 3);
    else if (delivered > 0.6) descent.radius = clamp(2 * length, descent.radius, MOST_RADIUS);
    if (cost < descent.cost) Object.assign(descent, { at: to, cost, linear: undefined });
  }
}

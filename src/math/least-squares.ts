/** Bounded least squares by Levenberg–Marquardt. */
import { CholeskyDecomposition, Matrix } from "ml-matrix";

export interface Box {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

export interface Linearisation {
  readonly residual: Float64Array;
  /** The residual's derivative by each coordinate. */
  readonly columns: readonly Float64Array[];
}

export interface Minimum {
  readonly at: readonly number[];
  /** What a descent makes least. It is infinite if the start could not be evaluated. */
  readonly cost: number;
}

/**
 * A descent that leaves its evaluations to the caller, who can then batch those of many. It yields each point that it
 * wants evaluated, with the best that it has reached so far, and is given undefined if that point is not allowed.
 */
export type Descent<End extends Minimum, Linear = Linearisation> = Generator<
  { readonly at: readonly number[]; readonly slopes: boolean; readonly best: End },
  End,
  Linear | undefined
>;

export interface LeastSquares<Linear> extends Minimum {
  /** The last linearisation that was accepted, and the step from it to `at`: zeros, unless that was taken on trust. */
  readonly last?: { readonly linearisation: Linear; readonly step: readonly number[] };
}

interface LeastSquaresOptions {
  readonly box: Box;
  /** The least fall of a cost that is worth another step. */
  readonly worthwhile: (cost: number) => number;
  /** Whether an undamped step, by its longest coordinate and its fall, is short enough to end on without a check. */
  readonly trusted?: (length: number, fall: number) => boolean;
  readonly maxSteps: number;
}

/** Coordinates are to be scaled so that a step of 1 is a long one. */
const LONGEST_STEP = 1;
/** Relative to the largest curvature. */
const DAMPING = { first: 1e-3, least: 1e-12, most: 1e4 };

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

export const clamp = (value: number, lower: number, upper: number): number => Math.min(upper, Math.max(lower, value));

/** JᵀJ. */
export const gramMatrix = (columns: readonly Float64Array[]): number[][] =>
  columns.map((a) => columns.map((b) => dot(a, b)));

/** The cost near a point: cost + 2 gradient·step + step·gram·step. */
interface Quadratic<Linear = Linearisation> extends Minimum {
  readonly linearisation: Linear;
  readonly gradient: number[];
  readonly gram: number[][];
}

function quadraticAt<Linear extends Linearisation>(
  at: readonly number[],
  linearisation?: Linear,
): Quadratic<Linear> | undefined {
  if (!linearisation) return undefined;
  const { residual, columns } = linearisation;
  const [cost, gradient] = [dot(residual, residual), columns.map((column) => dot(column, residual))];
  return Number.isFinite(cost + dot(gradient, gradient))
    ? { at, cost, linearisation, gradient, gram: gramMatrix(columns) }
    : undefined;
}

/** The damped step's end. A coordinate that would leave the box is held on its bound, and the rest are solved again. */
function dampedStep({ at, gradient, gram }: Quadratic, damping: number, { lower, upper }: Box): number[] {
  const ridge = damping * Math.max(...gram.map((row, i) => row[i])) || 1;
  const next = [...at];
  const presses = (i: number) => (gradient[i] > 0 ? at[i] <= lower[i] : at[i] >= upper[i]);
  let free = [...at.keys()].filter((i) => !presses(i));
  while (free.length > 0) {
    const held = next.map((value, i) => (free.includes(i) ? 0 : value - at[i]));
    const system = new Matrix(free.map((i) => free.map((j) => gram[i][j] + (i === j ? ridge : 0))));
    const force = Matrix.columnVector(free.map((i) => -gradient[i] - dot(gram[i], held)));
    const step = new CholeskyDecomposition(system).solve(force).getColumn(0);
    const shrink = Math.min(1, LONGEST_STEP / Math.max(...step.map(Math.abs)));
    free.forEach((i, place) => (next[i] = clamp(at[i] + shrink * step[place], lower[i], upper[i])));
    const inside = free.filter((i) => next[i] > lower[i] && next[i] < upper[i]);
    if (inside.length === free.length) break;
    free = inside;
  }
  return next;
}

function promisedFall({ at, gradient, gram }: Quadratic, next: readonly number[]): number {
  const step = next.map((value, i) => value - at[i]);
  return -step.reduce((sum, size, i) => sum + size * (2 * gradient[i] + dot(gram[i], step)), 0);
}

function endAt<Linear extends Linearisation>(here: Quadratic<Linear>, at: readonly number[]): LeastSquares<Linear> {
  const step = at.map((value, i) => value - here.at[i]);
  const cost = Math.max(0, here.cost - promisedFall(here, at));
  return { at, cost, last: { linearisation: here.linearisation, step } };
}

/** Makes the sum of the squared residuals least, from a start that lies in the box. */
export function* leastSquares<Linear extends Linearisation>(
  start: readonly number[],
  { box, worthwhile, trusted, maxSteps }: LeastSquaresOptions,
): Descent<LeastSquares<Linear>, Linear> {
  const unknown = { at: start, cost: Infinity };
  let here = quadraticAt(start, yield { at: start, slopes: true, best: unknown });
  if (!here) return unknown;
  let damping = DAMPING.first;
  let overshot = false;
  for (let steps = 0; steps < maxSteps && damping < DAMPING.most;) {
    const end: LeastSquares<Linear> = endAt(here, trusted ? dampedStep(here, DAMPING.least, box) : here.at);
    const fall = here.cost - end.cost;
    if (fall >= 0 && trusted?.(Math.max(...end.last!.step.map(Math.abs)), fall)) return end;
    const next = dampedStep(here, damping, box);
    const promised = promisedFall(here, next);
    if (promised < 0) {
      // The bounds have turned the step uphill.
      overshot = true;
      damping *= 10;
    } else if (promised <= worthwhile(here.cost)) {
      // Damping may be all that hides a gain along a shallow valley.
      if (overshot || damping <= DAMPING.least) break;
      damping = Math.max(DAMPING.least, damping / 100);
    } else {
      steps++;
      const linear: Linear | undefined = yield { at: next, slopes: true, best: endAt(here, here.at) };
      const there: Quadratic<Linear> | undefined = quadraticAt(next, linear);
      const delivered: number = there ? (here.cost - there.cost) / promised : -1;
      overshot = delivered < 0.25;
      if (there && delivered > 0) here = there;
      if (overshot) damping *= 8;
      else if (delivered > 0.6) damping = Math.max(DAMPING.least, damping / 10);
    }
  }
  return endAt(here, here.at);
}

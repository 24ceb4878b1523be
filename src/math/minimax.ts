/** Makes the largest size of some complex functions least, by a small cone programme in each of a series of trust regions. */
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { clamp, dot, type Box, type Descent, type Linearisation, type Minimum } from "./least-squares.js";

/** The barrier's weight falls by this from stage to stage. */
const SHRINK = 15;
/** Only a guard: a stage ends when it is centred. */
const MOST_NEWTON_STEPS = 40;
/** A stage ends at this Newton decrement. */
const CENTRED = 0.3;

/** The largest size among interleaved complex values; infinite if any is not finite. */
export function largestSize(values: ArrayLike<number>): number {
  let most = 0;
  for (let at = 0; at < values.length; at += 2) most = Math.max(most, values[at] ** 2 + values[at + 1] ** 2);
  return Number.isNaN(most) ? Infinity : Math.sqrt(most);
}

/** residual + Σ step·column. */
export function linearAt({ residual, columns }: Linearisation, step: readonly number[]): Float64Array {
  const values = residual.slice();
  columns.forEach((column, i) => column.forEach((slope, at) => (values[at] += step[i] * slope)));
  return values;
}

/**
 * Newton's direction, at y = (step, t), for t/weight − Σ ln(t² − |r|²) − Σ ln(step − lower) − Σ ln(upper − step),
 * and its decrement.
 */
function newtonStep(linear: Linearisation, { lower, upper }: Box, y: readonly number[], weight: number) {
  const { columns } = linear;
  const n = columns.length;
  const values = linearAt(linear, y);
  const gradient = y.map((value, i) => (i < n ? 1 / (upper[i] - value) - 1 / (value - lower[i]) : 1 / weight));
  const hessian = y.map(() => y.map(() => 0));
  for (let i = 0; i < n; i++) hessian[i][i] = (upper[i] - y[i]) ** -2 + (y[i] - lower[i]) ** -2;
  const pull = y.map(() => 0);
  for (let re = 0, im = 1; re < values.length; re += 2, im += 2) {
    const share = 2 / (y[n] ** 2 - values[re] ** 2 - values[im] ** 2);
    for (let i = 0; i < n; i++) pull[i] = share * (values[re] * columns[i][re] + values[im] * columns[i][im]);
    pull[n] = -share * y[n];
    for (let i = 0; i <= n; i++) {
      gradient[i] += pull[i];
      for (let j = 0; j <= i; j++) {
        const bend = i < n ? columns[i][re] * columns[j][re] + columns[i][im] * columns[j][im] : j === n ? -1 : 0;
        hessian[j][i] = hessian[i][j] += pull[i] * pull[j] + share * bend;
      }
    }
  }
  const cholesky = new CholeskyDecomposition(new Matrix(hessian));
  if (!cholesky.isPositiveDefinite()) return undefined;
  const direction = cholesky.solve(Matrix.columnVector(gradient)).getColumn(0);
  return { direction, decrement: Math.sqrt(Math.max(0, dot(direction, gradient))) };
}

/**
 * The step within `box` that makes the largest |residual + Σ step·column| least, to within `precision`, by a barrier
 * method. Complex values are interleaved. An unknown that changes nothing ends in the middle of the box.
 */
export function minimaxStep(linear: Linearisation, box: Box, precision: number): number[] {
  const middle = box.lower.map((lower, i) => (lower + box.upper[i]) / 2);
  const size = largestSize(linearAt(linear, middle)) + precision;
  const barriers = linear.residual.length + 2 * middle.length;
  let y = [...middle, 1.5 * size];
  for (let weight = size / barriers; weight * barriers * SHRINK > precision; weight /= SHRINK) {
    for (let steps = 0; steps < MOST_NEWTON_STEPS; steps++) {
      const newton = newtonStep(linear, box, y, weight);
      // Rounding has caught up with the barrier.
      if (!newton || !Number.isFinite(newton.decrement)) return y.slice(0, -1);
      // The barrier is self-concordant, so this damping stays inside it.
      y = y.map((value, i) => value - newton.direction[i] / (1 + newton.decrement));
      if (newton.decrement < CENTRED) break;
    }
  }
  return y.slice(0, -1);
}

interface MinimaxOptions {
  /** The first trust region: the longest step of any coordinate. */
  readonly radius: number;
  /** The least fall of a cost that is worth another step. */
  readonly worthwhile: (cost: number) => number;
  /** A coordinate this near to a bound is put on it, as the barrier method never quite reaches one. */
  readonly snap: number;
  readonly maxSteps: number;
}

/** A trust region smaller than `least` means that the linear model is of no use; past `most`, a step may skip a minimum. */
const RADIUS = { least: 1e-6, most: 0.3 };

/**
 * Makes the largest |residual| least within the unit cube. Each step is the best for the linearised complex values, so
 * it finds the corners where several of them are equally large, and lands on zeros.
 */
export function* minimax(
  start: readonly number[],
  { radius, worthwhile, snap, maxSteps }: MinimaxOptions,
): Descent<Minimum> {
  let best: Minimum = { at: start, cost: Infinity };
  let linear: Linearisation | undefined;
  const snapped = (value: number) => (value < snap ? 0 : value > 1 - snap ? 1 : value);
  function propose(model: Linearisation) {
    const { at, cost } = best;
    const lower = at.map((value) => Math.max(-radius, -value));
    const upper = at.map((value) => Math.min(radius, 1 - value));
    const to = minimaxStep(model, { lower, upper }, worthwhile(cost) / 4).map((step, i) => snapped(at[i] + step));
    const step = to.map((value, i) => value - at[i]);
    return { to, step, promised: cost - largestSize(linearAt(model, step)) };
  }
  const costOf = (found?: Linearisation) => (found ? largestSize(found.residual) : Infinity);

  for (let steps = 0; steps < maxSteps && radius >= RADIUS.least; steps++) {
    linear ??= yield { at: best.at, slopes: true, best };
    best = { at: best.at, cost: costOf(linear) };
    if (!linear || [linear.residual, ...linear.columns].some((values) => largestSize(values) === Infinity)) break;
    const { to, step, promised } = propose(linear);
    if (!(promised > worthwhile(best.cost))) break;
    const found = yield { at: to, slopes: false, best };
    let next = { at: to, cost: costOf(found) };

    // In a curved valley a good step climbs the wall. What it met there corrects the model, for a second try.
    if (best.cost - next.cost <= 0.75 * promised && next.cost < Infinity) {
      const { columns } = linear;
      const back = step.map((size) => -size);
      const retry = propose({ residual: linearAt({ residual: found!.residual, columns }, back), columns });
      const promising = retry.promised > Math.max(0, best.cost - next.cost) + 0.1 * promised;
      const cost = promising ? costOf(yield { at: retry.to, slopes: false, best }) : Infinity;
      if (cost < next.cost) next = { at: retry.to, cost };
    }

    const delivered = (best.cost - next.cost) / promised;
    const length = Math.max(...step.map(Math.abs));
    if (delivered < 0.25) radius = length / (delivered > 0 ? 2 : 3);
    else if (delivered > 0.6) radius = clamp(2 * length, radius, RADIUS.most);
    if (next.cost < best.cost) [best, linear] = [next, undefined];
  }
  return best;
}

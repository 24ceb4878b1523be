/** The least largest size of complex functions that are linear in a few bounded unknowns: a small cone programme. */
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { dot, type Box, type Linearisation } from "./least-squares.js";

/** The barrier's weight falls by this from stage to stage. */
const SHRINK = 15;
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

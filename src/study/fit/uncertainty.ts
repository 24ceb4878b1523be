/** How the errors of the data and of the model carry into the fitted values. */
import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from "ml-matrix";
import { dot, gramMatrix } from "../../math/least-squares.js";
import { DERIVATIVE_ERROR } from "./derivatives.js";
import type { Position, Space } from "./space.js";

/** The linear response of the values to the data, at a solution. */
export class Sensitivity {
  /** In the values' own units, due to the noise. */
  readonly covariance: number[][];
  /** How many times less certain each value is for the others being unknown too. */
  readonly inflation: number[];
  /** For each value, its change for a unit change of each part of each measured Γ. */
  private readonly gains: Float64Array[];
  private readonly slopes: Float64Array[];

  /** `columns` are the derivatives of Γ by the coordinates. */
  constructor(
    { axes }: Space,
    at: Position,
    columns: readonly Float64Array[],
    private readonly noise: number,
  ) {
    this.slopes = columns.map((column, i) => {
      const slope = axes[i].slope(at[i]);
      return column.map((value) => value / slope);
    });
    const gram = gramMatrix(this.slopes);
    const sizes = gram.map((row, i) => Math.sqrt(row[i]) || 1);

    // A combination of unknowns that moves Γ by less than the derivatives' own error does not move it at all.
    const cosines = new Matrix(gram.map((row, i) => row.map((value, j) => value / (sizes[i] * sizes[j]))));
    const { realEigenvalues, eigenvectorMatrix: directions } = new EigenvalueDecomposition(cosines, {
      assumeSymmetric: true,
    });
    const strengths = realEigenvalues.map((value) => (value > DERIVATIVE_ERROR ** 2 ? Math.sqrt(value) : 0));

    // In units of what is known without data, the covariance is (1 + BᵀB)⁻¹, which exists whatever B is.
    const ignorance = axes.map((axis) => axis.ignorance);
    const b = directions.transpose().mulColumnVector(strengths).mulRowVector(sizes).mulRowVector(ignorance).div(noise);
    const { diagonal, rightSingularVectors } = new SingularValueDecomposition(b, { computeLeftSingularVectors: false });
    const root = rightSingularVectors
      .mulColumnVector(ignorance)
      .divRowVector(diagonal.map((value) => Math.hypot(1, value)));
    const covariance = root.mmul(root.transpose());
    this.covariance = covariance.to2DArray();
    this.inflation = gram.map((row, i) => Math.sqrt(this.covariance[i][i] * row[i]) / noise);

    const seen = directions.clone().mulRowVector(strengths.map(Math.sign));
    const projector = seen.mmul(seen.transpose()).mulColumnVector(sizes).divRowVector(sizes);
    this.gains = covariance
      .mmul(projector)
      .div(noise ** 2)
      .to2DArray()
      .map((weights) => this.changeOfGamma(weights));
  }

  /** How far each value moves if this is added to the data. */
  shiftBy(change: Float64Array): number[] {
    return this.gains.map((gain) => dot(gain, change));
  }

  /** The furthest that an error of this size at each point can move each value. It does not average down. */
  worstShift(sizeAt: (point: number) => number): number[] {
    return this.gains.map((gain) => {
      let sum = 0;
      for (let at = 0; at < gain.length; at += 2) sum += Math.hypot(gain[at], gain[at + 1]) * sizeAt(at / 2);
      return sum;
    });
  }

  /** The length of a move of the values, in standard deviations of the noise. */
  deviations(move: readonly number[]): number {
    const change = this.changeOfGamma(move);
    return Math.sqrt(dot(change, change)) / this.noise;
  }

  correlation(i: number, j: number): number {
    return this.covariance[i][j] / Math.sqrt(this.covariance[i][i] * this.covariance[j][j]);
  }

  private changeOfGamma(move: readonly number[]): Float64Array {
    const change = new Float64Array(this.slopes[0].length);
    this.slopes.forEach((slope, i) => slope.forEach((value, at) => (change[at] += move[i] * value)));
    return change;
  }
}

/** The model's own error of Γ. */
export interface ModelError {
  /** A bound at each point, which holds about as often as two standard deviations do. */
  readonly bound: Float64Array;
  /** With named modes: the converged Γ less theirs. */
  readonly truncation?: Float64Array;
}

export interface Errors extends ModelError {
  /** Measured less modelled. */
  readonly residual: Float64Array;
  /** The rms of a systematic error of the data. */
  readonly pattern: number;
  /** A factor on the share of the noise. */
  readonly caution: number;
}

/** The parts of one value's standard uncertainty. */
export interface Budget {
  readonly noise: number;
  readonly solver: number;
  readonly truncation: number;
  readonly pattern: number;
  /** How far the data would still move the value: zero at a minimum, but not against a bound. */
  readonly pull: number;
  readonly total: number;
}

export function budgetsOf({ axes }: Space, sensitivity: Sensitivity, errors: Errors): Budget[] {
  const solver = sensitivity.worstShift((point) => errors.bound[point] / 2);
  const truncation = errors.truncation && sensitivity.shiftBy(errors.truncation);
  const pattern = sensitivity.worstShift(() => errors.pattern / Math.SQRT2);
  const pull = sensitivity.shiftBy(errors.residual);
  return axes.map(({ ignorance }, i) => {
    const parts = {
      noise: errors.caution * Math.sqrt(sensitivity.covariance[i][i]),
      solver: solver[i],
      truncation: Math.abs(truncation?.[i] ?? 0),
      pattern: pattern[i],
      pull: Math.abs(pull[i]),
    };
    return { ...parts, total: Math.min(ignorance, Math.hypot(...Object.values(parts))) };
  });
}

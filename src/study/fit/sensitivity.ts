/** How a change of the data carries into the fitted values. */
import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from "ml-matrix";
import { sizesOf } from "../../math/complex.js";
import { dot, gramMatrix } from "../../math/least-squares.js";
import { linearAt } from "../../math/minimax.js";
import { sum } from "../../math/statistics.js";
import { DERIVATIVE_ERROR } from "../search/slopes.js";
import type { Position } from "../search/space.js";
import type { FitSpace } from "./space.js";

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
  constructor({ axes }: FitSpace, at: Position, columns: readonly Float64Array[], noise: number) {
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
    return this.gains.map((gain) => sum(sizesOf(gain).map((size, point) => size * sizeAt(point))));
  }

  /** The standard deviation of each value under independent errors of this size in each part of each point. */
  spreadBy(sizeAt: (point: number) => number): number[] {
    return this.gains.map((gain) => Math.sqrt(sum(gain.map((part, at) => (part * sizeAt(at >> 1)) ** 2))));
  }

  correlation(i: number, j: number): number {
    return this.covariance[i][j] / Math.sqrt(this.covariance[i][i] * this.covariance[j][j]);
  }

  changeOfGamma(move: readonly number[]): Float64Array {
    return linearAt({ residual: new Float64Array(this.slopes[0].length), columns: this.slopes }, move);
  }
}

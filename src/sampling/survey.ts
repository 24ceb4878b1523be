import { dequal } from "dequal";
import { layoutOf } from "../case/array.js";
import { shapeOf } from "../case/guide.js";
import { batchFor, pointOf, writePoint } from "../case/points.js";
import { problemOf } from "../case/problem.js";
import type { Engine } from "../engine/engine.js";
import { sectionOf } from "../guides/sections.js";
import { sliceBatch } from "../physics/points.js";
import { checkpoint, within, type Control } from "../solver/control.js";
import type { Shape } from "../solver/cross-section.js";
import { missesRipple } from "../solver/limits.js";
import type { ConvergedMethod, Intent, Problem, Solution } from "../solver/problem.js";
import type { Grid } from "./grid.js";

/** A call to the engine is large enough to fill any device, and small enough to keep memory flat. */
const CHUNK_POINTS = 1 << 16;
const CHUNK_MATRIX_VALUES = 1 << 22;

/** Equal but for rounding, which must not cost a new geometry table. */
const sameShape = (a: Shape, b: Shape) => Math.abs(a.ratio - b.ratio) <= 4 * Number.EPSILON * a.ratio;

export interface SolveOptions extends Control {
  /** Replaces parts of the converged method's settings. */
  readonly ladder?: Partial<Omit<ConvergedMethod, "kind">>;
}

/** The results over a grid, for e^{+jωt}, and the means to solve any of its points. */
export class Survey {
  readonly count: number;
  /** That of the grid's first point. Others differ in `shape` and `array` at most. */
  readonly problem: Problem;
  readonly gamma: Float64Array;
  readonly error?: Float64Array;
  /** 1 at each point that was really solved. */
  readonly solved: Uint8Array;
  /** The reflection matrix, or an array's coupling. */
  readonly matrix?: Float64Array;
  /** The entries of one point's matrix. */
  readonly matrixSize: number;
  solves = 0;
  fullSolves = 0;
  /** Whether the modal method gave the mean of a ripple at any point that was solved. */
  missedRipple = false;

  constructor(
    readonly grid: Grid,
    readonly engine: Engine,
    { matrix = false, coupling = false, intent }: { matrix?: boolean; coupling?: boolean; intent?: Intent } = {},
  ) {
    this.count = grid.x.length * grid.y.length;
    grid.visit(0);
    this.problem = { ...problemOf(grid.current, { matrix }), intent };
    this.matrixSize = ((coupling ? this.problem.array?.positions : this.problem.matrixModes)?.length ?? 0) ** 2;
    this.gamma = new Float64Array(2 * this.count);
    if (this.matrixSize) this.matrix = new Float64Array(2 * this.count * this.matrixSize);
    if (this.problem.method.kind === "converged") this.error = new Float64Array(this.count);
    this.solved = new Uint8Array(this.count);
  }

  /** Whether the way from one point to another needs new tables: for a new shape, or for anything but an array's scan. */
  reshapes(from: number, to: number): boolean {
    const [first, second] = [from, to].map((index) => {
      const frequency = this.grid.visit(index);
      const { current } = this.grid;
      return {
        shape: shapeOf(current),
        array: current.array && [layoutOf(current)!.positions, pointOf(current, frequency)],
      };
    });
    return !sameShape(first.shape, second.shape) || !dequal(first.array, second.array);
  }

  /** Solves every point, in an order that keeps those of one shape together. */
  solveAll(control: Control): Promise<void> {
    const [columns, rows] = [this.grid.x.length, this.grid.y.length];
    const byColumn = (n: number) => (n % rows) * columns + Math.floor(n / rows);
    return this.solveRun(this.count, this.reshapes(0, columns - 1) ? byColumn : (n) => n, control);
  }

  /** Solves those of the points that are not solved yet. */
  solve(indices: readonly number[], options: SolveOptions): Promise<void> {
    const fresh = indices.filter((index) => !this.solved[index]);
    return this.solveRun(fresh.length, (n) => fresh[n], options);
  }

  private async solveRun(total: number, indexAt: (n: number) => number, options: SolveOptions): Promise<void> {
    const { grid } = this;
    const entries = Math.max(this.matrixSize, (this.problem.array?.positions.length ?? 0) ** 2);
    const chunk = Math.min(total, CHUNK_POINTS, Math.ceil(CHUNK_MATRIX_VALUES / (2 * entries)));
    const batch = batchFor(grid.current, chunk);
    const { method } = this.problem;
    const problem = { ...this.problem, method: method.kind === "modal" ? method : { ...method, ...options.ladder } };
    for (let done = 0; done < total;) {
      await checkpoint(options);
      grid.visit(indexAt(done));
      const [shape, array] = [shapeOf(grid.current), layoutOf(grid.current)];
      let count = 0;
      for (; count < chunk && done + count < total; count++) {
        const frequency = grid.visit(indexAt(done + count));
        if (!sameShape(shapeOf(grid.current), shape) || (array && !dequal(layoutOf(grid.current), array))) break;
        writePoint(grid.current, frequency, batch, count);
      }
      const control = within(options, done / total, (done + count) / total);
      const [task, points] = [{ ...problem, shape, ...(array && { array }) }, sliceBatch(batch, 0, count)];
      this.missedRipple ||= missesRipple(task, sectionOf(shape), points);
      const solution = await this.engine.solve(task, points, control);
      for (let n = 0; n < count; n++) this.store(indexAt(done + n), solution, n);
      this.solves += count;
      this.fullSolves += solution.fullSolves ?? count;
      done += count;
    }
  }

  private store(index: number, { gamma, error, coupling, matrix = coupling }: Solution, at: number): void {
    let sum = (this.gamma[2 * index] = gamma[2 * at]) + (this.gamma[2 * index + 1] = gamma[2 * at + 1]);
    if (this.error && error) sum += this.error[index] = error[at];
    this.solved[index] = 1;
    if (this.matrix && matrix) {
      const size = 2 * this.matrixSize;
      for (let n = 0; n < size; n++) sum += this.matrix[size * index + n] = matrix[size * at + n];
    }
    if (!Number.isFinite(sum)) {
      throw new Error(`The solver found no finite answer at ${this.grid.describe(index)}. Move that point slightly.`);
    }
  }
}

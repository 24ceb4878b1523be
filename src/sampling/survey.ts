import { dequal } from "dequal";
import { layoutOf } from "../case/array.js";
import { crossSectionOf, shapeOf } from "../case/guide.js";
import { pointOf, pointsOf } from "../case/points.js";
import { problemOf } from "../case/problem.js";
import type { Engine } from "../engine/engine.js";
import { sectionOf } from "../guides/sections.js";
import { errorScale } from "../solver/allowance.js";
import { within, type Control } from "../solver/control.js";
import { missesRipple } from "../solver/limits.js";
import { activityOf } from "../solver/passivity.js";
import type { Intent, Problem, Solution } from "../solver/problem.js";
import { sameShape, Batcher } from "./batcher.js";
import type { Grid } from "./grid.js";

/** A call to the engine is large enough to fill any device, and small enough to keep memory flat. */
const CHUNK_POINTS = 1 << 16;
const CHUNK_MATRIX_VALUES = 1 << 22;
/** Each geometry is checked as it is added, which must not hold up the progress for long. */
const CHUNK_BATCHES = 64;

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
  /** Whether the engine has taken back any answers that were already stored. */
  retracted = false;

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

  /** What the error of a Γ is relative to. */
  readonly scaleOf = (re: number, im: number): number => errorScale(this.problem.incident[0].mode, re, im);

  scaleAt(index: number): number {
    return this.scaleOf(this.gamma[2 * index], this.gamma[2 * index + 1]);
  }

  relativeError(index: number): number {
    return this.error ? this.error[index] / this.scaleAt(index) : 0;
  }

  /** The interpolated points that are less passive than their error allows. */
  activePoints(): number[] {
    const { grid, gamma, error, solved } = this;
    const active = [];
    for (let index = 0; error && index < this.count; index++) {
      const [re, im] = [gamma[2 * index], gamma[2 * index + 1]];
      if (solved[index] || re * re + im * im <= 1) continue;
      const point = pointsOf(grid.current, [grid.visit(index)]);
      if (activityOf(problemOf(grid.current), crossSectionOf(grid.current), point)(0, re, im) > error[index])
        active.push(index);
    }
    return active;
  }

  /** Solves every point, in an order that keeps those of one shape together. */
  solveAll(control: Control): Promise<void> {
    const [columns, rows] = [this.grid.x.length, this.grid.y.length];
    const byColumn = (n: number) => (n % rows) * columns + Math.floor(n / rows);
    const indexAt = this.reshapes(0, columns - 1) ? byColumn : (n: number) => n;
    return this.solveEach(this.count, indexAt, this.problem.intent ?? "answer", control);
  }

  /** Solves those of the points that are not solved yet. */
  solve(indices: readonly number[], intent: Intent, control: Control): Promise<void> {
    const fresh = indices.filter((index) => !this.solved[index]);
    return this.solveEach(fresh.length, (n) => fresh[n], intent, control);
  }

  private async solveEach(total: number, indexAt: (n: number) => number, intent: Intent, control: Control) {
    const { grid } = this;
    const entries = Math.max(this.matrixSize, (this.problem.array?.positions.length ?? 0) ** 2);
    const chunk = Math.min(CHUNK_POINTS, Math.ceil(CHUNK_MATRIX_VALUES / (2 * entries)));
    const batcher = new Batcher(intent, this.problem.matrixModes);
    for (let first = 0, end = 0; first < total; first = end) {
      for (; end < Math.min(total, first + chunk) && batcher.batchCount < CHUNK_BATCHES; end++)
        batcher.addPoint(grid.current, grid.visit(indexAt(end)), indexAt(end));
      await batcher.solveEach(this.engine, within(control, first / total, end / total), (solution, batch) => {
        this.missedRipple ||= missesRipple(batch.problem, sectionOf(batch.problem.shape), batch.points);
        this.retracted ||= this.solves > 0 && solution.retracted === true;
        batch.tags.forEach((index, at) => this.store(index, solution, at));
        this.solves += batch.tags.length;
        this.fullSolves += solution.fullSolves ?? batch.tags.length;
      });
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

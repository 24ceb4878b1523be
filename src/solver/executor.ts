import type { Point, PointBatch } from "../physics/points.js";
import type { Control } from "./control.js";
import type { AssemblyOrder, Order, OrderSolution } from "./converged/converged-solver.js";
import type { LearnedTable } from "./learned/table.js";
import type { ApertureSolution, Problem, Solution } from "./problem.js";

export interface Assembly {
  /** As its pairs j ≤ i. */
  readonly g: Float64Array;
  /** The `noise` of the back end that made it. */
  readonly noise: number;
}

/** The work that a device can do. It cuts and spreads each call itself, and an answer never depends on how. */
export interface Executor {
  /** Solves every point in full. */
  solve(problem: Problem, points: PointBatch, control: Control): Promise<Solution>;
  aperture(problem: Problem, point: Point, control: Control): Promise<ApertureSolution>;
  assemble(orders: readonly AssemblyOrder[], control: Control): Promise<Assembly[]>;
  /** Assembles and solves each in f64, with nothing interpolated. */
  solveOrders(orders: readonly Order[], control: Control): Promise<OrderSolution[]>;
  /** As `evaluate` in learned/evaluate.ts. */
  evaluate(table: LearnedTable, points: PointBatch, control: Control): Promise<Float64Array>;
}

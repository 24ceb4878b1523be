/** What passes between the CPU's executor and its threads. */
import type { PointBatch } from "../physics/points.js";
import type { Control } from "../solver/control.js";
import type { AssemblyOrder, Order, OrderSolution } from "../solver/converged/converged-solver.js";
import type { Assembly, Executor } from "../solver/executor.js";
import type { LearnedTable } from "../solver/learned/table.js";
import type { Problem, Solution } from "../solver/problem.js";

/** A call to an executor, as plain data. */
export type Task =
  | { readonly call: "solve"; readonly problem: Problem; readonly points: PointBatch }
  | { readonly call: "assemble"; readonly order: AssemblyOrder }
  | { readonly call: "solveOrders"; readonly order: Order }
  | { readonly call: "evaluate"; readonly table: LearnedTable; readonly points: PointBatch };

export interface Outcomes {
  solve: Solution;
  assemble: Assembly;
  solveOrders: OrderSolution;
  evaluate: Float64Array;
}

export type Outcome = Outcomes[Task["call"]];

/** A request without a task cancels the one of that id. */
export interface ThreadRequest {
  readonly id: number;
  readonly task?: Task;
}

/** Id 0 says that the thread has started. A task that fails gets no outcome: the caller redoes it, and sees why. */
export interface ThreadReply {
  readonly id: number;
  readonly outcome?: Outcome;
}

export async function perform(executor: Executor, task: Task, control: Control): Promise<Outcome> {
  switch (task.call) {
    case "solve":
      return executor.solve(task.problem, task.points, control);
    case "assemble":
      return (await executor.assemble([task.order], control))[0];
    case "solveOrders":
      return (await executor.solveOrders([task.order], control))[0];
    case "evaluate":
      return executor.evaluate(task.table, task.points, control);
  }
}

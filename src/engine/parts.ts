/** A batch that is solved in parts. */
import { sliceBatch, type PointBatch } from "../physics/points.js";
import { within, type Control } from "../solver/control.js";
import type { Executor } from "../solver/executor.js";
import { emptySolution, POINT_KEYS, type Problem, type Solution } from "../solver/problem.js";

/** Enters `part` from point `start` on, in the solution of `count` points. */
export function place(whole: Solution, part: Solution, start: number, count: number): void {
  for (const key of POINT_KEYS) {
    const values = whole[key];
    if (values && part[key]) values.set(part[key], (start * values.length) / count);
  }
}

/** Solves one part after another. `nextSize` is asked before each. */
export async function solveInParts(
  solver: Pick<Executor, "solve">,
  problem: Problem,
  points: PointBatch,
  control: Control,
  nextSize: () => number,
): Promise<Solution> {
  const { count } = points;
  if (nextSize() >= count) return solver.solve(problem, points, control);
  const solution = emptySolution(problem, count);
  for (let first = 0; first < count;) {
    const end = Math.min(count, first + nextSize());
    const share = within(control, first / count, end / count);
    place(solution, await solver.solve(problem, sliceBatch(points, first, end), share), first, count);
    first = end;
  }
  return solution;
}

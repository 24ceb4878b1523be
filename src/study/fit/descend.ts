/** Least squares on one of a fit's models, for many starts or many frequencies in step. */
import { dot, leastSquares, type Box, type Minimum, type Request } from "../../math/least-squares.js";
import type { Target } from "./dataset.js";
import { difference, tangents, type Differencing, type Tangent } from "./derivatives.js";
import type { Grade } from "./methods.js";
import { emptyPrediction, type Model } from "./model.js";
import type { Position } from "./space.js";

export interface Task {
  readonly target: Target;
  readonly at: Position;
}

/** A minimum, with the model and its slopes there. Its cost is infinite if its start was not allowed. */
export interface Fitted extends Task, Minimum, Tangent {}

export interface DescentSettings extends Differencing {
  readonly maxSteps?: number;
  /** A change of Γ, over the data's scale, that is not worth a step. */
  readonly resolution?: number;
  /** In place of the bounds. */
  readonly box?: Box;
}

/** A step that is this short in every coordinate and in Γ is as good as linear, and ends a descent unchecked. */
const LINEAR = { length: 2e-3, change: 1e-3 };

/** An array's result is no smoother than this. */
const ARRAY_RESOLUTION = 1e-5;

export const rmsOf = (cost: number, { measured }: Pick<Target, "measured">): number =>
  Math.sqrt((2 * cost) / measured.length);

export function costOf(gamma: Float64Array, { measured }: Pick<Target, "measured">): number {
  const residual = difference(gamma, measured);
  return dot(residual, residual);
}

/** The tasks have equally many points. */
export async function descend(
  model: Model,
  grade: Grade,
  tasks: readonly Task[],
  { maxSteps = 30, held, central, resolution = 1e-9, box = model.space.box }: DescentSettings = {},
): Promise<Fitted[]> {
  if (tasks.length === 0) return [];
  const count = tasks[0].target.points.length;
  const least = model.hasArray && grade !== "screening" ? Math.max(resolution, ARRAY_RESOLUTION) : resolution;

  async function linearise(requests: readonly Request[]) {
    const trials = requests.map(({ problem, at }) => ({ at, points: tasks[problem].target.points }));
    const allowed = trials.filter((trial) => !model.faultAt(trial));
    const solved = await tangents(model, grade, allowed, { held, central });
    let next = 0;
    return trials.map((trial, index) => {
      if (trial !== allowed[next]) return undefined;
      const tangent = solved[next++];
      return { ...tangent, residual: difference(tangent.gamma, tasks[requests[index].problem].target.measured) };
    });
  }

  const descents = await leastSquares(
    tasks.map(({ at }) => at),
    linearise,
    {
      box,
      maxSteps,
      // The fall in cost of a move by a twentieth of a standard deviation, or of a change of Γ by the resolution.
      worthwhile: (cost) => (cost / (2 * count)) * 0.05 ** 2 + count * (least * model.data.scale) ** 2,
      trusted: (length, fall) => length <= LINEAR.length && fall <= count * LINEAR.change ** 2,
    },
  );
  return descents.map(({ at, cost, last }, index): Fitted => {
    const { target } = tasks[index];
    if (!last)
      return { target, at, cost, ...emptyPrediction(count), columns: at.map(() => new Float64Array(2 * count)) };
    const { gamma, error, columns } = last.linearisation;
    const moved = gamma.map((value, part) => columns.reduce((sum, own, i) => sum + last.step[i] * own[part], value));
    return { target, at, cost: costOf(moved, target), gamma: moved, error, columns };
  });
}

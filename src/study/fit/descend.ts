/** Least squares on one model, or on a cheap one that is corrected to agree with a better one. */
import { dot, leastSquares, type Linearisation, type Minimum, type Request } from "../../math/least-squares.js";
import { difference, tangents } from "./derivatives.js";
import type { Method, Model, Prediction } from "./model.js";
import type { Position } from "./space.js";

/** Data to fit, and how to model them. */
export interface Target {
  readonly measured: Float64Array;
  /** Where the model is solved. */
  readonly frequency: Float64Array;
  /** From values at `frequency` to values at the measured points, if those are others. */
  readonly spread?: (values: Float64Array) => Float64Array;
}

export interface Task {
  readonly target: Target;
  readonly at: Position;
  /** A better model's values at `at`. The difference from them is added to the model throughout. */
  readonly anchor?: Prediction;
}

export interface DescentSettings {
  readonly maxSteps?: number;
  /** Axes that stay where they start. */
  readonly held?: readonly number[];
  /** A change of Γ that is not worth a step. */
  readonly resolution?: number;
}

export const rmsOf = (cost: number, { measured }: Pick<Target, "measured">): number =>
  Math.sqrt((2 * cost) / measured.length);

export function costOf(gamma: Float64Array, { measured }: Pick<Target, "measured">): number {
  const residual = difference(gamma, measured);
  return dot(residual, residual);
}

/** The fall in cost of a move by a twentieth of a standard deviation, or of a change of Γ by `resolution`. */
const smallFall = (cost: number, { measured }: Target, resolution: number) =>
  (cost / measured.length) * 0.05 ** 2 + (measured.length / 2) * resolution ** 2;

/** The tasks have equally many measured points. */
export function descend(
  model: Model,
  method: Method,
  tasks: readonly Task[],
  { maxSteps = 40, held, resolution = 1e-8 }: DescentSettings = {},
): Promise<Minimum[]> {
  const wanted: Float64Array[] = [];

  async function linearise(requests: readonly Request[]): Promise<(Linearisation | undefined)[]> {
    const allowed = requests.filter(({ at }) => !model.faultAt(at));
    const trials = allowed.map(({ problem, at }) => ({ at, frequency: tasks[problem].target.frequency }));
    const solved = await tangents(model, method, trials, { held });
    return requests.map((request) => {
      const tangent = solved[allowed.indexOf(request)];
      if (!tangent) return undefined;
      const { target, anchor } = tasks[request.problem];
      const { measured, spread = (values) => values } = target;
      const gamma = spread(tangent.gamma);
      // The first request is at the anchor's own position.
      wanted[request.problem] ??= anchor ? difference(measured, difference(anchor.gamma, gamma)) : measured;
      return { residual: difference(gamma, wanted[request.problem]), columns: tangent.columns.map(spread) };
    });
  }

  const worthwhile = (cost: number) => smallFall(cost, tasks[0].target, resolution);
  const starts = tasks.map(({ at }) => at);
  return leastSquares(starts, linearise, { box: model.space.box, worthwhile, maxSteps });
}

export interface Anchored extends Task, Minimum {
  readonly anchor: Prediction;
}

export interface MappingSettings extends DescentSettings {
  readonly rounds: number;
  /** The better model at each task's position. */
  better(tasks: readonly Task[]): Promise<Prediction[]>;
}

export function anchored(task: Task, anchor: Prediction): Anchored {
  return { ...task, anchor, cost: costOf(anchor.gamma, task.target) };
}

/** Chasing the last tenth of a model's own error gains nothing. */
const resolutionOf = ({ error }: Prediction) => (error ? 0.1 * Math.sqrt(dot(error, error) / error.length) : 0);

/**
 * Space mapping: descends on the model plus its difference from the better one, and renews that difference until it
 * stops mattering. Every result is a position at which the better model was solved.
 */
export async function mapSpace(
  model: Model,
  method: Method,
  starts: readonly Anchored[],
  { rounds, better, ...settings }: MappingSettings,
): Promise<Anchored[]> {
  const best = [...starts];
  // Each is 1 until the corrected model has led uphill, and then shortens the move.
  const trust = best.map(() => 1);
  let open = [...best.keys()];
  for (let round = 0; round < rounds && open.length > 0; round++) {
    const tasks = open.map((index) => best[index]);
    const minima = await descend(model, method, tasks, settings);
    const moves = open.flatMap((index, place) => {
      const { at, cost, target, anchor } = best[index];
      const resolution = Math.max(settings.resolution ?? 0, Math.min(resolutionOf(anchor), 1e-3));
      const share = trust[index];
      if (!(share * (cost - minima[place].cost) > 4 * smallFall(cost, target, resolution))) return [];
      const next = minima[place].at.map((value, i) => (share === 1 ? value : at[i] + share * (value - at[i])));
      return [{ index, task: { target, at: next } }];
    });
    const anchors = moves.length > 0 ? await better(moves.map(({ task }) => task)) : [];
    moves.forEach(({ index, task }, place) => {
      const moved = anchored(task, anchors[place]);
      if (moved.cost < best[index].cost) best[index] = moved;
      else trust[index] /= 3;
    });
    open = moves.map(({ index }) => index).filter((index) => trust[index] > 0.2);
  }
  return best;
}

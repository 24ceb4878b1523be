/** The model's derivatives by the coordinates, from finite differences. */
import { extent } from "../../case/range.js";
import type { Grade } from "./methods.js";
import type { Model, Prediction, Trial } from "./model.js";
import type { Position } from "./space.js";

export interface Tangent extends Prediction {
  readonly columns: Float64Array[];
}

/** The step in the coordinates: long enough that a device's rounding is lost in the change of Γ. */
const STEP = { cpu: 1e-4, gpu: 1e-3 };
/** An array's solver keeps its responses and nodes in steps, at each of which Γ jumps by about 1e-5. */
const ARRAY_STEP = 2e-3;
/** The rough model may jump by a little between neighbours. */
const ROUGH_STEP = 1e-2;
/** On a sharp resonance Γ moves far and along a curve, so there a step is cut to move it this many usual steps. */
const STEEPEST = 10;

/** The relative error of a central difference. */
export const DERIVATIVE_ERROR = 5e-4;

export const difference = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, at) => value - b[at]);

/**
 * The mean of the slopes to either side. Where the solver changes its basis within one of the steps, Γ jumps by a
 * little and that slope is far off, so the gentler one is taken.
 */
function centralSlope(forward: Float64Array, backward: Float64Array): Float64Array {
  const slope = new Float64Array(forward.length);
  for (let at = 0; at < slope.length; at += 2) {
    const [ahead, behind] = [forward, backward].map((side) => Math.hypot(side[at], side[at + 1]));
    const gap = Math.hypot(forward[at] - backward[at], forward[at + 1] - backward[at + 1]);
    const share = gap < 0.1 * (ahead + behind) ? 0.5 : Number(ahead < behind);
    for (const part of [at, at + 1]) slope[part] = share * forward[part] + (1 - share) * backward[part];
  }
  return slope;
}

/** Γ is analytic in ε, μ and Z, so the slope by an imaginary part is j times that by the real part. */
export function quarterTurn(slope: Float64Array, factor: number): Float64Array {
  return slope.map((_, at) => factor * (at % 2 ? slope[at - 1] : -slope[at + 1]));
}

const followsRealPart = ({ space: { axes } }: Model, axis: number) => axes[axis].unknown === axes[axis - 1]?.unknown;

export interface Differencing {
  /** For slopes that are good enough to tell whether unknowns can be separated, at twice the cost. */
  readonly central?: boolean;
  /** Axes whose slopes are left at zero. */
  readonly held?: readonly number[];
}

interface Probe extends Trial {
  readonly axis: number;
  readonly step: number;
}

/** Steps may leave the user's bounds, but never what is physical. */
function probesOf(model: Model, { at, points }: Trial, size: number, { central, held = [] }: Differencing): Probe[] {
  return [...at.keys()].flatMap((axis) => {
    if (followsRealPart(model, axis) || held.includes(axis)) return [];
    const probe = (step: number): Probe => ({ at: at.with(axis, at[axis] + step), points, axis, step });
    const allowed = (one: Probe) => !model.faultAt(one);
    const sides = [probe(size), probe(-size)];
    return central ? sides.filter(allowed) : [sides.find(allowed) ?? []].flat();
  });
}

function imaginaryFactor({ convention, space: { axes } }: Model, at: Position, axis: number): number {
  return ((convention === "physics" ? -1 : 1) * axes[axis].slope(at[axis])) / axes[axis - 1].slope(at[axis - 1]);
}

/** From one batch, within which the solver is smooth. */
async function differenced(
  model: Model,
  grade: Grade,
  trials: readonly Trial[],
  steps: readonly number[],
  how: Differencing,
): Promise<Tangent[]> {
  const probes = trials.map((trial, index) => probesOf(model, trial, steps[index], how));
  const solved = await model.solve(grade, [...trials, ...probes.flat()]);
  let next = trials.length;
  return trials.map(({ at }, trial) => {
    const { gamma, error } = solved[trial];
    const sides = at.map((): Float64Array[] => []);
    for (const { axis, step } of probes[trial])
      sides[axis].push(solved[next++].gamma.map((value, part) => (value - gamma[part]) / step));
    const columns: Float64Array[] = [];
    sides.forEach(([first = new Float64Array(gamma.length), second], axis) => {
      if (followsRealPart(model, axis)) columns.push(quarterTurn(columns[axis - 1], imaginaryFactor(model, at, axis)));
      else columns.push(second ? centralSlope(first, second) : first);
    });
    return { gamma, error, columns };
  });
}

/** Γ and its slopes at each trial. */
export async function tangents(
  model: Model,
  grade: Grade,
  trials: readonly Trial[],
  how: Differencing = {},
): Promise<Tangent[]> {
  const step =
    grade === "rough"
      ? ROUGH_STEP
      : model.hasArray && grade !== "screening"
        ? ARRAY_STEP
        : STEP[model.engine.device.backend];
  const found = await differenced(
    model,
    grade,
    trials,
    trials.map(() => step),
    how,
  );
  const steepness = found.map(({ columns }) => Math.max(...columns.flatMap((column) => extent(column).map(Math.abs))));
  const steep = grade === "screening" ? [] : [...trials.keys()].filter((index) => steepness[index] > 3 * STEEPEST);
  const shorter = steep.map((index) => (step * STEEPEST) / steepness[index]);
  const again = await differenced(
    model,
    grade,
    steep.map((index) => trials[index]),
    shorter,
    how,
  );
  steep.forEach((index, place) => (found[index] = again[place]));
  return found;
}

/** The model's derivatives by the coordinates, from finite differences. */
import type { Method, Model, Trial } from "./model.js";
import type { Position } from "./space.js";

export interface Tangent {
  readonly gamma: Float64Array;
  readonly columns: Float64Array[];
}

/** Steps in the coordinates: long enough that the rounding of a GPU is lost in the change of Γ. */
const STEP = { forward: 5e-4, central: 3e-3 };
/** Past this phase across the layers, the step shrinks so as to turn it no further. */
const THICK = 10;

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
function quarterTurn(slope: Float64Array, factor: number): Float64Array {
  return slope.map((_, at) => factor * (at % 2 ? slope[at - 1] : -slope[at + 1]));
}

const followsRealPart = ({ space: { axes } }: Model, axis: number) => axes[axis].unknown === axes[axis - 1]?.unknown;

interface Probe extends Trial {
  readonly axis: number;
  readonly step: number;
}

/** Steps may leave the user's bounds, but never what is physical. */
function probesOf(model: Model, { at, frequency }: Trial, central: boolean, held: readonly number[]): Probe[] {
  const size = STEP[central ? "central" : "forward"] / Math.max(1, model.depthAt(at) / THICK);
  return [...at.keys()].flatMap((axis) => {
    if (axis === model.space.planeAxis || followsRealPart(model, axis) || held.includes(axis)) return [];
    const probe = (step: number): Probe => ({ at: at.with(axis, at[axis] + step), frequency, axis, step });
    const allowed = ({ at }: Probe) => !model.faultAt(at);
    const sides = [probe(size), probe(-size)];
    return central ? sides.filter(allowed) : [sides.find(allowed) ?? []].flat();
  });
}

function planeSlope(model: Model, gamma: Float64Array, frequency: Float64Array): Float64Array {
  const step = 1e-5;
  const distance = step * model.space.axes[model.space.planeAxis].slope(0);
  const [ahead, behind] = [distance, -distance].map((shift) => model.shifted(gamma, frequency, shift));
  return ahead.map((value, at) => (value - behind[at]) / (2 * step));
}

function imaginaryFactor({ c, space: { axes } }: Model, at: Position, axis: number): number {
  return ((c.convention === "physics" ? -1 : 1) * axes[axis].slope(at[axis])) / axes[axis - 1].slope(at[axis - 1]);
}

/** Γ and its slopes at each trial, from one batch. The slopes by `held` axes are zero. */
export async function tangents(
  model: Model,
  method: Method,
  trials: readonly Trial[],
  { central = false, held = [] as readonly number[] } = {},
): Promise<Tangent[]> {
  const probes = trials.map((trial) => probesOf(model, trial, central, held));
  const solved = await model.solve(method, [...trials, ...probes.flat()]);
  let next = trials.length;
  return trials.map(({ at, frequency }, trial) => {
    const { gamma } = solved[trial];
    const sides = at.map((): Float64Array[] => []);
    for (const { axis, step } of probes[trial])
      sides[axis].push(solved[next++].gamma.map((value, part) => (value - gamma[part]) / step));
    const columns: Float64Array[] = [];
    sides.forEach(([first = new Float64Array(gamma.length), second], axis) => {
      if (axis === model.space.planeAxis) columns.push(planeSlope(model, gamma, frequency));
      else if (followsRealPart(model, axis))
        columns.push(quarterTurn(columns[axis - 1], imaginaryFactor(model, at, axis)));
      else columns.push(second ? centralSlope(first, second) : first);
    });
    return { gamma, columns };
  });
}

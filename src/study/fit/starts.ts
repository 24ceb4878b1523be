/** Where to descend from: the best of many positions spread over the plausible range. */
import { evenlySpaced } from "../../case/range.js";
import { clamp, dot, type Minimum } from "../../math/least-squares.js";
import type { Control } from "../../solver/control.js";
import { costOf, type Target } from "./descend.js";
import type { Method, Model } from "./model.js";
import { separation, type Axis, type Position } from "./space.js";

/** Half of the positions lie this near to the guess: within a factor of about 3. */
const NEAR = 1.1;
/** The round trip's phase between two tried reference planes, in radians at the highest frequency. */
const PLANE_STEP = 0.3;
const MAX_PLANES = 4000;

/** The steps of an additive sequence that fills a cube evenly: powers of the root of x^(d+1) = x + 1. */
function evenSteps(dimensions: number): number[] {
  let root = 2;
  for (let step = 0; step < 40; step++) root = (1 + root) ** (1 / (dimensions + 1));
  return Array.from({ length: dimensions }, (_, axis) => root ** -(axis + 1));
}

function draw(axis: Axis, guess: number, share: number, near: boolean): number {
  const { likely, bounds, role } = axis.range;
  let [from, to] = likely.map((end) => axis.coordinate(end));
  if (role === "loss")
    return Math.abs(from) < Math.abs(to) ? from + share ** 4 * (to - from) : to + share ** 4 * (from - to);
  if (!near) return from + (role === "phase" ? share ** 0.7 : share) * (to - from);
  const centre = clamp(guess, from, to);
  from = Math.max(centre - NEAR, from);
  to = Math.min(centre + NEAR, axis.coordinate(bounds[1]));
  return from + share * (to - from);
}

/** Positions `first` up to `end` of an endless series in which `axes` vary and the rest stay at `base`. */
export function scatter(model: Model, base: Position, axes: readonly number[], first: number, end: number): Position[] {
  if (axes.length === 0) return [];
  const steps = evenSteps(axes.length);
  return Array.from({ length: end - first }, (_, index) => {
    const [n, near] = [(first + index) >> 1, (first + index) % 2 === 0];
    const at = [...base];
    axes.forEach((axis, i) => (at[axis] = draw(model.space.axes[axis], base[axis], (0.5 + n * steps[i]) % 1, near)));
    return at;
  });
}

/** Gives the best reference plane for a prediction. The plane costs no solve, so it is scanned for every one. */
function planeScanner(model: Model, target: Target): (at: Position, gamma: Float64Array) => Minimum {
  const { planeAxis, axes, box, guess } = model.space;
  const { frequency, measured } = target;
  const [from, to] = [box.lower[planeAxis], box.upper[planeAxis]];
  const wavenumber = model.c.ka[model.c.ka.length - 1] / model.c.guide.a;
  const count = Math.ceil((2 * wavenumber * axes[planeAxis].slope(0) * (to - from)) / PLANE_STEP) + 1;
  const planes = [guess[planeAxis], ...evenlySpaced(from, to, Math.min(count, MAX_PLANES))]
    .filter((plane) => !model.faultAt(guess.with(planeAxis, plane)))
    .map((plane) => {
      // The data as they would be at the guessed plane, where the predictions are.
      const moved = model.shifted(measured, frequency, axes[planeAxis].slope(0) * (guess[planeAxis] - plane));
      return { plane, moved, size: dot(moved, moved) };
    });
  return (at, gamma) => {
    let best = { plane: at[planeAxis], cost: Infinity };
    for (const { plane, moved, size } of planes) {
      const cost = size - 2 * dot(moved, gamma);
      if (cost < best.cost) best = { plane, cost };
    }
    return { at: at.with(planeAxis, best.plane), cost: best.cost + dot(gamma, gamma) };
  };
}

/** The cost of each position that is allowed, at its best reference plane if that is unknown. */
export async function screen(
  model: Model,
  method: Method,
  target: Target,
  positions: readonly Position[],
  control: Control,
): Promise<Minimum[]> {
  const { planeAxis, guess } = model.space;
  const trials = positions
    .map((at) => ({ at: planeAxis < 0 ? at : at.with(planeAxis, guess[planeAxis]), frequency: target.frequency }))
    .filter(({ at }) => !model.faultAt(at));
  const solved = await model.solve(method, trials, control);
  const judge =
    planeAxis < 0
      ? (at: Position, gamma: Float64Array) => ({ at, cost: costOf(gamma, target) })
      : planeScanner(model, target);
  return trials.map(({ at }, trial) => judge(at, solved[trial].gamma));
}

/** The lowest, leaving out any that lies within `apart` of a lower one. */
export function lowestApart<Found extends Minimum>(found: readonly Found[], apart: number, most = Infinity): Found[] {
  const kept: Found[] = [];
  for (const one of found.filter(({ cost }) => Number.isFinite(cost)).sort((a, b) => a.cost - b.cost)) {
    if (kept.length < most && kept.every(({ at }) => separation(at, one.at) > apart)) kept.push(one);
  }
  return kept;
}

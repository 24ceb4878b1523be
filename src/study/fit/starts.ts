/** Where to descend from: the best of many positions spread over the plausible range. */
import { evenlySpaced, extent } from "../../case/range.js";
import { picked } from "../../math/indices.js";
import { clamp, dot, type Minimum } from "../../math/least-squares.js";
import { evenSteps } from "../../math/random.js";
import { sum } from "../../math/statistics.js";
import { wavenumber } from "../../physics/constants.js";
import type { Control } from "../../solver/control.js";
import { moveToAperture } from "../reference-plane.js";
import type { Grade } from "../search/grades.js";
import type { Position } from "../search/space.js";
import type { Target } from "./dataset.js";
import { costOf } from "./descend.js";
import type { FitModel, Trial } from "./model.js";
import type { FitAxis, FitSpace } from "./space.js";

export type Screened = Trial & Minimum;

/** Half of the positions lie this near to the guess: within a factor of about 3. */
const NEAR = 1.1;
/** The round trip's phase between two tried reference planes, in radians at the highest frequency. */
const PLANE_STEP = 0.3;
/** Every plane is scanned for every position, so very wide bounds get a coarser step. */
const MAX_PLANES = 4000;

/** A loss is drawn mostly small, and a thickness or an ε mostly large, where its minima crowd. */
function draw(axis: FitAxis, guess: number, share: number, near: boolean): number {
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
export function scatter(
  space: FitSpace,
  base: Position,
  axes: readonly number[],
  first: number,
  end: number,
): Position[] {
  if (axes.length === 0) return [];
  const steps = evenSteps(axes.length);
  return Array.from({ length: end - first }, (_, index) => {
    const [n, near] = [(first + index) >> 1, (first + index) % 2 === 0];
    const at = [...base];
    axes.forEach((axis, i) => (at[axis] = draw(space.axes[axis], base[axis], (0.5 + n * steps[i]) % 1, near)));
    return at;
  });
}

/** The data as they would be, had some of the measurements been made `distance` further back along their guides. */
function shifted({ data }: FitModel, { points, measured }: Target, distance: number, members: readonly number[]) {
  const moved = measured.slice();
  for (const { member, start, frequency } of data.runs(points)) {
    const { c, owner } = data.readings[member];
    const gamma = measured.subarray(2 * start, 2 * (start + frequency.length));
    if (members.includes(owner)) moved.set(moveToAperture(c, { frequency, gamma }, -distance), 2 * start);
  }
  return moved;
}

/** Gives the best value of a reference plane for a prediction. The plane costs no solve, so it is scanned for every one. */
function planeScanner(model: FitModel, target: Target, planeAxis: number): (gamma: Float64Array) => [number, number] {
  const { axes, box, guess } = model.space;
  const { unknown } = axes[planeAxis];
  const [from, to, unit] = [box.lower[planeAxis], box.upper[planeAxis], axes[planeAxis].slope(0)];
  const [, highest] = extent(picked(model.data.frequency, target.points));
  const count = Math.ceil((2 * wavenumber(highest) * unit * (to - from)) / PLANE_STEP) + 1;
  const planes = [guess[planeAxis], ...evenlySpaced(from, to, Math.min(count, MAX_PLANES))]
    .filter((plane) => !model.faultAt({ at: guess.with(planeAxis, plane), target }))
    .map((plane) => {
      // The data as they would be at the guessed plane, where the predictions are.
      const moved = shifted(model, target, unit * (guess[planeAxis] - plane), unknown.members);
      return { plane, moved, size: dot(moved, moved) };
    });
  return (gamma) => {
    const costs = planes.map(({ moved, size }) => size - 2 * dot(moved, gamma));
    const best = costs.reduce((lowest, cost, index) => (cost < costs[lowest] ? index : lowest), 0);
    return [planes[best].plane, costs[best] - costs[0]];
  };
}

/** The cost of each position that is allowed, at its best reference planes if those are unknown. */
export async function screen(
  model: FitModel,
  grade: Grade,
  target: Target,
  positions: readonly Position[],
  control: Control,
): Promise<Screened[]> {
  const { guess } = model.space;
  const planeAxes = model.space.where(({ range }) => range.role === "shift");
  const trials = positions
    .map((at) => ({ at: at.map((value, i) => (planeAxes.includes(i) ? guess[i] : value)), target }))
    .filter((trial) => !model.faultAt(trial));
  const solved = await model.solve(grade, trials, control);
  const scanners = planeAxes.map((axis) => planeScanner(model, target, axis));
  return trials.map(({ at }, trial) => {
    const scans = scanners.map((scan) => scan(solved[trial].gamma));
    return {
      at: at.map((value, i) => scans[planeAxes.indexOf(i)]?.[0] ?? value),
      target,
      cost: costOf(solved[trial]) + sum(scans.map(([, change]) => change)),
    };
  });
}

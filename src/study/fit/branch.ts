/** Which of the solutions at one frequency belongs to the sample. */
import { indices } from "../../math/indices.js";
import { lastWhere } from "../../sampling/chart.js";
import { separation, type Position } from "../search/space.js";
import type { Target } from "./dataset.js";
import { fitFrom, type Fitted } from "./descend.js";
import type { FitModel, Trial } from "./model.js";

/** Two solutions at one frequency are the same if they lie this close. */
const SAME = 0.1;
/** Residuals that differ by less than this share of the data's scale are equal. */
const TIED = 1e-4;
/** Far finer than a tie, so that no descent loses one by ending early. */
const RESOLUTION = 1e-7;

export interface Branch {
  /** On the case's own model, by rising frequency. */
  readonly waypoints: Fitted[];
  /** Whether another solution over the band leads to another branch that fits. */
  readonly ambiguous: boolean;
}

/**
 * One frequency alone may have many solutions, so this follows the branch of the band's fit outward from where that
 * fits best. Each target is one frequency.
 */
export async function followBranch(
  model: FitModel,
  targets: readonly Target[],
  [band, ...rivals]: readonly Fitted[],
): Promise<Branch> {
  const count = Math.min(model.workload.waypoints, targets.length);
  const stops = indices(count).map((n) => targets[Math.round((n * (targets.length - 1)) / Math.max(1, count - 1))]);
  const grade = model.screensAlone || model.space.axes.some((axis) => axis.onProbe) ? "rough" : "screening";
  const follow = (starts: readonly Trial[]) => fitFrom(model, grade, starts, { resolution: RESOLUTION });
  const tolerance = TIED * model.data.scale;
  const excess = (one: Fitted, other: Fitted) => Math.sqrt(one.cost) - Math.sqrt(other.cost);
  const fresh = await follow(stops.map((target) => ({ at: band.at, target })));
  // The branch is surest where one frequency both fits well and agrees with the band's fit.
  const strays = fresh.map(({ at, cost }) => separation(at, band.at) + Math.sqrt(cost) / (100 * tolerance));
  const origin = strays.indexOf(Math.min(...strays));

  const path = [...fresh];
  const visit = async (n: number, from: Position) => {
    if (separation(fresh[n].at, from) < SAME) return;
    const [followed] = await follow([{ at: from, target: stops[n] }]);
    // Where Γ hardly depends on the value, noise throws it far; the band's fit then brings it back to its branch.
    const tied = Math.abs(excess(followed, fresh[n])) < tolerance;
    const nearer = separation(followed.at, from) <= separation(fresh[n].at, band.at);
    if (tied ? nearer : followed.cost < fresh[n].cost) path[n] = followed;
  };
  for (let n = origin + 1; n < count; n++) await visit(n, path[n - 1].at);
  for (let n = origin - 1; n >= 0; n--) await visit(n, path[n + 1].at);

  const others = await follow(rivals.map(({ at }) => ({ at, target: stops[origin] })));
  return {
    waypoints: await fitFrom(model, "exact", path),
    ambiguous: others.some(
      (one) => separation(one.at, path[origin].at) > SAME && excess(one, path[origin]) < 100 * tolerance,
    ),
  };
}

/** Where to start at a frequency: between the waypoints to either side, unless they lie on different branches. */
export function startOn({ data }: FitModel, { waypoints }: Branch, { points: [point] }: Target): Position {
  const xOf = (one: number) => Math.log(data.frequency[one]);
  const below = lastWhere(0, waypoints.length - 1, (n) => waypoints[n].target.points[0] <= point);
  const [from, to = from] = waypoints.slice(below, below + 2);
  const [start, end] = [from, to].map(({ target }) => xOf(target.points[0]));
  const share = Math.max(0, Math.min(1, (xOf(point) - start) / (end - start) || 0));
  if (separation(from.at, to.at) > 5 * SAME) return (share < 0.5 ? from : to).at;
  return from.at.map((value, i) => value + share * (to.at[i] - value));
}

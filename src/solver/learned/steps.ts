/**
 * A curve that is asked for again with a value moved is a step of a slider or a loop. Each step lies just outside what
 * the last one needed, so a model that learns a few steps ahead leaves most of them nothing to learn.
 */
import { concatenated } from "../../math/complex.js";
import { indicesBelow, spreadOver } from "../../math/indices.js";
import { gatherPoints, isPhysical, pointSize, SLOT, type PointBatch } from "../../physics/points.js";
import type { Problem } from "../problem.js";

/** A sweep asks for its samples in a few rounds, and a few sweeps may take turns. */
const REMEMBERED = 24;
/** More steps would save little, and make the one that learns them stall. */
const STEPS_AHEAD = 6;
/** A band has about this many samples. */
const POINTS_A_CURVE = 10;
/**
 * A value's reach is the change over which Γ takes another shape. For the flange it is 0.5, or half of a larger |Z|.
 * For any other value it is the value's own size, and a little more so that 0 has a reach too.
 */
const REACH = { flange: 0.5, least: 0.05 };
/** Curves this close together leave a model nothing to learn between them. */
const CURVES_IN_REACH = 10;
/** In reaches. A longer step is a new case, and no drag. */
const LONGEST_STEP = 3;
/** More than one pass of a slider leaves. */
const MOST_GAPS = 64;

function reachOf(data: Float64Array, slot: number): number {
  const size = Math.abs(data[slot]);
  return slot === SLOT.flange || slot === SLOT.flange + 1 ? REACH.flange * Math.max(1, size) : size + REACH.least;
}

/** How many such steps can be taken before some value has moved by its reach. */
const stepsInReach = (start: Float64Array, step: Float64Array) =>
  Math.min(...step.map((value, slot) => reachOf(start, slot) / Math.abs(value)));

/** The stretch that one long step passed over, as curves along it. */
export interface Gap {
  readonly problem: Problem;
  readonly points: PointBatch;
}

export class Steps {
  /** What a quick hand has passed over, the oldest first. It is learned when there is nothing else to do. */
  gaps: Gap[] = [];
  /** The first point of each recent batch, the newest first. */
  private starts: Float64Array[] = [];

  /** Takes note of a sweep's samples. If they are a short step from earlier ones, gives what a few more steps would add. */
  follow(problem: Problem, points: PointBatch): Float64Array | undefined {
    const { data, layerCount } = points;
    const start = data.slice(0, pointSize(layerCount));
    // The rounds of one scan differ as steps do, so only samples over a band are followed.
    if (data[data.length - start.length + SLOT.k] === start[SLOT.k]) return undefined;
    const last = this.starts.find((own) => own.length === start.length && own[SLOT.k] === start[SLOT.k]);
    this.starts = [start, ...this.starts.filter((own) => own !== last)].slice(0, REMEMBERED);
    const step = last && start.map((value, slot) => value - last[slot]);
    if (!last || !step?.some(Boolean)) return undefined;
    const steps = stepsInReach(start, step);
    // The curves must be close enough at the end where Γ changes faster.
    const count = Math.ceil(CURVES_IN_REACH / Math.min(steps, Math.max(1 / LONGEST_STEP, stepsInReach(last, step))));
    if (count > 1 && steps > 1 / LONGEST_STEP && points.count >= POINTS_A_CURVE / 2) {
      const back = Array.from({ length: count }, (_, curve) => -curve / count);
      this.gaps = [...this.gaps, { problem, points: movedBy(points, step, back) }].slice(-MOST_GAPS);
    }
    return steps < 1 ? undefined : step.map((value) => value * Math.min(STEPS_AHEAD, steps));
  }
}

/** A curve's points moved by each of the `shares` of a step, as far as they are still passive. */
function movedBy(points: PointBatch, step: Float64Array, shares: readonly number[]): PointBatch {
  const { data, count } = gatherPoints(points, spreadOver(indicesBelow(points.count), POINTS_A_CURVE));
  const moved = shares.map((share) => data.map((value, at) => value + share * step[at % step.length]));
  const all = { ...points, count: shares.length * count, data: concatenated(moved) };
  // Γ changes without limit as ε′, μ′ or a thickness nears 0, and a slider seldom goes there.
  const collapses = (index: number) =>
    step.some((_, slot) => {
      const start = data[(index % count) * step.length + slot];
      return slot >= SLOT.filling && start > 0 && all.data[index * step.length + slot] < start / 4;
    });
  return gatherPoints(
    all,
    indicesBelow(all.count).filter((index) => isPhysical(all, index) && !collapses(index)),
  );
}

/** A curve's points at a `share` of the way `ahead`, and at half of that. */
export const pointsAhead = (points: PointBatch, ahead: Float64Array, share = 1): PointBatch =>
  movedBy(points, ahead, [share / 2, share]);

/**
 * A curve that is asked for again with a value moved is a step of a slider or a loop. Each step lies just outside what
 * the last one needed, so a model that learns a few steps ahead leaves most of them nothing to learn.
 */
import { concatenated } from "../../math/complex.js";
import { indicesBelow, spreadOver } from "../../math/indices.js";
import { gatherPoints, isPhysical, pointSize, SLOT, type PointBatch } from "../../physics/points.js";

/** A sweep asks for its samples in a few rounds, and a few sweeps may take turns. */
const REMEMBERED = 24;
/** More steps would save little, and make the one that learns them stall. */
const STEPS_AHEAD = 6;
/** A band has about this many samples. */
const POINTS_AHEAD = 10;
/** Γ takes another shape over this much of a small Z, and over about its own size of any other value. */
const REACH = { flange: 0.5, least: 0.05 };

function reachOf(data: Float64Array, slot: number): number {
  const size = Math.abs(data[slot]);
  return slot === SLOT.flange || slot === SLOT.flange + 1 ? REACH.flange * Math.max(1, size) : size + REACH.least;
}

export class Steps {
  /** The first point of each recent batch, the newest first. */
  private starts: Float64Array[] = [];

  /** Takes note of a sweep's samples. If they are a short step from earlier ones, gives what a few more steps would add. */
  follow({ data, layerCount }: PointBatch): Float64Array | undefined {
    const start = data.slice(0, pointSize(layerCount));
    // The rounds of one scan differ as steps do, so only samples over a band are followed.
    if (data[data.length - start.length + SLOT.k] === start[SLOT.k]) return undefined;
    const last = this.starts.find((own) => own.length === start.length && own[SLOT.k] === start[SLOT.k]);
    this.starts = [start, ...this.starts.filter((own) => own !== last)].slice(0, REMEMBERED);
    const step = last && start.map((value, slot) => value - last[slot]);
    if (!step?.some(Boolean)) return undefined;
    const steps = Math.min(STEPS_AHEAD, ...step.map((value, slot) => reachOf(start, slot) / Math.abs(value)));
    return steps < 1 ? undefined : step.map((value) => value * steps);
  }
}

/** A curve's points moved by a `share` of the way `ahead` and by half of that, as far as they are still passive. */
export function pointsAhead(points: PointBatch, ahead: Float64Array, share = 1): PointBatch {
  const { data, count } = gatherPoints(points, spreadOver(indicesBelow(points.count), POINTS_AHEAD));
  const moved = [share / 2, share].map((way) => data.map((value, at) => value + way * ahead[at % ahead.length]));
  const all = { ...points, count: 2 * count, data: concatenated(moved) };
  return gatherPoints(
    all,
    indicesBelow(all.count).filter((index) => isPhysical(all, index)),
  );
}

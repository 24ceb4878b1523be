/**
 * Notices a slider. Each of its steps lies just outside what the last one taught, so learning step by step would never
 * rest. Learning the next dozen steps at once takes fewer pivots, and leaves most steps nothing to do.
 */
import { concatenated } from "../../math/complex.js";
import { pointSize, LAYER_SIZE, LAYER_THICKNESS, SLOT, type PointBatch } from "../../physics/points.js";

/** Batches that are remembered: a step may take several, and other work may come between. */
const MEMORY = 24;
const MOST_STEPS = 16;
/** The flange is learned this far ahead, or this share of a large Z; any other value by its own size, and this more. */
const REACH = { flange: 0.8, least: 0.05 };
/** Two moves are one motion if the cosine of their angle is over this. */
const ALIGNED = 0.98;

interface Visit {
  /** The batch's first point. */
  readonly data: Float64Array;
  /** From the visit before, at the same frequency. */
  readonly move?: Float64Array;
  /** How many moves in a row were one motion. */
  readonly run: number;
}

const dot = (a: Float64Array, b: Float64Array) => a.reduce((sum, value, at) => sum + value * b[at], 0);

/** A quick hand takes long steps, and a dozen of those would fill the family. */
function reachOf(data: Float64Array, slot: number): number {
  const size = Math.abs(data[slot]);
  return slot === SLOT.flange || slot === SLOT.flange + 1 ? REACH.flange * Math.max(1, size) : size + REACH.least;
}

export class Drift {
  /** The newest first. */
  private visits: Visit[] = [];

  /** Takes note of a batch. If batches have moved steadily, gives what would be added to each point a while from now. */
  follow({ data: all, layerCount }: PointBatch): Float64Array | undefined {
    const data = all.slice(0, pointSize(layerCount));
    // The samples of a map may line up by chance, but a slider moves a whole band.
    const end = all.subarray(-data.length);
    if (end[SLOT.k] === data[SLOT.k]) return undefined;
    const last = this.visits.find((visit) => visit.data.length === data.length && visit.data[SLOT.k] === data[SLOT.k]);
    const move = last && data.map((value, at) => value - last.data[at]);
    if (move && dot(move, move) === 0) return undefined;
    const before = last?.move;
    const steady = move && before && dot(move, before) > ALIGNED * Math.sqrt(dot(move, move) * dot(before, before));
    // A search that closes in on its answer is aligned too, but slows down.
    const run = steady && dot(move, move) > dot(before, before) / 4 ? last.run + 1 : 0;
    this.visits = [{ data, move, run }, ...this.visits.filter((visit) => visit !== last)].slice(0, MEMORY);
    if (!move || run === 0) return undefined;
    const steps = Math.min(MOST_STEPS, 4 + 4 * run, ...move.map((value, at) => reachOf(data, at) / Math.abs(value)));
    return move.map((value) => value * steps);
  }
}

/** Whether a packed point is passive, with the positive ε′, μ′ and thicknesses that every case has. */
function isPhysical(data: Float64Array, { layerCount, conductor }: PointBatch): boolean {
  const layers = Array.from({ length: layerCount }, (_, layer) => SLOT.layers + LAYER_SIZE * layer);
  return (
    data[SLOT.flange] >= 0 &&
    layers.every((at) => data[at + LAYER_THICKNESS] > 0) &&
    [SLOT.filling, ...layers, ...(conductor ? [] : [SLOT.medium])].every(
      (at) => data[at] > 0 && data[at + 1] <= 0 && data[at + 2] > 0 && data[at + 3] <= 0,
    )
  );
}

/** The batch, and then about `count` points that lie on the way from its own to where they are heading. */
export function withPointsAhead(points: PointBatch, ahead: Float64Array, count: number): PointBatch {
  const size = pointSize(points.layerCount);
  const stages = Math.ceil(count / points.count);
  const added: Float64Array[] = [];
  for (let stage = 1; stage <= stages; stage++) {
    for (let index = 0; index < points.count; index++) {
      const data = ahead.map((value, at) => points.data[index * size + at] + (value * stage) / stages);
      if (isPhysical(data, points)) added.push(data);
    }
  }
  return { ...points, count: points.count + added.length, data: concatenated([points.data, ...added]) };
}

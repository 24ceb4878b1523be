/** The points of every trace of a fit, end to end, weighted so that all are equally noisy. */
import { complexAt, distance, ONE } from "../../math/complex.js";
import { indices, picked, GOLDEN } from "../../math/indices.js";
import { median } from "../../math/statistics.js";
import type { Correction } from "../calibration/correct.js";
import type { Trace } from "./traces.js";

/** Some of the points, in rising order, and their weighted data. */
export interface Target {
  readonly points: readonly number[];
  readonly measured: Float64Array;
}

/** Those of a target's points that belong to one trace. */
export interface Run {
  readonly member: number;
  /** Where it starts among the target's points. */
  readonly start: number;
  /** Counted within the trace. */
  readonly own: number[];
  readonly frequency: Float64Array;
}

/** No reflection is as large. Wilder points are held to it, so that they cannot overflow a sum. */
const WILDEST = 1e3;

export class Dataset {
  readonly frequency: Float64Array;
  readonly member: Uint8Array;
  readonly weight: Float64Array;
  /** Γ × weight, at the reference plane, for e^{+jωt}. */
  readonly measured: Float64Array;
  /** The noise of the weighted data, for a noise of 1 in the readings. */
  readonly unit: number;
  /** Thresholds on Γ are shares of this. It is under 1 for a probe at low frequency, whose Γ is near 1 on any sample. */
  readonly scale: number;
  private readonly firsts: number[] = [];

  /** `noisiness` is each trace's noise, relative to the others'. */
  constructor(
    readonly readings: readonly Trace[],
    readonly noisiness: readonly number[] = readings.map(() => 1),
  ) {
    const count = readings.reduce((first, { c }) => (this.firsts.push(first), first + c.frequency.length), 0);
    [this.frequency, this.member] = [new Float64Array(count), new Uint8Array(count)];
    const gamma = new Float64Array(2 * count);
    const spread = new Float64Array(count);
    readings.forEach((reading, member) => {
      const [first, { frequency }, { correction }] = [this.firsts[member], reading.c, reading];
      this.frequency.set(frequency, first);
      this.member.fill(member, first, first + frequency.length);
      gamma.set(reading.gamma, 2 * first);
      for (const point of frequency.keys()) {
        const own = correction ? Math.hypot(correction.sampleNoise[point], correction.standardsNoise[point]) : 1;
        spread[first + point] = own * noisiness[member];
      }
    });
    this.unit = median(spread);
    this.weight = spread.map((own) => this.unit / own);
    this.measured = gamma.map((part, at) => Math.max(-WILDEST, Math.min(WILDEST, part)) * this.weight[at >> 1]);
    const departures = this.weight.map((weight, point) => weight * distance(complexAt(gamma, point), ONE));
    this.scale = Math.max(1e-6, Math.min(1, 2 * median(departures)));
  }

  get all(): number[] {
    return indices(this.frequency.length);
  }

  pointsOf(member: number): number[] {
    return indices(this.readings[member].c.frequency.length, this.firsts[member]);
  }

  target(points: readonly number[]): Target {
    return { points, measured: picked(this.measured, points, 2) };
  }

  runs(points: readonly number[]): Run[] {
    const runs: Run[] = [];
    for (let start = 0, end = 0; start < points.length; start = end) {
      const member = this.member[points[start]];
      while (end < points.length && this.member[points[end]] === member) end++;
      const run = points.slice(start, end);
      runs.push({
        member,
        start,
        own: run.map((point) => point - this.firsts[member]),
        frequency: picked(this.frequency, run),
      });
    }
    return runs;
  }

  /** One of the calibrations' arrays at the given points, weighted; zeros where there is none. */
  calibrated(points: readonly number[], arrayOf: (correction: Correction) => Float64Array | undefined, size = 1) {
    const values = new Float64Array(size * points.length);
    points.forEach((point, at) => {
      const member = this.member[point];
      const { correction } = this.readings[member];
      const array = correction && arrayOf(correction);
      for (let part = 0; array && part < size; part++)
        values[size * at + part] = array[size * (point - this.firsts[member]) + part] * this.weight[point];
    });
    return values;
  }
}

/** `count` points of each measurement, from end to end. They are unevenly spaced, so that a fast ripple cannot pass for a slow one. */
export function thinned(data: Dataset, { points }: Target, count: number): Target {
  const chosen = data.runs(points).flatMap(({ start, own: { length } }) => {
    if (length <= count) return indices(length, start);
    return indices(count).map((n) => {
      const jitter = n === 0 || n === count - 1 ? 0 : 0.8 * (((n * GOLDEN) % 1) - 0.5);
      return start + Math.round(((n + jitter) * (length - 1)) / (count - 1));
    });
  });
  return data.target([...new Set(chosen)].map((index) => points[index]));
}

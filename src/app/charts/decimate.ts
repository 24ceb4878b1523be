/** Reduces a long curve to what a plot of a given width can show, keeping every peak and every dip. */
import { bisectLeft } from "d3-array";
import { along, LINEAR } from "./ruler.js";
import { readerOf, type Values } from "./series.js";

export type Span = readonly [from: number, to: number];

/** The first index at which the rising `values` reach `target`, or their length. */
export const firstAtLeast: (values: ArrayLike<number>, target: number) => number = bisectLeft;

export function nearestIndex(values: ArrayLike<number>, target: number, ruler = LINEAR): number {
  const above = Math.min(firstAtLeast(values, target), values.length - 1);
  return above > 0 && target <= along(ruler, [values[above - 1], values[above]], 0.5) ? above - 1 : above;
}

/** The nearest index, if the values reach as far as `target` but for rounding. */
export function indexAt(values: ArrayLike<number>, target: number): number | undefined {
  const slack = 1e-9 * Math.abs(target);
  return target >= values[0] - slack && target <= values[values.length - 1] + slack
    ? nearestIndex(values, target)
    : undefined;
}

/** Of the indices that it is offered, keeps those of the lowest and the highest finite value. */
class Extremes {
  #low = Infinity;
  #high = -Infinity;
  #lowest: number;
  #highest: number;

  constructor(
    private readonly y: (index: number) => number,
    first: number,
  ) {
    this.#lowest = this.#highest = first;
  }

  offer(index: number): void {
    const value = this.y(index);
    if (value < this.#low && value !== -Infinity) {
      this.#low = value;
      this.#lowest = index;
    }
    if (value > this.#high && value !== Infinity) {
      this.#high = value;
      this.#highest = index;
    }
  }

  /** In their order. */
  get indices(): number[] {
    const [a, b] = [this.#lowest, this.#highest];
    return a === b ? [a] : [Math.min(a, b), Math.max(a, b)];
  }
}

/** Of peaks that lie closer together than this many points, `peaksOf` may keep only the highest and the lowest. */
const BLOCK = 32;

/** The rising indices at which a curve turns. The extremes of any stretch lie at these, or at its ends. */
export function peaksOf(y: (index: number) => number, count: number): Uint32Array {
  const turns = (at: number) => !((y(at) - y(at - 1)) * (y(at + 1) - y(at)) > 0);
  const peaks = [];
  for (let start = 1; start < count - 1; start += BLOCK) {
    const block = new Extremes(y, start);
    for (let at = start; at < Math.min(count - 1, start + BLOCK); at++) block.offer(at);
    for (const at of block.indices) if (turns(at)) peaks.push(at);
  }
  return Uint32Array.from(peaks);
}

/**
 * The indices to draw: the extremes of each of `columns` equal slices of the span, and a point beyond each of its ends so
 * that the line runs to the plot's edges. `x` rises.
 */
export function decimate(
  x: ArrayLike<number>,
  values: Values,
  span: Span,
  columns: number,
  peaks?: ArrayLike<number>,
  ruler = LINEAR,
): number[] {
  const [from, to] = span;
  const first = Math.max(0, firstAtLeast(x, from) - 1);
  const last = Math.min(x.length - 1, firstAtLeast(x, to) + 1);
  if (last - first < 2 * columns) return Array.from({ length: last - first + 1 }, (_, at) => first + at);

  const y = readerOf(values);
  const kept = [first];
  let start = first + 1;
  for (let column = 1; column <= columns + 1; column++) {
    const end = column > columns ? last : Math.min(last, firstAtLeast(x, along(ruler, span, column / columns)));
    if (end <= start) continue;
    const slice = new Extremes(y, start);
    if (peaks && end - start > BLOCK) {
      slice.offer(start);
      for (let peak = firstAtLeast(peaks, start); peak < peaks.length && peaks[peak] < end; peak++)
        slice.offer(peaks[peak]);
      slice.offer(end - 1);
    } else for (let at = start; at < end; at++) slice.offer(at);
    kept.push(...slice.indices);
    start = end;
  }
  return [...kept, last];
}

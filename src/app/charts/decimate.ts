/** Reduces a long curve to what a plot of a given width can show, keeping every peak and every dip. */

export interface Vertex {
  x: number;
  y: number;
}

export type Span = readonly [from: number, to: number];

/** The first index at which the rising `values` reach `target`, or their length. */
function firstAtLeast(values: ArrayLike<number>, target: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function nearestIndex(values: ArrayLike<number>, target: number): number {
  const above = Math.min(firstAtLeast(values, target), values.length - 1);
  return above > 0 && target - values[above - 1] <= values[above] - target ? above - 1 : above;
}

/** The nearest index, if the values reach as far as `target` but for rounding. */
export function indexAt(values: ArrayLike<number>, target: number): number | undefined {
  const slack = 1e-9 * Math.abs(target);
  return target >= values[0] - slack && target <= values[values.length - 1] + slack
    ? nearestIndex(values, target)
    : undefined;
}

/** The indices of the lowest and the highest finite value from `start` up to `end`, in their order. */
function extremes(y: ArrayLike<number>, start: number, end: number): number[] {
  let lowest = start;
  let highest = start;
  let low = Infinity;
  let high = -Infinity;
  for (let index = start; index < end; index++) {
    const value = y[index];
    if (value < low && value !== -Infinity) {
      low = value;
      lowest = index;
    }
    if (value > high && value !== Infinity) {
      high = value;
      highest = index;
    }
  }
  return lowest === highest ? [lowest] : [Math.min(lowest, highest), Math.max(lowest, highest)];
}

/**
 * The indices to draw: the extremes of each of `columns` equal slices of the span, and a point beyond each of its ends so
 * that the line runs to the plot's edges. `x` rises.
 */
export function decimate(x: ArrayLike<number>, y: ArrayLike<number>, [from, to]: Span, columns: number): number[] {
  const first = Math.max(0, firstAtLeast(x, from) - 1);
  const last = Math.min(x.length - 1, firstAtLeast(x, to) + 1);
  if (last - first < 2 * columns) return Array.from({ length: last - first + 1 }, (_, at) => first + at);

  const kept = [first];
  let start = first + 1;
  for (let column = 1; column <= columns + 1; column++) {
    const end = column > columns ? last : Math.min(last, firstAtLeast(x, from + ((to - from) * column) / columns));
    if (end <= start) continue;
    kept.push(...extremes(y, start, end));
    start = end;
  }
  return [...kept, last];
}

/** Breaks the line where a cyclic quantity wraps round, so that no stroke is drawn across the plot. */
export function breakAtWraps(vertices: Vertex[], period: number): Vertex[] {
  return vertices.flatMap((vertex, index) =>
    index > 0 && Math.abs(vertex.y - vertices[index - 1].y) > period / 2 ? [{ x: vertex.x, y: NaN }, vertex] : vertex,
  );
}

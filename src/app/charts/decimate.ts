/** Reduces a long curve to what a plot of a given width can show, keeping every peak and every dip. */

export interface Vertex {
  x: number;
  y: number;
}

export type Span = readonly [from: number, to: number];

/** The first index at which the rising `values` reach `target`, or their length. */
export function firstAtLeast(values: ArrayLike<number>, target: number): number {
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

/**
 * The lowest and the highest point of each of `columns` equal slices of the span, in their order, with the span's end
 * points and one point beyond each so that the line runs to the plot's edges. `x` rises. A slice with no number is a gap.
 */
export function decimate(x: ArrayLike<number>, y: ArrayLike<number>, [from, to]: Span, columns: number): Vertex[] {
  const first = Math.max(0, firstAtLeast(x, from) - 1);
  const last = Math.min(x.length - 1, firstAtLeast(x, to) + 1);
  const vertex = (index: number) => ({ x: x[index], y: Number.isFinite(y[index]) ? y[index] : NaN });
  if (last - first < 2 * columns) return Array.from({ length: last - first + 1 }, (_, at) => vertex(first + at));

  const kept = [first];
  let start = first + 1;
  for (let column = 1; column <= columns + 1; column++) {
    const end = column > columns ? last : Math.min(last, firstAtLeast(x, from + ((to - from) * column) / columns));
    if (end <= start) continue;
    let [lowest, highest, low, high] = [start, start, Infinity, -Infinity];
    for (let index = start; index < end; index++) {
      const value = y[index];
      if (value < low && value !== -Infinity) [lowest, low] = [index, value];
      if (value > high && value !== Infinity) [highest, high] = [index, value];
    }
    kept.push(Math.min(lowest, highest));
    if (lowest !== highest) kept.push(Math.max(lowest, highest));
    start = end;
  }
  return [...kept, last].map(vertex);
}

/** Breaks the line where a cyclic quantity wraps round, so that no stroke is drawn across the plot. */
export function breakAtWraps(vertices: Vertex[], period: number): Vertex[] {
  return vertices.flatMap((vertex, index) =>
    index > 0 && Math.abs(vertex.y - vertices[index - 1].y) > period / 2 ? [{ x: vertex.x, y: NaN }, vertex] : vertex,
  );
}

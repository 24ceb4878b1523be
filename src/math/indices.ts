/** Lists of indices, and the values at them. */

/** Its multiples, less their whole parts, never repeat and fill [0, 1) evenly. */
export const GOLDEN = (Math.sqrt(5) - 1) / 2;

export const indices = (count: number, first = 0): number[] => Array.from({ length: count }, (_, at) => first + at);

/** Every pair i < j. */
export const pairsBelow = (count: number) => indices(count).flatMap((j) => indices(j).map((i) => [i, j] as const));

/** Where a window of `size` of `count` entries starts and ends: centred on `centre`, as far as the ends allow. */
export function windowAround(centre: number, size: number, count: number): [start: number, end: number] {
  const start = Math.max(0, Math.min(centre - (size >> 1), count - size));
  return [start, Math.min(count, start + size)];
}

/** At most `count` of the items, the ends among them, off any regular grid. */
export function spreadOver(items: ArrayLike<number>, count: number): number[] {
  if (items.length <= count) return Array.from(items);
  const last = items.length - 1;
  const inner = Array.from({ length: count - 2 }, (_, at) =>
    Math.floor(((at + ((at * GOLDEN) % 1)) * last) / (count - 2)),
  );
  return [...new Set([0, last, ...inner])].map((at) => items[at]);
}

/** As `indices`, for the millions of points of a batch. */
export function indicesBelow(count: number): Uint32Array {
  const all = new Uint32Array(count);
  for (let index = 0; index < count; index++) all[index] = index;
  return all;
}

/** The entries of the chosen points, where each has `size` numbers. */
export function picked(values: Float64Array, points: ArrayLike<number>, size = 1): Float64Array {
  const chosen = new Float64Array(size * points.length);
  for (let at = 0; at < points.length; at++)
    for (let part = 0; part < size; part++) chosen[size * at + part] = values[size * points[at] + part];
  return chosen;
}

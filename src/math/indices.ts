const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** At most `count` of the items, the ends among them, off any regular grid. */
export function spreadOver(items: ArrayLike<number>, count: number): number[] {
  if (items.length <= count) return Array.from(items);
  const last = items.length - 1;
  const inner = Array.from({ length: count - 2 }, (_, at) =>
    Math.floor(((at + ((at * GOLDEN) % 1)) * last) / (count - 2)),
  );
  return [...new Set([0, last, ...inner])].map((at) => items[at]);
}

export function indicesBelow(count: number): Uint32Array {
  const indices = new Uint32Array(count);
  for (let index = 0; index < count; index++) indices[index] = index;
  return indices;
}

/** The entries of the chosen points, where each has `size` numbers. */
export function picked(values: Float64Array, points: ArrayLike<number>, size = 1): Float64Array {
  const chosen = new Float64Array(size * points.length);
  for (let at = 0; at < points.length; at++)
    for (let part = 0; part < size; part++) chosen[size * at + part] = values[size * points[at] + part];
  return chosen;
}

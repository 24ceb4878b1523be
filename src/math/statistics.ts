/** Small statistics of short lists. */

export const sum = (values: Iterable<number>): number => {
  let total = 0;
  for (const value of values) total += value;
  return total;
};

export function rootMeanSquare(values: ArrayLike<number>): number {
  let squares = 0;
  for (let at = 0; at < values.length; at++) squares += values[at] ** 2;
  return Math.sqrt(squares / Math.max(1, values.length));
}

export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Student's quantile over the normal one, at two standard deviations. */
export const studentFactor = (freedom: number): number => 1 + 1.25 / freedom + 1.53 / freedom ** 2 + 1.6 / freedom ** 3;

/** Where a window of `size` of `count` entries starts and ends: centred on `centre`, as far as the ends allow. */
export function windowAround(centre: number, size: number, count: number): [start: number, end: number] {
  const start = Math.max(0, Math.min(centre - (size >> 1), count - size));
  return [start, Math.min(count, start + size)];
}

export const indices = (count: number, first = 0): number[] => Array.from({ length: count }, (_, at) => first + at);

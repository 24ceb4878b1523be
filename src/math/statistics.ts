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

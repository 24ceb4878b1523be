/** The error of the last of a series of bases, from how far the earlier ones lie from it. */

/** `distances[n]` is the distance from level n to the last, which is not among them. */
export function estimateError(distances: readonly number[], resonant: boolean): number {
  if (distances.length === 0) return 1;
  if (resonant) return distances.length < 3 ? 1 : 2 * Math.max(...distances.slice(-2));
  return Math.max(distances[distances.length - 1], 0.1 * (distances[distances.length - 2] ?? 0));
}

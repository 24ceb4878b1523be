/** Large arrays that are used again: the first touch of new memory costs more than a short sum over it. */

/** Room for the few matrices that one solve uses and gives back. */
const CAPACITY_BYTES = 16 << 20;

/** The oldest first. */
const spares: Float64Array[] = [];

/** An array with any contents, for a caller that writes all of it. */
export function scratch(length: number): Float64Array {
  const place = spares.findLastIndex((spare) => spare.length === length);
  return place < 0 ? new Float64Array(length) : spares.splice(place, 1)[0];
}

/** An array of zeros. */
export const blank = (length: number): Float64Array => scratch(length).fill(0);

export function copyOf(values: Float64Array): Float64Array {
  const copy = scratch(values.length);
  copy.set(values);
  return copy;
}

/** Gives up arrays that nothing will read or write again. */
export function recycle(...arrays: readonly Float64Array[]): void {
  spares.push(...arrays.filter(({ byteLength, buffer }) => byteLength === buffer.byteLength));
  let bytes = spares.reduce((sum, { byteLength }) => sum + byteLength, 0);
  while (bytes > CAPACITY_BYTES) bytes -= spares.shift()!.byteLength;
}

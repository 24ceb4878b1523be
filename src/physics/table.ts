/** Complex values against frequency, linear between rows. */
import { add, scale, type Complex } from "../math/complex.js";

/** The rows rise in frequency. Past either end the last value holds. */
export function interpolateRows(
  frequencies: readonly number[],
  valueOf: (row: number) => Complex,
  frequency: number,
): Complex {
  let low = 0;
  let high = frequencies.length - 1;
  if (frequency <= frequencies[low]) return valueOf(low);
  if (frequency >= frequencies[high]) return valueOf(high);
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (frequencies[middle] <= frequency) low = middle;
    else high = middle;
  }
  const share = (frequency - frequencies[low]) / (frequencies[high] - frequencies[low]);
  return add(scale(valueOf(low), 1 - share), scale(valueOf(high), share));
}

/** Complex values against frequency, linear between rows. */
import { bisectRight } from "d3-array";
import { add, scale, type Complex } from "../math/complex.js";

/** The rows rise in frequency. Past either end the last value holds. */
export function interpolateRows(
  frequencies: readonly number[],
  valueOf: (row: number) => Complex,
  frequency: number,
): Complex {
  const last = frequencies.length - 1;
  if (frequency <= frequencies[0]) return valueOf(0);
  if (frequency >= frequencies[last]) return valueOf(last);
  const high = bisectRight(frequencies, frequency, 1, last);
  const low = high - 1;
  const share = (frequency - frequencies[low]) / (frequencies[high] - frequencies[low]);
  return add(scale(valueOf(low), 1 - share), scale(valueOf(high), share));
}

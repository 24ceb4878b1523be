/** A design's figures in words, for the table and the page alike. */
import { formatFrequency } from "../../case/units.js";
import type { Band } from "./types.js";

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** "0.0848 (-21.4 dB)". */
export const describeSize = (size: number): string =>
  `${size.toFixed(4)} (${size < 1e-5 ? "under -100" : (20 * Math.log10(size)).toFixed(1)} dB)`;

export const describeSpan = ({ from, to }: Band): string =>
  from === to ? formatFrequency(from, 5) : `${formatFrequency(from, 5)} to ${formatFrequency(to, 5)}`;

/** With its width over its centre. */
export const describeBand = (band?: Band): string =>
  band ? `${describeSpan(band)} (${percent((2 * (band.to - band.from)) / (band.to + band.from))})` : "none";

export const signed = (change: number): string => {
  const size = Math.abs(change).toFixed(4);
  return `${change < 0 && Number(size) > 0 ? "-" : "+"}${size}`;
};

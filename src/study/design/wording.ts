/** A design's figures in words, for the table and the page alike. */
import { formatFrequency } from "../../case/units.js";
import type { AimName, Band, ScanRange, Where } from "./types.js";

/** What `worst` is the size of. */
export const MEASURES: Record<AimName, string> = {
  match: "|Γ|",
  bandwidth: "|Γ|",
  power: "|Γ|",
  coupling: "coupling",
  scan: "active |Γ|",
};

const degrees = (angle: number) => `${Number(angle.toFixed(1))}°`;

export function describeWhere({ frequency, element, from, theta, phi }: Where): string {
  const place =
    from === undefined
      ? `aperture ${element}, scanned to θ = ${degrees(theta!)}, φ = ${degrees(phi!)}`
      : `apertures ${from} and ${element}`;
  return `${place}, at ${formatFrequency(frequency, 5)}`;
}

export function describeScan({ theta, phi }: ScanRange): string {
  const span = (ends: readonly number[]) => [...new Set(ends)].map(degrees).join(" to ");
  return `θ ${span(theta)}, φ ${span(phi)}`;
}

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

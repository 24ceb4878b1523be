import type { Case } from "../case/case.js";
import { cutoffFrequency } from "../case/guide.js";
import { formatNumber } from "../case/units.js";

/** One port's reflection as a file holds it: always e^{+jωt}, at rising, distinct frequencies. */
export interface Measurement {
  readonly frequency: Float64Array;
  readonly gamma: Float64Array;
  /** The impedance that the file says Γ is referred to, in ohms. */
  readonly impedance?: number;
  /** The file says that Γ was renormalised to `impedance`, which is then no nominal value. */
  readonly renormalised?: boolean;
  /** One line on what was read from a file: the trace, its form, the unit, the points and the band. */
  readonly summary?: string;
  readonly warnings: string[];
  /** The one of `warnings` that says that |Γ| is above 1, if any does. It is dropped where standards correct the data. */
  readonly passivityWarning?: string;
  /** The port whose reflection this is, from 1, if one was chosen. In an array it names the aperture. */
  readonly port?: number;
  /** If none was chosen, and the file has several: how many. This is then the first one's reflection. */
  readonly ports?: number;
  /** Of a two-port, [point][i][j]. An entry that was not measured is 0 throughout. */
  readonly coupling?: Float64Array;
  readonly twoPort?: TwoPortNotes;
}

/** What a reader says of a two-port, for when all of it is used. */
export interface TwoPortNotes {
  readonly summary?: string;
  /** Beside those on the first reflection. */
  readonly warnings: readonly string[];
  /** The second port's reference in ohms, if it is not the first one's. */
  readonly impedance?: number;
}

/** A hollow guide's Γ is relative to its mode's own impedance. A coax's is converted, and a calibration takes any. */
export function referenceWarnings(c: Case, { impedance, renormalised }: Measurement): string[] {
  const isHollow = cutoffFrequency(c, c.incident[0].mode) > 0;
  if (!renormalised || !isHollow) return [];
  const reference = impedance ? `a true ${formatNumber(impedance)} Ω` : "a fixed impedance";
  return [
    `The data were renormalised to ${reference}, which is wrong for a hollow guide: ` +
      "its Γ is relative to the mode's own impedance. Export them again without renormalising.",
  ];
}

/** The warnings that hold for an uncalibrated reading, whose |Γ| may well be above 1. */
export const rawWarnings = ({ warnings, passivityWarning }: Measurement): string[] =>
  warnings.filter((warning) => warning !== passivityWarning);

/** The library's types for measured files. */
import type { Complex } from "../math/complex.js";
import type { TwoPortNotes } from "../study/measurement.js";

export interface ReadOptions {
  /** The file's name: its extension gives a Touchstone file's number of ports. */
  readonly name?: string;
  /** From 1, the default. */
  readonly port?: number;
  /** For a file that does not state its own: `Hz`, `kHz`, `MHz`, `GHz` or `THz`. */
  readonly frequencyUnit?: string;
  /** Likewise: real and imaginary parts, magnitude and phase, or dB and phase. */
  readonly dataFormat?: "ri" | "ma" | "db";
  /** Likewise. */
  readonly phaseUnit?: "deg" | "rad";
  /** A table's column of frequency, then the two of Γ or the one of a complex number: by number, from 1, or by heading. */
  readonly columns?: string | readonly (number | string)[];
  /** Which of a file's tables, designs or sheets, from 1. By default, the first that holds the reflection. */
  readonly block?: number;
}

/** One port's reflection, for e^{+jωt} whatever the case's convention. */
export interface MeasuredData {
  /** In hertz, rising. */
  readonly frequency: readonly number[];
  readonly gamma: readonly Complex[];
  /** The reference impedance that the file states for the port, in ohms. */
  readonly impedance?: number;
  /** The file says that its data were renormalised to `impedance`, which is then no nominal value. */
  readonly renormalised?: boolean;
  /** One line on what was read: the trace, its form, the unit, the points and the band. */
  readonly summary?: string;
  readonly warnings?: readonly string[];
  /** The port whose reflection `gamma` is, from 1, if one was chosen. In an array it names the aperture. */
  readonly port?: number;
  /** If none was chosen, and the file has several: how many. */
  readonly ports?: number;
  /** A two-port's S matrix, [point][i][j], which a pair uses. An entry that was not measured is 0 throughout. */
  readonly coupling?: readonly (readonly (readonly Complex[])[])[];
  readonly twoPort?: TwoPortNotes;
}

/** What a file gave. */
export interface ReadResult extends MeasuredData {
  readonly summary: string;
  readonly warnings: readonly string[];
}

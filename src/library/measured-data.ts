/** The library's types for measured files. */
import type { Complex } from "../math/complex.js";
import type { Measurement } from "../study/measurement.js";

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
export interface MeasuredData extends Omit<Measurement, "frequency" | "gamma" | "coupling" | "warnings"> {
  /** In hertz, rising. */
  readonly frequency: readonly number[];
  readonly gamma: readonly Complex[];
  /** A two-port's S matrix, [point][i][j], which a pair uses. An entry that was not measured is 0 throughout. */
  readonly coupling?: readonly (readonly (readonly Complex[])[])[];
  readonly warnings?: readonly string[];
}

/** What a file gave. */
export interface ReadResult extends MeasuredData {
  readonly summary: string;
  readonly warnings: readonly string[];
}

/** One port's reflection as a file holds it: always e^{+jωt}, at rising, distinct frequencies. */
export interface Measurement {
  readonly frequency: Float64Array;
  readonly gamma: Float64Array;
  /** The impedance that the file says Γ is referred to, in ohms. */
  readonly impedance?: number;
  /** The file says that Γ was renormalised to `impedance`, which is then no nominal value. */
  readonly renormalised?: boolean;
  /** One line on what was read from a file. */
  readonly summary?: string;
  readonly warnings: string[];
}

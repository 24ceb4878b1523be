/** One port's reflection as a file holds it: always e^{+jωt}, at rising, distinct frequencies. */
export interface Measurement {
  readonly frequency: Float64Array;
  readonly gamma: Float64Array;
  /** The impedance that the file says Γ is referred to, in ohms. */
  readonly impedance?: number;
  readonly warnings: string[];
}

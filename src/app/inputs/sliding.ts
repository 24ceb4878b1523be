/** The travel of a slider. The field beside it takes any value. */
export interface Travel {
  readonly min: number;
  readonly max: number;
  readonly log?: boolean;
  /** The low end of a logarithmic slider means zero. */
  readonly fromZero?: boolean;
}

export const SLIDER_DIGITS = 3;

/** The value to write for a slider's position: short, and exactly zero where that is meant. */
export function slidValue(value: number, { min, log, fromZero }: Travel): number {
  if (fromZero && value <= min) return 0;
  return Number((log ? value : Number(value.toFixed(9))).toPrecision(SLIDER_DIGITS));
}

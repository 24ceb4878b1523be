export interface Doubt {
  /** The path of the value in question, such as `layers.0.thickness`. */
  readonly field: string;
  readonly reason: string;
}

/** A list of the one doubt, or of none. */
export const doubtIf = (doubtful: boolean, field: string, reason: string): Doubt[] =>
  doubtful ? [{ field, reason }] : [];

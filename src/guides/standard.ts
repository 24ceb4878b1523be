/** A guide that is known by a name. */
export interface StandardGuide {
  readonly name: string;
  /** In metres: the shape's unit of length, and that times its ratio. */
  readonly a: number;
  readonly b: number;
  /** The recommended band, in hertz. */
  readonly band: readonly [from: number, to: number];
  /** Other names of the same size. */
  readonly aliases: readonly string[];
  /** Of a cable's dielectric. */
  readonly eps?: number;
}

/** Drops the rounding error of a change of unit. */
const tidy = (value: number) => Number(value.toPrecision(12));

export const INCH = 0.0254;

/** Lengths in metres, band in GHz. */
export function standard(
  name: string,
  a: number,
  b: number,
  from: number,
  to: number,
  aliases: string[],
): StandardGuide {
  return { name, a: tidy(a), b: tidy(b), band: [tidy(from * 1e9), tidy(to * 1e9)], aliases };
}

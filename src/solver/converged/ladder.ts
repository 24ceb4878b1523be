/** The bases that the converged method climbs through. */

export interface Level {
  /** Per axis, beyond those that the wavelength asks for. */
  readonly sines: number;
  /** Boundary layers per axis, each `ratio` times as thin as the last. */
  readonly layers: number;
  readonly ratio: number;
  /** −ln of the quadrature's error. It rises with the level, so that a step between levels sees that error too. */
  readonly accuracy: number;
}

export const LEVELS: Level[] = [
  { sines: 2, layers: 4, ratio: 6, accuracy: 10 },
  { sines: 3, layers: 6, ratio: 5, accuracy: 12 },
  { sines: 5, layers: 9, ratio: 3.5, accuracy: 14 },
  { sines: 8, layers: 12, ratio: 3, accuracy: 17 },
  { sines: 10, layers: 16, ratio: 2.6, accuracy: 19 },
];

export const TOP_LEVEL = LEVELS.length - 1;

/** The lowest level whose error on an ordinary flange is far below the default tolerance. */
export const SMOOTH_LEVEL = 2;

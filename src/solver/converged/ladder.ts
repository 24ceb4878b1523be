/** The bases that the converged method climbs through. */

export interface Level {
  /** Per axis, beyond those that the wavelength asks for. */
  readonly sines: number;
  /** Boundary layers per axis. The second is `ratio` times as thin as the first. */
  readonly layers: number;
  readonly ratio: number;
  /** The ratio grows by this from layer to layer: thinner layers hold less energy, and may lie further apart. */
  readonly growth: number;
  /** −ln of the quadrature's error. It rises with the level, so that a step between levels sees that error too. */
  readonly accuracy: number;
}

export const LEVELS: readonly Level[] = [
  { sines: 2, layers: 4, ratio: 5, growth: 1.8, accuracy: 11 },
  { sines: 3, layers: 6, ratio: 4, growth: 1.4, accuracy: 13 },
  { sines: 4, layers: 9, ratio: 3.2, growth: 1.18, accuracy: 15 },
  { sines: 6, layers: 12, ratio: 2.7, growth: 1.1, accuracy: 18 },
  { sines: 8, layers: 15, ratio: 2.4, growth: 1.06, accuracy: 20 },
];

export const TOP_LEVEL = LEVELS.length - 1;

/** The lowest level whose error on an ordinary flange is far below the default tolerance. */
export const SMOOTH_LEVEL = 2;

export const levelWithin = (level: number, accuracy: number): Level => ({
  ...LEVELS[level],
  accuracy: Math.min(accuracy, LEVELS[level].accuracy),
});

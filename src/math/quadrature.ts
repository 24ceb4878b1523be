/** Adaptive Gauss–Kronrod quadrature of a real function. */

/** Node, 15-point Kronrod weight and 7-point Gauss weight, for one half of [−1, 1]. */
const RULE = [
  [0.9914553711208126, 0.022935322010529224, 0],
  [0.9491079123427585, 0.06309209262997856, 0.1294849661688697],
  [0.8648644233597691, 0.10479001032225019, 0],
  [0.7415311855993945, 0.14065325971552592, 0.27970539148927664],
  [0.5860872354676911, 0.1690047266392679, 0],
  [0.4058451513773972, 0.19035057806478542, 0.3818300505051189],
  [0.20778495500789848, 0.20443294007529889, 0],
  [0, 0.20948214108472782, 0.4179591836734694],
];

/**
 * Halves the interval until each part meets the relative `tolerance`, but at most `depth` times,
 * so that rounding noise in `f` cannot keep it going.
 */
export function integrate(f: (x: number) => number, from: number, to: number, tolerance = 1e-8, depth = 8): number {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  let [kronrod, gauss] = [0, 0];
  for (const [node, fine, coarse] of RULE) {
    const value = node === 0 ? f(middle) : f(middle - half * node) + f(middle + half * node);
    kronrod += fine * value;
    gauss += coarse * value;
  }
  if (depth === 0 || !(Math.abs(kronrod - gauss) > tolerance * Math.abs(kronrod))) return half * kronrod;
  return integrate(f, from, middle, tolerance, depth - 1) + integrate(f, middle, to, tolerance, depth - 1);
}

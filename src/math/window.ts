import { abs, add, exp, mul, scale, ONE, ZERO, type Complex } from "./complex.js";

/** A smooth step from 1 at `start` down to 0 at `end`: erfc((κ − centre)/width)/2. */
export interface RollOff {
  readonly start: number;
  readonly end: number;
  at(kappa: Complex): Complex;
}

/** By the series with terms of one sign, which loses no digits near the real axis. */
function erf(z: Complex): Complex {
  const square = mul(z, z);
  let term = z;
  let sum = z;
  for (let n = 1; abs(term) > 1e-17 * abs(sum); n++) {
    term = scale(mul(term, square), 2 / (2 * n + 1));
    sum = add(sum, term);
  }
  return scale(mul(sum, exp(scale(square, -1))), 2 / Math.sqrt(Math.PI));
}

/** The shortest roll-off after `start` that integrates e^{±jκ·length} to e^{−accuracy}. */
export function rollOff(start: number, length: number, accuracy: number): RollOff {
  const width = (2 * Math.sqrt(accuracy)) / length;
  const centre = start + Math.sqrt(accuracy) * width;
  const end = 2 * centre - start;
  return {
    start,
    end,
    at([re, im]) {
      if (re <= start) return ONE;
      if (re >= end) return ZERO;
      return add([0.5, 0], scale(erf([(re - centre) / width, im / width]), -0.5));
    },
  };
}

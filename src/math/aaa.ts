/** Rational approximation by the AAA algorithm of Nakatsukasa, Sète and Trefethen, in its set-valued form. */
import { cardinals, combine, type Barycentric } from "./aaa-form.js";
import { leastSingularVector } from "./aaa-weights.js";

/** Values of `width` functions at distinct complex nodes. Complex values are interleaved. */
export interface Samples {
  readonly nodes: Float64Array;
  /** [sample][function]. */
  readonly values: Float64Array;
  readonly width: number;
  /** How far the fit may pass from each sample. */
  readonly tolerances: ArrayLike<number>;
}

export interface Rational extends Barycentric {
  /** The samples that it passes through, in the order of its nodes. */
  readonly support: readonly number[];
}

/** Fits the chosen samples, raising the degree until each is within its tolerance or they can fix no higher one. */
export function fitRational(samples: Samples, chosen: readonly number[]): Rational {
  const rest = [...chosen];
  const support: number[] = [];
  const misfit = misfitMeter(samples);
  for (let worst = 0; ;) {
    support.push(...rest.splice(worst, 1));
    const fit = interpolant(samples, support, rest);
    if (rest.length <= support.length) return fit;
    let largest = 0;
    rest.forEach((sample, at) => {
      const excess = misfit(fit, sample) / samples.tolerances[sample];
      if (excess > largest) [largest, worst] = [excess, at];
    });
    if (largest <= 1) return fit;
  }
}

/** Gives a function that measures the largest distance of a fit from one sample's values. */
export function misfitMeter({ nodes, values, width }: Samples): (fit: Rational, sample: number) => number {
  const coefficients = new Float64Array(nodes.length);
  const fitted = new Float64Array(2 * width);
  return (fit, sample) => {
    cardinals(fit, nodes[2 * sample], nodes[2 * sample + 1], coefficients);
    combine(coefficients, values, fit.support, width, fitted, 0);
    return largestDistance(fitted, values, 2 * width * sample);
  };
}

/** The largest distance between the values of `a` and those of `b` from `offset` on; infinite if one is NaN. */
export function largestDistance(a: Float64Array, b: Float64Array, offset = 0): number {
  let largest = 0;
  for (let at = 0; at < a.length; at += 2) {
    largest = Math.max(largest, (a[at] - b[offset + at]) ** 2 + (a[at + 1] - b[offset + at + 1]) ** 2);
  }
  return Number.isNaN(largest) ? Infinity : Math.sqrt(largest);
}

let loewner = new Float64Array(0);

/** Passes through the support, and nearest to the rest: w is the least singular vector of (f_i − f_j)/(z_i − z_j). */
function interpolant(samples: Samples, support: readonly number[], rest: readonly number[]): Rational {
  const { nodes, values, width, tolerances } = samples;
  const rows = rest.length * width;
  if (loewner.length < 2 * rows * support.length) loewner = new Float64Array(4 * rows * support.length);
  const supportNodes = new Float64Array(2 * support.length);
  let at = 0;
  support.forEach((j, column) => {
    const x = (supportNodes[2 * column] = nodes[2 * j]);
    const y = (supportNodes[2 * column + 1] = nodes[2 * j + 1]);
    for (const i of rest) {
      const dx = nodes[2 * i] - x;
      const dy = nodes[2 * i + 1] - y;
      const factor = 1 / ((dx * dx + dy * dy) * tolerances[i]);
      for (let part = 0; part < 2 * width; part += 2) {
        const re = values[2 * width * i + part] - values[2 * width * j + part];
        const im = values[2 * width * i + part + 1] - values[2 * width * j + part + 1];
        loewner[at++] = (re * dx + im * dy) * factor;
        loewner[at++] = (im * dx - re * dy) * factor;
      }
    }
  });
  return { support: [...support], nodes: supportNodes, weights: leastSingularVector(loewner, rows, support.length) };
}

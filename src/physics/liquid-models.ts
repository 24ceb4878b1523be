/** The published formulas and coefficients behind `liquids.ts`. t is in °C. */
import { add, scale, type Complex } from "../math/complex.js";
import { conductionLoss, relaxation, relaxationsAt, type Relaxations } from "./relaxation.js";

const PICO = 1e-12;
const GIGA = 1e9;

export interface Dispersion extends Relaxations {
  /** In S/m. */
  conductivity?: number;
  /** Γ, in 1/GHz: the tail −jΓf of a relaxation far above the band. */
  tail?: number;
}

export function dispersionAt(model: Dispersion, frequency: number): Complex {
  const { conductivity = 0, tail = 0 } = model;
  const [re, im] = relaxationsAt(model, frequency);
  return [re, im - conductionLoss(conductivity, frequency) - (tail * frequency) / GIGA];
}

/** Debye steps down from each level of ε to the next. */
export const steps = (levels: readonly number[], times: readonly number[]): Dispersion => ({
  epsInfinity: levels[times.length],
  terms: times.map((time, index) => relaxation(levels[index] - levels[index + 1], time)),
});

function kaatze(t: number) {
  return {
    epsStatic: 10 ** (1.94404 - 1.991e-3 * t),
    epsInfinity: 5.77 - 0.0274 * t,
    time: 3.745e-3 * PICO * (1 + 7e-5 * (t - 27.5) ** 2) * Math.exp(2295.7 / (t + 273.15)),
  };
}

export function water(t: number): Dispersion {
  const { epsStatic, epsInfinity, time } = kaatze(t);
  return steps([epsStatic, epsInfinity], [time]);
}

/** c is in mol/L. There is one fit for under 1 mol/L, and one from there up. */
export function saline(t: number, c: number): Dispersion {
  const pure = kaatze(t);
  const [epsStatic, time, conductivity, alpha] =
    c < 1
      ? [
          pure.epsStatic * (1 - 3.742e-4 * t * c + 0.034 * c * c - 0.178 * c + 1.515e-4 * t - 4.929e-6 * t * t),
          pure.time * (1.012 - 5.282e-3 * t * c + 0.032 * c * c - 0.01 * c - 1.724e-3 * t + 3.766e-5 * t * t),
          0.174 * t * c - 1.582 * c * c + 5.923 * c,
          -6.348e-4 * t * c - 0.051 * c * c + 0.09 * c,
        ]
      : [
          84.328 + 0.117 * t * c + 0.77 * c * c - 13.257 * c - 0.207 * t - 4.859e-3 * t * t,
          PICO * (17.76 + 0.022 * t * c + 0.09 * c * c - 1.222 * c - 0.525 * t + 5.361e-3 * t * t),
          0.061 * t * c - 0.667 * c * c + 6.485 * c - 0.439 - 0.012 * t + 3.374e-3 * t * t,
          0.011 + 4.326e-4 * t * c + 4.431e-3 * c * c + 4.754e-3 * c + 1.82e-3 * t - 6.154e-5 * t * t,
        ];
  const { epsInfinity } = pure;
  return { epsInfinity, terms: [relaxation(epsStatic - epsInfinity, time, Math.max(0, alpha))], conductivity };
}

const polynomial = (x: number, ...coefficients: number[]) => coefficients.reduceRight((sum, next) => sum * x + next);

/** s is in g/kg. */
export function seaWater(t: number, s: number): Dispersion {
  const epsStatic =
    polynomial(t, 87.134, -0.1949, -1.276e-2, 2.491e-4) * polynomial(s, 1, 1.613e-5 * t - 3.656e-3, 3.21e-5, -4.232e-7);
  const time =
    polynomial(t, 17.68, -0.6086, 1.104e-2, -8.111e-5) * polynomial(s, 1, 2.282e-5 * t - 7.638e-4, -7.76e-6, 1.105e-8);
  const d = 25 - t;
  const beta = polynomial(d, 2.033e-2, 1.266e-4, 2.464e-6) - s * polynomial(d, 1.849e-5, -2.551e-7, 2.551e-8);
  const conductivity = s * polynomial(s, 0.182521, -1.46192e-3, 2.09324e-5, -1.28205e-7) * Math.exp(-d * beta);
  return { ...steps([epsStatic, 4.9], [time * PICO]), conductivity };
}

const ROW_SPACING = 5;

/** Linear between rows that are 5 °C apart. Past the ends it goes on by ratios, so that every value stays positive. */
function rowAt(first: number, rows: readonly (readonly number[])[], t: number): number[] {
  const place = (t - first) / ROW_SPACING;
  const low = Math.min(Math.max(Math.floor(place), 0), rows.length - 2);
  const share = place - low;
  const inside = share >= 0 && share <= 1;
  return rows[low].map((from, column) => {
    const to = rows[low + 1][column];
    return inside ? from + (to - from) * share : from * (to / from) ** share;
  });
}

const timeOf = (gigahertz: number) => 1 / (2 * Math.PI * gigahertz * GIGA);

/** Rows of εs, the level after the relaxation, its frequency in GHz, and Γ if there is a tail. */
const singleDebye = (first: number, rows: number[][]) => (t: number) => {
  const [epsStatic, high, frequency, tail] = rowAt(first, rows, t);
  return { ...steps([epsStatic, high], [timeOf(frequency)]), tail };
};

export const nplMethanol = singleDebye(10, [
  [35.74, 5.818, 2.262],
  [34.68, 5.698, 2.532],
  [33.64, 5.654, 2.822],
  [32.66, 5.563, 3.141],
  [31.69, 5.45, 3.49],
  [30.78, 5.388, 3.862],
  [29.85, 5.251, 4.283],
  [28.95, 5.107, 4.738],
  [28.19, 5.224, 5.175],
]);

export const nplEthanol = singleDebye(10, [
  [26.79, 4.624, 0.596, 0.075],
  [25.95, 4.59, 0.7, 0.071],
  [25.16, 4.531, 0.829, 0.059],
  [24.43, 4.505, 0.964, 0.056],
  [23.65, 4.471, 1.124, 0.054],
  [22.88, 4.439, 1.303, 0.053],
  [22.16, 4.41, 1.511, 0.05],
  [21.45, 4.394, 1.745, 0.049],
  [20.78, 4.378, 2.01, 0.044],
]);

export const nplDmso = singleDebye(20, [
  [47.13, 6.802, 7.555],
  [46.49, 6.501, 8.323],
  [45.86, 6.357, 9.077],
  [45.19, 5.984, 9.924],
  [44.53, 5.828, 10.733],
  [43.86, 5.637, 11.588],
  [43.19, 5.41, 12.477],
]);

/** From 10 °C: three levels of ε, and the two frequencies between them in GHz. */
const COOL_PROPANOL = [
  [21.73, 3.573, 3.045, 0.217, 5.037],
  [20.89, 3.566, 3.035, 0.277, 5.545],
  [20.11, 3.557, 3.057, 0.351, 5.721],
  [19.3, 3.551, 3.065, 0.443, 5.999],
  [18.5, 3.538, 3.056, 0.557, 6.655],
];

const warmPropanol = singleDebye(30, [
  [18.37, 3.466, 0.565, 0.052],
  [17.65, 3.462, 0.702, 0.047],
  [16.93, 3.458, 0.87, 0.042],
  [16.21, 3.454, 1.072, 0.038],
  [15.5, 3.451, 1.315, 0.035],
]);

export function nplPropanol(t: number): Dispersion {
  if (t >= 30) return warmPropanol(t);
  const row = rowAt(10, COOL_PROPANOL, t);
  return steps(row.slice(0, 3), row.slice(3).map(timeOf));
}

export const BARTHEL_METHANOL = steps([32.5, 5.91, 4.9, 2.79], [51.5e-12, 7.09e-12, 1.12e-12]);
export const BARTHEL_ETHANOL = steps([24.32, 4.49, 3.82, 2.69], [163e-12, 8.97e-12, 1.81e-12]);
export const BARTHEL_PROPANOL = steps([19.4, 3.47, 3.04, 2.42], [359e-12, 14.5e-12, 1.96e-12]);
export const BARTHEL_DMSO: Dispersion = { epsInfinity: 4.16, terms: [relaxation(46.4 - 4.16, 20.5e-12, 0, 0.888)] };
export const ACETONE = steps([21.2, 1.9], [3.3e-12]);

/** Where the wide-band fit has half the weight. It has 6% at 5 GHz, and 95% at 10 GHz. */
const HANDOVER = 7 * GIGA;

/**
 * The fit by temperature within its band, and the wide-band fit above it, whose main relaxation is scaled from 25 °C as
 * that of the other is. The weight is analytic, so that ε has no corner.
 */
export function joined(byTemperature: (t: number) => Dispersion, wideBand: Dispersion) {
  const [reference] = byTemperature(25).terms;
  const [main, ...others] = wideBand.terms;
  return (t: number, frequency: number): Complex => {
    const narrow = byTemperature(t);
    const [{ delta, relaxationTime }] = narrow.terms;
    const scaled = {
      ...main,
      delta: (main.delta * delta) / reference.delta,
      relaxationTime: (main.relaxationTime * relaxationTime) / reference.relaxationTime,
    };
    const wide = dispersionAt({ ...wideBand, terms: [scaled, ...others] }, frequency);
    const weight = 1 / (1 + (frequency / HANDOVER) ** 8);
    return add(scale(dispersionAt(narrow, frequency), weight), scale(wide, 1 - weight));
  };
}

/** Each term is Δ, τ and α. */
const tissue = (epsInfinity: number, conductivity: number, ...terms: [number, number, number][]): Dispersion => ({
  epsInfinity,
  conductivity,
  terms: terms.map((term) => relaxation(...term)),
});

// prettier-ignore
export const TISSUES = {
  muscle: tissue(4, 0.2, [50, 7.234e-12, 0.1], [7000, 353.678e-9, 0.1], [1.2e6, 318.31e-6, 0.1], [2.5e7, 2.274e-3, 0]),
  fat: tissue(2.5, 0.01, [3, 7.958e-12, 0.2], [15, 15.915e-9, 0.1], [3.3e4, 159.155e-6, 0.05], [1e7, 7.958e-3, 0.01]),
  skin: tissue(4, 0.0002, [32, 7.234e-12, 0], [1100, 32.481e-9, 0.2]),
  blood: tissue(4, 0.7, [56, 8.377e-12, 0.1], [5200, 132.629e-9, 0.1]),
};

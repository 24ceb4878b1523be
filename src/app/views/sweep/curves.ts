/** What is plotted of a sweep: each quantity of Γ, with the band that the error of Γ gives it. */
import { DEGREE } from "../../../math/angle.js";
import type { TraceStyle } from "../../charts/series.js";

export interface Swept {
  readonly frequency: Float64Array;
  readonly ka: Float64Array;
  readonly gamma: Float64Array;
  readonly error?: Float64Array;
}

/** At rising frequencies, with the indices that are enough to draw them. */
export interface Samples extends Swept {
  /** Where each quantity turns. */
  readonly peaks: Record<QuantityName, Uint32Array> & { readonly error?: Uint32Array };
  /** The points that trace Γ on the Smith chart. */
  readonly locus: Uint32Array;
  /** The points at which the phase has just jumped by a turn. */
  readonly wraps: Uint32Array;
  /** The bounds of |Γ| over each run of `length` points. */
  readonly stretches: { readonly length: number; readonly least: Float64Array; readonly greatest: Float64Array };
}

export interface Trace extends TraceStyle {
  readonly samples: Samples;
  /** |ΔΓ| from the case's own curve at each of its points, if it is of the same case. */
  readonly difference?: Float64Array;
}

/** The lowest that is drawn in decibels, so that a perfect match stays on the chart. */
const FLOOR = 1e-8;

export const decibels = (size: number): number => 20 * Math.log10(Math.max(size, FLOOR));
export const vswr = (size: number): number => (size < 1 ? (1 + size) / (1 - size) : Infinity);

/** `of` gives the quantity at a Γ; `bound` gives its least (side −1) or greatest (+1) within `error` of that Γ. */
interface Quantity {
  of(re: number, im: number): number;
  bound(value: number, re: number, im: number, error: number, side: number): number;
}

const sizeOf = (re: number, im: number) => Math.sqrt(re * re + im * im);

function ofSize(scale: (size: number) => number): Quantity {
  return {
    of: (re, im) => scale(sizeOf(re, im)),
    bound: (_, re, im, error, side) => scale(Math.max(0, sizeOf(re, im) + side * error)),
  };
}

/** Y = 2/(1 + Γ) − 1, so |ΔY| ≤ 2e / (d (d − e)), with d = |1 + Γ|. */
function admittanceBound(value: number, re: number, im: number, error: number, side: number): number {
  const size = sizeOf(1 + re, im);
  return size > error ? value + (side * 2 * error) / (size * (size - error)) : NaN;
}

export const QUANTITIES = {
  linear: ofSize((size) => size),
  db: ofSize(decibels),
  vswr: ofSize(vswr),
  phase: {
    of: (re, im) => Math.atan2(im, re) / DEGREE,
    bound(value, re, im, error, side) {
      const size = sizeOf(re, im);
      return value + side * (error < size ? Math.asin(error / size) / DEGREE : 180);
    },
  },
  conductance: { of: (re, im) => (2 * (1 + re)) / ((1 + re) ** 2 + im * im) - 1, bound: admittanceBound },
  susceptance: { of: (re, im) => (-2 * im) / ((1 + re) ** 2 + im * im), bound: admittanceBound },
} satisfies Record<string, Quantity>;

export type QuantityName = keyof typeof QUANTITIES;

export function curveOf({ gamma, error, peaks }: Samples, name: QuantityName) {
  const { of, bound }: Quantity = QUANTITIES[name];
  const y = (at: number) => of(gamma[2 * at], gamma[2 * at + 1]);
  const band = error && ((at: number, side: number) => bound(y(at), gamma[2 * at], gamma[2 * at + 1], error[at], side));
  return { y, band, peaks: peaks[name] };
}

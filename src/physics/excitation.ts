/** How an array is driven, and what each guide then gets back. */
import { DEGREE } from "../math/angle.js";
import { abs, div, mul, pack, polar, rowTimes, sqrt, ONE, ZERO, type Complex } from "../math/complex.js";
import type { Point } from "./points.js";

/** With neither `amplitudes` nor `scan`, the `element` is driven alone. */
export interface Excitation {
  /** The one whose active reflection is Γ. */
  readonly element: number;
  readonly amplitudes?: readonly Complex[];
  /** In degrees: θ from broadside, and φ from x. */
  readonly scan?: { readonly theta: number; readonly phi: number };
}

/** Drives all guides equally. Its `error` sums a whole row of the matrix, so it bounds that of any scan. */
export const BROADSIDE: Excitation = { element: 0, scan: { theta: 0, phi: 0 } };

export interface ArrayLayout {
  /** The apertures' centres. */
  readonly positions: readonly (readonly [x: number, y: number])[];
  readonly excitation: Excitation;
}

export const isExcited = ({ amplitudes, scan }: Excitation): boolean => Boolean(amplitudes ?? scan);

/** A scan's phases are for this wavenumber: that of the medium, or of air behind a conductor. */
export const scanWavenumber = ({ k, medium }: Pick<Point, "k" | "medium">): number =>
  k * (medium === "conductor" ? 1 : sqrt(mul(medium.eps, medium.mu))[0]);

/** The wave that is sent into each guide. */
export function drivesOf({ positions, excitation }: ArrayLayout, point: Pick<Point, "k" | "medium">): Complex[] {
  const { element, amplitudes, scan } = excitation;
  if (!scan) return positions.map((_, at) => amplitudes?.[at] ?? (at === element ? ONE : ZERO));
  const [kx, ky] = polar(scanWavenumber(point) * Math.sin(scan.theta * DEGREE), scan.phi * DEGREE);
  const [x0, y0] = positions[element];
  return positions.map(([x, y], at) => mul(amplitudes?.[at] ?? ONE, polar(1, -kx * (x - x0) - ky * (y - y0))));
}

/** The wave that leaves through guide i, over its own drive or, if it has none, over that of the guide `reference`. */
export const activeReflection = (
  coupling: Float64Array,
  drives: readonly Complex[],
  i: number,
  reference = i,
): Complex => div(rowTimes(coupling, i, pack(drives)), drives[abs(drives[i]) > 0 ? i : reference]);

/** The error of a row of the matrix, summed, bounds that of an active reflection once it is multiplied by this. */
export const errorGain = ({ element, amplitudes }: Excitation): number =>
  amplitudes ? Math.max(...amplitudes.map(abs)) / abs(amplitudes[element]) : 1;

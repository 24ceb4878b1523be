/**
 * Fields of one azimuthal order m, F = a(ρ) cos mφ ρ̂ − b(ρ) sin mφ φ̂, in units of the outer radius. Each is the gradient
 * (a = f′, b = mf/ρ) or the curl (a = mf/ρ, b = f′) of a potential f, and its spectra depend only on f and f′ at the rims.
 */

export interface Rim {
  readonly radius: number;
  /** Of the outward normal: 1 for the outer rim, −1 for the inner. */
  readonly sign: number;
}

/** The outer rim first. `ratio` is the inner radius, or 0. */
export const rimsOf = (ratio: number): Rim[] => [
  { radius: 1, sign: 1 },
  ...(ratio > 0 ? [{ radius: ratio, sign: -1 }] : []),
];

/** A solution of ∇²f = −κ²f, by f and f′ at each rim. */
export interface Term {
  readonly kappa2: number;
  readonly values: readonly number[];
  readonly slopes: readonly number[];
}

/** F has no part along a rim: the terms' values add to 0 there in a gradient, and their slopes in a curl. */
export interface Potential {
  readonly kind: "gradient" | "curl";
  readonly terms: readonly Term[];
}

/** Potentials of one order on one guide. */
export interface Family {
  readonly order: number;
  readonly rims: readonly Rim[];
  readonly potentials: readonly Potential[];
}

/** The least distance between two points of the rims that face each other: across the annulus, or across a disc. */
export const narrowestGap = (rims: readonly Rim[]): number =>
  rims.length > 1 ? Math.min(1 - rims[1].radius, 2 * rims[1].radius) : 2;

/** From this ξ on, J_m(ξR) oscillates evenly at every rim. */
export const oscillatesFrom = ({ order, rims }: Family): number => (2 * order) / rims[rims.length - 1].radius;

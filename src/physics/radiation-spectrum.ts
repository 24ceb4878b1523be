/** The power in the aperture's plane-wave spectrum, by polarisation. */
import { abs2, add, scale, sub, type Complex } from "../math/complex.js";
import type { Polarisation } from "./radiation-stack.js";

/** What radiates: the spectrum of F = E − Z ẑ×H over the aperture. */
export interface Source {
  spectrum(kx: number, ky: number): readonly [Complex, Complex];
  /** The diagonal of the aperture or the array, which bounds how fast the spectrum oscillates. */
  readonly diagonal: number;
  /** Whether it holds one symmetry class, so that one quadrant tells all. */
  readonly symmetric: boolean;
  /** It may turn as cos mψ up to this m, however small the ring. */
  readonly harmonic?: number;
}

export type Polarised = Record<Polarisation, number>;

/** A ring that needs more is so far out that nearly all its power lies close to the axes. */
const MOST_ANGLES = 20_000;

/** |F̃∥|² and |F̃⊥|² at (ξ cos ψ, ξ sin ψ). */
export function spectralPower(source: Source, xi: number, psi: number): Polarised {
  const [cos, sin] = [Math.cos(psi), Math.sin(psi)];
  const [x, y] = source.spectrum(xi * cos, xi * sin);
  return {
    parallel: abs2(add(scale(x, cos), scale(y, sin))),
    perpendicular: abs2(sub(scale(y, cos), scale(x, sin))),
  };
}

/** How many even steps of a quadrant resolve the power on a ring. */
export function quadrantSteps({ diagonal, harmonic = 0 }: Source, xi: number): number {
  const phase = xi * diagonal;
  return Math.ceil(Math.max(phase / 4 + 3 * Math.cbrt(phase) + 8, harmonic / 2 + 1));
}

/** The mean over ψ, by the midpoint rule, which converges exponentially on a periodic integrand. */
export function ringMean(source: Source, xi: number): Polarised {
  const needed = quadrantSteps(source, xi);
  const perQuadrant = Math.min(needed, MOST_ANGLES);
  const crowding = needed > MOST_ANGLES ? 1 : 0;
  const count = source.symmetric ? perQuadrant : 4 * perQuadrant;
  const mean = { parallel: 0, perpendicular: 0 };
  for (let node = 0; node < count; node++) {
    const even = ((node + 0.5) * Math.PI) / (2 * perQuadrant);
    const power = spectralPower(source, xi, even - (crowding * Math.sin(4 * even)) / 4);
    const weight = (1 - crowding * Math.cos(4 * even)) / count;
    mean.parallel += weight * power.parallel;
    mean.perpendicular += weight * power.perpendicular;
  }
  return mean;
}

/**
 * The ring mean is an entire function of ξ², so a few Chebyshev nodes in cos²θ = 1 − (ξ/k)² give it to rounding,
 * however finely the layers make the angle be searched. These are the nodes' ξ/k.
 */
export function ringNodes(electricalDiagonal: number): number[] {
  const degree = Math.ceil(electricalDiagonal / 2 + 4 * Math.cbrt(electricalDiagonal) + 8);
  return Array.from({ length: degree + 1 }, (_, node) => Math.sin((Math.PI * node) / (2 * degree)));
}

/** The barycentric interpolant of values at `ringNodes`, as a function of cos θ. */
export function ringInterpolant(sines: number[], values: number[]): (cosine: number) => number {
  const last = sines.length - 1;
  return (cosine) => {
    let [sum, total] = [0, 0];
    for (let node = 0; node <= last; node++) {
      const gap = 1 - cosine * cosine - sines[node] ** 2;
      if (gap === 0) return values[node];
      const weight = ((node % 2 ? -1 : 1) * (node === 0 || node === last ? 0.5 : 1)) / gap;
      sum += weight * values[node];
      total += weight;
    }
    return sum / total;
  };
}

/** A plane wave of a lossless half-space, carried back through the layers to the flange. */
import { abs, abs2, add, div, J, mul, ONE, polar, scale, sqrt, sub, type Complex } from "../math/complex.js";
import type { Material, Point } from "./points.js";

/** A point whose half-space is lossless, so that it has a far field. */
export interface OpenPoint extends Point {
  readonly medium: Material;
}

export const POLARISATIONS = ["parallel", "perpendicular"] as const;
export type Polarisation = (typeof POLARISATIONS)[number];

/** The F = E + Z H at the flange that launches the wave is `value` · e^`log`, which cannot overflow. */
export interface Launch {
  readonly value: Complex;
  readonly log: number;
  /** The phase that the wave gathers across the layers, Σ Im γd. */
  readonly path: number;
}

export const isLossless = ({ eps, mu }: Material): boolean => eps[1] === 0 && mu[1] === 0;

/** k√(εμ) of the half-space. */
export const mediumWavenumber = ({ k, medium }: OpenPoint): number => k * Math.sqrt(medium.eps[0] * medium.mu[0]);

/** cosh x and sinh x / x, each times e^{−Re x}. A real factor keeps their phases, and so the poles of the stack. */
function scaledHyperbolics(x: Complex): [cosh: Complex, sinhc: Complex] {
  const odd = -Math.expm1(-2 * x[0]) / 2;
  const [cos, sin] = polar(1, x[1]);
  const sinhc = abs2(x) < 1e-200 ? ONE : div([odd * cos, (1 - odd) * sin], x);
  return [[(1 - odd) * cos, odd * sin], sinhc];
}

/**
 * For the wave that leaves at `cosine` = cos θ from broadside, with a flux of cos θ.
 * This is the impedance recursion with E and H kept apart, so grazing waves and a layer's cutoff are ordinary.
 */
export function launchOf(point: OpenPoint, polarisation: Polarisation, cosine: number): Launch {
  const { k, medium, layers, flange } = point;
  const parallel = polarisation === "parallel";
  const rootImpedance = (medium.mu[0] / medium.eps[0]) ** 0.25;
  let e: Complex = [rootImpedance * (parallel ? cosine : 1), 0];
  let h: Complex = [(parallel ? 1 : cosine) / rootImpedance, 0];
  let [log, path] = [0, 0];
  const index2 = medium.eps[0] * medium.mu[0];
  for (const { eps, mu, thickness } of layers.toReversed()) {
    // γ²/k², in an order that keeps its digits near grazing.
    const decay2 = sub(sub([index2, 0], mul(eps, mu)), [index2 * cosine * cosine, 0]);
    const across = scale(sqrt(decay2), k * thickness);
    const [cosh, sinhc] = scaledHyperbolics(across);
    const step = scale(mul(J, sinhc), k * thickness);
    const series = mul(step, parallel ? scale(div(decay2, eps), -1) : mu);
    const shunt = mul(step, parallel ? eps : scale(div(decay2, mu), -1));
    [e, h] = [add(mul(cosh, e), mul(series, h)), add(mul(shunt, e), mul(cosh, h))];
    const size = abs(e) + abs(h) || 1;
    [e, h] = [scale(e, 1 / size), scale(h, 1 / size)];
    log += across[0] + Math.log(size);
    path += Math.abs(across[1]);
  }
  return { value: add(e, mul(flange, h)), log, path };
}

/** cos²θ / |F|², times e^{2·reference}: how much of the aperture's spectrum reaches that direction. */
export function transmission(launch: Launch, cosine: number, reference: number): number {
  return (cosine * cosine * Math.exp(2 * (reference - launch.log))) / abs2(launch.value);
}

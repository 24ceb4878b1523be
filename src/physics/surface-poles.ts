/** The surface waves of a flange: poles of the open side's kernels. */
import { abs, add, distance, div, mul, scale, sqrt, sub, ZERO, type Complex } from "../math/complex.js";
import { waveImpedances } from "./medium.js";
import { outsideMaterials, type Material, type Point } from "./points.js";

export interface Pole {
  readonly xi: Complex;
  /** TM waves are poles of K∥, and TE waves of K⊥. */
  readonly polarisation: "parallel" | "perpendicular";
}

/** Each material's own two poles, and the slow wave of the thin layers before it: a stack's poles lie among these. */
export function likelyPoles(point: Point): Pole[] {
  const { k, flange, layers } = point;
  if (abs(flange) === 0) return [];
  /** `gamma` is the wave's decay away from the flange. */
  const poleOf = (gamma: Complex, { eps, mu }: Material, polarisation: Pole["polarisation"]): Pole[] =>
    gamma[0] > 0 ? [{ xi: sqrt(add(mul(gamma, gamma), scale(mul(eps, mu), k * k))), polarisation }] : [];
  const drive = mul([0, -k], flange);
  const own = outsideMaterials(point).flatMap((material) => [
    ...poleOf(mul(drive, material.eps), material, "parallel"),
    ...poleOf(div(mul([0, -k], material.mu), flange), material, "perpendicular"),
  ]);
  let [depth, elastance] = [0, ZERO];
  const slow = layers.flatMap((layer) => {
    depth += layer.thickness;
    elastance = add(elastance, div([layer.thickness, 0], layer.eps));
    const gamma = sqrt(div(drive, elastance));
    return abs(gamma) * depth < 2 ? poleOf(gamma, layer, "parallel") : [];
  });
  return [...own, ...slow];
}

export interface ExactPole extends Pole {
  /** The kernel nears residue/(ξ² − ξ_p²). */
  readonly residue: Complex;
}

/** The root of z + Z that Newton's method finds from a likely pole, if it finds one. */
export function exactPole(point: Point, { xi: guess, polarisation }: Pole): ExactPole | undefined {
  const mismatchAt = (xi: Complex) => add(waveImpedances(point, xi)[polarisation], point.flange);
  let xi = guess;
  for (let step = 0; step < 30; step++) {
    const slope = div(sub(mismatchAt(scale(xi, 1 + 1e-5)), mismatchAt(scale(xi, 1 - 1e-5))), scale(xi, 2e-5));
    const next = sub(xi, div(mismatchAt(xi), slope));
    if (distance(next, xi) < 1e-12 * abs(xi)) return { xi: next, polarisation, residue: div(scale(xi, 2), slope) };
    xi = next[0] > 0 ? next : scale(xi, 0.5);
  }
  return undefined;
}

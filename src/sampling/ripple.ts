/** How fast Γ may ripple, from the geometry alone, so that the first samples cannot step over a ripple. */
import { spanOf } from "../case/array.js";
import type { Case } from "../case/case.js";
import { crossSectionOf } from "../case/guide.js";
import { pointOf } from "../case/points.js";
import { DEGREE } from "../math/angle.js";
import { mul, polar, sqrt, sub, type Complex } from "../math/complex.js";
import { wavenumber } from "../physics/constants.js";
import { materialAt } from "../physics/material.js";
import type { Material } from "../physics/points.js";

/** An echo weakened by more than this, in nepers, is under every accuracy limit. */
const SILENT = 16;

/** One leg of a wave's way out and back. */
export interface Echo {
  readonly phase: number;
  /** The same for a guided wave at its cutoff. */
  readonly guidedPhase: number;
  readonly audible: boolean;
}

/** The echoes across the aperture or the array, of its scan, in the flange's coating or grooves, and in each layer. */
export function echoes(c: Case, frequency: number): Echo[] {
  const { k, layers, medium } = pointOf(c, frequency);
  const beyond: Complex = medium === "conductor" ? [0, 0] : mul(medium.eps, medium.mu);
  let attenuation = 0;
  const stack = layers.map((layer) => {
    const path = 2 * k * layer.thickness;
    const index = refractiveIndex(layer);
    attenuation += path * Math.abs(index[1]);
    const guidedPhase = path * sqrt(sub(mul(layer.eps, layer.mu), beyond))[0];
    return { phase: path * Math.abs(index[0]), guidedPhase, audible: attenuation < SILENT };
  });
  const materials = medium === "conductor" ? layers : [...layers, medium];
  const densest = Math.max(...materials.map((material) => Math.abs(refractiveIndex(material)[0])));
  const span = c.array ? spanOf(c.array) / c.guide.a : 0;
  const across = k * densest * (crossSectionOf(c).diameter / 2 + span);
  const { theta = 0, phi = 0 } = c.array?.excitation.scan ?? {};
  const steering = polar(k * densest * span * Math.sin(theta * DEGREE), phi * DEGREE);
  const plain = (phase: number) => ({ phase, guidedPhase: 0, audible: true });
  return [plain(across), ...steering.map(plain), plain(flangePhase(c, frequency)), ...stack];
}

/** The phase, in radians, through which the echoes turn from one point to another. */
export function turn(from: readonly Echo[], to: readonly Echo[]): number {
  return from.reduce((sum, a, at) => {
    const b = to[at];
    const change = Math.max(Math.abs(a.phase - b.phase), Math.abs(a.guidedPhase - b.guidedPhase));
    return a.audible || b.audible ? sum + change : sum;
  }, 0);
}

const refractiveIndex = ({ eps, mu }: Material) => sqrt(mul(eps, mu));

function flangePhase({ flange }: Case, frequency: number): number {
  const roundTrip = 2 * wavenumber(frequency);
  if (flange.kind === "corrugations") return roundTrip * flange.depth;
  if (flange.kind !== "coating") return 0;
  return roundTrip * flange.coating.thickness * Math.abs(refractiveIndex(materialAt(flange.coating, frequency))[0]);
}

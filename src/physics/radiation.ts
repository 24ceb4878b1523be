/** The far field and the surface wave. Powers are in units in which a mode of amplitude α carries |α|²/z. */
import { ringMean, spectralPower, type Polarised, type Source } from "./radiation-spectrum.js";
import { launchOf, mediumWavenumber, POLARISATIONS, transmission, type OpenPoint } from "./radiation-stack.js";

/** A source in front of its stack, with the mean power on a few rings of its spectrum. */
export interface FarField {
  readonly source: Source;
  readonly point: OpenPoint;
  /** The stack's loss at broadside, in nepers. Intensities and powers are times e^{2·reference}, so that they cannot underflow. */
  readonly reference: number;
  /** The nodes of `ringNodes`, and the ring means there. */
  readonly sines: number[];
  readonly rings: Polarised[];
}

/** In place of cos 90°, where a perfect flange's intensity is 0/0 with a finite limit. */
const GRAZING = 1e-16;

/**
 * Power per unit solid angle. Without layers, in air, it is
 * U = (k cos θ / 2π)² (|F̃∥ / (cos θ + Z)|² + |F̃⊥ / (1 + Z cos θ)|²).
 */
export function intensity({ source, point, reference }: FarField, theta: number, psi: number): number {
  const wavenumber = mediumWavenumber(point);
  const cosine = Math.max(Math.cos(theta), GRAZING);
  const power = spectralPower(source, wavenumber * Math.sin(theta), psi);
  const [parallel, perpendicular] = POLARISATIONS.map(
    (polarisation) => power[polarisation] * transmission(launchOf(point, polarisation, cosine), cosine, reference),
  );
  return (wavenumber / (2 * Math.PI)) ** 2 * (parallel + perpendicular);
}

/**
 * The power in the surface wave of a lossless flange with no layers, from the residue of its pole:
 * (γkε/2) ⟨|F̃∥|²⟩ at γ = kεX for Z = jX, and (γ³/2kμ) ⟨|F̃⊥|²⟩ at γ = kμ/X for Z = −jX.
 */
export function surfaceWavePower(source: Source, point: OpenPoint): number {
  const { k, flange, medium } = point;
  const reactance = flange[1];
  const decay = reactance > 0 ? k * medium.eps[0] * reactance : (k * medium.mu[0]) / -reactance;
  // As Z → 0 from below the pole recedes, and its power falls as 1/γ.
  if (reactance === 0 || decay > 1e12) return 0;
  const ring = ringMean(source, Math.hypot(mediumWavenumber(point), decay));
  if (reactance > 0) return ((decay * k * medium.eps[0]) / 2) * ring.parallel;
  return (decay ** 3 / (2 * k * medium.mu[0])) * ring.perpendicular;
}

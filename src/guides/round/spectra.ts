/**
 * A potential's own spectrum is P = Σ c J_m(ξR) + d J_m′(ξR) over the rims, with c and d rational in ξ.
 * A gradient has Φ∥ = P and Φ⊥ = 0. A curl has Φ⊥ = P and Φ∥ = (m/ξ) Σ ± f(R) J_m(ξR).
 */
import { besselJ } from "../../math/bessel.js";
import { add, complexAt, div, mul, polar, scale, sub, ZERO, type Complex } from "../../math/complex.js";
import type { Spectrum } from "../../solver/cross-section.js";
import type { Family, Potential } from "./potential.js";

/** Every potential's c and d at one rim. */
export interface Envelopes {
  readonly c: Float64Array;
  readonly d: Float64Array;
}

/**
 * c = ±Rξ Σ f′/(ξ² − κ²) and d = ∓R Σ κ² f/(ξ² − κ²). A gradient's values add to 0, so ξ² can stand for κ² in its d,
 * which keeps the digits of a thin layer.
 */
export function envelopesAt({ rims, potentials }: Family, [xr, xi]: Complex): Envelopes[] {
  const [squareRe, squareIm] = [xr * xr - xi * xi, 2 * xr * xi];
  return rims.map(({ radius, sign }, rim) => {
    const c = new Float64Array(2 * potentials.length);
    const d = new Float64Array(2 * potentials.length);
    for (let at = 0; at < c.length; at += 2) {
      const { kind, terms } = potentials[at / 2];
      for (const { kappa2, values, slopes } of terms) {
        const gap = squareRe - kappa2;
        const factor = (sign * radius) / (gap * gap + squareIm * squareIm);
        const re = factor * gap;
        const im = -factor * squareIm;
        c[at] += slopes[rim] * (xr * re - xi * im);
        c[at + 1] += slopes[rim] * (xr * im + xi * re);
        d[at] -= values[rim] * (kind === "curl" ? kappa2 * re : squareRe * re - squareIm * im);
        d[at + 1] -= values[rim] * (kind === "curl" ? kappa2 * im : squareRe * im + squareIm * re);
      }
    }
    return { c, d };
  });
}

/** target += a·c + b·d. */
export function addMix(target: Float64Array, { c, d }: Envelopes, [ar, ai]: Complex, [br, bi]: Complex): Float64Array {
  for (let at = 0; at < c.length; at += 2) {
    target[at] += ar * c[at] - ai * c[at + 1] + br * d[at] - bi * d[at + 1];
    target[at + 1] += ar * c[at + 1] + ai * c[at] + br * d[at + 1] + bi * d[at];
  }
  return target;
}

/** Every potential's P. */
export function ownSpectra({ order, rims }: Family, xi: Complex, envelopes: readonly Envelopes[]): Float64Array {
  const spectra = new Float64Array(envelopes[0].c.length);
  rims.forEach(({ radius }, rim) => addMix(spectra, envelopes[rim], ...besselJ(order, scale(xi, radius))));
  return spectra;
}

/** The factor of each rim's J_m(ξR)/ξ in a curl's Φ∥. */
export const crossFactors = ({ order, rims }: Family, { terms }: Potential): number[] =>
  rims.map(({ sign }, rim) => order * sign * terms.reduce((sum, { values }) => sum + values[rim], 0));

/** Below this the rims' terms cancel, and a spectrum is its leading power ξ^|m − 1|. */
const NEAR_AXIS = 3e-4;

/** An array asks for a new sum of the same potentials at each direction of a ring. */
const lastRing = new WeakMap<Family, { radius: number; own: ArrayLike<number>; ofRims: number[] }>();

function potentialSpectra(family: Family, radius: number) {
  const known = lastRing.get(family);
  if (known && Math.abs(radius - known.radius) <= 1e-15 * radius) return known;
  // The spectra are entire and real, so a step off the axis avoids the removable poles.
  const xi: Complex = [radius, 1e-5 * Math.min(1, radius)];
  const own = ownSpectra(family, xi, envelopesAt(family, xi));
  const ofRims = family.rims.map((rim) => div(besselJ(family.order, scale(xi, rim.radius))[0], xi)[0]);
  const ring = { radius, own, ofRims };
  lastRing.set(family, ring);
  return ring;
}

/** Φ∥ and Φ⊥ of Σ coefficient × potential at a real ξ. */
function radialSpectra(family: Family, coefficients: Float64Array, at: number): [Complex, Complex] {
  const { order, potentials } = family;
  const radius = Math.max(at, NEAR_AXIS);
  const { own, ofRims } = potentialSpectra(family, radius);
  let [parallel, perpendicular] = [ZERO, ZERO];
  potentials.forEach((potential, index) => {
    const coefficient = scale(complexAt(coefficients, index), (at / radius) ** Math.abs(order - 1));
    const curl = potential.kind === "curl";
    const along = curl
      ? crossFactors(family, potential).reduce((sum, factor, rim) => sum + factor * ofRims[rim], 0)
      : own[2 * index];
    parallel = add(parallel, scale(coefficient, along));
    if (curl) perpendicular = add(perpendicular, scale(coefficient, own[2 * index]));
  });
  return [parallel, perpendicular];
}

/**
 * The x and y of (radial cos mφ ρ̂ − azimuthal sin mφ φ̂)/√π in the direction `angle` from x. φ is counted from y, along which
 * TE11 then lies. At m = 0 it is (radial ρ̂ + azimuthal φ̂)/√2π.
 */
export function aroundAxis(order: number, angle: number, radial: Complex, azimuthal: Complex): [Complex, Complex] {
  const [even, odd] = order > 0 ? polar(1, -order * (angle - Math.PI / 2)) : [Math.SQRT1_2, Math.SQRT1_2];
  const [cos, sin] = polar(1 / Math.sqrt(Math.PI), angle);
  return [
    sub(scale(radial, even * cos), scale(azimuthal, odd * sin)),
    add(scale(radial, even * sin), scale(azimuthal, odd * cos)),
  ];
}

/** The transform of Σ coefficient × potential's field, which is 2π j^(m − 1) times Φ∥ and Φ⊥ around the axis. */
export function fieldSpectrum(family: Family, coefficients: Float64Array): Spectrum {
  const phase = polar(2 * Math.PI, ((family.order - 1) * Math.PI) / 2);
  // Callers go round a ring of one ξ.
  let ring = { xi: NaN, parts: [ZERO, ZERO] };
  return (kx, ky) => {
    const xi = Math.hypot(kx, ky);
    if (!(Math.abs(xi - ring.xi) <= 1e-15 * xi)) {
      ring = { xi, parts: radialSpectra(family, coefficients, xi).map((part) => mul(phase, part)) };
    }
    return aroundAxis(family.order, Math.atan2(ky, kx), ring.parts[0], ring.parts[1]);
  };
}

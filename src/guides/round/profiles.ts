/** Potentials and their fields between the rims. */
import { besselJ, hankel, modifiedBessel } from "../../math/bessel.js";
import { exp, mul } from "../../math/complex.js";
import type { Mode } from "../../physics/modes.js";
import { modePotential } from "./modes.js";
import { rimsOf, type Potential, type Rim, type Term } from "./potential.js";

/** f and f′ at a radius. `fromRims` are its distances from them, which keep their digits in a thin layer. */
export type Radial = (radius: number, fromRims?: readonly number[]) => [value: number, slope: number];

/** Further than this many decay lengths from its rim, a layer is 0. */
export const LAYER_DEPTH = 36;

/** J, Y and their slopes, as [value or slope][J or Y]. */
function cylinderFunctions(order: number, x: number): number[][] {
  const { log, slope } = hankel(order, [x, 0]);
  const second = [exp(log), mul(exp(log), slope)];
  return besselJ(order, [x, 0]).map(([first], derivative) => [first, second[derivative][1]]);
}

function ofMode(order: number, [, inner]: readonly Rim[], { kappa2, values, slopes }: Term): Radial {
  const cutoff = Math.sqrt(kappa2);
  const te = slopes[0] === 0;
  // The mix of J and Y whose value (TM) or slope (TE) is 0 on the inner conductor.
  const [j, y] = inner ? cylinderFunctions(order, cutoff * inner.radius)[te ? 1 : 0] : [0, 1];
  const shape = (radius: number) =>
    inner
      ? cylinderFunctions(order, cutoff * radius).map(([first, second]) => first * y - second * j)
      : besselJ(order, [cutoff * radius, 0]).map(([first]) => first);
  const size = te ? values[0] / shape(1)[0] : slopes[0] / (cutoff * shape(1)[1]);
  return (radius) => {
    const [value, slope] = shape(radius);
    return [size * value, size * cutoff * slope];
  };
}

/** Past this σρ, the logarithm of I or K has too few digits for a difference, and its slope serves instead. */
const STEEP = 1e5;

function ofLayer(order: number, rims: readonly Rim[], { kappa2, values }: Term): Radial {
  const decay = Math.sqrt(-kappa2);
  const solutionAt = (rim: number, radius: number) => modifiedBessel(order, decay * radius)[rim === 0 ? "i" : "k"];
  const atOwnRim = rims.map(({ radius }, rim) => solutionAt(rim, radius));
  /** The solution that is 1 at a rim, and its slope. */
  const unit = (rim: number, radius: number, distance = Math.abs(radius - rims[rim].radius)) => {
    if (decay * distance > LAYER_DEPTH) return [0, 0];
    const [{ log, slope }, own] = [solutionAt(rim, radius), atOwnRim[rim]];
    const fall = decay * radius > STEEP ? (-Math.abs(slope + own.slope) * decay * distance) / 2 : log - own.log;
    return [Math.exp(fall), decay * slope * Math.exp(fall)];
  };
  const across = rims.map((_, rim) => (rims.length > 1 ? unit(1 - rim, rims[rim].radius)[0] : 0));
  const shares = rims.map(
    (_, rim) => (values[rim] - across[rim] * (values[1 - rim] ?? 0)) / (1 - across[0] * (across[1] ?? 0)),
  );
  return (radius, fromRims) => {
    const parts = shares.map((share, rim) => unit(rim, radius, fromRims?.[rim]).map((part) => share * part));
    return parts.reduce<[number, number]>((sum, [value, slope]) => [sum[0] + value, sum[1] + slope], [0, 0]);
  };
}

export function radialOf(order: number, rims: readonly Rim[], term: Term): Radial {
  if (term.kappa2 === 0) return (radius) => [term.slopes[0] * Math.log(radius), term.slopes[0] / radius];
  return (term.kappa2 > 0 ? ofMode : ofLayer)(order, rims, term);
}

/** a and b, from f and f′. */
export function componentsOf(
  kind: Potential["kind"],
  order: number,
  radius: number,
  [value, slope]: readonly number[],
): [radial: number, azimuthal: number] {
  const around = (order * value) / radius;
  return kind === "curl" ? [around, slope] : [slope, around];
}

/** A mode's a(ρ) and b(ρ). */
export function modeProfile(mode: Mode, ratio: number): (radius: number) => [radial: number, azimuthal: number] {
  const { kind, terms } = modePotential(mode, ratio);
  const radial = radialOf(mode.m, rimsOf(ratio), terms[0]);
  return (radius) => componentsOf(kind, mode.m, radius, radial(radius));
}

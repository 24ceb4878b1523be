/** Surface impedances of real flanges, normalised to free space, for e^{+jωt}. */
import { abs, add, div, exp, J, mul, ONE, scale, sqrt, sub, type Complex } from "../math/complex.js";
import { FREE_SPACE_IMPEDANCE, wavenumber } from "./constants.js";
import { materialAt, type LayerModel } from "./material.js";
import { interpolateRows } from "./table.js";

export type FlangeModel =
  | { kind: "constant"; z: Complex }
  | { kind: "metal"; conductivity: number }
  | { kind: "coating"; coating: LayerModel }
  | { kind: "corrugations"; depth: number; grooveFraction: number }
  | { kind: "table"; frequency: number[]; z: Complex[] };

/** A flange of this |Z| is as good as a magnetic wall. A model's resonance is cut off here, to stay finite. */
export const MAX_IMPEDANCE = 1e6;

/** The skin effect: Z = (1 + j) √(ωε₀/2σ). */
function metalImpedance(conductivity: number, frequency: number): Complex {
  const resistance = Math.sqrt(wavenumber(frequency) / (2 * conductivity * FREE_SPACE_IMPEDANCE));
  return [resistance, resistance];
}

/** A shorted line at normal incidence: Z = (μ/n) tanh(jknd), with n = √(εμ). */
function coatingImpedance(coating: LayerModel, frequency: number): Complex {
  const { eps, mu } = materialAt(coating, frequency);
  const index = mul(sqrt(eps), sqrt(mu));
  const roundTrip = exp(scale(mul(J, index), -2 * wavenumber(frequency) * coating.thickness));
  const [re, im] = mul(div(mu, index), div(sub(ONE, roundTrip), add(ONE, roundTrip)));
  // Rounding must not give a lossless coating a resistance of either sign.
  return [eps[1] === 0 && mu[1] === 0 ? 0 : Math.max(0, re), im];
}

const bounded = (z: Complex): Complex => (abs(z) > MAX_IMPEDANCE ? scale(z, MAX_IMPEDANCE / abs(z)) : z);

export function flangeImpedance(flange: FlangeModel, frequency: number): Complex {
  switch (flange.kind) {
    case "constant":
      return flange.z;
    case "metal":
      return metalImpedance(flange.conductivity, frequency);
    case "coating":
      return bounded(coatingImpedance(flange.coating, frequency));
    case "corrugations":
      return bounded([0, flange.grooveFraction * Math.tan(wavenumber(frequency) * flange.depth)]);
    case "table":
      return interpolateRows(flange.frequency, (row) => flange.z[row], frequency);
  }
}

/**
 * The functions S of one axis, which vanish at both walls and can follow the singular field at the rim: a few sines,
 * and boundary layers 1 − cosh σx / cosh σh (even) or x/h − sinh σx / sinh σh (odd), with h half the side.
 * Every spectrum is c(κ) cos κh + d(κ) sin κh, with c and d rational.
 */
import { add, cos, div, mul, scale, sin, sub, ZERO, type Complex } from "../../math/complex.js";
import type { AxisSpectra } from "./spectra.js";

export interface AxisBasis {
  readonly side: number;
  /** Even about the centre, for odd mode indices. */
  readonly even: boolean;
  readonly sines: number;
  readonly layers: number;
  readonly ratio: number;
  readonly growth: number;
}

export interface Envelope {
  readonly c: Complex;
  readonly d: Complex;
}

/** The functions that stand as S. */
export const valueCount = ({ sines, layers }: AxisBasis): number => sines + layers;

/** The functions that stand as a derivative: an odd basis adds the constant, last, with the spectrum 2 sin κh / κ². */
export const slopeCount = (basis: AxisBasis): number => valueCount(basis) + (basis.even ? 0 : 1);

/** The mode index at a place on the axis's lattice, which starts at 1 or at 0. */
export const latticeIndex = ({ even }: AxisBasis, place: number): number => 2 * place + (even ? 1 : 0);

const sineIndex = ({ even }: AxisBasis, sine: number): number => 2 * sine + (even ? 1 : 2);
const sineWavenumber = (basis: AxisBasis, sine: number): number => (sineIndex(basis, sine) * Math.PI) / basis.side;

/** σ of a layer. The first has the last sine's wavenumber: starting higher costs a digit. */
export const layerDecay = (basis: AxisBasis, layer: number): number =>
  sineWavenumber(basis, basis.sines - 1) * basis.ratio ** layer * basis.growth ** ((layer * (layer - 1)) / 2);

function layerEnvelope({ side, even }: AxisBasis, sigma: number, kappa: Complex, square: Complex): Envelope {
  const lorentzian = div([2 * sigma, 0], add(square, [sigma * sigma, 0]));
  const step = div(scale(lorentzian, sigma), kappa);
  const tanh = Math.tanh((sigma * side) / 2);
  if (even) return { c: scale(lorentzian, -tanh), d: step };
  return { c: scale(step, -1), d: sub(div([4 / side, 0], square), scale(lorentzian, 1 / tanh)) };
}

/** c and d of every function. Layers after the first are differences of successive ones, which keeps them apart. */
export function envelopes(basis: AxisBasis, kappa: Complex): Envelope[] {
  const square = mul(kappa, kappa);
  const all: Envelope[] = [];
  for (let sine = 0; sine < basis.sines; sine++) {
    const p = sineWavenumber(basis, sine);
    const pole = div([2 * p, 0], sub([p * p, 0], square));
    all.push(basis.even ? { c: pole, d: ZERO } : { c: ZERO, d: scale(pole, -1) });
  }
  let previous: Envelope = { c: ZERO, d: ZERO };
  for (let layer = 0; layer < basis.layers; layer++) {
    const whole = layerEnvelope(basis, layerDecay(basis, layer), kappa, square);
    all.push({ c: sub(whole.c, previous.c), d: sub(whole.d, previous.d) });
    previous = whole;
  }
  if (!basis.even) all.push({ c: ZERO, d: div([2, 0], square) });
  return all;
}

export function spectraOf({ side }: AxisBasis, kappa: Complex, parts: readonly Envelope[]): Complex[] {
  const phase = scale(kappa, side / 2);
  const [cosine, sine] = [cos(phase), sin(phase)];
  return parts.map(({ c, d }) => add(mul(c, cosine), mul(d, sine)));
}

/** The part of a spectrum that is not 0 on the lattice of guide modes. */
export const latticePart = ({ even }: AxisBasis, { c, d }: Envelope): Complex => (even ? d : c);

/** ∫ S sin px and ∫ S′ cos px over the side, with p = mπ/s and x from the wall. */
export function latticeSpectra(basis: AxisBasis, m: number): AxisSpectra {
  const p = (m * Math.PI) / basis.side;
  const values = new Float64Array(slopeCount(basis));
  if (m === 0) return { values, slopes: values.map((_, index) => (index === valueCount(basis) ? basis.side : 0)) };
  envelopes(basis, [p, 0]).forEach((envelope, index) => {
    const ownSine = index < basis.sines && sineIndex(basis, index) === m;
    values[index] = ownSine ? basis.side / 2 : latticePart(basis, envelope)[0];
  });
  return { values, slopes: values.map((value) => value * p) };
}

/** The spectra at a real κ. They are entire and real there, so a step off the axis avoids the removable poles. */
export function realSpectra(basis: AxisBasis, at: number): AxisSpectra {
  const kappa: Complex = [at, 1e-5 / basis.side];
  const spectra = spectraOf(basis, kappa, envelopes(basis, kappa));
  return { values: spectra.map(([re]) => re), slopes: spectra.map((value) => mul(value, kappa)[0]) };
}

/** Each S, and then each S′, at these distances from the two walls. */
export function profileAt(basis: AxisBasis): (fromLow: number, fromHigh: number) => Float64Array {
  const { side, even, sines, layers } = basis;
  const count = valueCount(basis);
  const decays = Array.from({ length: layers }, (_, layer) => layerDecay(basis, layer));
  const sign = even ? 1 : -1;
  const profile = new Float64Array(count + slopeCount(basis)).fill(1);
  return (fromLow, fromHigh) => {
    for (let sine = 0; sine < sines; sine++) {
      const p = sineWavenumber(basis, sine);
      profile[sine] = Math.sin(p * fromLow);
      profile[count + sine] = p * Math.cos(p * fromLow);
    }
    // The first layer is taken from 1 or x/h, and each other from the one before.
    let [value, slope] = even ? [1, 0] : [(fromLow - fromHigh) / side, 2 / side];
    decays.forEach((sigma, layer) => {
      const size = 1 + sign * Math.exp(-sigma * side);
      const [high, low] = [Math.exp(-sigma * fromHigh) / size, (sign * Math.exp(-sigma * fromLow)) / size];
      profile[sines + layer] = value - (high + low);
      profile[count + sines + layer] = slope - sigma * (high - low);
      [value, slope] = [high + low, sigma * (high - low)];
    });
    return profile;
  };
}

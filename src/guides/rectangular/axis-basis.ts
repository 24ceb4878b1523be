/**
 * The functions S of one axis, which vanish at both walls and can follow the singular field at the rim: a few sines,
 * and boundary layers 1 − cosh σx / cosh σh (even) or x/h − sinh σx / sinh σh (odd), with h half the side.
 */

export interface AxisBasis {
  readonly side: number;
  /** Even about the centre, for odd mode indices. */
  readonly even: boolean;
  readonly sines: number;
  readonly layers: number;
  readonly ratio: number;
  readonly growth: number;
}

/** The functions that stand as S. */
export const valueCount = ({ sines, layers }: AxisBasis): number => sines + layers;

/** The functions that stand as a derivative: an odd basis adds the constant, last, with the spectrum 2 sin κh / κ². */
export const slopeCount = (basis: AxisBasis): number => valueCount(basis) + (basis.even ? 0 : 1);

/** The mode index at a place on the axis's lattice, which starts at 1 or at 0. */
export const latticeIndex = ({ even }: AxisBasis, place: number): number => 2 * place + (even ? 1 : 0);

export const sineIndex = ({ even }: AxisBasis, sine: number): number => 2 * sine + (even ? 1 : 2);
export const sineWavenumber = (basis: AxisBasis, sine: number): number =>
  (sineIndex(basis, sine) * Math.PI) / basis.side;

/** σ of a layer. The first has the last sine's wavenumber: starting higher costs a digit. */
export const layerDecay = (basis: AxisBasis, layer: number): number =>
  sineWavenumber(basis, basis.sines - 1) * basis.ratio ** layer * basis.growth ** ((layer * (layer - 1)) / 2);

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

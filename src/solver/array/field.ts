/** The field of a solved array. */
import { group } from "d3-array";
import { add, mul, pack, polar, rowsOf, scale, sub, ONE, type Complex } from "../../math/complex.js";
import { combinations } from "../../math/dense.js";
import { picked } from "../../math/indices.js";
import type { ArrayLayout } from "../../physics/excitation.js";
import type { ExactPole } from "../../physics/surface-poles.js";
import type { Spectrum } from "../cross-section.js";
import type { CoupledSystem } from "./coupled-system.js";
import type { Field } from "./element.js";
import type { Spacing } from "./offsets.js";

/** That of Σ amplitude × field, over fields of one sector. */
function sectorSpectrum(fields: readonly Field[], amplitudes: Float64Array): Spectrum {
  const { basis, turn } = fields[0].sector;
  const coefficients = fields.map((field) => field.coefficients);
  const spectrum = basis.spectrum(combinations(coefficients, [amplitudes])[0]);
  const [cos, sin] = polar(1, turn);
  return (kx, ky) => {
    const [x, y] = spectrum(cos * kx + sin * ky, cos * ky - sin * kx);
    return [sub(scale(x, cos), scale(y, sin)), add(scale(x, sin), scale(y, cos))];
  };
}

/** The spectrum of the whole array under its `drives`, with phases from the middle of its positions. */
export function arraySpectrum(
  { fields, amplitudes }: CoupledSystem,
  positions: ArrayLayout["positions"],
  drives: readonly Complex[],
): Spectrum {
  const [driven] = combinations(rowsOf(amplitudes, amplitudes.length / drives.length), [pack(drives)]);
  const byAperture = rowsOf(driven, 2 * fields.length);
  const middle = [0, 1].map((axis) => positions.reduce((sum, own) => sum + own[axis], 0) / positions.length);
  const sectors = [...group(fields.keys(), (place) => fields[place].sector).values()].map((places) => ({
    places,
    own: places.map((place) => fields[place]),
  }));
  return (kx, ky) => {
    const phases = positions.map(([x, y]) => polar(1, kx * (x - middle[0]) + ky * (y - middle[1])));
    const [factors] = combinations(byAperture, [pack(phases)]);
    const parts = sectors.map(({ places, own }) => sectorSpectrum(own, picked(factors, places, 2))(kx, ky));
    return parts.reduce((sum, part) => [add(sum[0], part[0]), add(sum[1], part[1])]);
  };
}

/** Directions over half a turn, with the axes among them: a straight rim launches a short wave as a beam. */
const DIRECTIONS = 24;
/** The bound counts only the ports' own fields. This factor allows for what the responses launch. */
const MARGIN = 2;

/**
 * A bound on what a surface wave that was not followed adds to a row of the coupling. Far away it is
 * gain × residue × H₀(ξd)/4 × the spectra at the pole, and nearer it is less.
 */
export function omittedCoupling(
  { ports }: CoupledSystem,
  { xi: [phase, decay], residue, polarisation }: ExactPole,
  spacings: readonly Spacing[],
  count: number,
): number {
  const launched = ports.map((port) => {
    const spectrum = sectorSpectrum([port], pack([ONE]));
    return Math.max(
      ...Array.from({ length: DIRECTIONS }, (_, at) => {
        const angle = (Math.PI * at) / DIRECTIONS;
        const [x, y] = spectrum(...polar(phase, angle));
        const [u, v] = polar(1, polarisation === "parallel" ? angle : angle + Math.PI / 2);
        return Math.hypot(...add(scale(x, u), scale(y, v)));
      }),
    );
  });
  const sent = ports.reduce((sum, { drive }, port) => sum + Math.hypot(...drive) * launched[port], 0);
  const rows = new Float64Array(count);
  for (const { offset, gap, pairs } of spacings) {
    const spread = Math.sqrt(2 / (Math.PI * phase * Math.hypot(...offset))) * Math.exp(-Math.abs(decay) * gap);
    for (const pair of pairs) for (const row of pair) rows[row] += spread;
  }
  const bound = (Math.hypot(...mul(ports[0].gain, residue)) * launched[0] * sent * Math.max(...rows)) / 4;
  // Two passive results differ by 2 at most.
  return Math.min(2, MARGIN * bound);
}

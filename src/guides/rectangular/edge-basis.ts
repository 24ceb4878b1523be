/** The converged method's functions on a rectangle: F_x lies in S′(x) S(y), and F_y in S(x) S′(y). */
import { mul } from "../../math/complex.js";
import { project } from "../../solver/converged/galerkin.js";
import type { Level } from "../../solver/converged/ladder.js";
import type { EdgeBasis } from "../../solver/cross-section.js";
import { slopeCount, valueCount, type AxisBasis } from "./axis-basis.js";
import { AxisFractions } from "./axis-spectra.js";
import { modeAmplitudes } from "./modes.js";
import { edgeSources } from "./neighbours.js";
import { separableQuadrature } from "./quadrature.js";
import { classPhase, type AxisSpectra } from "./spectra.js";

export function edgeBasis(height: number, level: Level, symmetry: number, ripple: number): EdgeBasis {
  const { sines, layers, ratio, growth, accuracy } = level;
  const along = (side: number, even: boolean): AxisBasis => ({
    side,
    even,
    layers,
    ratio,
    growth,
    sines: sines + Math.floor((ripple * side) / (2 * Math.PI)),
  });
  const [x, y] = [along(1, (symmetry & 1) !== 0), along(height, (symmetry & 2) !== 0)];
  const firstOfY = slopeCount(x) * valueCount(y);
  const unknowns = firstOfY + valueCount(x) * slopeCount(y);

  /** Each unknown's x factor × y factor, with F_x's unknowns weighted by `field.x` and F_y's by `field.y`. */
  function tensorProduct(alongX: AxisSpectra, alongY: AxisSpectra, field: { x: number; y: number }): Float64Array {
    const products = new Float64Array(unknowns);
    let at = 0;
    for (let i = 0; i < slopeCount(x); i++) {
      for (let j = 0; j < valueCount(y); j++) products[at++] = field.x * alongX.slopes[i] * alongY.values[j];
    }
    for (let i = 0; i < valueCount(x); i++) {
      for (let j = 0; j < slopeCount(y); j++) products[at++] = field.y * alongX.values[i] * alongY.slopes[j];
    }
    return products;
  }

  const phase = classPhase(symmetry);
  return {
    key: [x, y].flatMap(Object.values).join(),
    unknowns,
    overlaps: (mode) =>
      tensorProduct(
        new AxisFractions(x).onLattice(mode.m),
        new AxisFractions(y).onLattice(mode.n),
        modeAmplitudes(mode, height),
      ),
    spectrum(coefficients) {
      const [alongX, alongY] = [x, y].map((axis) => new AxisFractions(axis));
      return (kx, ky) => {
        const products = tensorProduct(alongX.onRealAxis(kx), alongY.onRealAxis(ky), { x: 1, y: 1 });
        return [
          mul(phase, project(products, coefficients, 0, firstOfY)),
          mul(phase, project(products, coefficients, firstOfY)),
        ];
      };
    },
    sources: (grid) => edgeSources(x, y, grid),
    quadrature: (scales) => separableQuadrature(x, y, accuracy, scales),
  };
}

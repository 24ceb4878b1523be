/** Fourier transforms over the aperture, at real wavenumbers, with e^{+jκx} and x from the centre. */
import { mul, type Complex } from "../../math/complex.js";
import type { Mode } from "../../physics/modes.js";
import { modeAmplitudes, symmetryClass } from "./modes.js";

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(x) / x);

/** The real spectra of one axis's functions S and of their derivatives. Those of an odd S lack a factor j. */
export interface AxisSpectra {
  readonly values: ArrayLike<number>;
  /** κŜ. */
  readonly slopes: ArrayLike<number>;
}

/** The factor that makes slope × value the true transform of S′(x) S(y): −j, and j for each odd axis. */
export function classPhase(symmetry: number): Complex {
  const phase = (even: number): Complex => (even ? [1, 0] : [0, 1]);
  return mul([0, -1], mul(phase(symmetry & 1), phase(symmetry & 2)));
}

/** For S = sin p(x + s/2), and for its derivative over p, so that index 0 is the constant. */
function sineSpectra(m: number, side: number, kappa: number): { value: number; slope: number } {
  const sign = m % 4 < 2 ? 1 : -1;
  const below = sinc((kappa * side - m * Math.PI) / 2);
  const above = sinc((kappa * side + m * Math.PI) / 2) * (m % 2 ? 1 : -1);
  return { value: (sign * side * (below + above)) / 2, slope: (sign * side * (below - above)) / 2 };
}

/** The transform of Σ A e over modes of one class. */
export function modeSumSpectrum(
  modes: readonly Mode[],
  amplitudes: readonly Complex[],
  height: number,
): (kx: number, ky: number) => [Complex, Complex] {
  const phase = classPhase(symmetryClass(modes[0]));
  const fields = modes.map((mode) => modeAmplitudes(mode, height));
  const ms = [...new Set(modes.map(({ m }) => m))];
  const ns = [...new Set(modes.map(({ n }) => n))];
  const places = modes.map(({ m, n }) => [ms.indexOf(m), ns.indexOf(n)]);
  return (kx, ky) => {
    const alongX = ms.map((m) => sineSpectra(m, 1, kx));
    const alongY = ns.map((n) => sineSpectra(n, height, ky));
    const sums = [0, 0, 0, 0];
    amplitudes.forEach(([re, im], index) => {
      const x = alongX[places[index][0]];
      const y = alongY[places[index][1]];
      const ex = fields[index].x * x.slope * y.value;
      const ey = fields[index].y * x.value * y.slope;
      sums[0] += re * ex;
      sums[1] += im * ex;
      sums[2] += re * ey;
      sums[3] += im * ey;
    });
    return [mul(phase, [sums[0], sums[1]]), mul(phase, [sums[2], sums[3]])];
  };
}

/**
 * The spectra of one axis's functions. That of a slope, κŜ, is a sum of one or two fractions (aP + bQ)/(κ² + s), where
 * P = κ cos κh and Q = sin κh for an even basis, and P = κ sin κh and Q = cos κh for an odd one.
 */
import { complexAt, cos, div, mul, scale, sin, ONE, ZERO, type Complex } from "../../math/complex.js";
import { layerDecay, sineIndex, sineWavenumber, type AxisBasis } from "./axis-basis.js";
import type { AxisSpectra } from "./spectra.js";

export interface Fraction {
  readonly s: number;
  readonly a: number;
  readonly b: number;
}

/** P/κ and Q. Where the oscillation is averaged out, and on the lattice of guide modes, each is 1 or 0. */
export type Phase = readonly [Complex, Complex];
export const P_ALONE: Phase = [ONE, ZERO];
export const Q_ALONE: Phase = [ZERO, ONE];

/** P/(κ² + s) and Q/(κ² + s) of each fraction. */
export interface Quotients {
  readonly p: Float64Array;
  readonly q: Float64Array;
}

export class AxisFractions {
  /** One for each function, in their order. */
  readonly fractions: Fraction[] = [];
  /** What each function takes of the fractions. Layers after the first are differences, which keeps them apart. */
  readonly mixtures: (readonly [fraction: number, share: number])[][];

  constructor(readonly basis: AxisBasis) {
    const { side, even, sines, layers } = basis;
    const sign = even ? 1 : -1;
    for (let sine = 0; sine < sines; sine++) {
      const p = sineWavenumber(basis, sine);
      this.fractions.push({ s: -p * p, a: -2 * sign * p, b: 0 });
    }
    for (let layer = 0; layer < layers; layer++) {
      const sigma = layerDecay(basis, layer);
      const a = -2 * sigma * Math.tanh((sigma * side) / 2) ** sign;
      this.fractions.push({ s: sigma * sigma, a, b: 2 * sign * sigma * sigma });
    }
    if (!even) this.fractions.push({ s: 0, a: 2, b: 0 });
    this.mixtures = this.fractions.map((_, own) => [[own, 1]]);
    for (let own = sines + 1; own < sines + layers; own++) this.mixtures[own].push([own - 1, -1]);
    if (!even) this.mixtures[sines].push([sines + layers, 2 / side]);
  }

  phaseAt(kappa: Complex): Phase {
    const angle = scale(kappa, this.basis.side / 2);
    return this.basis.even ? [cos(angle), sin(angle)] : [sin(angle), cos(angle)];
  }

  quotientsAt(kappa: Complex, phase: Phase): Quotients {
    const [[re, im], [pr, pi], [qr, qi]] = [mul(kappa, kappa), mul(kappa, phase[0]), phase[1]];
    const { length } = this.fractions;
    const both = new Float64Array(4 * length);
    for (let own = 0, at = 0; own < length; own++, at += 2) {
      const shifted = re + this.fractions[own].s;
      const inverse = 1 / (shifted * shifted + im * im);
      both[at] = (pr * shifted + pi * im) * inverse;
      both[at + 1] = (pi * shifted - pr * im) * inverse;
      both[2 * length + at] = (qr * shifted + qi * im) * inverse;
      both[2 * length + at + 1] = (qi * shifted - qr * im) * inverse;
    }
    return { p: both.subarray(0, 2 * length), q: both.subarray(2 * length) };
  }

  /** At κ = mπ/side, where P = 0. The mode's own sine, or the constant, has a pole there, and takes the limit. */
  quotientsOnLattice(m: number): Quotients {
    const { basis } = this;
    const quotients = this.quotientsAt([(m * Math.PI) / basis.side, 0], Q_ALONE);
    const own = m === 0 ? this.fractions.length - 1 : (m - sineIndex(basis, 0)) / 2;
    if (m === 0 || own < basis.sines) {
      quotients.p.set([basis.side / (m === 0 ? 2 : basis.even ? -4 : 4), 0], 2 * own);
      quotients.q.set(ZERO, 2 * own);
    }
    return quotients;
  }

  /** κŜ of each function. */
  slopes({ p, q }: Quotients): Float64Array {
    const slopes = new Float64Array(p.length);
    for (let to = 0; to < slopes.length; to += 2) {
      for (const [fraction, share] of this.mixtures[to / 2]) {
        const { a, b } = this.fractions[fraction];
        slopes[to] += share * (a * p[2 * fraction] + b * q[2 * fraction]);
        slopes[to + 1] += share * (a * p[2 * fraction + 1] + b * q[2 * fraction + 1]);
      }
    }
    return slopes;
  }

  /** ∫ S sin px and ∫ S′ cos px over the side, with p = mπ/side and x from the wall. */
  onLattice(m: number): AxisSpectra {
    const slopes = this.slopes(this.quotientsOnLattice(m)).filter((_, at) => at % 2 === 0);
    return { values: slopes.map((slope) => (m === 0 ? 0 : (slope * this.basis.side) / (m * Math.PI))), slopes };
  }

  /** The spectra at a real κ. They are entire and real there, so a step off the axis avoids the removable poles. */
  onRealAxis(at: number): AxisSpectra {
    const kappa: Complex = [at, 1e-5 / this.basis.side];
    const slopes = this.slopes(this.quotientsAt(kappa, this.phaseAt(kappa)));
    return {
      values: this.fractions.map((_, own) => div(complexAt(slopes, own), kappa)[0]),
      slopes: this.fractions.map((_, own) => slopes[2 * own]),
    };
  }
}

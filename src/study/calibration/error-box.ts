/** Whatever lies between the analyser and the aperture, at one frequency: raw = (aΓ + b)/(1 − cΓ). */
import { abs2, add, conj, div, mul, ONE, scale, sub, ZERO, type Complex } from "../../math/complex.js";

type Vector = readonly Complex[];

const inner = (a: Vector, b: Vector) => a.reduce((total, value, at) => add(total, mul(conj(value), b[at])), ZERO);
const lessTimes = (a: Vector, factor: Complex, b: Vector) => a.map((value, at) => sub(value, mul(factor, b[at])));

/**
 * The conjugated rows of the columns' pseudo-inverse, by Gram–Schmidt. The normal equations would square the
 * condition, which is poor where a probe's standards all reflect nearly 1.
 */
function dualBasis(columns: readonly Vector[]): Vector[] {
  const duals: Vector[] = [];
  const orthogonal: Vector[] = [];
  for (const column of columns) {
    const rest = orthogonal.reduce((left, own) => lessTimes(left, div(inner(own, left), inner(own, own)), own), column);
    const [size] = inner(rest, rest);
    const dual = rest.map((value) => scale(value, 1 / size));
    duals.forEach((earlier, at) => (duals[at] = lessTimes(earlier, inner(column, earlier), dual)));
    duals.push(dual);
    orthogonal.push(rest);
  }
  return duals;
}

export class ErrorBox {
  readonly a: Complex;
  readonly b: Complex;
  /** The mismatch that the aperture sees: under 1 for anything passive. */
  readonly c: Complex;
  private readonly duals: Vector[];

  /** Solves aΓ + b + cΓ·raw = raw over the standards, by least squares if they are more than three. */
  constructor(
    private readonly gammas: Vector,
    private readonly raws: Vector,
  ) {
    this.duals = dualBasis([gammas.map(() => ONE), gammas, gammas.map((gamma, k) => mul(gamma, raws[k]))]);
    // One step of refinement wins back the digits that nearly equal standards cost.
    const [b, a, c] = this.duals.map((dual) => inner(dual, raws));
    const rest = raws.map((raw, k) => sub(raw, add(b, mul(gammas[k], add(a, mul(c, raw))))));
    [this.b, this.a, this.c] = [b, a, c].map((first, n) => add(first, inner(this.duals[n], rest)));
  }

  rawOf(gamma: Complex): Complex {
    return div(add(mul(this.a, gamma), this.b), sub(ONE, mul(this.c, gamma)));
  }

  corrected(raw: Complex): Complex {
    return div(sub(raw, this.b), this.denominator(raw));
  }

  /** |d corrected / d raw|. */
  magnification(raw: Complex): number {
    const turn = sub(ONE, mul(this.c, this.corrected(raw)));
    return Math.sqrt(abs2(turn) / abs2(this.denominator(raw)));
  }

  /** How far a corrected reading moves for a unit change in the model of each standard. */
  influences(raw: Complex): Complex[] {
    const gamma = this.corrected(raw);
    const row = [ONE, gamma, mul(gamma, raw)];
    return this.gammas.map((_, k) => {
      const weight = inner(
        this.duals.map((dual) => dual[k]),
        row,
      );
      return mul(weight, div(this.denominator(this.raws[k]), this.denominator(raw)));
    });
  }

  /** Each standard's corrected reading less its model. */
  residuals(): Complex[] {
    return this.raws.map((raw, k) => sub(this.corrected(raw), this.gammas[k]));
  }

  private denominator(raw: Complex): Complex {
    return add(this.a, mul(this.c, raw));
  }
}

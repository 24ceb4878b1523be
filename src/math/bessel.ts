/**
 * Bessel functions of integer order m ≥ 0. All come from the Hankel function, which has no zero where it is used, so that
 * its logarithm and its ratios neither overflow nor lose digits.
 */
import { abs, add, conj, div, exp, log, mul, scale, sqrt, sub, J, ONE, ZERO, type Complex } from "./complex.js";

/** A function f as ln f and f′/f. */
export interface Logarithmic<Value> {
  readonly log: Value;
  readonly slope: Value;
}

/** Where the power series gives way to the integral. */
const SERIES_RADIUS = 3;
const EULER_GAMMA = 0.5772156649015329;

/** ln H₀ and H₁/H₀, from the power series of J₀ and Y₀. */
function lowOrdersBySeries(z: Complex): [log: Complex, ratio: Complex] {
  const step = scale(mul(z, z), -1 / 4);
  const logarithm = add(log(scale(z, 0.5)), [EULER_GAMMA, -Math.PI / 2]);
  // H₀ = (2j/π) Σ term × (logarithm − harmonic), and `slope` is z times the sum's derivative.
  let [term, sum, slope, harmonic] = [ONE, logarithm, ONE, 0];
  for (let k = 1; abs(term) > 1e-17; k++) {
    term = scale(mul(term, step), 1 / (k * k));
    harmonic += 1 / k;
    const part = mul(term, sub(logarithm, [harmonic, 0]));
    sum = add(sum, part);
    slope = add(slope, add(scale(part, 2 * k), term));
  }
  // The phase is counted from that of e^{jz}, which keeps it continuous.
  const scaled = mul(mul([0, 2 / Math.PI], sum), exp([z[1], -z[0]]));
  return [add(log(scaled), mul(J, z)), div(scale(slope, -1), mul(z, sum))];
}

/** The same from H_ν ∝ e^{jz} ∫ e^{−t²} t^{2ν} (1 + jt²/2z)^{ν − ½} dt, by the trapezoid rule. */
function lowOrdersByIntegral(z: Complex): [log: Complex, ratio: Complex] {
  const [ur, ui] = div([0, 0.5], z);
  // The step follows the distance to the branch point t² = 2jz.
  const clearance = Math.min(6, Math.sqrt(abs(z) + z[1]));
  const step = (2 * Math.PI * clearance) / (40 + clearance ** 2);
  let [zeroRe, zeroIm, oneRe, oneIm] = [0.5, 0, 0, 0];
  for (let t = step; t < 6.5; t += step) {
    const re = 1 + ur * t * t;
    const im = ui * t * t;
    const size = Math.sqrt(re * re + im * im);
    const rootRe = Math.sqrt((size + re) / 2);
    const rootIm = im / (2 * rootRe);
    const gauss = Math.exp(-t * t);
    zeroRe += (gauss * rootRe) / size;
    zeroIm -= (gauss * rootIm) / size;
    oneRe += gauss * t * t * rootRe;
    oneIm += gauss * t * t * rootIm;
  }
  const scaled = div(scale([zeroRe, zeroIm], (2 * Math.SQRT2 * step) / Math.PI), sqrt(z));
  return [add(log(scaled), [-z[1], z[0] - Math.PI / 4]), div([2 * oneIm, -2 * oneRe], [zeroRe, zeroIm])];
}

/** H⁽¹⁾ = J + jY, for z ≠ 0 with −45° ≤ arg z ≤ 90°. Along the real axis its phase is continuous, from −π/2 at 0. */
export function hankel(order: number, z: Complex): Logarithmic<Complex> {
  let [logarithm, ratio] = abs(z) < SERIES_RADIUS ? lowOrdersBySeries(z) : lowOrdersByIntegral(z);
  const inverse = div(ONE, z);
  for (let m = 1; m <= order; m++) {
    logarithm = add(logarithm, log(ratio));
    ratio = sub(scale(inverse, 2 * m), div(ONE, ratio));
  }
  return { log: logarithm, slope: sub(scale(inverse, order), ratio) };
}

/** H⁽¹⁾ and H⁽²⁾, within 45° of the positive real axis. */
export function hankelPair(order: number, z: Complex): [Logarithmic<Complex>, Logarithmic<Complex>] {
  const first = hankel(order, z);
  const mirrored = z[1] === 0 ? first : hankel(order, conj(z));
  return [first, { log: conj(mirrored.log), slope: conj(mirrored.slope) }];
}

/** J and J′ for z ≠ 0 with Re z ≥ 0: near the real axis, or within 45° of it. */
export function besselJ(order: number, z: Complex): [value: Complex, slope: Complex] {
  if (abs(z) > order + 1) {
    const [first, second] = hankelPair(order, z);
    const [a, b] = [scale(exp(first.log), 0.5), scale(exp(second.log), 0.5)];
    return [add(a, b), add(mul(a, first.slope), mul(b, second.slope))];
  }
  // J is far under Y here. Its slope comes from the backward recurrence, and its size from the Wronskian 2j/πz.
  const inverse = div(ONE, z);
  let ratio = ZERO;
  for (let m = order + 12 + Math.ceil(8 * Math.cbrt(order)); m > order; m--) {
    ratio = div(ONE, sub(scale(inverse, 2 * m), ratio));
  }
  const slope = sub(scale(inverse, order), ratio);
  const outgoing = hankel(order, z);
  const value = div(mul([0, 2 / Math.PI], exp(scale(outgoing.log, -1))), mul(z, sub(outgoing.slope, slope)));
  return [value, mul(value, slope)];
}

/** I and K, for x > 0. */
export function modifiedBessel(order: number, x: number): { i: Logarithmic<number>; k: Logarithmic<number> } {
  const outgoing = hankel(order, [0, x]);
  const k = { log: outgoing.log[0] + Math.log(Math.PI / 2), slope: -outgoing.slope[1] };
  // Perron's continued fraction for I_{m+1}/I_m is short at every x.
  let tail = 0;
  for (let n = 60; n > 0; n--) tail = ((2 * (order + n) + 1) * x) / (2 * (order + 1 + x) + n - tail);
  const slope = order / x + x / (2 * (order + 1) + x - tail);
  return { i: { log: -k.log - Math.log(x * (slope - k.slope)), slope }, k };
}

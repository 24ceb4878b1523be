/**
 * The mean of the integrand past the highest cutoff, in closed form.
 *
 * Far out, one axis's term averages to 2/((κ² − p²)(κ² − p′²)), which is the rim's step. Against anything smooth the other
 * axis's term acts as spikes at ±q if it is a square, and as nothing if it is not. The corners add no mean.
 */
import { div, mul, scale, sqrt, sub, ZERO, type Complex } from "../../math/complex.js";
import { MOMENTS, type AxisTerms } from "../../solver/backend.js";

type Add = (moment: number, farTerm: number, nearTerm: number, value: Complex) => void;

/** The part in which κ runs out along `far`. Moments are counted from that axis's own. */
function addRim(far: AxisTerms, near: AxisTerms, xi: Complex, weight: Complex, add: Add): void {
  const wavenumber = ({ indices, side }: AxisTerms, place: number) => (indices[place] * Math.PI) / side;
  near.terms.forEach(([place, other], nearTerm) => {
    if (place !== other) return;
    const q = wavenumber(near, place);
    const kappa2 = sub(mul(xi, xi), [q * q, 0]);
    // Parseval's ∫ κ² v² dκ/2π, and the Jacobian ξ/κ over the moments' ξ².
    const strength = div(scale(weight, (q ? near.side : 2 * near.side) / Math.PI), mul(xi, sqrt(kappa2)));
    // With q = 0 the first moment diverges, and no mode uses it.
    const moments: Complex[] = [q ? scale(mul(kappa2, kappa2), 1 / (q * q)) : ZERO, kappa2, [q * q, 0]];
    far.terms.forEach((pair, farTerm) => {
      const [first, second] = pair.map((own) => sub(kappa2, [wavenumber(far, own) ** 2, 0]));
      const mean = div(div(strength, first), second);
      moments.forEach((factor, moment) => add(moment, farTerm, nearTerm, mul(mean, factor)));
    });
  });
}

/** Adds weight × the mean at ξ to one node's [moment][y term][x term]. */
export function addMeanTail(x: AxisTerms, y: AxisTerms, xi: Complex, weight: Complex, row: Float64Array): void {
  const add = (moment: number, xTerm: number, yTerm: number, [re, im]: Complex) => {
    const at = 2 * ((moment * y.terms.length + yTerm) * x.terms.length + xTerm);
    row[at] += re;
    row[at + 1] += im;
  };
  addRim(x, y, xi, weight, add);
  addRim(y, x, xi, weight, (moment, yTerm, xTerm, value) => add(MOMENTS - 1 - moment, xTerm, yTerm, value));
}

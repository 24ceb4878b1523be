import { multiplyTransposed } from "../../math/dense.js";
import { MOMENTS, type AxisTerms, type PolarGrid } from "../../solver/backend.js";
import { checkpoint, type Control } from "../../solver/control.js";

/**
 * Writes ξ u_m for every index at κ = ξ·direction. The contour lies above the real axis, which keeps κ off the
 * removable pole at mπ/s by far more than f64 needs.
 */
function writeSpectra(
  { side, indices }: AxisTerms,
  re: number,
  im: number,
  direction: number,
  spectra: Float64Array,
): void {
  const kr = re * direction;
  const ki = im * direction;
  const cos = Math.cos((kr * side) / 2);
  const sin = Math.sin((kr * side) / 2);
  const growth = Math.expm1((ki * side) / 2);
  const sinh = (growth * (growth + 2)) / (2 * (growth + 1));
  const cosh = growth + 1 - sinh;
  const odd = indices[0] % 2 === 1;
  const tr = 2 * (odd ? cos : sin) * cosh;
  const ti = 2 * (odd ? -sin : cos) * sinh;
  const nr = tr * re - ti * im;
  const ni = tr * im + ti * re;
  for (let index = 0; index < indices.length; index++) {
    const p = (indices[index] * Math.PI) / side;
    const dr = (p - kr) * (p + kr) + ki * ki;
    const di = -2 * kr * ki;
    const inverse = 1 / (dr * dr + di * di);
    spectra[2 * index] = (nr * dr + ni * di) * inverse;
    spectra[2 * index + 1] = (ni * dr - nr * di) * inverse;
  }
}

/** Writes `weight` × each term down one column of a matrix whose rows are `stride` numbers apart. */
function writeTerms(
  { terms }: AxisTerms,
  spectra: Float64Array,
  weight: number,
  target: Float64Array,
  start: number,
  stride: number,
): void {
  for (let term = 0, at = start; term < terms.length; term++, at += stride) {
    const a = 2 * terms[term][0];
    const b = 2 * terms[term][1];
    target[at] = weight * (spectra[a] * spectra[b] - spectra[a + 1] * spectra[b + 1]);
    target[at + 1] = weight * (spectra[a] * spectra[b + 1] + spectra[a + 1] * spectra[b]);
  }
}

/** At each ξ the sum over ψ is one matrix product: (moment × y terms) by x terms. */
export async function angularMoments({ x, y, xi, angles }: PolarGrid, control: Control): Promise<Float64Array> {
  const most = angles.reduce((a, b) => Math.max(a, b), 0);
  const total = angles.reduce((a, b) => a + b, 0);
  const left = new Float64Array(2 * MOMENTS * y.terms.length * most);
  const right = new Float64Array(2 * x.terms.length * most);
  const spectra = new Float64Array(2 * Math.max(x.indices.length, y.indices.length));
  const nodeLength = 2 * MOMENTS * x.terms.length * y.terms.length;
  const moments = new Float64Array(angles.length * nodeLength);

  const integrate = (node: number, count: number) => {
    const stride = 2 * count;
    const block = stride * y.terms.length;
    for (let angle = 0; angle < count; angle++) {
      const psi = ((angle + 0.5) * Math.PI) / (2 * count);
      const cos = Math.cos(psi);
      const sin = Math.sin(psi);
      writeSpectra(x, xi[2 * node], xi[2 * node + 1], cos, spectra);
      writeTerms(x, spectra, 1 / count, right, 2 * angle, stride);
      writeSpectra(y, xi[2 * node], xi[2 * node + 1], sin, spectra);
      writeTerms(y, spectra, cos * cos * cos * cos, left, 2 * angle, stride);
      writeTerms(y, spectra, cos * cos * sin * sin, left, block + 2 * angle, stride);
      writeTerms(y, spectra, sin * sin * sin * sin, left, 2 * block + 2 * angle, stride);
    }
    return multiplyTransposed(left.subarray(0, MOMENTS * block), right.subarray(0, stride * x.terms.length), count);
  };

  for (let node = 0, done = 0; node < angles.length; done += angles[node++]) {
    moments.set(integrate(node, angles[node]), node * nodeLength);
    if (node % 16 === 0) control.onProgress?.(done / total);
    await checkpoint(control);
  }
  return moments;
}

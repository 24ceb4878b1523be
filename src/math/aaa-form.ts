/** A rational function in barycentric form: r(z) = Σ w_j f_j/(z − z_j) ÷ Σ w_j/(z − z_j). */
import { complexAt, setComplex, unpack, type Complex } from "./complex.js";

/** Complex values are interleaved. */
export interface Barycentric {
  /** The z_j, where r takes the values f_j. */
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** Writes the c_j of r(z) = Σ c_j f_j. They serve every function that shares the nodes and weights. */
export function cardinals({ nodes, weights }: Barycentric, x: number, y: number, out: Float64Array): void {
  let sumRe = 0;
  let sumIm = 0;
  for (let at = 0; at < nodes.length; at += 2) {
    const dx = x - nodes[at];
    const dy = y - nodes[at + 1];
    if (dx === 0 && dy === 0) {
      out.fill(0, 0, nodes.length)[at] = 1;
      return;
    }
    const inverse = 1 / (dx * dx + dy * dy);
    sumRe += out[at] = (weights[at] * dx + weights[at + 1] * dy) * inverse;
    sumIm += out[at + 1] = (weights[at + 1] * dx - weights[at] * dy) * inverse;
  }
  const inverse = 1 / (sumRe * sumRe + sumIm * sumIm);
  for (let at = 0; at < nodes.length; at += 2) {
    const re = out[at];
    out[at] = (re * sumRe + out[at + 1] * sumIm) * inverse;
    out[at + 1] = (out[at + 1] * sumRe - re * sumIm) * inverse;
  }
}

/**
 * Writes Σ c_j f_j to entry `target` of `out`, where f_j is entry `sources[j]` of `values`.
 * An entry of either array is `width` complex values.
 */
export function combine(
  coefficients: Float64Array,
  values: Float64Array,
  sources: readonly number[],
  width: number,
  out: Float64Array,
  target: number,
): void {
  const size = 2 * width;
  for (let part = 0; part < size; part += 2) {
    let re = 0;
    let im = 0;
    for (let j = 0; j < sources.length; j++) {
      const at = size * sources[j] + part;
      re += coefficients[2 * j] * values[at] - coefficients[2 * j + 1] * values[at + 1];
      im += coefficients[2 * j] * values[at + 1] + coefficients[2 * j + 1] * values[at];
    }
    out[size * target + part] = re;
    out[size * target + part + 1] = im;
  }
}

/** Writes r(x + jy) to entry `target` of `out`, for one function with the values f_j. */
export function evaluate(
  { nodes, weights }: Barycentric,
  values: Float64Array,
  x: number,
  y: number,
  out: Float64Array,
  target: number,
): void {
  let topRe = 0;
  let topIm = 0;
  let sumRe = 0;
  let sumIm = 0;
  for (let at = 0; at < nodes.length; at += 2) {
    const dx = x - nodes[at];
    const dy = y - nodes[at + 1];
    if (dx === 0 && dy === 0) return setComplex(out, target, complexAt(values, at / 2));
    const inverse = 1 / (dx * dx + dy * dy);
    const re = (weights[at] * dx + weights[at + 1] * dy) * inverse;
    const im = (weights[at + 1] * dx - weights[at] * dy) * inverse;
    sumRe += re;
    sumIm += im;
    topRe += re * values[at] - im * values[at + 1];
    topIm += re * values[at + 1] + im * values[at];
  }
  const inverse = 1 / (sumRe * sumRe + sumIm * sumIm);
  out[2 * target] = (topRe * sumRe + topIm * sumIm) * inverse;
  out[2 * target + 1] = (topIm * sumRe - topRe * sumIm) * inverse;
}

const ABERTH_STEPS = 60;
const ABERTH_PRECISION = 1e-9;

/** The poles: the roots of p = Π (z − z_j) · Σ w_j/(z − z_j), by Aberth's iteration. */
export function poles(form: Barycentric): Complex[] {
  const { nodes } = form;
  const count = nodes.length / 2 - 1;
  const roots = new Float64Array(2 * count);
  let size = 0;
  for (let k = 0; k < count; k++) {
    // Start between two nodes, off their line and off any symmetry.
    const [x, y] = complexAt(nodes, k);
    const [dx, dy] = [nodes[2 * k + 2] - x, nodes[2 * k + 3] - y];
    const lift = 0.3 + (0.1 * k) / count;
    roots[2 * k] = x + 0.45 * dx - lift * dy;
    roots[2 * k + 1] = y + 0.45 * dy + lift * dx;
    size = Math.max(size, Math.hypot(dx, dy));
  }
  let open = Array.from({ length: count }, (_, k) => k);
  for (let step = 0; step < ABERTH_STEPS && open.length; step++) {
    open = open.filter((k) => aberthStep(form, roots, 2 * k) > (ABERTH_PRECISION * size) ** 2);
  }
  return unpack(roots);
}

/** Moves one root by −1/(p′/p − Σ 1/(z − other roots)), and returns the square of the move. */
function aberthStep({ nodes, weights }: Barycentric, roots: Float64Array, own: number): number {
  const x = roots[own];
  const y = roots[own + 1];
  let [sumRe, sumIm, slopeRe, slopeIm, re, im] = [0, 0, 0, 0, 0, 0];
  for (let at = 0; at < nodes.length; at += 2) {
    const inverse = 1 / ((x - nodes[at]) ** 2 + (y - nodes[at + 1]) ** 2);
    const cauchyRe = (x - nodes[at]) * inverse;
    const cauchyIm = (nodes[at + 1] - y) * inverse;
    const termRe = weights[at] * cauchyRe - weights[at + 1] * cauchyIm;
    const termIm = weights[at] * cauchyIm + weights[at + 1] * cauchyRe;
    sumRe += termRe;
    sumIm += termIm;
    slopeRe -= termRe * cauchyRe - termIm * cauchyIm;
    slopeIm -= termRe * cauchyIm + termIm * cauchyRe;
    re += cauchyRe;
    im += cauchyIm;
  }
  const sum2 = sumRe * sumRe + sumIm * sumIm;
  re += (slopeRe * sumRe + slopeIm * sumIm) / sum2;
  im += (slopeIm * sumRe - slopeRe * sumIm) / sum2;
  for (let at = 0; at < roots.length; at += 2) {
    if (at === own) continue;
    const inverse = 1 / ((x - roots[at]) ** 2 + (y - roots[at + 1]) ** 2);
    re -= (x - roots[at]) * inverse;
    im += (y - roots[at + 1]) * inverse;
  }
  const move2 = 1 / (re * re + im * im);
  // The root is exact, or lies on a node whose weight is zero.
  if (!Number.isFinite(move2)) return 0;
  roots[own] -= re * move2;
  roots[own + 1] += im * move2;
  return move2;
}

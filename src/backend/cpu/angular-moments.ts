import { multiplyTransposed } from "../../math/dense.js";
import { MOMENTS, type AxisTerms, type PolarGrid } from "../../solver/backend.js";
import { checkpoint, type Control } from "../../solver/control.js";

/** Angles in one matrix product: few enough that hundreds of terms stay in the cache. */
const BLOCK = 64;

/** One axis's terms over a block of angles. */
class AxisBlock {
  private readonly squares = new Float64Array(2 * BLOCK);
  private readonly numerators = new Float64Array(2 * BLOCK);
  private readonly spectra: Float64Array;

  constructor(private readonly axis: AxisTerms) {
    this.spectra = new Float64Array(2 * BLOCK * axis.indices.length);
  }

  /**
   * Finds ξ u_m for every index at κ = ξ·direction. The contour lies above the real axis, which keeps κ off the
   * removable pole at mπ/s by far more than f64 needs.
   */
  move(re: number, im: number, directions: Float64Array, count: number): void {
    const { squares, numerators, spectra } = this;
    const { side, indices } = this.axis;
    const odd = indices[0] % 2 === 1;
    for (let angle = 0; angle < count; angle++) {
      const kr = re * directions[angle];
      const ki = im * directions[angle];
      const cos = Math.cos((kr * side) / 2);
      const sin = Math.sin((kr * side) / 2);
      const growth = Math.expm1((ki * side) / 2);
      const sinh = (growth * (growth + 2)) / (2 * (growth + 1));
      const tr = 2 * (odd ? cos : sin) * (growth + 1 - sinh);
      const ti = 2 * (odd ? -sin : cos) * sinh;
      numerators[2 * angle] = tr * re - ti * im;
      numerators[2 * angle + 1] = tr * im + ti * re;
      squares[2 * angle] = kr * kr - ki * ki;
      squares[2 * angle + 1] = 2 * kr * ki;
    }
    for (let index = 0, to = 0; index < indices.length; index++) {
      const p2 = ((indices[index] * Math.PI) / side) ** 2;
      for (let at = 0; at < 2 * count; at += 2, to += 2) {
        const dr = p2 - squares[at];
        const di = -squares[at + 1];
        const inverse = 1 / (dr * dr + di * di);
        spectra[to] = (numerators[at] * dr + numerators[at + 1] * di) * inverse;
        spectra[to + 1] = (numerators[at + 1] * dr - numerators[at] * di) * inverse;
      }
    }
  }

  /** Writes weight × term as [term][angle] from `start`, and returns where that ends. */
  writeTerms(weights: Float64Array, count: number, target: Float64Array, start: number): number {
    const { spectra } = this;
    let to = start;
    for (const pair of this.axis.terms) {
      for (let angle = 0, a = 2 * count * pair[0], b = 2 * count * pair[1]; angle < count; angle++, a += 2, b += 2) {
        target[to++] = weights[angle] * (spectra[a] * spectra[b] - spectra[a + 1] * spectra[b + 1]);
        target[to++] = weights[angle] * (spectra[a] * spectra[b + 1] + spectra[a + 1] * spectra[b]);
      }
    }
    return to;
  }
}

/** The sum over ψ is a matrix product. The axis with fewer terms carries the three moments. */
export async function angularMoments({ x, y, xi, angles }: PolarGrid, control: Control): Promise<Float64Array> {
  const [alongX, alongY] = [new AxisBlock(x), new AxisBlock(y)];
  const [columns, rows] = [x.terms.length, y.terms.length];
  const [few, many] = rows <= columns ? [alongY, alongX] : [alongX, alongY];
  const left = new Float64Array(2 * BLOCK * MOMENTS * Math.min(rows, columns));
  const right = new Float64Array(2 * BLOCK * Math.max(rows, columns));
  const [cos, sin, mean, ...factors] = Array.from({ length: 3 + MOMENTS }, () => new Float64Array(BLOCK));
  const terms = rows * columns;
  const places = Uint32Array.from({ length: MOMENTS * terms }, (_, at) => {
    const term = at % terms;
    return 2 * (rows <= columns ? at : at - term + (term % rows) * columns + Math.floor(term / rows));
  });
  const moments = new Float64Array(2 * places.length * angles.length);

  const addBlock = (node: number, first: number) => {
    const count = Math.min(BLOCK, angles[node] - first);
    for (let angle = 0; angle < count; angle++) {
      const psi = ((first + angle + 0.5) * Math.PI) / (2 * angles[node]);
      const c = (cos[angle] = Math.cos(psi));
      const s = (sin[angle] = Math.sin(psi));
      mean[angle] = 1 / angles[node];
      factors[0][angle] = c * c * c * c;
      factors[1][angle] = c * c * s * s;
      factors[2][angle] = s * s * s * s;
    }
    alongX.move(xi[2 * node], xi[2 * node + 1], cos, count);
    alongY.move(xi[2 * node], xi[2 * node + 1], sin, count);
    const leftEnd = factors.reduce((start, factor) => few.writeTerms(factor, count, left, start), 0);
    const product = multiplyTransposed(
      left.subarray(0, leftEnd),
      right.subarray(0, many.writeTerms(mean, count, right, 0)),
      count,
    );
    for (let at = 0, start = node * product.length; at < places.length; at++) {
      moments[start + places[at]] += product[2 * at];
      moments[start + places[at] + 1] += product[2 * at + 1];
    }
  };

  const total = angles.reduce((a, b) => a + b, 0);
  for (let node = 0, done = 0; node < angles.length; done += angles[node++]) {
    for (let first = 0; first < angles[node]; first += BLOCK) addBlock(node, first);
    if (node % 16 === 0) control.onProgress?.(done / total);
    await checkpoint(control);
  }
  return moments;
}

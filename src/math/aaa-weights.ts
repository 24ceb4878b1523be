/** The least-squares step of AAA. Complex values are interleaved. */

const INVERSE_ITERATIONS = 4;

/**
 * The unit vector w that makes |Aw| least, or as good as: by QR, then inverse iteration on RᴴR.
 * A is stored column after column, and is overwritten.
 */
export function leastSingularVector(matrix: Float64Array, rows: number, columns: number): Float64Array {
  const r = triangularFactor(matrix, rows, columns);
  const w = new Float64Array(2 * columns);
  w[2 * columns - 2] = 1;
  for (let step = 0; step < INVERSE_ITERATIONS; step++) {
    if (step) solveAdjoint(r, w, columns);
    solveUpper(r, w, columns);
    let sum = 0;
    for (const part of w) sum += part * part;
    const factor = 1 / Math.sqrt(sum);
    for (let at = 0; at < w.length; at++) w[at] *= factor;
  }
  return w;
}

/** R of A = QR, row after row, by modified Gram–Schmidt. Its diagonal is real, and kept just above zero. */
function triangularFactor(a: Float64Array, rows: number, columns: number): Float64Array {
  const r = new Float64Array(2 * columns * columns);
  const length = 2 * rows;
  let total = 0;
  for (let at = 0; at < length * columns; at++) total += a[at] * a[at];
  const floor = Number.EPSILON * Math.sqrt(total) || 1;

  for (let i = 0; i < columns; i++) {
    const pivot = i * length;
    let sum = 0;
    for (let at = pivot; at < pivot + length; at++) sum += a[at] * a[at];
    const norm = Math.max(Math.sqrt(sum), floor);
    r[2 * (i * columns + i)] = norm;
    for (let at = pivot; at < pivot + length; at++) a[at] /= norm;

    for (let j = i + 1; j < columns; j++) {
      const shift = (j - i) * length;
      let re = 0;
      let im = 0;
      for (let at = pivot; at < pivot + length; at += 2) {
        re += a[at] * a[at + shift] + a[at + 1] * a[at + shift + 1];
        im += a[at] * a[at + shift + 1] - a[at + 1] * a[at + shift];
      }
      for (let at = pivot; at < pivot + length; at += 2) {
        a[at + shift] -= re * a[at] - im * a[at + 1];
        a[at + shift + 1] -= re * a[at + 1] + im * a[at];
      }
      r[2 * (i * columns + j)] = re;
      r[2 * (i * columns + j) + 1] = im;
    }
  }
  return r;
}

/** x ← R⁻¹x. */
function solveUpper(r: Float64Array, x: Float64Array, size: number): void {
  for (let i = size - 1; i >= 0; i--) {
    let re = x[2 * i];
    let im = x[2 * i + 1];
    for (let j = i + 1; j < size; j++) {
      const at = 2 * (i * size + j);
      re -= r[at] * x[2 * j] - r[at + 1] * x[2 * j + 1];
      im -= r[at] * x[2 * j + 1] + r[at + 1] * x[2 * j];
    }
    x[2 * i] = re / r[2 * (i * size + i)];
    x[2 * i + 1] = im / r[2 * (i * size + i)];
  }
}

/** x ← R⁻ᴴx. */
function solveAdjoint(r: Float64Array, x: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) {
    let re = x[2 * i];
    let im = x[2 * i + 1];
    for (let j = 0; j < i; j++) {
      const at = 2 * (j * size + i);
      re -= r[at] * x[2 * j] + r[at + 1] * x[2 * j + 1];
      im -= r[at] * x[2 * j + 1] - r[at + 1] * x[2 * j];
    }
    x[2 * i] = re / r[2 * (i * size + i)];
    x[2 * i + 1] = im / r[2 * (i * size + i)];
  }
}

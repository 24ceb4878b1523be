// Dense complex linear algebra in AssemblyScript. A v128 holds one complex f64; matrices are row-major.
// Arguments are byte addresses, and strides count complex values.

const BYTES: usize = 16;
/** How much of the second operand is reused from the cache, in complex values. */
const CACHE_BLOCK = 16384;

function at(base: usize, row: i32, stride: i32, column: i32): usize {
  return base + (<usize>row * <usize>stride + <usize>column) * BYTES;
}

function timesJ(z: v128): v128 {
  return f64x2.mul(v128.shuffle<f64>(z, z, 1, 0), f64x2(-1, 1));
}

function accumulate(target: usize, sign: v128, byReal: v128, byImaginary: v128): void {
  v128.store(target, f64x2.add(v128.load(target), f64x2.mul(sign, f64x2.add(byReal, timesJ(byImaginary)))));
}

/** C += sign · A Bᵀ, with A of m × k and B of n × k, in tiles of 2 × 2 that stay in registers. */
export function multiplyAdd(
  a: usize,
  aStride: i32,
  b: usize,
  c: usize,
  cStride: i32,
  m: i32,
  n: i32,
  k: i32,
  sign: f64,
): void {
  const signs = f64x2.splat(sign);
  const length = <usize>k * BYTES;
  const block = max(2, (CACHE_BLOCK / k) & ~1);
  for (let first = 0; first < n; first += block) {
    const last = min(n, first + block);
    for (let i = 0; i < m; i += 2) {
      const a0 = at(a, i, aStride, 0);
      const a1 = at(a, min(i + 1, m - 1), aStride, 0);
      for (let j = first; j < last; j += 2) {
        const b0 = at(b, j, k, 0);
        const b1 = at(b, min(j + 1, n - 1), k, 0);
        const zero = f64x2.splat(0);
        let re00 = zero,
          im00 = zero,
          re01 = zero,
          im01 = zero,
          re10 = zero,
          im10 = zero,
          re11 = zero,
          im11 = zero;
        for (let offset: usize = 0; offset < length; offset += BYTES) {
          const left = v128.load(b0 + offset);
          const right = v128.load(b1 + offset);
          let part = v128.load64_splat(a0 + offset);
          re00 = f64x2.add(re00, f64x2.mul(part, left));
          re01 = f64x2.add(re01, f64x2.mul(part, right));
          part = v128.load64_splat(a0 + offset, 8);
          im00 = f64x2.add(im00, f64x2.mul(part, left));
          im01 = f64x2.add(im01, f64x2.mul(part, right));
          part = v128.load64_splat(a1 + offset);
          re10 = f64x2.add(re10, f64x2.mul(part, left));
          re11 = f64x2.add(re11, f64x2.mul(part, right));
          part = v128.load64_splat(a1 + offset, 8);
          im10 = f64x2.add(im10, f64x2.mul(part, left));
          im11 = f64x2.add(im11, f64x2.mul(part, right));
        }
        accumulate(at(c, i, cStride, j), signs, re00, im00);
        if (j + 1 < n) accumulate(at(c, i, cStride, j + 1), signs, re01, im01);
        if (i + 1 < m) accumulate(at(c, i + 1, cStride, j), signs, re10, im10);
        if (i + 1 < m && j + 1 < n) accumulate(at(c, i + 1, cStride, j + 1), signs, re11, im11);
      }
    }
  }
}

/** target −= factor · source, over `count` values. */
export function subtractMultiple(target: usize, source: usize, factor: usize, count: i32): void {
  const re = v128.load64_splat(factor);
  const im = f64x2.mul(v128.load64_splat(factor, 8), f64x2(-1, 1));
  for (let offset: usize = 0; offset < <usize>count * BYTES; offset += BYTES) {
    const z = v128.load(source + offset);
    const product = f64x2.add(f64x2.mul(re, z), f64x2.mul(im, v128.shuffle<f64>(z, z, 1, 0)));
    v128.store(target + offset, f64x2.sub(v128.load(target + offset), product));
  }
}

function multiplyBy(target: usize, factor: usize): void {
  const z = v128.load(target);
  v128.store(
    target,
    f64x2.add(f64x2.mul(v128.load64_splat(factor), z), f64x2.mul(v128.load64_splat(factor, 8), timesJ(z))),
  );
}

/** Brings the column's largest entry to the diagonal, and leaves its reciprocal there. */
function pivot(a: usize, n: i32, width: i32, first: i32, column: i32): void {
  let best = column;
  let largest: f64 = -1;
  for (let row = column; row < n; row++) {
    const entry = at(a, row, width, column);
    const size = abs(load<f64>(entry)) + abs(load<f64>(entry, 8));
    if (size > largest) {
      largest = size;
      best = row;
    }
  }
  for (let j = first; best != column && j < width; j++) {
    const kept = v128.load(at(a, best, width, j));
    v128.store(at(a, best, width, j), v128.load(at(a, column, width, j)));
    v128.store(at(a, column, width, j), kept);
  }
  const diagonal = at(a, column, width, column);
  const re = load<f64>(diagonal);
  const im = load<f64>(diagonal, 8);
  const inverse = 1 / (re * re + im * im);
  store<f64>(diagonal, re * inverse);
  store<f64>(diagonal, -im * inverse, 8);
}

/**
 * One step of blocked Gaussian elimination on the augmented n × width matrix: clears the columns from `first` up to
 * `last` below the diagonal. `spare` has room for (last − first) × width values.
 */
export function eliminate(a: usize, n: i32, width: i32, first: i32, last: i32, spare: usize): void {
  for (let column = first; column < last; column++) {
    pivot(a, n, width, first, column);
    for (let row = column + 1; row < n; row++) {
      const factor = at(a, row, width, column);
      multiplyBy(factor, at(a, column, width, column));
      subtractMultiple(factor + BYTES, at(a, column, width, column + 1), factor, last - column - 1);
    }
  }
  for (let row = first; row < last; row++) {
    for (let above = first; above < row; above++) {
      subtractMultiple(at(a, row, width, last), at(a, above, width, last), at(a, row, width, above), width - last);
    }
    for (let j = last; j < width; j++) {
      v128.store(at(spare, j - last, last - first, row - first), v128.load(at(a, row, width, j)));
    }
  }
  multiplyAdd(
    at(a, last, width, first),
    width,
    spare,
    at(a, last, width, last),
    width,
    n - last,
    width - last,
    last - first,
    -1,
  );
}

/** Turns the right-hand columns of an eliminated matrix into the solutions. */
export function substitute(a: usize, n: i32, width: i32): void {
  for (let row = n - 1; row >= 0; row--) {
    for (let below = row + 1; below < n; below++) {
      subtractMultiple(at(a, row, width, n), at(a, below, width, n), at(a, row, width, below), width - n);
    }
    for (let j = n; j < width; j++) multiplyBy(at(a, row, width, j), at(a, row, width, row));
  }
}

/**
 * y = G v for two real vectors that lie end to end, as the two results do. G is symmetric, and kept as its pairs j ≤ i.
 */
export function symmetricTimes(g: usize, n: i32, vectors: usize, results: usize): void {
  const length = <usize>n * BYTES;
  const second = vectors + length / 2;
  for (let row: usize = 0; row < length; row += BYTES) {
    const own0 = v128.load64_splat(vectors + row / 2);
    const own1 = v128.load64_splat(second + row / 2);
    const diagonal = v128.load(g + row);
    let sum0 = f64x2.mul(diagonal, own0);
    let sum1 = f64x2.mul(diagonal, own1);
    for (let column: usize = 0; column < row; column += BYTES) {
      const entry = v128.load(g + column);
      const target = results + column;
      sum0 = f64x2.add(sum0, f64x2.mul(entry, v128.load64_splat(vectors + (column >> 1))));
      sum1 = f64x2.add(sum1, f64x2.mul(entry, v128.load64_splat(second + (column >> 1))));
      v128.store(target, f64x2.add(v128.load(target), f64x2.mul(entry, own0)));
      v128.store(target + length, f64x2.add(v128.load(target + length), f64x2.mul(entry, own1)));
    }
    v128.store(results + row, sum0);
    v128.store(results + length + row, sum1);
    g += row + BYTES;
  }
}

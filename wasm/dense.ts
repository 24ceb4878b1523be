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
  bStride: i32,
  c: usize,
  cStride: i32,
  m: i32,
  n: i32,
  k: i32,
  sign: f64,
): void {
  const signs = f64x2.splat(sign);
  const block = max(2, (CACHE_BLOCK / max(1, k)) & ~1);
  for (let first = 0; first < n; first += block) {
    const last = min(n, first + block);
    for (let i = 0; i < m; i += 2) {
      for (let j = first; j < last; j += 2) {
        let a0 = at(a, i, aStride, 0);
        let a1 = at(a, min(i + 1, m - 1), aStride, 0);
        let b0 = at(b, j, bStride, 0);
        let b1 = at(b, min(j + 1, n - 1), bStride, 0);
        const zero = f64x2.splat(0);
        let re00 = zero,
          im00 = zero,
          re01 = zero,
          im01 = zero,
          re10 = zero,
          im10 = zero,
          re11 = zero,
          im11 = zero;
        for (let count = k; count > 0; count--, a0 += BYTES, a1 += BYTES, b0 += BYTES, b1 += BYTES) {
          const left = v128.load(b0);
          const right = v128.load(b1);
          let part = v128.load64_splat(a0);
          re00 = f64x2.add(re00, f64x2.mul(part, left));
          re01 = f64x2.add(re01, f64x2.mul(part, right));
          part = v128.load64_splat(a0, 8);
          im00 = f64x2.add(im00, f64x2.mul(part, left));
          im01 = f64x2.add(im01, f64x2.mul(part, right));
          part = v128.load64_splat(a1);
          re10 = f64x2.add(re10, f64x2.mul(part, left));
          re11 = f64x2.add(re11, f64x2.mul(part, right));
          part = v128.load64_splat(a1, 8);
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

function times(z: v128, factor: usize): v128 {
  return f64x2.add(f64x2.mul(v128.load64_splat(factor), z), f64x2.mul(v128.load64_splat(factor, 8), timesJ(z)));
}

function multiplyBy(target: usize, factor: usize): void {
  v128.store(target, times(v128.load(target), factor));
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
    last - first,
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

/** Where a row of a symmetric matrix starts among its pairs j ≤ i. The next row is `row` + 1 further. */
function rowOf(g: usize, row: i32): usize {
  return g + <usize>row * <usize>(row + 1) * (BYTES / 2);
}

/** z ← 1/√z, on either branch. */
function invertRoot(z: usize): void {
  const re = load<f64>(z);
  const im = load<f64>(z, 8);
  const size = sqrt(re * re + im * im);
  const big = sqrt((size + abs(re)) / 2);
  const small = im / (2 * big);
  store<f64>(z, (re >= 0 ? big : small) / size);
  store<f64>(z, -(re >= 0 ? small : big) / size, 8);
}

/** Turns the rows from `first` up to `last`, both even, of G's pairs into those of L in G = L Lᵀ, with 1/L on the diagonal. */
export function factorRows(g: usize, first: i32, last: i32): void {
  for (let j = 0; j < last; j += 2) {
    const upper = at(rowOf(g, j), 0, 0, j);
    const lower = at(rowOf(g, j + 1), 0, 0, j);
    if (j >= first) {
      multiplyAdd(rowOf(g, j), j + 1, rowOf(g, j), 0, upper, j + 1, 2, 1, j, -1);
      invertRoot(upper);
      multiplyBy(lower, upper);
      multiplyAdd(rowOf(g, j + 1), 0, rowOf(g, j + 1), 0, lower + BYTES, 0, 1, 1, j + 1, -1);
      invertRoot(lower + BYTES);
    }
    for (let i = max(first, j + 2); i < last; i += 2) {
      multiplyAdd(rowOf(g, i), i + 1, rowOf(g, j), j + 1, at(rowOf(g, i), 0, 0, j), i + 1, 2, 2, j, -1);
      for (let row = i; row < i + 2; row++) {
        const entry = at(rowOf(g, row), 0, 0, j);
        const left = times(v128.load(entry), upper);
        v128.store(entry, left);
        v128.store(entry + BYTES, times(f64x2.sub(v128.load(entry + BYTES), times(left, lower)), lower + BYTES));
      }
    }
  }
}

/** x ← (L Lᵀ)⁻¹ x for `count` vectors of order n that lie end to end. */
export function substituteSymmetric(g: usize, n: i32, vectors: usize, count: i32): void {
  for (let i = 0; i < n; i++) {
    multiplyAdd(vectors, n, rowOf(g, i), 0, at(vectors, 0, n, i), n, count, 1, i, -1);
    for (let own = 0; own < count; own++) multiplyBy(at(vectors, own, n, i), at(rowOf(g, i), 0, 0, i));
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let own = 0; own < count; own++) {
      multiplyBy(at(vectors, own, n, i), at(rowOf(g, i), 0, 0, i));
      subtractMultiple(at(vectors, own, n, 0), rowOf(g, i), at(vectors, own, n, i), i);
    }
  }
}

/** Σ |z|² over `count` values. */
export function squaredNorm(values: usize, count: i32): f64 {
  let sum = f64x2.splat(0);
  for (let offset: usize = 0; offset < <usize>count * BYTES; offset += BYTES) {
    const z = v128.load(values + offset);
    sum = f64x2.add(sum, f64x2.mul(z, z));
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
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

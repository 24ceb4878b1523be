/** Complex arithmetic for code outside the hot loops. Arrays of complex values are interleaved: re, im, re, im… */
export type Complex = readonly [re: number, im: number];

export const ZERO: Complex = [0, 0];
export const ONE: Complex = [1, 0];
export const J: Complex = [0, 1];

export const add = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
export const sub = (a: Complex, b: Complex): Complex => [a[0] - b[0], a[1] - b[1]];
export const mul = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const scale = (a: Complex, factor: number): Complex => [a[0] * factor, a[1] * factor];
export const conj = (a: Complex): Complex => [a[0], 0 - a[1]];
export const abs2 = (a: Complex): number => a[0] * a[0] + a[1] * a[1];

/** Math.hypot is several times slower, and is needed only where a square would leave the range. */
function hypot(re: number, im: number): number {
  const square = re * re + im * im;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(re, im);
}

export const abs = (a: Complex): number => hypot(a[0], a[1]);
export const arg = (a: Complex): number => Math.atan2(a[1], a[0]);
export const distance = (a: Complex, b: Complex): number => hypot(a[0] - b[0], a[1] - b[1]);
export const polar = (size: number, angle: number): Complex => [size * Math.cos(angle), size * Math.sin(angle)];
export const exp = (a: Complex): Complex => polar(Math.exp(a[0]), a[1]);
export const log = (a: Complex): Complex => [Math.log(abs(a)), arg(a)];
export const cos = ([x, y]: Complex): Complex => [Math.cos(x) * Math.cosh(y), -Math.sin(x) * Math.sinh(y)];
export const sin = ([x, y]: Complex): Complex => [Math.sin(x) * Math.cosh(y), Math.cos(x) * Math.sinh(y)];

export function div(a: Complex, b: Complex): Complex {
  const size = abs2(b);
  return [(a[0] * b[0] + a[1] * b[1]) / size, (a[1] * b[0] - a[0] * b[1]) / size];
}

/** The root with Re ≥ 0. On the negative axis it is +j√|a|, whatever the sign of zero. */
export function sqrt(a: Complex): Complex {
  const big = Math.sqrt((abs(a) + Math.abs(a[0])) / 2);
  if (big === 0) return ZERO;
  const small = a[1] / (2 * big);
  return a[0] >= 0 ? [big, small] : [Math.abs(small), a[1] < 0 ? -big : big];
}

export function complexAt(values: ArrayLike<number>, index: number): Complex {
  return [values[2 * index], values[2 * index + 1]];
}

export function setComplex(values: Float64Array, index: number, value: Complex): void {
  values[2 * index] = value[0];
  values[2 * index + 1] = value[1];
}

export function pack(values: readonly Complex[]): Float64Array {
  const packed = new Float64Array(2 * values.length);
  values.forEach((value, index) => setComplex(packed, index, value));
  return packed;
}

export function unpack(values: ArrayLike<number>): Complex[] {
  return Array.from({ length: values.length / 2 }, (_, index) => complexAt(values, index));
}

/** The arrays end to end. */
export function concatenated(arrays: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(arrays.reduce((sum, { length }) => sum + length, 0));
  arrays.reduce((start, array) => (whole.set(array, start), start + array.length), 0);
  return whole;
}

/** Views of a matrix's rows, each of `length` numbers. */
export const rowsOf = (values: Float64Array, length: number): Float64Array[] =>
  Array.from({ length: values.length / length }, (_, row) => values.subarray(row * length, (row + 1) * length));

/** Σ_j matrix[row][j] × vector[j], with neither conjugated. */
export function rowTimes(matrix: Float64Array, row: number, vector: Float64Array): Complex {
  let re = 0;
  let im = 0;
  for (let j = 0, at = row * vector.length; j < vector.length; j += 2, at += 2) {
    re += matrix[at] * vector[j] - matrix[at + 1] * vector[j + 1];
    im += matrix[at] * vector[j + 1] + matrix[at + 1] * vector[j];
  }
  return [re, im];
}

/** Real rows of one length, end to end, as complex values. */
export function asComplex(...rows: readonly ArrayLike<number>[]): Float64Array {
  const { length } = rows[0];
  const values = new Float64Array(2 * rows.length * length);
  rows.forEach((row, place) => {
    for (let at = 0; at < length; at++) values[2 * (place * length + at)] = row[at];
  });
  return values;
}

/** The size of each value. */
export const sizesOf = (values: Float64Array): Float64Array =>
  new Float64Array(values.length / 2).map((_, at) => hypot(values[2 * at], values[2 * at + 1]));

export function scaledBy(values: Float64Array, [re, im]: Complex): Float64Array {
  const scaled = new Float64Array(values.length);
  for (let at = 0; at < values.length; at += 2) {
    scaled[at] = re * values[at] - im * values[at + 1];
    scaled[at + 1] = re * values[at + 1] + im * values[at];
  }
  return scaled;
}

/** target −= factor × source. */
export function subtractMultiple(target: Float64Array, [re, im]: Complex, source: Float64Array): void {
  for (let at = 0; at < source.length; at += 2) {
    target[at] -= re * source[at] - im * source[at + 1];
    target[at + 1] -= re * source[at + 1] + im * source[at];
  }
}

/** Each of the matrices of rows × columns that lie end to end, transposed. */
export function transposed(values: Float64Array, rows: number, columns: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let from = 0; from < values.length;) {
    for (let i = 0, start = from; i < rows; i++) {
      for (let j = 0, to = start + 2 * i; j < columns; j++, from += 2, to += 2 * rows) {
        result[to] = values[from];
        result[to + 1] = values[from + 1];
      }
    }
  }
  return result;
}

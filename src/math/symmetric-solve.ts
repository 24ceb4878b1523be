/** G⁻¹ b for a complex symmetric G that is kept as its pairs j ≤ i. */
import { abs, complexAt, scale, setComplex } from "./complex.js";
import { solveSystem } from "./dense.js";
import { instantiate, reserve, sharedKernels, BYTES, QUICK_ORDER } from "./simd.js";
import { pairCount, pairIndex } from "./symmetric.js";

type Pause = (fraction: number) => Promise<void>;

/** Rows factored in one step, which stay in the cache. */
const PANEL = 32;
/** The most that Σ_k |L_ik|² may be over |G_ii|. The factors' rounding grows by as much. */
const MOST_GROWTH = 1e5;

/** By G = L Lᵀ, in a quarter of the time of LU. It does not pivot, so it gives nothing if the factors grow. */
async function byRoot(g: Float64Array, columns: readonly Float64Array[], pause: Pause) {
  const n = columns[0].length / 2;
  const even = n + (n % 2);
  const kernels = n <= QUICK_ORDER ? sharedKernels() : instantiate();
  const start = 2 * pairCount(even);
  const memory = reserve(kernels, start + 2 * n * columns.length);
  memory.fill(0, g.length, start)[start - 2] = 1;
  memory.set(g);
  columns.forEach((column, at) => memory.set(column, start + 2 * n * at));
  for (let first = 0; first < n; first += PANEL) {
    kernels.factorRows(0, first, Math.min(even, first + PANEL));
    for (let row = first; row < Math.min(n, first + PANEL); row++) {
      const diagonal = pairIndex(row, row);
      const growth = kernels.squaredNorm(2 * pairCount(row) * BYTES, row) / abs(complexAt(g, diagonal));
      if (!(growth <= MOST_GROWTH && Number.isFinite(memory[2 * diagonal]))) return undefined;
    }
    if (n > QUICK_ORDER) await pause((first / n) ** 3);
  }
  kernels.substituteSymmetric(0, n, start * BYTES, columns.length);
  return columns.map((_, at) => memory.slice(start + 2 * n * at, start + 2 * n * (at + 1)));
}

/** By LU with pivoting, on G scaled to a unit diagonal. */
async function byPivoting(g: Float64Array, columns: readonly Float64Array[], pause: Pause) {
  const n = columns[0].length / 2;
  const width = n + columns.length;
  const system = new Float64Array(2 * n * width);
  const scales = new Float64Array(n).map((_, at) => 1 / Math.sqrt(abs(complexAt(g, pairIndex(at, at))) || 1));
  for (let row = 0, from = 0; row < n; row++) {
    for (let column = 0; column <= row; column++, from += 2) {
      const factor = scales[row] * scales[column];
      system[2 * (row * width + column)] = system[2 * (column * width + row)] = factor * g[from];
      system[2 * (row * width + column) + 1] = system[2 * (column * width + row) + 1] = factor * g[from + 1];
    }
    columns.forEach((own, at) => setComplex(system, row * width + n + at, scale(complexAt(own, row), scales[row])));
  }
  await solveSystem(system, n, width, pause);
  return columns.map((column, at) =>
    column.map((_, place) => scales[place >> 1] * system[2 * ((place >> 1) * width + n + at) + (place & 1)]),
  );
}

/** It awaits `pause`, with the share that is done, between the steps of a large solve. */
export async function solveSymmetric(
  g: Float64Array,
  columns: readonly Float64Array[],
  pause: Pause,
): Promise<Float64Array[]> {
  if (columns.length === 0) return [];
  return (await byRoot(g, columns, pause)) ?? byPivoting(g, columns, pause);
}

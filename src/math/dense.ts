/** Dense complex products and solves, in WebAssembly SIMD. Matrices are row-major, with interleaved values. */
import { instantiate, reserve, sharedKernels, BYTES, QUICK_ORDER } from "./simd.js";
import { blank } from "./spare-arrays.js";

/** Columns eliminated in one step. */
const PANEL = 24;
/** Numbers that stay in the cache while they are summed. */
const COMBINED_BLOCK = 4096;

/** A Bᵀ, for A and B with `inner` columns each. The result is a view that the next call here overwrites. */
export function multiplyTransposed(a: Float64Array, b: Float64Array, inner: number): Float64Array {
  const shared = sharedKernels();
  const rows = a.length / (2 * inner);
  const columns = b.length / (2 * inner);
  const start = a.length + b.length;
  const memory = reserve(shared, start + 2 * rows * columns);
  memory.set(a);
  memory.set(b, a.length);
  memory.fill(0, start);
  shared.multiplyAdd(0, inner, a.length * BYTES, inner, start * BYTES, columns, rows, columns, inner, 1);
  return memory.subarray(start);
}

/** G v for each real vector of order n, as [vector][n], with G symmetric and kept as its pairs. The result is a view too. */
export function symmetricTimes(g: Float64Array, vectors: readonly Float64Array[]): Float64Array {
  const shared = sharedKernels();
  const n = vectors[0].length;
  const start = g.length + 2 * n;
  const memory = reserve(shared, start + 2 * n * (vectors.length + 1));
  memory.set(g);
  for (let first = 0; first < vectors.length; first += 2) {
    memory.set(vectors[first], g.length);
    memory.set(vectors[first + 1] ?? vectors[first], g.length + n);
    shared.symmetricTimes(0, n, g.length * BYTES, (start + 2 * n * first) * BYTES);
  }
  return memory.subarray(start, start + 2 * n * vectors.length);
}

/** Σ factor × array, for each list of complex factors. */
export function combinations(arrays: readonly Float64Array[], factors: readonly Float64Array[]): Float64Array[] {
  const shared = sharedKernels();
  const { length } = arrays[0];
  const sums = factors.map(() => blank(length));
  const block = Math.min(length, COMBINED_BLOCK);
  const memory = reserve(shared, 2 + block * (1 + factors.length));
  const startOf = (sum: number) => 2 + block * (1 + sum);
  for (let first = 0; first < length; first += block) {
    const count = Math.min(block, length - first);
    memory.fill(0);
    for (const [term, array] of arrays.entries()) {
      memory.set(array.subarray(first, first + count), 2);
      for (const [sum, own] of factors.entries()) {
        memory[0] = -own[2 * term];
        memory[1] = -own[2 * term + 1];
        shared.subtractMultiple(startOf(sum) * BYTES, 2 * BYTES, 0, count / 2);
      }
    }
    sums.forEach((values, sum) => values.set(memory.subarray(startOf(sum), startOf(sum) + count), first));
  }
  return sums;
}

/**
 * Solves augmented systems [A | B] of n × width that lie end to end, by LU with partial pivoting.
 * Each B becomes A⁻¹B, and each A is lost.
 */
export function solveSystems(systems: Float64Array, n: number, width: number): void {
  const shared = sharedKernels();
  const memory = reserve(shared, systems.length + 2 * PANEL * width);
  memory.set(systems);
  for (let start = 0; start < systems.length; start += 2 * n * width) {
    for (let first = 0; first < n; first += PANEL) {
      shared.eliminate(start * BYTES, n, width, first, Math.min(n, first + PANEL), systems.length * BYTES);
    }
    shared.substitute(start * BYTES, n, width);
  }
  systems.set(memory.subarray(0, systems.length));
}

/** Solves one such system, awaiting `pause`, with the share that is done, between the steps of a large one. */
export async function solveSystem(
  system: Float64Array,
  n: number,
  width: number,
  pause: (fraction: number) => Promise<void>,
): Promise<void> {
  if (n <= QUICK_ORDER) return solveSystems(system, n, width);
  const kernels = instantiate();
  const memory = reserve(kernels, system.length + 2 * PANEL * width);
  memory.set(system);
  for (let first = 0; first < n; first += PANEL) {
    kernels.eliminate(0, n, width, first, Math.min(n, first + PANEL), system.length * BYTES);
    await pause(1 - (1 - first / n) ** 3);
  }
  kernels.substitute(0, n, width);
  system.set(memory.subarray(0, system.length));
}

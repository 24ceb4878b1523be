/** Dense complex products and solves, in WebAssembly SIMD. Matrices are row-major, with interleaved values. */
import binary from "../../wasm/dense.ts?wasm";

interface Kernels {
  memory: WebAssembly.Memory;
  multiplyAdd(
    a: number,
    aStride: number,
    b: number,
    c: number,
    cStride: number,
    m: number,
    n: number,
    k: number,
    sign: number,
  ): void;
  eliminate(a: number, n: number, width: number, first: number, last: number, spare: number): void;
  substitute(a: number, n: number, width: number): void;
}

const PAGE_BYTES = 65536;
const BYTES = Float64Array.BYTES_PER_ELEMENT;
/** Columns eliminated in one step. */
const PANEL = 24;
/** Up to this order a solve is too short to be worth interrupting. */
const QUICK_ORDER = 700;

let compiled: WebAssembly.Module | undefined;
let shared: Kernels | undefined;

function instantiate(): Kernels {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));
  return new WebAssembly.Instance(compiled).exports as unknown as Kernels;
}

/** The kernels' memory, grown to hold `length` numbers. */
function reserve({ memory }: Kernels, length: number): Float64Array {
  const missing = length * BYTES - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
  return new Float64Array(memory.buffer, 0, length);
}

/** A Bᵀ, for A and B with `inner` columns each. The result is a view that the next call here overwrites. */
export function multiplyTransposed(a: Float64Array, b: Float64Array, inner: number): Float64Array {
  shared ??= instantiate();
  const rows = a.length / (2 * inner);
  const columns = b.length / (2 * inner);
  const start = a.length + b.length;
  const memory = reserve(shared, start + 2 * rows * columns);
  memory.set(a);
  memory.set(b, a.length);
  memory.fill(0, start);
  shared.multiplyAdd(0, inner, a.length * BYTES, start * BYTES, columns, rows, columns, inner, 1);
  return memory.subarray(start);
}

/**
 * Solves augmented systems [A | B] of n × width that lie end to end, by LU with partial pivoting.
 * Each B becomes A⁻¹B, and each A is lost.
 */
export function solveSystems(systems: Float64Array, n: number, width: number): void {
  shared ??= instantiate();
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
  // Its own memory: other work may run in a pause, and WebAssembly memory never shrinks.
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

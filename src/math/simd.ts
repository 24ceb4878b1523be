/** The kernels of wasm/dense.ts, and their memory. */
import binary from "../../wasm/dense.ts?wasm";

interface Kernels {
  memory: WebAssembly.Memory;
  multiplyAdd(
    a: number,
    aStride: number,
    b: number,
    bStride: number,
    c: number,
    cStride: number,
    m: number,
    n: number,
    k: number,
    sign: number,
  ): void;
  symmetricTimes(g: number, n: number, vectors: number, results: number): void;
  subtractMultiple(target: number, source: number, factor: number, count: number): void;
  eliminate(a: number, n: number, width: number, first: number, last: number, spare: number): void;
  substitute(a: number, n: number, width: number): void;
  factorRows(g: number, first: number, last: number): void;
  substituteSymmetric(g: number, n: number, vectors: number, count: number): void;
  squaredNorm(values: number, count: number): number;
}

const PAGE_BYTES = 65536;
export const BYTES = Float64Array.BYTES_PER_ELEMENT;
/** Up to this order a solve is too short to be worth interrupting. */
export const QUICK_ORDER = 700;

let compiled: WebAssembly.Module | undefined;
let shared: Kernels | undefined;

/** Kernels with a memory of their own, for work that pauses: other work may run meanwhile, and a memory never shrinks. */
export function instantiate(): Kernels {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));
  return new WebAssembly.Instance(compiled).exports as unknown as Kernels;
}

export const sharedKernels = (): Kernels => (shared ??= instantiate());

/** The kernels' memory, grown to hold `length` numbers. */
export function reserve({ memory }: Kernels, length: number): Float64Array {
  const missing = length * BYTES - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
  return new Float64Array(memory.buffer, 0, length);
}

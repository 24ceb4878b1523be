/** Work for the device, described apart from how it is submitted. */
import type { Span } from "../../solver/backend.js";
import type { KernelName } from "./kernels.js";

export const COMPLEX_BYTES = 8;
/** WebGPU's default limit along each dimension of a dispatch. */
export const MOST_WORKGROUPS = 65535;

/** What work is cut to. */
export interface Budget {
  /** The largest buffer. */
  readonly bufferBytes: number;
  /** The tables kept on the device, in all. */
  readonly tableBytes: number;
  /** One submission's arithmetic, in complex multiply-adds. */
  readonly cost: number;
  /** The submissions of one round trip. */
  readonly submissions: number;
}

/** Data that stays on the device while it recurs. */
export interface Resident {
  readonly owner: object;
  /** Tells the owner's parts apart. */
  readonly part: string;
  make(): Float32Array<ArrayBuffer>;
}

export type Source = GPUBuffer | Resident;

export interface Dispatch {
  readonly kernel: KernelName;
  /** The shader's `Settings`, in order. */
  readonly settings: readonly number[];
  /** Bindings 1 and up. */
  readonly buffers: readonly Source[];
  readonly workgroups: readonly [x: number, y?: number, z?: number];
  readonly cost: number;
}

/** Buffers that last until a job ends. */
export interface Scratch {
  /** Room for this many complex numbers, holding anything. */
  reserve(count: number): GPUBuffer;
  upload(data: Float32Array<ArrayBuffer> | Uint8Array<ArrayBuffer>): GPUBuffer;
}

/** The dispatches that fill `result`, made as they are needed. */
export type Job = (scratch: Scratch, result: GPUBuffer) => Iterable<Dispatch>;

/** Cuts `total` items into spans of `most`, rounded down to a multiple of `step` and at least one step. */
export function cut(total: number, most: number, step = 1): Span[] {
  const size = step * Math.max(1, Math.floor(most / step));
  return Array.from({ length: Math.ceil(total / size) }, (_, index) => ({
    first: index * size,
    count: Math.min(size, total - index * size),
  }));
}

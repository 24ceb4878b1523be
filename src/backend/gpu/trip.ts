/** One round trip to a device: submissions that go out without a pause, and one read-back of all their results. */
import { deviceLost, failedCheck, outOfMemory, popError, GpuFailure } from "./failure.js";
import type { Pipelines } from "./kernels.js";
import { USAGE, type Memory } from "./memory.js";
import type { Dispatch } from "./work.js";

/** An open device, with all that lasts as long as it does. */
export interface Rig {
  readonly device: GPUDevice;
  readonly pipelines: Pipelines;
  readonly memory: Memory;
  readonly timestamps?: GPUQuerySet;
}

/** The first bytes of a buffer. */
export interface Output {
  readonly result: GPUBuffer;
  readonly bytes: number;
}

export interface Return {
  /** One for each output, in the order in which they were submitted. */
  readonly results: Float32Array[];
  readonly bytes: number;
  readonly nanoseconds: number;
}

/** Each dispatch's settings start at a multiple of 256 bytes. */
const SETTINGS_WORDS = 64;
export const TIMESTAMP_BYTES = 16;
const READ_MODE = 1;
export const ERROR_FILTERS = ["validation", "internal", "out-of-memory"] as const;

const refused = (cause: unknown) => failedCheck("its driver refused the work", cause);

export class Trip {
  submissions = 0;
  /** Each submission appends its outputs, and then its two timestamps. */
  private readonly staging: GPUBuffer;
  private filled = 0;
  private readonly outputs: { offset: number; bytes: number }[] = [];
  private readonly stamps: number[] = [];
  private readonly errors: Promise<GPUError | null>[][] = [];

  /** `room` is the most that will come back, in bytes. */
  constructor(
    private readonly rig: Rig,
    room: number,
  ) {
    this.staging = rig.memory.take(room, USAGE.staging);
  }

  /** Nothing is awaited between recording and submitting, so no table that these commands use is freed before they run. */
  submit(dispatches: readonly Dispatch[], outputs: readonly Output[]): void {
    const { device, memory } = this.rig;
    const taken: GPUBuffer[] = [];
    const take = (size: number, usage: number) => taken[taken.push(memory.take(size, usage)) - 1];
    for (const filter of ERROR_FILTERS) device.pushErrorScope(filter);
    try {
      const encoder = device.createCommandEncoder();
      this.record(encoder, dispatches, take(4 * SETTINGS_WORDS * dispatches.length, USAGE.settings));
      for (const { result, bytes } of outputs)
        this.outputs.push({ offset: this.append(encoder, result, bytes), bytes });
      this.stamps.push(this.append(encoder, this.resolveTimes(encoder, take), TIMESTAMP_BYTES));
      device.queue.submit([encoder.finish()]);
      this.submissions++;
    } catch (error) {
      throw error instanceof GpuFailure ? error : refused(error);
    } finally {
      this.errors.push(ERROR_FILTERS.map(() => popError(device)));
      memory.giveBack(taken);
    }
  }

  /** Waits for the device. It rejects with a GpuFailure if any submission went wrong. */
  async complete(): Promise<Return> {
    // A failed allocation also breaks the commands, and both break the read-back: the first is the cause.
    const [allocated, accepted, read] = await Promise.allSettled([
      this.rig.memory.verify(),
      this.verifyCommands(),
      this.read(),
    ]);
    for (const step of [allocated, accepted]) if (step.status === "rejected") throw step.reason;
    if (read.status === "fulfilled") return read.value;
    throw read.reason instanceof RangeError ? outOfMemory(read.reason) : deviceLost(read.reason);
  }

  release(): void {
    this.rig.memory.giveBack([this.staging]);
  }

  private append(encoder: GPUCommandEncoder, source: GPUBuffer, bytes: number): number {
    encoder.copyBufferToBuffer(source, 0, this.staging, this.filled, bytes);
    this.filled += bytes;
    return this.filled - bytes;
  }

  /** Zeros where the adapter has no clock. They are copied all the same: mapping waits only for submissions that use the buffer. */
  private resolveTimes(encoder: GPUCommandEncoder, take: (size: number, usage: number) => GPUBuffer): GPUBuffer {
    const times = take(TIMESTAMP_BYTES, USAGE.queries);
    if (this.rig.timestamps) encoder.resolveQuerySet(this.rig.timestamps, 0, 2, times, 0);
    return times;
  }

  private record(encoder: GPUCommandEncoder, dispatches: readonly Dispatch[], settingsBuffer: GPUBuffer): void {
    const { device, memory, pipelines, timestamps: querySet } = this.rig;
    const words = new Uint32Array(SETTINGS_WORDS * dispatches.length);
    const pass = encoder.beginComputePass(
      querySet ? { timestampWrites: { querySet, beginningOfPassWriteIndex: 0, endOfPassWriteIndex: 1 } } : {},
    );
    dispatches.forEach(({ kernel, settings, buffers, workgroups: [x, y = 1, z = 1] }, index) => {
      words.set(settings, index * SETTINGS_WORDS);
      const resources = [
        { buffer: settingsBuffer, offset: 4 * SETTINGS_WORDS * index, size: 4 * SETTINGS_WORDS },
        ...buffers.map((source) => ({ buffer: "owner" in source ? memory.hold(source) : source })),
      ];
      const pipeline = pipelines[kernel];
      const entries = resources.map((resource, binding) => ({ binding, resource }));
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
      pass.dispatchWorkgroups(x, y, z);
    });
    pass.end();
    memory.write(settingsBuffer, words);
  }

  private async verifyCommands(): Promise<void> {
    for (const popped of this.errors) {
      const [exhausted, internal, invalid] = await Promise.all(popped);
      if (exhausted) throw outOfMemory(exhausted);
      if (internal ?? invalid) throw refused(internal ?? invalid);
    }
  }

  private async read(): Promise<Return> {
    const { staging, filled } = this;
    if (filled === 0) return { results: [], bytes: 0, nanoseconds: 0 };
    await staging.mapAsync(READ_MODE, 0, filled);
    const mapped = staging.getMappedRange(0, filled);
    // Each result has a buffer of its own, which can be handed to a thread.
    const results = this.outputs.map(({ offset, bytes }) => new Float32Array(mapped.slice(offset, offset + bytes)));
    let nanoseconds = 0;
    for (const offset of this.stamps) {
      const [start, end] = new BigUint64Array(mapped, offset, 2);
      // A GPU's clock may be reset between the two.
      if (end > start) nanoseconds += Number(end - start);
    }
    staging.unmap();
    return { results, bytes: filled, nanoseconds };
  }
}

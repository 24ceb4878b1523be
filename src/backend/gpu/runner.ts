/** Runs jobs on one device, in short submissions, and turns whatever goes wrong there into a GpuFailure. */
import { checkpoint, type Control } from "../../solver/control.js";
import { deviceLost, failedCheck, outOfMemory, GpuFailure } from "./failure.js";
import type { Pipelines } from "./kernels.js";
import { Memory, popError, USAGE } from "./memory.js";
import { COMPLEX_BYTES, type Budget, type Dispatch, type Job, type Scratch } from "./work.js";

/** Totals since the device was opened. */
export interface Traffic {
  readonly submissions: number;
  readonly bytesUp: number;
  readonly bytesDown: number;
  /** The time inside compute passes, where the adapter offers timestamp queries. */
  readonly deviceSeconds?: number;
}

const MOST_DISPATCHES = 128;
/** Each dispatch's settings start at a multiple of 256 bytes. */
const SETTINGS_WORDS = 64;
const TIMESTAMP_BYTES = 16;
const READ_MODE = 1;
export const ERROR_FILTERS = ["validation", "internal", "out-of-memory"] as const;

/** Groups dispatches into submissions, and says which is the last. */
function* submissionsOf(dispatches: Iterable<Dispatch>, budget: number): Generator<[Dispatch[], last: boolean]> {
  let group: Dispatch[] = [];
  let cost = 0;
  for (const dispatch of dispatches) {
    if (group.length === MOST_DISPATCHES || (group.length > 0 && cost + dispatch.cost > budget)) {
      yield [group, false];
      [group, cost] = [[], 0];
    }
    group.push(dispatch);
    cost += dispatch.cost;
  }
  yield [group, true];
}

const refused = (cause: unknown) => failedCheck("its driver refused the work", cause);

function allFinite(values: Float32Array): boolean {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return Number.isFinite(sum);
}

export class Runner {
  private readonly memory: Memory;
  private readonly timestamps?: GPUQuerySet;
  private failure?: GpuFailure;
  private submissions = 0;
  private bytesDown = 0;
  private nanoseconds = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly pipelines: Pipelines,
    readonly budget: Budget,
  ) {
    this.memory = new Memory(device, budget);
    if (device.features.has("timestamp-query"))
      this.timestamps = device.createQuerySet({ type: "timestamp", count: 2 });
    void device.lost.then((info) => (this.failure ??= deviceLost(info)));
  }

  get traffic(): Traffic {
    const { submissions, bytesDown, memory, timestamps, nanoseconds } = this;
    return { submissions, bytesUp: memory.bytesUp, bytesDown, ...(timestamps && { deviceSeconds: nanoseconds / 1e9 }) };
  }

  /** The job's result: `count` complex numbers. Jobs may overlap, and one's read-back then hides behind the next. */
  async run(count: number, job: Job, control: Control): Promise<Float32Array> {
    const { memory } = this;
    const taken: GPUBuffer[] = [];
    const take = (bytes: number) => taken[taken.push(memory.take(bytes, USAGE.storage)) - 1];
    const scratch: Scratch = {
      reserve: (length) => take(length * COMPLEX_BYTES),
      upload: (data) => memory.write(take(data.byteLength), data),
    };
    try {
      await this.proceed(control);
      const result = scratch.reserve(count);
      let values: Float32Array = new Float32Array();
      for (const [dispatches, last] of submissionsOf(job(scratch, result), this.budget.cost)) {
        values = await this.submit(dispatches, result, last ? count * COMPLEX_BYTES : 0);
        await this.proceed(control);
      }
      if (!allFinite(values)) throw failedCheck("it gave a result that is not a number");
      return values;
    } finally {
      this.giveBack(taken);
    }
  }

  dispose(): void {
    this.failure ??= deviceLost();
    this.memory.clear();
    this.timestamps?.destroy();
    this.device.destroy();
  }

  private async proceed(control: Control): Promise<void> {
    await checkpoint(control);
    if (this.failure) throw this.failure;
  }

  private giveBack(buffers: GPUBuffer[]): void {
    this.memory.giveBack(buffers);
    if (this.failure) this.memory.clear();
  }

  /** Nothing is awaited between recording and submitting, so no other job can evict a table that these commands use. */
  private async submit(dispatches: Dispatch[], result: GPUBuffer, bytes: number): Promise<Float32Array> {
    const { device, memory } = this;
    const taken: GPUBuffer[] = [];
    const take = (size: number, usage: number) => taken[taken.push(memory.take(size, usage)) - 1];
    try {
      const staging = take(bytes + TIMESTAMP_BYTES, USAGE.staging);
      const errors = this.catching(() => {
        const encoder = device.createCommandEncoder();
        this.record(encoder, dispatches, take(4 * SETTINGS_WORDS * MOST_DISPATCHES, USAGE.settings));
        if (bytes > 0) encoder.copyBufferToBuffer(result, 0, staging, 0, bytes);
        if (this.timestamps) {
          const resolved = take(TIMESTAMP_BYTES, USAGE.queries);
          encoder.resolveQuerySet(this.timestamps, 0, 2, resolved, 0);
          encoder.copyBufferToBuffer(resolved, 0, staging, bytes, TIMESTAMP_BYTES);
        } else if (bytes === 0) {
          // Mapping waits only for the submissions that use the buffer.
          encoder.clearBuffer(staging);
        }
        device.queue.submit([encoder.finish()]);
        this.submissions++;
      });
      // A failed allocation also breaks the commands, and both break the read-back: the first is the cause.
      const [allocated, accepted, read] = await Promise.allSettled([
        memory.settle(),
        errors,
        this.read(staging, bytes),
      ]);
      for (const step of [allocated, accepted]) if (step.status === "rejected") throw (this.failure ??= step.reason);
      if (read.status === "fulfilled") return read.value;
      throw (this.failure ??= read.reason instanceof RangeError ? outOfMemory(read.reason) : deviceLost(read.reason));
    } finally {
      this.giveBack(taken);
    }
  }

  /** Runs `commands` at once. The promise rejects if the device finds fault with them. */
  private catching(commands: () => void): Promise<void> {
    const found: Promise<GPUError | null>[] = [];
    for (const filter of ERROR_FILTERS) this.device.pushErrorScope(filter);
    try {
      commands();
    } catch (error) {
      throw error instanceof GpuFailure ? error : refused(error);
    } finally {
      found.push(...ERROR_FILTERS.map(() => popError(this.device)));
    }
    return Promise.all(found).then(([exhausted, internal, invalid]) => {
      if (exhausted) throw outOfMemory(exhausted);
      if (internal ?? invalid) throw refused(internal ?? invalid);
    });
  }

  private record(encoder: GPUCommandEncoder, dispatches: Dispatch[], settingsBuffer: GPUBuffer): void {
    const { device, memory, timestamps: querySet } = this;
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
      const pipeline = this.pipelines[kernel];
      const entries = resources.map((resource, binding) => ({ binding, resource }));
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
      pass.dispatchWorkgroups(x, y, z);
    });
    pass.end();
    memory.write(settingsBuffer, words);
  }

  private async read(staging: GPUBuffer, bytes: number): Promise<Float32Array> {
    await staging.mapAsync(READ_MODE, 0, bytes + TIMESTAMP_BYTES);
    const copy = staging.getMappedRange(0, bytes + TIMESTAMP_BYTES).slice(0);
    staging.unmap();
    this.bytesDown += copy.byteLength;
    const [start, end] = new BigUint64Array(copy, bytes, 2);
    // A GPU's clock may be reset between the two.
    if (this.timestamps && end > start) this.nanoseconds += Number(end - start);
    return new Float32Array(copy, 0, bytes / 4);
  }
}

/** Every buffer on a device: a pool of scratch buffers, and the tables that were used last. */
import { Cache, MemoryPool } from "../../math/cache.js";
import { outOfMemory, popError } from "./failure.js";
import type { Budget, Resident } from "./work.js";

/** GPUBufferUsage is not a global in Node. */
const [MAP_READ, COPY_SRC, COPY_DST, UNIFORM, STORAGE, QUERY_RESOLVE] = [1, 4, 8, 64, 128, 512];

export const USAGE = {
  storage: STORAGE | COPY_SRC | COPY_DST,
  staging: MAP_READ | COPY_DST,
  settings: UNIFORM | COPY_DST,
  queries: QUERY_RESOLVE | COPY_SRC,
} as const;

/** Smaller buffers are rounded up to a page, so that they all serve for one another. */
const SMALLEST_BYTES = 4096;
/** `take` searches them all, so their number is bounded as well as their size. */
const MOST_IDLE_BUFFERS = 512;

export class Memory {
  bytesUp = 0;
  /** Oldest first. */
  private idle: GPUBuffer[] = [];
  /** Commands that are not yet submitted may still use these. */
  private retired: GPUBuffer[] = [];
  private allocations: Promise<GPUError | null>[] = [];
  private readonly tables: Cache<GPUBuffer>;
  private readonly ids = new WeakMap<object, number>();
  private owners = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly budget: Budget,
  ) {
    this.tables = new Cache(
      ({ size }) => Math.max(size, SMALLEST_BYTES),
      new MemoryPool(budget.tableBytes),
      (buffer) => this.retired.push(buffer),
    );
  }

  /** A buffer of at least this size, until it is given back. Sizes are powers of two, so that they recur. */
  take(bytes: number, usage: number): GPUBuffer {
    const rounded = Math.max(SMALLEST_BYTES, 2 ** Math.ceil(Math.log2(bytes)));
    const size = Math.max(bytes, Math.min(rounded, this.budget.bufferBytes));
    const at = this.idle.findLastIndex((buffer) => buffer.size === size && buffer.usage === usage);
    return at < 0 ? this.create(size, usage) : this.idle.splice(at, 1)[0];
  }

  /** Takes back buffers whose commands have all been submitted. */
  giveBack(buffers: readonly GPUBuffer[]): void {
    this.idle.push(...buffers);
    let bytes = this.idle.reduce((sum, { size }) => sum + size, 0);
    while (this.idle.length > MOST_IDLE_BUFFERS || bytes > 2 * this.budget.bufferBytes) {
      const [oldest] = this.idle.splice(0, 1);
      bytes -= oldest.size;
      oldest.destroy();
    }
  }

  write(buffer: GPUBuffer, data: ArrayBufferView<ArrayBuffer>): GPUBuffer {
    this.device.queue.writeBuffer(buffer, 0, data);
    this.bytesUp += data.byteLength;
    return buffer;
  }

  /** The data's buffer, which is good until the next call of `freeEvicted`. */
  hold({ owner, part, make }: Resident): GPUBuffer {
    if (!this.ids.has(owner)) this.ids.set(owner, this.owners++);
    return this.tables.obtain(`${this.ids.get(owner)} ${part}`, () => {
      const data = make();
      return this.write(this.create(data.byteLength, USAGE.storage), data);
    });
  }

  /** Call after each submission: the device keeps what its commands still use. */
  freeEvicted(): void {
    for (const buffer of this.retired.splice(0)) buffer.destroy();
  }

  /** Rejects if an allocation since the last call failed. */
  async verify(): Promise<void> {
    const error = (await Promise.all(this.allocations.splice(0))).find(Boolean);
    if (error) throw outOfMemory(error);
  }

  clear(): void {
    this.tables.clear();
    for (const buffer of [...this.retired.splice(0), ...this.idle.splice(0)]) buffer.destroy();
  }

  private create(size: number, usage: number): GPUBuffer {
    // A size past the device's limit is a validation error.
    const filters = ["out-of-memory", "validation"] as const;
    for (const filter of filters) this.device.pushErrorScope(filter);
    try {
      return this.device.createBuffer({ size, usage });
    } catch (error) {
      throw outOfMemory(error);
    } finally {
      this.allocations.push(...filters.map(() => popError(this.device)));
    }
  }
}

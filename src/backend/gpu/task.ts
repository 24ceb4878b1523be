/** A job on its way through the runner. It takes no memory on the device until its turn comes. */
import { USAGE, type Memory } from "./memory.js";
import { COMPLEX_BYTES, type Dispatch, type Job, type Scratch } from "./work.js";

export class Task {
  readonly outcome: Promise<Float32Array>;
  /** Whether it has nothing more to submit. */
  over = false;
  result!: GPUBuffer;
  resolve!: (values: Float32Array) => void;
  private refuse!: (reason: unknown) => void;
  private dispatches?: Iterator<Dispatch>;
  private next?: Dispatch;
  private readonly taken: GPUBuffer[] = [];

  /** `bytes` is the size of its result. */
  constructor(
    private readonly job: Job,
    readonly bytes: number,
    private readonly memory: Memory,
    readonly signal?: AbortSignal,
  ) {
    this.outcome = new Promise((resolve, reject) => ([this.resolve, this.refuse] = [resolve, reject]));
  }

  get scratchBytes(): number {
    return this.taken.reduce((sum, { size }) => sum + size, 0);
  }

  /** The dispatch that is due, if there is one. */
  peek(): Dispatch | undefined {
    return this.dispatches ? this.next : this.advance();
  }

  /** Moves on to the following dispatch. */
  advance(): Dispatch | undefined {
    this.dispatches ??= this.start();
    this.next = this.dispatches.next().value;
    this.over ||= !this.next;
    return this.next;
  }

  reject(reason: unknown): void {
    this.over = true;
    this.refuse(reason);
  }

  release(): void {
    this.memory.giveBack(this.taken.splice(0));
  }

  private start(): Iterator<Dispatch> {
    const { memory, taken } = this;
    const take = (bytes: number) => taken[taken.push(memory.take(bytes, USAGE.storage)) - 1];
    const scratch: Scratch = {
      reserve: (length) => take(length * COMPLEX_BYTES),
      upload: (data) => memory.write(take(data.byteLength), data),
    };
    this.result = take(this.bytes);
    return this.job(scratch, this.result)[Symbol.iterator]();
  }
}

/** Runs jobs on one device in as few round trips as it can, and turns whatever goes wrong there into a GpuFailure. */
import { nextTask, type Control } from "../../solver/control.js";
import { deviceLost, failedCheck, GpuFailure } from "./failure.js";
import type { Pipelines } from "./kernels.js";
import { Memory } from "./memory.js";
import { Task } from "./task.js";
import { TIMESTAMP_BYTES, Trip, type Rig } from "./trip.js";
import { COMPLEX_BYTES, type Budget, type Dispatch, type Job } from "./work.js";

/** Totals since the device was opened. */
export interface Traffic {
  readonly submissions: number;
  /** The waits for the device that followed one another. Two that overlap count as one. */
  readonly roundTrips: number;
  readonly bytesUp: number;
  readonly bytesDown: number;
  /** The time inside compute passes, where the adapter offers timestamp queries. */
  readonly deviceSeconds?: number;
}

/** In one submission. Each takes 256 bytes of settings and a bind group, however little it computes. */
const MOST_DISPATCHES = 1024;
/** The device works on one trip while the host reads the other. A cancelled call leaves no more than these behind. */
const TRIPS_IN_FLIGHT = 2;
/** A stream of jobs that never pauses is sent after this many turns of the event loop. */
const MOST_TURNS = 8;

function allFinite(values: Float32Array): boolean {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return Number.isFinite(sum);
}

export class Runner {
  private readonly rig: Rig;
  /** Those with dispatches still to submit, in order. */
  private queue: Task[] = [];
  private readonly unsettled = new Set<Task>();
  private readonly watched = new WeakSet<AbortSignal>();
  private gathering = false;
  private readonly trips = new Set<Trip>();
  private failure?: GpuFailure;
  private readonly totals = { submissions: 0, roundTrips: 0, bytesDown: 0 };
  private nanoseconds = 0;

  constructor(
    device: GPUDevice,
    pipelines: Pipelines,
    readonly budget: Budget,
  ) {
    const timed = device.features.has("timestamp-query");
    const timestamps = timed ? device.createQuerySet({ type: "timestamp", count: 2 }) : undefined;
    this.rig = { device, pipelines, memory: new Memory(device, budget), timestamps };
    void device.lost.then((info) => (this.failure ??= deviceLost(info)));
  }

  get traffic(): Traffic {
    const { memory, timestamps } = this.rig;
    return { ...this.totals, bytesUp: memory.bytesUp, ...(timestamps && { deviceSeconds: this.nanoseconds / 1e9 }) };
  }

  /** The job's result: `count` complex numbers. Jobs that start together travel together. */
  async run(count: number, job: Job, { signal }: Control): Promise<Float32Array> {
    signal?.throwIfAborted();
    if (this.failure) throw this.failure;
    const task = new Task(job, count * COMPLEX_BYTES, this.rig.memory, signal);
    this.queue.push(task);
    this.unsettled.add(task);
    if (signal) this.watch(signal);
    void this.gather();
    try {
      const values = await task.outcome;
      if (!allFinite(values)) throw failedCheck("it gave a result that is not a number");
      return values;
    } finally {
      this.unsettled.delete(task);
    }
  }

  dispose(): void {
    for (const trip of this.trips) trip.release();
    this.trips.clear();
    this.fail(deviceLost());
    this.rig.timestamps?.destroy();
    this.rig.device.destroy();
  }

  /** One listener serves all of a signal's jobs, which end at once even if the device still holds them. */
  private watch(signal: AbortSignal): void {
    if (this.watched.has(signal)) return;
    this.watched.add(signal);
    const cancel = () => {
      for (const task of this.unsettled) if (task.signal === signal) task.reject(signal.reason);
      void this.gather();
    };
    signal.addEventListener("abort", cancel, { once: true });
  }

  /** Sets off once a turn of the event loop has brought no new job, since a caller may pause between two of them. */
  private async gather(): Promise<void> {
    if (this.gathering) return;
    this.gathering = true;
    for (let turn = 0, seen = -1; turn < MOST_TURNS && seen !== this.queue.length; turn++) {
      seen = this.queue.length;
      await nextTask();
    }
    this.gathering = false;
    this.setOff();
  }

  private setOff(): void {
    if (this.failure) return this.fail(this.failure);
    while (this.prune() > 0 && this.trips.size < TRIPS_IN_FLIGHT) void this.travel();
  }

  /** Drops the tasks that are wholly submitted or no longer wanted, and counts the rest. */
  private prune(): number {
    for (const task of this.queue) if (task.over) task.release();
    this.queue = this.queue.filter(({ over }) => !over);
    return this.queue.length;
  }

  private async travel(): Promise<void> {
    const { totals, budget } = this;
    const depth = totals.roundTrips + 1;
    const room = TIMESTAMP_BYTES * budget.submissions;
    let bytes = 0;
    const end = this.queue.findIndex((task, at) => (bytes += task.bytes) + room > budget.bufferBytes && at > 0);
    const boarding = this.queue.slice(0, end < 0 ? undefined : end);
    const sent: Task[] = [];
    let trip: Trip | undefined;
    try {
      trip = new Trip(
        this.rig,
        boarding.reduce((sum, task) => sum + task.bytes, room),
      );
      this.trips.add(trip);
      while (trip.submissions < budget.submissions && boarding.some(({ over }) => !over))
        sent.push(...this.submit(trip, boarding));
      const { results, bytes, nanoseconds } = await trip.complete();
      totals.roundTrips = Math.max(totals.roundTrips, depth);
      totals.bytesDown += bytes;
      this.nanoseconds += nanoseconds;
      if (!this.failure) sent.forEach((task, at) => task.resolve(results[at]));
    } catch (error) {
      if (error instanceof GpuFailure) this.fail(error);
      else for (const task of boarding) task.reject(error);
    } finally {
      if (trip && this.trips.delete(trip)) trip.release();
      if (this.failure) this.fail(this.failure);
      else if (this.queue.length > 0) void this.gather();
    }
  }

  /** Submits as much of the tasks as the budget allows, and gives those that this finishes. */
  private submit(trip: Trip, tasks: readonly Task[]): Task[] {
    const { budget } = this;
    const dispatches: Dispatch[] = [];
    const finished: Task[] = [];
    let [cost, scratchBytes] = [0, 0];
    const fits = (next: Dispatch) =>
      dispatches.length === 0 || (dispatches.length < MOST_DISPATCHES && cost + next.cost <= budget.cost);
    for (const task of tasks.filter(({ over }) => !over)) {
      for (let next = task.peek(); next && fits(next); next = task.advance()) {
        dispatches.push(next);
        cost += next.cost;
      }
      if (!task.over) break;
      finished.push(task);
      scratchBytes += task.scratchBytes;
      if (scratchBytes > budget.bufferBytes) break;
    }
    trip.submit(dispatches, finished);
    this.totals.submissions++;
    // The queue keeps its order, so the next submission may reuse these buffers.
    this.prune();
    this.rig.memory.freeEvicted();
    return finished;
  }

  private fail(failure: GpuFailure): void {
    this.failure ??= failure;
    for (const task of this.unsettled) task.reject(this.failure);
    this.prune();
    this.rig.memory.clear();
  }
}

/** Does a piece of work in turns, each on the device that is measured to be quicker, or on the other as a trial. */
import { within, type Control } from "../solver/control.js";
import type { Clock, Device } from "./engine.js";
import type { Load, Timings } from "./timings.js";

export const systemClock: Clock = {
  now: () => performance.now() / 1000,
  alarm(seconds, ring) {
    const timer = setTimeout(ring, 1000 * seconds);
    return () => clearTimeout(timer);
  },
};

export interface Rivals<Result> {
  gpuReady(): boolean;
  /** Gives nothing if the GPU has failed. */
  run(backend: Device["backend"], first: number, end: number, control: Control): Promise<Result | undefined>;
}

/** The results of the turns, in the order of their items. */
export async function inTurns<Result>(
  load: Load,
  rivals: Rivals<Result>,
  timings: Timings,
  clock: Clock,
  control: Control,
): Promise<Result[]> {
  const parts: Result[] = [];
  for (let first = 0; first < load.count;) {
    const turn = timings.next(load, load.count - first, rivals.gpuReady());
    const end = first + turn.count;
    const overdue = new AbortController();
    const disarm = turn.deadline === undefined ? undefined : clock.alarm(turn.deadline, () => overdue.abort());
    const signal = disarm
      ? AbortSignal.any([overdue.signal, ...(control.signal ? [control.signal] : [])])
      : control.signal;
    const start = clock.now();
    try {
      const share = within({ ...control, signal }, first / load.count, end / load.count);
      const part = await rivals.run(turn.backend, first, end, share);
      if (part === undefined) continue;
      timings.record(load, turn, clock.now() - start);
      parts.push(part);
      first = end;
    } catch (error) {
      control.signal?.throwIfAborted();
      if (!overdue.signal.aborted) throw error;
      timings.record(load, turn, clock.now() - start, false);
    } finally {
      disarm?.();
    }
  }
  return parts;
}

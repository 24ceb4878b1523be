/** How long work is watched and stopped. */
export interface Control {
  readonly signal?: AbortSignal;
  /** Called with the share of the work that is done, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}

const SLICE_MS = 15;
let lastPause = 0;

/** A macrotask without setTimeout's delay, so that messages and aborts get through. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Awaited between steps of long work: lets the event loop run now and then, and throws the signal's reason. */
export async function checkpoint({ signal }: Control): Promise<void> {
  if (performance.now() - lastPause > SLICE_MS) {
    await nextTask();
    lastPause = performance.now();
  }
  signal?.throwIfAborted();
}

/** The control of a part of the work that takes its progress from `from` to `to`. */
export function within({ signal, onProgress }: Control, from: number, to: number): Control {
  return { signal, onProgress: onProgress && ((fraction) => onProgress(from + fraction * (to - from))) };
}

/** Runs `task` for each index in order, with up to `lanes` of them under way at once. */
export async function inLanes(count: number, lanes: number, task: (index: number) => Promise<void>): Promise<void> {
  let next = 0;
  const lane = async () => {
    try {
      while (next < count) await task(next++);
    } catch (error) {
      next = count;
      throw error;
    }
  };
  await Promise.all(Array.from({ length: Math.min(lanes, count) }, lane));
}

/** Work that starts again holds its progress until it has caught up. */
export function neverBackward({ signal, onProgress }: Control): Control {
  let reached = 0;
  return { signal, onProgress: onProgress && ((fraction) => onProgress((reached = Math.max(reached, fraction)))) };
}

/** Some drivers never answer a request, so each step of opening a GPU has a deadline. */
import { GpuFailure } from "./failure.js";

/** For an adapter, and again for its device. That is ample for a driver that must first wake its GPU. */
export const REQUEST_SECONDS = 15;
/** For each later step, such as compiling the shaders, which is slow on a software adapter and a busy machine. */
export const START_SECONDS = 120;

export interface Waiting {
  /** Ends the wait, with the signal's reason. */
  readonly signal?: AbortSignal;
  /**
   * Nobody waits for the answer, so Node may end without it. Otherwise the timer holds the process until the deadline:
   * a pending promise alone does not, and Node would end without a word.
   */
  readonly background?: boolean;
}

/** `what` completes "The GPU did not …". */
export function withDeadline<Answer>(
  answer: Promise<Answer>,
  seconds: number,
  what: string,
  { signal, background }: Waiting,
): Promise<Answer> {
  const cure = "A restart or a newer graphics driver may help.";
  return new Promise((resolve, reject) => {
    const end = (settle: () => void) => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abandon);
      settle();
    };
    const fail = (reason: unknown) => end(() => reject(reason));
    const abandon = () => fail(signal?.reason);
    const expire = () => fail(new GpuFailure("no-answer", `The GPU did not ${what} within ${seconds} s.`, cure));
    const timer = setTimeout(expire, 1000 * seconds);
    // A browser's timer is a plain number.
    if (background) timer.unref?.();
    signal?.addEventListener("abort", abandon);
    if (signal?.aborted) abandon();
    answer.then((value) => end(() => resolve(value)), fail);
  });
}

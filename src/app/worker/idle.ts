import type { Control } from "../../solver/control.js";

/** Longer than the pause between two steps of a drag. */
const REST_MS = 150;

/** Work that waits until the worker has nothing else to do, and gives way at once when it has. */
export class Idle {
  work?: (control: Control) => unknown;
  private controller = new AbortController();

  interrupt(): void {
    this.controller.abort();
  }

  resume(): void {
    const { signal } = (this.controller = new AbortController());
    setTimeout(async () => {
      try {
        if (!signal.aborted) await this.work?.({ signal });
      } catch {
        // Nobody waits for this. What fails here fails again, in sight, when it is asked for.
      }
    }, REST_MS);
  }
}

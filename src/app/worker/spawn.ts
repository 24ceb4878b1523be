/** Starts workers. It imports nothing, so that the first can start while the rest of the page loads. */

export interface Spawned {
  readonly worker: Worker;
  /** Resolves if the worker throws, or if its script is missing or forbidden. */
  readonly failed: Promise<"crashed" | "refused">;
}

let spare: Spawned | undefined;

function spawn(): Spawned {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const failed: Spawned["failed"] = new Promise((resolve) =>
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      resolve(event instanceof ErrorEvent ? "crashed" : "refused");
    }),
  );
  return { worker, failed };
}

export function spawnAhead(): void {
  spare ??= spawn();
}

export function takeWorker(): Spawned {
  const taken = spare ?? spawn();
  spare = undefined;
  return taken;
}

/** The worker's entry: it holds the engine, and runs the page's jobs on it. */
import { expose, transfer } from "comlink";
import { createEngine } from "../../engine/create-engine.js";
import type { BackendChoice, SharedEngine } from "../../engine/engine.js";
import { Idle } from "./idle.js";
import { JOBS, type JobKind } from "./jobs.js";
import { failureOf, NOT_LOADED, type JobContext, type Outcome, type WorkerEvent } from "./protocol.js";

const PROGRESS_MS = 50;
/** The magic number and the version. */
const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

let emit: (event: WorkerEvent) => void;
let current: { backend: BackendChoice; engine: Promise<SharedEngine> } | undefined;
const idle = new Idle();
const running = new Map<number, { controller: AbortController; outcome: Promise<Outcome> }>();

function engineFor(backend: BackendChoice): Promise<SharedEngine> {
  if (current?.backend === backend) return current.engine;
  const users = [...running.values()].map(({ outcome }) => outcome);
  void current?.engine.then((retired) => Promise.all(users).then(() => retired.dispose()));
  current = { backend, engine: createEngine({ backend, fallBack: true, onNotice: (notice) => emit({ notice }) }) };
  return current.engine;
}

/** The buffers of the typed arrays in a result, which then move to the page with no copy. */
function buffersIn(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) {
    if (value.buffer instanceof ArrayBuffer) found.add(value.buffer);
  } else if (value instanceof Object) {
    for (const part of Object.values(value)) buffersIn(part, found);
  }
  return found;
}

type AnyJob = (request: unknown, context: JobContext<unknown>) => Promise<unknown>;

async function load(kind: JobKind): Promise<AnyJob> {
  try {
    return (await JOBS[kind]()) as AnyJob;
  } catch (cause) {
    throw new Error(NOT_LOADED, { cause });
  }
}

function checkWebAssembly(): void {
  try {
    new WebAssembly.Module(EMPTY_MODULE);
  } catch (cause) {
    const cure =
      typeof WebAssembly === "undefined"
        ? "This browser has it turned off: allow it for this site."
        : "The server's content security policy forbids it: add 'wasm-unsafe-eval' to its script-src.";
    throw new Error(`The solver needs WebAssembly. ${cure}`, { cause });
  }
}

async function perform(id: number, kind: JobKind, request: unknown, backend: BackendChoice, signal: AbortSignal) {
  try {
    checkWebAssembly();
    const [shared, job] = await Promise.all([engineFor(backend), load(kind)]);
    const engine = shared.forStudy();
    signal.throwIfAborted();
    const start = performance.now();
    const success = (result: unknown) => ({ result, device: engine.device, milliseconds: performance.now() - start });
    let reported = start;
    const context: JobContext<unknown> = {
      engine,
      signal,
      preview: (partial) => emit({ id, update: { preview: success(partial) } }),
      whenIdle: (work) => (idle.work = work),
      onProgress(progress) {
        if (performance.now() - reported < PROGRESS_MS) return;
        reported = performance.now();
        emit({ id, update: { progress } });
      },
    };
    return success(await job(request, context));
  } catch (error) {
    return { failure: failureOf(error) };
  }
}

const api = {
  ping(): void {},

  /** Resolves to whether the worker now holds the lock `lifeline`, which it then does for as long as it lives. */
  connect(listener: (event: WorkerEvent) => void, lifeline: string): Promise<boolean> {
    emit = listener;
    return new Promise<boolean>((resolve, reject) => {
      navigator.locks.request(lifeline, () => new Promise(() => resolve(true))).catch(reject);
    }).catch(() => false);
  },

  async run(id: number, kind: JobKind, request: unknown, backend: BackendChoice): Promise<Outcome> {
    idle.interrupt();
    const controller = new AbortController();
    const outcome = perform(id, kind, request, backend, controller.signal);
    running.set(id, { controller, outcome });
    const settled = await outcome;
    running.delete(id);
    if (running.size === 0) idle.resume();
    return transfer(settled, [...buffersIn(settled)]);
  },

  cancel(id: number): void {
    running.get(id)?.controller.abort();
  },
};

export type WorkerApi = typeof api;
expose(api);

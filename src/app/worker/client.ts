/** The page's side of the worker: starts it, and replaces it if it crashes. */
import { proxy, wrap, type Remote } from "comlink";
import type { Notice } from "../../engine/engine.js";
import { notices } from "../state/notices.svelte.js";
import { settings } from "../state/settings.js";
import type { JobKind } from "./jobs.js";
import type { JobUpdate, Outcome, WorkerEvent } from "./protocol.js";
import { takeWorker, type Spawned } from "./spawn.js";
import type { WorkerApi } from "./worker.js";

interface Connection {
  readonly api: Remote<WorkerApi>;
  readonly lost: Spawned["failed"];
  /** Settles when the worker first answers, or is lost. */
  readonly started: Promise<unknown>;
}

const LOSSES = {
  crashed: "The worker crashed twice on this work. Try fewer points or modes, or reload the page.",
  refused:
    "The worker that computes for this page could not start. Check that the server is still running, and that its content security policy allows worker-src 'self' blob:.",
};

let connection: Connection | undefined;
let chosen = settings.backend;
/** After a crash, work stays on the CPU until another back end is chosen. */
let hasCrashed = false;
let lastId = 0;
const watchers = new Map<number, (update: JobUpdate) => void>();

function showNotice({ cause, message }: Notice): void {
  const standing = cause === "no-webgpu" || cause === "no-adapter";
  const tone = standing && settings.backend === "auto" ? "info" : "warning";
  notices.show({ topic: "device", tone, message, standing });
}

function receive(event: WorkerEvent): void {
  if ("notice" in event) showNotice(event.notice);
  else watchers.get(event.id)?.(event.update);
}

function connect(): Connection {
  const { worker, failed } = takeWorker();
  const api = wrap<WorkerApi>(worker);
  const answered = api.ping();
  const killed = new Promise<"crashed">((resolve) => {
    // A worker that is killed sends no event, but its lock comes free.
    const lifeline = `flangewave worker ${Math.random()}`;
    void api.connect(proxy(receive), lifeline).then((held) => {
      if (held) void navigator.locks.request(lifeline, () => resolve("crashed"));
    });
  });
  const lost = Promise.race([failed, killed]);
  void lost.then((how) => {
    worker.terminate();
    connection = undefined;
    if (how === "refused") return;
    hasCrashed = true;
    const message = "The worker that computes for this page crashed. A new one finishes the work on the CPU.";
    notices.show({ topic: "worker", tone: "warning", message });
  });
  return { api, lost, started: Promise.race([answered, lost]) };
}

/** Settles at once if nothing has been asked of the worker. */
export const workerStarted = async (): Promise<unknown> => connection?.started;

async function attempt(id: number, kind: JobKind, request: unknown, signal: AbortSignal) {
  if (chosen !== settings.backend) {
    [chosen, hasCrashed] = [settings.backend, false];
    notices.dismiss("device");
  }
  const { api, lost } = (connection ??= connect());
  const cancel = () => void api.cancel(id);
  signal.addEventListener("abort", cancel);
  try {
    return await Promise.race([api.run(id, kind, request, hasCrashed ? "cpu" : chosen), lost]);
  } finally {
    signal.removeEventListener("abort", cancel);
  }
}

/** Runs a job in the worker, and once more in a new one if that crashes. */
export async function callWorker(
  kind: JobKind,
  request: unknown,
  signal: AbortSignal,
  onUpdate: (update: JobUpdate) => void,
): Promise<Outcome> {
  const id = ++lastId;
  watchers.set(id, onUpdate);
  let outcome = await attempt(id, kind, request, signal);
  if (outcome === "crashed" && !signal.aborted) outcome = await attempt(id, kind, request, signal);
  watchers.delete(id);
  return typeof outcome === "string" ? { failure: { message: LOSSES[outcome] } } : outcome;
}

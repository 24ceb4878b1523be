/** One engine for each choice of back end, kept between calls so that geometry tables are reused. */
import { InputError } from "../case/input-error.js";
import { requireFinite } from "../io/chunks.js";
import { createEngine } from "../engine/create-engine.js";
import type { BackendChoice, Engine, Notice, SharedEngine } from "../engine/engine.js";
import { MEMORY } from "../math/cache.js";
import type { StudyResult } from "../study/results.js";
import type { Options } from "./types.js";

interface Kept {
  readonly engine: Promise<SharedEngine>;
  /** The notices heard by each call that is under way. */
  readonly calls: Set<string[]>;
  /** Those that came between calls, as a GPU opened. The next call tells them. */
  readonly unheard: string[];
}

const shared = new Map<BackendChoice, Kept>();

/** Under `auto`, a machine without a GPU is ordinary: the result's `backend` says enough. */
const UNREMARKABLE: readonly Notice["cause"][] = ["no-webgpu", "no-adapter"];

/** A shorter program is over before a GPU could start, and loading its driver would only delay it. */
const GPU_AFTER_SECONDS = 0.5;

function start(backend: BackendChoice): Kept {
  const calls = new Set<string[]>();
  const unheard: string[] = [];
  function onNotice({ cause, message }: Notice) {
    if (UNREMARKABLE.includes(cause)) return;
    for (const notices of calls.size > 0 ? calls : [unheard]) notices.push(message);
  }
  const entry = {
    engine: createEngine({ backend, fallBack: false, gpuAfter: GPU_AFTER_SECONDS, onNotice }),
    calls,
    unheard,
  };
  shared.set(backend, entry);
  return entry;
}

async function free({ engine }: Kept): Promise<void> {
  (await engine.catch(() => undefined))?.dispose();
  if (shared.size === 0) MEMORY.tables.clear();
}

/** Runs a study, and adds to its warnings whatever befell the engine meanwhile. */
export async function withEngine<Result extends StudyResult>(
  { backend = "auto", signal }: Options,
  study: (engine: Engine) => Promise<Result>,
): Promise<Result> {
  signal?.throwIfAborted();
  const entry = shared.get(backend) ?? start(backend);
  const notices = entry.unheard.splice(0);
  entry.calls.add(notices);
  try {
    const result = await study((await entry.engine).forStudy());
    requireFinite(result);
    return { ...result, warnings: [...notices, ...result.warnings] };
  } catch (error) {
    // The device may be lost, so the next call starts afresh.
    if (!(error instanceof InputError) && !signal?.aborted && shared.get(backend) === entry) shared.delete(backend);
    throw error;
  } finally {
    entry.calls.delete(notices);
    if (entry.calls.size === 0 && shared.get(backend) !== entry) await free(entry);
  }
}

/** Frees the threads, tables and device memory that are kept between calls. Calls under way finish first. */
export async function release(): Promise<void> {
  const idle = [...shared.values()].filter(({ calls }) => calls.size === 0);
  shared.clear();
  await Promise.all(idle.map(free));
}

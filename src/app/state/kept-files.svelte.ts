/** Measured files outlast a reload in the browser's database, as they are too large for its other storage. */
import { createStore, del, get, set } from "idb-keyval";
import { SvelteMap } from "svelte/reactivity";
import * as z from "zod/mini";
import { callWorker } from "../worker/client.js";
import type { Reading } from "../worker/read-measured.js";
import type { MeasuredSource } from "./measured-source.js";
import { envelope, reportUnreadable, reportUnwritable, STORAGE_VERSION } from "./stored.svelte.js";

const files = createStore("flangewave", "files");

/** `undefined` forgets it. */
export async function keep(name: string, value: unknown): Promise<void> {
  try {
    await (value === undefined ? del(name, files) : set(name, { version: STORAGE_VERSION, value }, files));
  } catch {
    reportUnwritable();
  }
}

export async function recall<T>(name: string, schema: z.core.$ZodType<T>): Promise<T | undefined> {
  // Blocked storage holds nothing to restore, and is reported when something is written.
  const kept = await Promise.resolve()
    .then(() => get(name, files))
    .catch(() => undefined);
  if (kept === undefined) return undefined;
  const { data } = envelope(schema).safeParse(kept);
  if (data) return data.value;
  reportUnreadable(name);
  await keep(name, undefined);
}

/** A list that is kept, and what the file of each of its items holds. */
export class KeptFiles<Item extends { source?: MeasuredSource }> {
  #items = $state.raw<readonly Item[]>([]);
  #restoring = $state(true);
  readonly #name: string;
  readonly #contents = new SvelteMap<MeasuredSource, Reading | undefined>();
  readonly restored: Promise<void>;

  constructor(name: string, schema: z.core.$ZodType<Item>) {
    this.#name = name;
    this.restored = recall(name, z.array(schema)).then((items) => {
      if (items) this.#show(items);
      this.#restoring = false;
    });
  }

  get items(): readonly Item[] {
    return this.#items;
  }

  set items(items: readonly Item[]) {
    this.#show(items);
    void keep(this.#name, items.length > 0 ? items : undefined);
  }

  /** Whether a file is still being fetched or read. */
  get pending(): boolean {
    return this.#restoring || [...this.#contents.values()].includes(undefined);
  }

  contentsOf({ source }: Item): Reading {
    return (source && this.#contents.get(source)) ?? {};
  }

  #show(items: readonly Item[]): void {
    this.#items = items;
    const sources = items.flatMap(({ source }) => source ?? []);
    for (const source of [...this.#contents.keys()]) if (!sources.includes(source)) this.#contents.delete(source);
    for (const source of sources) if (!this.#contents.has(source)) void this.#read(source);
  }

  async #read(source: MeasuredSource): Promise<void> {
    this.#contents.set(source, undefined);
    const outcome = await callWorker("readMeasured", source, new AbortController().signal, () => {});
    if (this.#contents.has(source))
      this.#contents.set(source, "result" in outcome ? (outcome.result as Reading) : outcome);
  }
}

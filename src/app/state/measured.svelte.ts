/** The measured file that the sweep and fit views share. It is kept as bytes, so that another port can be chosen. */
import { createStore, del, get, set } from "idb-keyval";
import * as z from "zod/mini";
import { InputError } from "../../case/input-error.js";
import { parseLength } from "../../case/units.js";
import type { Preview } from "../../io/measurement.js";
import type { Measurement } from "../../study/measurement.js";
import { Job } from "../worker/job.svelte.js";
import { failureOf, type Failure } from "../worker/protocol.js";
import { bytesOf } from "./files.js";
import { SOURCE, type MeasuredSource } from "./measured-source.js";
import { envelope, reportUnreadable, reportUnwritable, STORAGE_VERSION, storedFields } from "./stored.svelte.js";

const KEY = "measured";
const files = createStore("flangewave", "files");

class Measured {
  readonly #reader = new Job("readMeasured");
  #loaded = $state.raw<{ source: MeasuredSource; data: Measurement; preview?: Preview }>();
  /** The last file that could not be read. The one before it stays loaded. */
  rejected = $state.raw<Failure & { source?: MeasuredSource; preview?: Preview }>();

  readonly typed = storedFields("reference-plane", z.object({ referencePlane: z.string() }), { referencePlane: "" });

  readonly #plane = $derived.by(() => {
    const text = this.typed.referencePlane.trim();
    try {
      return { metres: text ? parseLength(text, "referencePlane") : 0 };
    } catch (error) {
      if (error instanceof InputError) return { metres: 0, error: error.reason };
      throw error;
    }
  });

  get source(): MeasuredSource | undefined {
    return this.#loaded?.source;
  }

  get data(): Measurement | undefined {
    return this.#loaded?.data;
  }

  get preview(): Preview | undefined {
    return this.#loaded?.preview;
  }

  /** In metres, back along the guide from the aperture. */
  get referencePlane(): number {
    return this.#plane.metres;
  }

  get referencePlaneError(): string | undefined {
    return this.#plane.error;
  }

  async open(file: File): Promise<void> {
    try {
      await this.read({ name: file.name, bytes: await bytesOf(file) });
    } catch (error) {
      this.rejected = { message: `${file.name}: ${failureOf(error).message}` };
    }
  }

  async read(source: MeasuredSource): Promise<void> {
    const { data, preview, failure } = (await this.#reader.run(source)) ?? {};
    const error = failure ?? this.#reader.error;
    if (error) this.rejected = { ...error, source, preview, message: `${source.name}: ${error.message}` };
    if (!data) return;
    this.#loaded = { source, data, preview };
    this.rejected = undefined;
    await this.#keep(() => set(KEY, { version: STORAGE_VERSION, value: source }, files));
  }

  async remove(): Promise<void> {
    this.#reader.clear();
    this.#loaded = this.rejected = undefined;
    await this.#keep(() => del(KEY, files));
  }

  async restore(): Promise<void> {
    // Blocked storage holds nothing to restore, and is reported when something is written.
    const kept = await Promise.resolve()
      .then(() => get(KEY, files))
      .catch(() => undefined);
    if (kept === undefined) return;
    const { data } = envelope(SOURCE).safeParse(kept);
    if (data) return this.read(data.value);
    reportUnreadable("measured");
    await this.remove();
  }

  async #keep(write: () => Promise<void>): Promise<void> {
    try {
      await write();
    } catch {
      reportUnwritable();
    }
  }
}

export const measured = new Measured();

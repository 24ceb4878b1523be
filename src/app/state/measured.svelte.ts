/** The measured file that the sweep and fit views share. It is kept as bytes, so that another port can be chosen. */
import * as z from "zod/mini";
import type { CaseFile } from "../../case/case.js";
import { parseLength } from "../../case/units.js";
import type { Preview } from "../../io/measured/preview.js";
import type { PackedMeasurement } from "../../library/experiment.js";
import { matched } from "../../study/array-measurement.js";
import { rawWarnings, referenceWarnings, type Measurement } from "../../study/measurement.js";
import { attempt } from "../attempt.js";
import { Job } from "../worker/job.svelte.js";
import { failureOf, type Failure } from "../worker/protocol.js";
import { bytesOf } from "./files.js";
import { keep, recall } from "./kept-files.svelte.js";
import { SOURCE, type MeasuredSource } from "./measured-source.js";
import { readings } from "./readings.svelte.js";
import { OFF, storedFields, TYPED } from "./stored.svelte.js";
import { workspace } from "./workspace.svelte.js";

const KEY = "measured";

/** How a measurement was made: raw, behind the standards; or calibrated at a plane in the guide, which is as typed. */
export const SETUP = z.object({ referencePlane: z.string(), raw: z.boolean() });
export type Setup = z.infer<typeof SETUP>;

const planeOf = ({ referencePlane, raw }: Setup) =>
  attempt(() => (!raw && referencePlane.trim() ? parseLength(referencePlane, "referencePlane") : 0));

/** All that a comparison or a fit needs, unless the plane is bad or the calibration is lacking. */
export function packed(file: CaseFile, measurement: Measurement, setup: Setup): PackedMeasurement | undefined {
  if (setup.raw) return readings.calibration && { file, measurement, ...readings.calibration };
  const { value: referencePlane, fault } = planeOf(setup);
  return fault ? undefined : { file, measurement, referencePlane };
}

class Measured {
  readonly #reader = new Job("readMeasured");
  #loaded = $state.raw<{ source: MeasuredSource; data: Measurement; preview?: Preview }>();
  /** The last file that could not be read. The one before it stays loaded. */
  rejected = $state.raw<Failure & { source?: MeasuredSource; preview?: Preview }>();

  readonly typed = storedFields("reference-plane", { referencePlane: TYPED, raw: OFF });

  readonly source = $derived(this.#loaded?.source);
  readonly data = $derived(this.#loaded?.data);
  readonly preview = $derived(this.#loaded?.preview);
  /** Whether another file is on its way. */
  readonly pending = $derived(this.#reader.running);
  readonly referencePlaneError = $derived(planeOf(this.typed).fault?.reason);

  /** With the case. */
  readonly packed = $derived(this.data && packed(workspace.file, this.data, this.typed));

  /** Of the file itself. */
  readonly warnings = $derived.by(() => {
    const { data } = this;
    if (!data) return [];
    if (this.typed.raw) return rawWarnings(data);
    const { warnings } = attempt(() => matched(workspace.outline, data)).value?.measurement ?? data;
    return [...warnings, ...referenceWarnings(workspace.outline, data)];
  });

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
    await keep(KEY, source);
  }

  async remove(): Promise<void> {
    this.#reader.clear();
    this.#loaded = this.rejected = undefined;
    await keep(KEY, undefined);
  }

  async restore(): Promise<void> {
    const source = await recall(KEY, SOURCE);
    if (source) await this.read(source);
  }
}

export const measured = new Measured();

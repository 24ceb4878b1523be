/** The case that every view works on. */
import { dequal } from "dequal";
import * as z from "zod/mini";
import type { Case, CaseFile } from "../../case/case.js";
import type { InputError } from "../../case/input-error.js";
import { centreFrequency } from "../../case/problem.js";
import { extent } from "../../case/range.js";
import { attempt } from "../attempt.js";
import { History } from "./history.svelte.js";
import { OPENING_CASE } from "./opening-case.js";
import { lazyCase, outlineOf } from "./outline.js";
import { settings } from "./settings.js";

/** What is typed, and the last good case at that time. They are one object while the input is good. */
export interface Revision {
  readonly draft: CaseFile;
  readonly file: CaseFile;
  readonly error?: InputError;
  /** The gesture that brought the error on: for an edit in the inputs, the path of its field. */
  readonly cause?: string;
}

/** Why this is not a good case, if it is not. */
const faultIn = (input: unknown) => attempt(() => outlineOf(input)).fault;

/** For a case that comes back from storage. */
export const GOOD_CASE = z.custom<CaseFile>((input) => !faultIn(input));

export function revise(draft: CaseFile, lastGood: CaseFile): Revision {
  const error = faultIn(draft);
  return { draft, file: error ? lastGood : draft, error };
}

class Workspace {
  history = $state.raw(new History<Revision>({ draft: OPENING_CASE, file: OPENING_CASE }));

  /** The case as it is typed, which may be bad. */
  readonly draft: CaseFile = $derived(this.history.present.draft);
  /** What is wrong with the draft. While there is one, every result is out of date. */
  readonly error: InputError | undefined = $derived(this.history.present.error);
  /** The last good case, as written and as checked. */
  readonly file: CaseFile = $derived(this.history.present.file);
  readonly case: Case = $derived(lazyCase(this.file));
  /** For what follows each edit, and needs no more of the frequencies than their ends. */
  readonly outline: Case = $derived(outlineOf(this.file));

  readonly #lowest = $derived(extent(this.outline.frequency)[0]);
  readonly #highest = $derived(extent(this.outline.frequency)[1]);
  /** The lowest and highest frequency of the case. Its readers wake only when one of them moves. */
  readonly band: readonly [number, number] = $derived([this.#lowest, this.#highest]);
  readonly #centre = $derived(centreFrequency(this.outline));

  /** The frequency that every view reads, in hertz: within the band, and its middle until it is moved. */
  get cursor(): number {
    const [from, to] = this.band;
    const { cursor } = settings;
    return cursor !== null && cursor >= from && cursor <= to ? cursor : this.#centre;
  }

  set cursor(frequency: number) {
    settings.cursor = Math.min(this.band[1], Math.max(this.band[0], frequency));
  }

  /** Replaces the case, as a step that can be undone. Quick edits under one `gesture` are one step. */
  edit(draft: CaseFile, gesture?: string): void {
    if (dequal(draft, this.draft)) return;
    const next = revise(draft, this.file);
    const { error, cause } = this.history.present;
    this.history.push({ ...next, cause: error && error.field === next.error?.field ? cause : gesture }, gesture);
  }
}

export const workspace = new Workspace();

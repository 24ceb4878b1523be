import { neverBackward, type Control } from "../solver/control.js";
import { interpolate } from "./interpolate.js";
import type { Glimpse } from "./preview.js";
import type { Survey } from "./survey.js";

export type Sampling = "auto" | "every";

/** A study starts again if a model that it used is refuted. That is so rare that a third attempt is the last. */
const MOST_ATTEMPTS = 3;

/** Gives every point of a survey its value, by the chosen sampling. */
export async function cover(
  survey: Survey,
  { sampling = "auto", signal, onProgress }: Control & { sampling?: Sampling },
  onGlimpse?: (glimpse: Glimpse) => void,
): Promise<void> {
  signal?.throwIfAborted();
  const control = neverBackward({ signal, onProgress });
  for (let attempt = 0; attempt === 0 || (survey.retracted && attempt < MOST_ATTEMPTS); attempt++) {
    survey.retracted = false;
    survey.solved.fill(0);
    await (sampling === "every" ? survey.solveAll(control) : interpolate(survey, control, onGlimpse));
  }
  signal?.throwIfAborted();
  onProgress?.(1);
}

import type { Control } from "../solver/control.js";
import { interpolate } from "./interpolate.js";
import type { Glimpse } from "./preview.js";
import type { Survey } from "./survey.js";

export type Sampling = "auto" | "every";

/** Gives every point of a survey its value, by the chosen sampling. */
export async function cover(
  survey: Survey,
  { sampling = "auto", signal, onProgress }: Control & { sampling?: Sampling },
  onGlimpse?: (glimpse: Glimpse) => void,
): Promise<void> {
  signal?.throwIfAborted();
  const control = { signal, onProgress };
  await (sampling === "every" ? survey.solveAll(control) : interpolate(survey, control, onGlimpse));
  signal?.throwIfAborted();
  onProgress?.(1);
}

/** A line that is used past the cutoff of its first higher mode. */
import { modeName } from "../../physics/modes.js";
import type { Case } from "../case.js";
import { cutoffFrequency, isLine, lowestModes } from "../guide.js";
import { exceeds } from "../limits.js";
import { extent } from "../range.js";
import { formatFrequency } from "../units.js";
import { doubtIf, type Doubt } from "./doubt.js";

export function guideDoubts(c: Case): Doubt[] {
  if (!isLine(c)) return [];
  const [dominant, higher] = lowestModes(c);
  // Whoever launches a higher mode knows that it is there.
  if (c.incident.some(({ mode }) => mode.kind !== dominant.kind)) return [];
  const cutoff = cutoffFrequency(c, higher);
  return doubtIf(
    exceeds(extent(c.frequency)[1], cutoff),
    "frequency",
    `this line can also carry ${modeName(higher)} above ${formatFrequency(cutoff, 4)}. A bend, a connector or an uneven ` +
      "sample excites it, and the model does not. To compare with a measurement, stay below that.",
  );
}

/** A guide that is used outside its band, or a line past the cutoff of its first higher mode. */
import { modeName, sameMode, type Mode } from "../../physics/modes.js";
import type { Case } from "../case.js";
import { cutoffFrequency, guideWavenumber, isLine, kaOf, lowestModes } from "../guide.js";
import { exceeds } from "../limits.js";
import { extent } from "../range.js";
import { standardGuide } from "../shapes.js";
import { formatFrequency } from "../units.js";
import { warnIf, type InputWarning } from "./warning.js";

/** Catalogues round a band's ends differently: WR-90 is also sold for 8 to 12.5 GHz. */
const BAND_SLACK = 1.03;

function bandWarnings(c: Case, name: string, [dominant, higher]: Mode[]): InputWarning[] {
  const [lowest, highest] = extent(c.frequency);
  // A filling lowers the band as it does the cutoffs.
  const indexAt = (frequency: number) => guideWavenumber(c, frequency) / kaOf(c, frequency);
  const { band } = standardGuide(name)!;
  const [from, to] = [band[0] / indexAt(lowest), band[1] / indexAt(highest)];
  const [below, above] = [lowest * BAND_SLACK < from, highest > to * BAND_SLACK];
  if (!below && !above) return [];
  const [first, second] = [dominant, higher].map((mode) => cutoffFrequency(c, mode));
  const text = (frequency: number) => formatFrequency(frequency, 4);
  const reason = [
    `the range leaves the band of ${name}${from === band[0] ? "" : " with this filling"}, ${text(from)} to ${text(to)}.`,
    ...(below ? [`${modeName(dominant)} is cut off at ${text(first)}.`] : []),
    ...(above ? [`${modeName(higher)} propagates above ${text(second)}.`] : []),
  ];
  return [{ kind: "input", field: "frequency", reason: reason.join(" ") }];
}

export function guideWarnings(c: Case): InputWarning[] {
  const { name } = c.guide;
  if (!name && !isLine(c)) return [];
  const [dominant, higher] = lowestModes(c);
  // Whoever launches a higher mode knows that it is there.
  if (c.incident.some(({ mode }) => !sameMode(mode, dominant))) return [];
  if (name && !isLine(c)) return bandWarnings(c, name, [dominant, higher]);
  const cutoff = cutoffFrequency(c, higher);
  return warnIf(
    exceeds(extent(c.frequency)[1], cutoff),
    "model",
    "frequency",
    `this line can also carry ${modeName(higher)} above ${formatFrequency(cutoff, 4)}. A bend, a connector or an uneven ` +
      "sample excites it, and the model does not. To compare with a measurement, stay below that.",
  );
}

import type { Case } from "../../../case/case.js";
import { cutoffs } from "../../../case/guide.js";
import { modeName } from "../../../physics/modes.js";
import type { Mark } from "../../charts/series.js";

/** More than this would hide the curve, so only the lowest are marked. */
const MOST_MARKS = 60;

/** The cutoffs within the rising `frequency`. Modes that share one share its mark. */
export function cutoffMarks(c: Case, frequency: ArrayLike<number>): Mark[] {
  const marks: { x: number; label: string }[] = [];
  for (const cutoff of cutoffs(c, frequency[0], frequency[frequency.length - 1])) {
    const last = marks.at(-1);
    if (last && cutoff.frequency / last.x < 1 + 1e-9) last.label += `, ${modeName(cutoff.mode)}`;
    else if (marks.length < MOST_MARKS) marks.push({ x: cutoff.frequency, label: modeName(cutoff.mode) });
  }
  return marks;
}

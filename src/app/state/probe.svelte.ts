/** The probe that took the raw readings: a guide in a perfectly conducting flange, apart from the case. */
import type { Case, CaseFile } from "../../case/case.js";
import { checkCase, DEFAULT_POINTS } from "../../case/check.js";
import { conventionOf } from "../../case/convention.js";
import { cutoffFrequency, proposedBand, usualSpacing } from "../../case/guide.js";
import { checkSize } from "../../case/rules/guide.js";
import { checkMaterial } from "../../case/rules/materials.js";
import { parseGuide } from "../../case/schema/guide.js";
import { attempt } from "../attempt.js";
import { frequencyRange, withValues } from "../inputs/draft.js";
import { inConvention } from "../inputs/edits.js";
import { readings } from "./readings.svelte.js";

function probeInAir(written: CaseFile["guide"]): { file: CaseFile; c: Case } {
  const guide = parseGuide(written);
  checkSize(guide);
  checkMaterial(guide.filling, "guide", "engineering");
  const frequency = frequencyRange(proposedBand({ guide }), DEFAULT_POINTS, usualSpacing({ guide }));
  const file = { version: 1, guide: written, frequency };
  return { file, c: checkCase(file) };
}

const checked = $derived(attempt(() => (readings.typed.guide === null ? undefined : probeInAir(readings.typed.guide))));

/** Each is undefined until a probe is chosen. */
class Probe {
  readonly file = $derived(checked.value?.file);
  readonly case = $derived(checked.value?.c);
  readonly fault = $derived(checked.fault);
}

export const probe = new Probe();

/** What lies before the aperture in `file`, on the probe, and over the measured frequencies where they propagate. */
export function onProbe(file: Partial<CaseFile>, measured?: Float64Array): CaseFile {
  const { file: own, c } = checked.value!;
  const cutoff = cutoffFrequency(c, c.incident[0].mode);
  const usable = measured?.filter((value) => value > 1.001 * cutoff) ?? [];
  const frequency =
    usable.length > 1 ? frequencyRange([usable[0], usable.at(-1)!], DEFAULT_POINTS, usualSpacing(c)) : own.frequency;
  const guideBound = { flange: undefined, modes: undefined, incident: undefined, ka: undefined };
  return withValues({ ...file, ...inConvention(own, conventionOf(file as CaseFile)), frequency }, guideBound);
}

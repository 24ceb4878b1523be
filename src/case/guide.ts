/** A case's guide against frequency: its electrical size and its cutoffs. */
import { rectangular } from "../guides/rectangular/section.js";
import { sectionOf } from "../guides/sections.js";
import { wavenumber } from "../physics/constants.js";
import { isDispersive, materialAt } from "../physics/material.js";
import { fillingWavenumber, type Mode } from "../physics/modes.js";
import type { CrossSection, Shape } from "../solver/cross-section.js";
import type { Case } from "./case.js";

type WithGuide = Pick<Case, "guide">;

export const shapeOf = ({ guide }: WithGuide): Shape => rectangular(guide.b / guide.a);
export const crossSectionOf = (c: WithGuide): CrossSection => sectionOf(shapeOf(c));
export const kaOf = ({ guide }: WithGuide, frequency: number): number => wavenumber(frequency) * guide.a;
export const frequencyOf = (c: WithGuide, ka: number): number => ka / kaOf(c, 1);

/** ka·√Re(εμ) of the filling: a mode propagates while its k_c is under this. */
export const guideWavenumber = (c: WithGuide, frequency: number): number =>
  fillingWavenumber(kaOf(c, frequency), materialAt(c.guide.filling, frequency));

/** In hertz; Infinity if the filling is so lossy that the mode never propagates. */
export function cutoffFrequency(c: WithGuide, mode: Mode): number {
  const wanted = crossSectionOf(c).cutoff(mode);
  if (!isDispersive(c.guide.filling)) return wanted / guideWavenumber(c, 1);
  // The filling's ε changes with frequency, so bisect, in the logarithm.
  let [low, high] = [frequencyOf(c, 1e-12), frequencyOf(c, 1e12)];
  if (guideWavenumber(c, high) <= wanted) return Infinity;
  for (let step = 0; step < 60; step++) {
    const middle = Math.sqrt(low * high);
    if (guideWavenumber(c, middle) > wanted) high = middle;
    else low = middle;
  }
  return high;
}

/** The modes of every class that propagate at a frequency, by rising cutoff. */
export const propagatingModes = (c: WithGuide, frequency: number): Mode[] =>
  crossSectionOf(c).modesBelow(guideWavenumber(c, frequency));

/** The cutoffs of every class from one frequency to another, rising. */
export function cutoffs(c: WithGuide, from: number, to: number): { mode: Mode; frequency: number }[] {
  return propagatingModes(c, to * (1 + 1e-9))
    .map((mode) => ({ mode, frequency: cutoffFrequency(c, mode) }))
    .filter(({ frequency }) => frequency >= from && frequency <= to);
}

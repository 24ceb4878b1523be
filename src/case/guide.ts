/** A case's guide against frequency: its electrical size, its cutoffs and its impedance. */
import { sectionOf } from "../guides/sections.js";
import { div, scale, sqrt, type Complex } from "../math/complex.js";
import { FREE_SPACE_IMPEDANCE, wavenumber } from "../physics/constants.js";
import { isDispersive, materialAt } from "../physics/material.js";
import { fillingWavenumber, type Mode } from "../physics/modes.js";
import type { CrossSection, Shape } from "../solver/cross-section.js";
import type { Case } from "./case.js";
import type { Spacing } from "./range.js";
import { SHAPES, writtenSize } from "./shapes.js";

type WithGuide = Pick<Case, "guide">;

export const shapeOf = ({ guide }: WithGuide): Shape => SHAPES[guide.kind].shape(guide.b / guide.a);
export const crossSectionOf = (c: WithGuide): CrossSection => sectionOf(shapeOf(c));
export const kaOf = ({ guide }: WithGuide, frequency: number): number => wavenumber(frequency) * guide.a;
export const frequencyOf = (c: WithGuide, ka: number): number => ka / kaOf(c, 1);

/** ka·√Re(εμ) of the filling: a mode propagates while its k_c is under this. */
export const guideWavenumber = (c: WithGuide, frequency: number): number =>
  fillingWavenumber(kaOf(c, frequency), materialAt(c.guide.filling, frequency));

/** In hertz; Infinity if the filling is so lossy that the mode never propagates. */
export function cutoffFrequency(c: WithGuide, mode: Mode): number {
  const wanted = crossSectionOf(c).cutoff(mode);
  if (wanted === 0) return 0;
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

/** Whether it carries a TEM wave, down to zero frequency. */
export const isLine = (c: WithGuide): boolean => crossSectionOf(c).lineImpedance !== undefined;

/** A line's characteristic impedance in ohms, for e^{+jωt}: real unless its filling is lossy. A hollow guide has none. */
export function lineImpedance(c: WithGuide, frequency: number): Complex | undefined {
  const empty = crossSectionOf(c).lineImpedance;
  if (empty === undefined) return undefined;
  const { eps, mu } = materialAt(c.guide.filling, frequency);
  return scale(div(sqrt(mu), sqrt(eps)), empty * FREE_SPACE_IMPEDANCE);
}

/** The two modes with the lowest cutoffs. */
export function lowestModes(c: WithGuide): Mode[] {
  const section = crossSectionOf(c);
  for (let reach = 2; ; reach *= 2) {
    const modes = section.modesBelow(reach);
    if (modes.length >= 2) return modes.slice(0, 2);
  }
}

/** A line's band spans decades. */
export const usualSpacing = (c: WithGuide): Spacing => (isLine(c) ? "log" : "linear");

/** A band for a guide that has no standard one: clear of its own cutoff, and mostly under the next mode's. */
export function proposedBand(c: WithGuide): [from: number, to: number] {
  const [first, second] = lowestModes(c).map((mode) => cutoffFrequency(c, mode));
  const rounded = (frequency: number, digits: number) => Number(frequency.toPrecision(digits));
  if (first === 0) return [10 ** Math.floor(Math.log10(second / 100)), rounded(0.9 * second, 2)];
  // A square's or a circle's next cutoff is too close to end the band, and the dominant mode does not excite that mode.
  // The ratios are about those of the standard guides' bands.
  const to = Math.min(Math.max(0.95 * second, 1.58 * first), 1.9 * first);
  return [rounded(Math.max(1.15 * first, to / 1.52), 3), rounded(to, 3)];
}

/** As "22.86 × 10.16 mm" or "Ø 20 mm". */
export function describeSize({ guide }: WithGuide, digits = 4): string {
  const shape = SHAPES[guide.kind];
  return shape.phrase(Object.values(writtenSize(shape, guide, digits)));
}

/** As "WR-90" or "coax Ø 1 / 3.8 mm". */
export const describeGuide = (c: WithGuide): string =>
  c.guide.name ?? `${SHAPES[c.guide.kind].noun} ${describeSize(c)}`;

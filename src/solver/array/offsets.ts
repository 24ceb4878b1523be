/** The distinct offsets between an array's apertures. On a grid they are far fewer than the pairs. */
import type { ArrayLayout } from "../../physics/excitation.js";
import type { Neighbours, Offset } from "../cross-section.js";

export interface Spacing {
  readonly offset: Offset;
  readonly gap: number;
  /** Each pair whose second aperture lies at `offset` from its first. No pair is listed both ways. */
  readonly pairs: (readonly [number, number])[];
}

/** Offsets that agree to this many parts of the guide's unit are one. */
const RESOLUTION = 1e9;

/** By rising gap. */
export function spacingsOf(positions: ArrayLayout["positions"], { gap }: Neighbours): Spacing[] {
  const spacings = new Map<string, Spacing>();
  positions.forEach(([x, y], later) => {
    for (let earlier = 0; earlier < later; earlier++) {
      const [dx, dy] = [x - positions[earlier][0], y - positions[earlier][1]];
      const [u, v] = [Math.round(dx * RESOLUTION), Math.round(dy * RESOLUTION)];
      const sign = Math.sign(u || v) || 1;
      const [key, offset] = [`${sign * u} ${sign * v}`, [sign * dx, sign * dy] as const];
      if (!spacings.has(key)) spacings.set(key, { offset, gap: gap(offset), pairs: [] });
      spacings.get(key)!.pairs.push(sign > 0 ? [earlier, later] : [later, earlier]);
    }
  });
  return [...spacings.values()].sort((a, b) => a.gap - b.gap);
}

/** A check that rests on no solve: a passive flange and stack return no more power than they are sent. */
import { abs } from "../math/complex.js";
import { writeModeEquation, FACTOR } from "../physics/medium.js";
import { pointSize, SLOT, type PointBatch } from "../physics/points.js";
import type { CrossSection } from "./cross-section.js";
import type { Problem } from "./problem.js";

const factors = new Float64Array(6);

/** Σ|α|² over an array's guides, for 1 in the guide whose Γ is given. */
function drivenGuides({ array }: Problem): number {
  if (!array) return 1;
  const { element, amplitudes, scan } = array.excitation;
  if (!amplitudes) return scan ? array.positions.length : 1;
  return amplitudes.reduce((sum, amplitude) => sum + (abs(amplitude) / abs(amplitudes[element])) ** 2, 0);
}

/**
 * Gives how far a point's Γ lies outside what is passive, or a negative number if it lies inside.
 *
 * A mode of impedance R + jX delivers R/|z|² (|α z/R|² − |β + jαX/R|²), so at most |α|²/R. The sum over the incident
 * modes cannot be negative: |Γ + jX₁/R₁|² ≤ |z₁|²/R₁ Σ |α/α₁|²/R. For one mode in a lossless filling that is |Γ| ≤ 1.
 */
export function activityOf(problem: Problem, section: CrossSection, { data, layerCount }: PointBatch) {
  const guides = drivenGuides(problem);
  const waves = problem.incident.map(({ mode, amplitude }) => ({
    kind: mode.kind,
    cutoff: section.cutoff(mode),
    power: (abs(amplitude) / abs(problem.incident[0].amplitude)) ** 2,
  }));
  return (index: number, re: number, im: number): number => {
    const start = index * pointSize(layerCount);
    let [r, x, available] = [0, 0, 0];
    for (let wave = waves.length - 1; wave >= 0; wave--) {
      // The equation's mismatch over its drive is z − Z.
      writeModeEquation(waves[wave].kind, waves[wave].cutoff, data, start, factors);
      const [mr, mi] = [factors[FACTOR.mismatch], factors[FACTOR.mismatch + 1]];
      const [dr, di] = [factors[FACTOR.drive], factors[FACTOR.drive + 1]];
      r = (mr * dr + mi * di) / (dr * dr + di * di) + data[start + SLOT.flange];
      x = (mi * dr - mr * di) / (dr * dr + di * di) + data[start + SLOT.flange + 1];
      available += waves[wave].power / r;
    }
    // A wave that is cut off sets no bound.
    if (!(r > 0 && available > 0 && available < Infinity)) return -Infinity;
    return Math.sqrt(re * re + (im + x / r) ** 2) - Math.sqrt((guides * available * (r * r + x * x)) / r);
  };
}

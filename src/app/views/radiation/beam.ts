/** Figures read off a cut through the pattern. */
import { maxIndex } from "d3-array";

const HALF_POWER_DB = 10 * Math.log10(2);

/** The width, in degrees, of the strongest lobe at half its power; undefined if it stays above that to the horizon. */
export function beamwidth(theta: readonly number[], gain: readonly number[]): number | undefined {
  const peak = maxIndex(gain);
  const level = gain[peak] - HALF_POWER_DB;
  const [left, right] = [-1, 1].map((step) => {
    let at = peak;
    while (gain[at + step] >= level) at += step;
    const share = (gain[at] - level) / (gain[at] - gain[at + step]);
    return theta[at] + share * (theta[at + step] - theta[at]);
  });
  return Number.isNaN(right - left) ? undefined : right - left;
}

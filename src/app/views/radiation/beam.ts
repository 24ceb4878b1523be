/** The cuts through a pattern, and figures read off them. */
import { maxIndex } from "d3-array";
import type { PatternResult } from "../../../study/field-results.js";
import type { Series } from "../../charts/series.js";

const HALF_POWER_DB = 10 * Math.log10(2);

export const cutsOf = ({ theta: x, ePlane, hPlane, scanPlane }: PatternResult): Series<number[]>[] => [
  { label: "E-plane", colour: "trace-0", x, y: ePlane },
  { label: "H-plane", colour: "trace-1", x, y: hPlane, stroke: "dashed" },
  ...(scanPlane ? [{ label: "Scan plane", colour: "trace-2", x, y: scanPlane }] : []),
];

export const embeddedCutsOf = ({ theta: x, embedded }: PatternResult): Series[] =>
  embedded
    ? [
        { label: "Embedded element, E", colour: "trace-3", x, y: embedded.ePlane, stroke: "dotted" },
        { label: "Embedded element, H", colour: "trace-5", x, y: embedded.hPlane, stroke: "dotted" },
      ]
    : [];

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

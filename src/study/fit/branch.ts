/** Which of the solutions at one frequency belongs to the sample. */
import { complexAt } from "../../math/complex.js";
import { difference } from "./derivatives.js";
import { descend, type Anchored, type Target } from "./descend.js";
import type { Setup } from "./setup.js";
import { separation, type Position } from "./space.js";

/** Frequencies at which the solution is followed from one to the next; those between start from the nearest. */
const WAYPOINTS = 24;

export const atOnePoint = ({ frequency, measured }: Target, point: number): Target => ({
  frequency: frequency.subarray(point, point + 1),
  measured: measured.subarray(2 * point, 2 * point + 2),
});

/**
 * A start for every frequency. One frequency alone may have many solutions, so this follows the branch of the band's
 * fit outward from where that fits best.
 */
export async function followBranch(setup: Setup, band: Anchored): Promise<(point: number) => Position> {
  const { model, methods, data } = setup;
  const last = data.frequency.length - 1;
  const count = Math.min(WAYPOINTS, last + 1);
  const points = Array.from({ length: count }, (_, n) => Math.round((n * last) / Math.max(1, count - 1)));
  const residual = difference(data.measured, band.anchor.gamma);
  const misses = points.map((point) => Math.hypot(...complexAt(residual, point)));
  const origin = misses.indexOf(Math.min(...misses));

  const positions: Position[] = [];
  const visit = async (n: number, from: Position) => {
    const target = atOnePoint(data, points[n]);
    const starts = [from, band.at].map((at) => ({ at, target }));
    const [followed, fresh] = await descend(model, methods.rough, starts, { resolution: 1e-5, maxSteps: 15 });
    // Where Γ hardly depends on the value, noise throws it far; the band's fit then brings it back to its branch.
    const tied = Math.abs(Math.sqrt(followed.cost) - Math.sqrt(fresh.cost)) < 1e-4;
    const keeps = tied ? separation(followed.at, from) <= separation(fresh.at, band.at) : followed.cost < fresh.cost;
    positions[n] = keeps ? followed.at : fresh.at;
  };
  for (let n = origin; n < count; n++) await visit(n, positions[n - 1] ?? band.at);
  for (let n = origin - 1; n >= 0; n--) await visit(n, positions[n + 1]);
  return (point) => positions[Math.round((point * (count - 1)) / Math.max(1, last))];
}

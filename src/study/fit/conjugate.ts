/** Whether the data make far better sense in the other time convention. */
import type { Target } from "./dataset.js";
import { rmsOf } from "./descend.js";
import { POOR_RMS } from "./residual.js";
import { Search } from "./search.js";
import { conjugated, type Setup } from "./setup.js";

/** The conjugate must fit this many times better. */
export const FAR_BETTER = 3;

/** The rms of the best fit to the data's conjugate, if that is far under `rms`. */
export async function conjugateRms(setup: Setup, { points }: Target, rms: number): Promise<number | undefined> {
  const { model } = conjugated(setup);
  const beat = Math.min(rms / FAR_BETTER, POOR_RMS * model.data.scale);
  const found = await new Search(model, model.data.target(points)).run({}, beat);
  const best = found[0] && rmsOf(found[0].cost, found[0].target);
  return best < beat && found[0].target.points.length >= 2 + model.space.axes.length ? best : undefined;
}

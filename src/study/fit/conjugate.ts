/** Whether the data make far better sense in the other time convention. */
import { isLine } from "../../case/guide.js";
import { picked } from "../../math/indices.js";
import { MODAL_ERROR } from "../search/grades.js";
import { thinned } from "./dataset.js";
import { fitFrom, rmsOf, type Fitted } from "./descend.js";
import type { FitModel } from "./model.js";
import { POOR_RMS } from "./residual.js";
import { findMinima } from "./search.js";
import { conjugated } from "./setup.js";

/** The conjugate must fit this many times better. */
export const FAR_BETTER = 3;
/** As many as the search itself takes. */
const POINTS = 12;

/** What the screening model's error adds to a residual, once the unknowns have taken up what they can of it. */
async function screeningError(model: FitModel, { at, gamma, target }: Fitted): Promise<number> {
  const { points } = thinned(model.data, target, POINTS);
  const places = points.map((point) => target.points.indexOf(point));
  const measured = picked(gamma, places, 2);
  const held = model.space.where((axis) => axis.onProbe);
  const [screened] = await fitFrom(model, "screening", [{ at, target: { points, measured } }], { held, maxSteps: 5 });
  return rmsOf(screened);
}

/** The rms of the best fit to the data's conjugate, if that is far under the rms of their own best fit. */
export async function conjugateRms(given: FitModel, own: Fitted): Promise<number | undefined> {
  // Conjugated readings of a probe's standards give an error box with gain, of which the calibration has warned already.
  if (given.data.readings.every(({ c, standards }) => standards && isLine(c))) return undefined;
  const model = conjugated(given);
  const beat = Math.min(rmsOf(own) / FAR_BETTER, POOR_RMS * model.data.scale);
  // A layer's resonances make the error at one solution a poor guide to that at another.
  const layered = model.data.readings.some(({ c }) => c.layers.length > 0);
  const margin =
    layered || model.screensAlone ? (model.data.scale * MODAL_ERROR) / 2 : 2 * (await screeningError(given, own));
  const [best] = await findMinima(model, model.data.target(own.target.points), {}, beat + margin);
  return best && rmsOf(best) < beat && best.target.points.length >= 2 + model.space.axes.length
    ? rmsOf(best)
    : undefined;
}

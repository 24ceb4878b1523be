import { crossSectionOf } from "../case/guide.js";
import { pointsOf } from "../case/points.js";
import { rimResonates } from "../physics/medium.js";
import { Waves } from "../solver/array/waves.js";
import { flangeAt, type Grid } from "./grid.js";
import type { Survey } from "./survey.js";

const RESONANT_RIM = "the rim of a nearly lossless capacitive flange resonates; some loss (Re z ≥ 0.05 |z|) cures it";

const MISSED_RIPPLE =
  "Where the flange's inductive reactance is very high, the modal Γ ripples faster than it can be followed, and the ripple's mean is given. The true Γ has no such ripple: leave out `modes` for the converged method.";

const SHORT_WAVE = "the flange's surface wave is too short to follow from one aperture to the next; some loss damps it";
const LARGE_ARRAY = "the array has too many apertures, or walls too thin, for a finer solve";

function causeAt(grid: Grid, index: number): string {
  if (grid.current.array) {
    const point = pointsOf(grid.current, [grid.visit(index)]);
    if (new Waves(point, crossSectionOf(grid.current).diameter).omitted.length > 0) return SHORT_WAVE;
  }
  if (rimResonates(flangeAt(grid, index))) return RESONANT_RIM;
  return grid.current.array ? LARGE_ARRAY : "";
}

/** Says where the result is less accurate than was asked for, if it is anywhere. */
export function accuracyWarnings({ error, count, grid, missedRipple, problem }: Survey): string[] {
  const { method, array } = problem;
  if (missedRipple) return [array ? `The coupling lacks a wave at some points: ${SHORT_WAVE}.` : MISSED_RIPPLE];
  if (!error || method.kind !== "converged") return [];
  let missed = 0;
  let worst = 0;
  for (let index = 0; index < count; index++) {
    if (error[index] > method.tolerance) missed++;
    if (error[index] > error[worst]) worst = index;
  }
  if (!missed) return [];

  const share = count > 1 ? ` at ${missed.toLocaleString("en-US")} of ${count.toLocaleString("en-US")} points` : "";
  const size = `the error reaches ${error[worst].toExponential(1)} at ${grid.describe(worst)}`;
  const cause = causeAt(grid, worst);
  return [
    `The tolerance of ${method.tolerance.toExponential()} is not met${share}: ${size}${cause && `, because ${cause}`}.`,
  ];
}

import { rimResonates } from "../physics/medium.js";
import { flangeAt } from "./grid.js";
import type { Survey } from "./survey.js";

const RESONANT_RIM = "the rim of a nearly lossless capacitive flange resonates; some loss (Re z ≥ 0.05 |z|) cures it";

const MISSED_RIPPLE =
  "Where the flange's inductive reactance is very high, the modal Γ ripples faster than it can be followed, and the ripple's mean is given. The true Γ has no such ripple: leave out `modes` for the converged method.";

/** Says where the result is less accurate than was asked for, if it is anywhere. */
export function accuracyWarnings({ error, count, grid, missedRipple, problem: { method } }: Survey): string[] {
  if (missedRipple) return [MISSED_RIPPLE];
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
  const cause = rimResonates(flangeAt(grid, worst)) ? `, because ${RESONANT_RIM}` : "";
  return [`The tolerance of ${method.tolerance.toExponential()} is not met${share}: ${size}${cause}.`];
}

import { rimResonates } from "../../physics/medium.js";
import { flangeAt } from "./grid.js";
import type { Survey } from "./survey.js";

const RESONANT_RIM =
  "the rim of a nearly lossless capacitive flange resonates, and no basis settles there; some loss (Re z ≥ 0.05 |z|) cures it";

/** Says where the error exceeds the tolerance, if it does anywhere. */
export function toleranceWarnings({ error, count, grid, problem: { method } }: Survey): string[] {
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

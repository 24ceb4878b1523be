/** Says where a result is less accurate than was asked for, and why. */
import type { Case } from "../case/case.js";
import { crossSectionOf } from "../case/guide.js";
import { pointsOf } from "../case/points.js";
import { formatFrequency } from "../case/units.js";
import type { Warning } from "../case/warnings/warning.js";
import { formatCount } from "../case/wording.js";
import { errorGain } from "../physics/excitation.js";
import { errorScale } from "../solver/allowance.js";
import { Waves } from "../solver/array/waves.js";
import { isRough, type Grid } from "./grid.js";

const RESONANT_RIM = "the rim of a nearly lossless capacitive flange resonates; some loss (Re z ≥ 0.05 |z|) cures it";

const MISSED_RIPPLE =
  "Where the flange's inductive reactance is very high, the modal Γ ripples faster than it can be followed, and the ripple's mean is given. The true Γ has no such ripple: leave out `modes` for the converged method.";

const SHORT_WAVE = "the flange's surface wave is too short to follow from one aperture to the next; some loss damps it";
const LARGE_ARRAY = "the array has too many apertures, or walls too thin, for a finer solve";
const WEAK_ELEMENT =
  "Γ is relative to an amplitude that is smaller than the others, which multiplies its error; a finer tolerance reduces it";

function causeAt(c: Case, frequency: number): string {
  if (c.array && new Waves(pointsOf(c, [frequency]), crossSectionOf(c).diameter).omitted.length > 0) return SHORT_WAVE;
  if (isRough(c, frequency)) return RESONANT_RIM;
  if (!c.array) return "";
  return errorGain(c.array.excitation) > 1 ? WEAK_ELEMENT : LARGE_ARRAY;
}

interface Results {
  readonly grid: Pick<Grid, "current" | "visit" | "describe">;
  readonly gamma: ArrayLike<number>;
  readonly error?: ArrayLike<number>;
  readonly missedRipple?: boolean;
}

export function accuracyWarnings({ grid, gamma, error, missedRipple }: Results): Warning[] {
  const { method, array, incident } = grid.current;
  if (missedRipple)
    return [
      { kind: "ripple", reason: array ? `The coupling lacks a wave at some points: ${SHORT_WAVE}.` : MISSED_RIPPLE },
    ];
  if (!error || method.kind !== "converged") return [];
  let [missed, worst, most] = [0, 0, 0];
  for (let index = 0; index < error.length; index++) {
    const relative = error[index] / errorScale(incident[0].mode, gamma[2 * index], gamma[2 * index + 1]);
    if (relative > method.tolerance) missed++;
    if (relative > most) [worst, most] = [index, relative];
  }
  if (!missed) return [];

  const share = error.length > 1 ? ` at ${formatCount(missed)} of ${formatCount(error.length)} points` : "";
  const size = `the error reaches ${most.toExponential(1)}${most > error[worst] ? " of |1 − Γ|" : ""}`;
  const cause = causeAt(grid.current, grid.visit(worst));
  const reason = `The tolerance of ${method.tolerance.toExponential()} is not met${share}: ${size} at ${grid.describe(worst)}`;
  return [{ kind: "tolerance", reason: `${reason}${cause && `, because ${cause}`}.` }];
}

/** The same for a case's Γ at some frequencies, in either time convention. */
export function accuracyOver(c: Case, frequency: ArrayLike<number>, results: Omit<Results, "grid">): Warning[] {
  const visit = (index: number) => frequency[index];
  const grid = { current: c, visit, describe: (index: number) => formatFrequency(visit(index)) };
  return accuracyWarnings({ ...results, grid });
}

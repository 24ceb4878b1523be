/** How the permitted error is shared between the solver and the interpolation. */
import { abs } from "../../math/complex.js";
import { SMOOTH_LEVEL } from "../../solver/converged/ladder.js";
import { cornersOf, flangeAt } from "./grid.js";
import type { SolveOptions, Survey } from "./survey.js";

/** The part of the modal method's accuracy limit (1e-6 on the CPU, 1e-5 on the GPU) that interpolation may use. */
const MODAL_ALLOWANCE = { cpu: 6e-7, gpu: 6e-6 };

/** The share of the tolerance to which samples are solved. */
const SOLVER_SHARE = 0.7;

/** Interpolation is held far under the tolerance, as the faint tail of a narrow resonance is all that gives it away. */
const QUIET_SHARE = 0.03;

/** A map of many lines has few points between its samples for a resonance to hide in, and pays for accuracy twice. */
const WOVEN_SHARE = 0.2;

/** Under this |Z| the rim is hardly harder than a perfect flange's, and the lowest levels are smooth enough. */
const NEARLY_PERFECT = 0.002;

/** From this tolerance up, the steps between the lowest levels are too small to matter. */
const LOOSE_TOLERANCE = 1e-2;

export interface Budget {
  /** The interpolation error that is allowed beside samples with this error of their own. */
  allowance(solverError: number): number;
  /** A cell that fails with no more points than this is solved whole, as that is quicker than more fitting. */
  readonly smallCell: number;
}

export function budgetOf({ problem: { method }, engine }: Survey, woven: boolean): Budget {
  if (method.kind === "modal") {
    return { allowance: () => MODAL_ALLOWANCE[engine.device.backend], smallCell: method.modes.length > 30 ? 4 : 12 };
  }
  const { tolerance } = method;
  const least = (woven ? WOVEN_SHARE : QUIET_SHARE) * tolerance;
  return {
    // Results jump by a part of their error where the basis changes, and nothing finer can be verified there.
    allowance: (error) => {
      if (error > tolerance) return error;
      return Math.max(QUIET_SHARE * tolerance, Math.min(Math.max(least, error / 2), tolerance - error));
    },
    smallCell: 4,
  };
}

/** The budget of values that will themselves be interpolated. */
export const tightened = (budget: Budget): Budget => ({
  ...budget,
  allowance: (error) => budget.allowance(error) / 3,
});

/** Samples are solved finely, and on one level where they can be, so that they lie on a smooth curve. */
export function sampleLadder({ problem: { method }, grid }: Survey): SolveOptions["ladder"] {
  if (method.kind === "modal") return undefined;
  const tolerance = SOLVER_SHARE * method.tolerance;
  const perfect = cornersOf(grid).every((corner) => abs(flangeAt(grid, corner)) < NEARLY_PERFECT);
  if (perfect || method.tolerance >= LOOSE_TOLERANCE) return { tolerance };
  return { tolerance, minLevel: Math.max(SMOOTH_LEVEL, method.minLevel ?? 0) };
}

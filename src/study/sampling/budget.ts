/** How the permitted error is shared between the solver and the interpolation. */
import { SMOOTH_LEVEL } from "../../solver/converged/ladder.js";
import type { SolveOptions, Survey } from "./survey.js";

/** The part of the modal method's accuracy limit (1e-6 on the CPU, 1e-5 on the GPU) that interpolation may use. */
const MODAL_ALLOWANCE = { cpu: 6e-7, gpu: 6e-6 };

/** The share of the tolerance to which samples are solved. */
const SOLVER_SHARE = 0.7;

/** Interpolation is held far under the tolerance, as the faint tail of a narrow resonance is all that gives it away. */
const QUIET_SHARE = 0.03;

export interface Budget {
  /** The interpolation error that is allowed beside samples with this error of their own. */
  allowance(solverError: number): number;
  /** A cell that fails with no more points than this is solved whole, as that is quicker than more fitting. */
  readonly smallCell: number;
}

export function budgetOf({ problem: { method }, engine }: Survey): Budget {
  if (method.kind === "modal") {
    return { allowance: () => MODAL_ALLOWANCE[engine.device.backend], smallCell: method.modes.length > 30 ? 4 : 12 };
  }
  const { tolerance } = method;
  return {
    // Results jump by a part of their error where the basis changes, and nothing finer can be verified there.
    allowance: (error) =>
      error > tolerance ? error : Math.max(QUIET_SHARE * tolerance, Math.min(error / 2, tolerance - error)),
    smallCell: 4,
  };
}

/** The budget of values that will themselves be interpolated. */
export const tightened = (budget: Budget): Budget => ({
  ...budget,
  allowance: (error) => budget.allowance(error) / 3,
});

/** Samples are solved finely, and on one level where they can be, so that they lie on a smooth curve. */
export function sampleLadder({ problem: { method } }: Survey): SolveOptions["ladder"] {
  if (method.kind === "modal") return undefined;
  return { tolerance: SOLVER_SHARE * method.tolerance, minLevel: Math.max(SMOOTH_LEVEL, method.minLevel ?? 0) };
}

/** How much of the allowed error interpolation may take. Every error here is relative to the point's `errorScale`. */
import { FEW_POINTS } from "./chart.js";
import { cornersOf, isRoughAt, type Grid } from "./grid.js";
import type { Survey } from "./survey.js";

/** The part of the modal method's accuracy limit (1e-6 on the CPU, 1e-5 on the GPU) that interpolation may use. */
const MODAL_ALLOWANCE = { cpu: 6e-7, gpu: 6e-6 };

/** Interpolation is held far under the tolerance, as the faint tail of a narrow resonance is all that gives it away. */
const QUIET_SHARE = 0.03;

/** A map has few points between its samples for a resonance to hide in, and pays for accuracy in two directions. */
const MAP_SHARE = 0.2;

/** Samples jump where the rim wave joins the basis, and are dearest there. Without layers nothing else can resonate. */
const RIM_MAP_SHARE = 0.5;

/** Where the solver misses the tolerance, the allowance over its error: two samples may be off in opposite ways. */
const SCATTER_ALLOWANCE = 3;

/** Fits aim at this share of the allowance, so that those which leave samples out still meet it. */
const FIT_SHARE = 1 / 24;

/** Both depend on the solver's own error at the place. */
export interface Budget {
  /** The interpolation error that is allowed. */
  allowance(solverError: number): number;
  /** How far a fit may pass from a sample. */
  slack(solverError: number): number;
}

function leastShare(grid: Grid): number {
  if (Math.min(grid.x.length, grid.y.length) <= FEW_POINTS) return QUIET_SHARE;
  if (grid.analyticSign === undefined || grid.current.layers.length > 0 || grid.current.array) return MAP_SHARE;
  const rough = cornersOf(grid).map((corner) => isRoughAt(grid, corner));
  return rough.includes(true) && rough.includes(false) ? RIM_MAP_SHARE : MAP_SHARE;
}

/** `share` is less than 1 for values that will themselves be interpolated. */
export function budgetOf({ problem: { method }, engine, grid }: Survey, share = 1): Budget {
  if (method.kind === "modal") {
    const allowance = () => share * MODAL_ALLOWANCE[engine.device.backend];
    return { allowance, slack: () => FIT_SHARE * allowance() };
  }
  const { tolerance } = method;
  const least = leastShare(grid) * tolerance;
  // Results jump by a part of their error where the basis changes, and nothing finer can be verified there.
  const settled = (error: number) =>
    share * Math.max(QUIET_SHARE * tolerance, Math.min(Math.max(least, error / 2), tolerance - error));
  // Where the solver misses the tolerance it scatters, and a fit that followed the scatter would be full of poles.
  return {
    allowance: (error) => (error > tolerance ? SCATTER_ALLOWANCE * error : settled(error)),
    slack: (error) => (error > tolerance ? error / 2 : FIT_SHARE * settled(error)),
  };
}

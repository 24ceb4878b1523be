/** How the permitted error is shared between the solver and the interpolation. */
import { abs } from "../math/complex.js";
import { rimResonates } from "../physics/medium.js";
import { SMOOTH_LEVEL } from "../solver/converged/ladder.js";
import { FEW_POINTS } from "./chart.js";
import { cornersOf, flangeAt, type Grid } from "./grid.js";
import type { SolveOptions, Survey } from "./survey.js";

/** The part of the modal method's accuracy limit (1e-6 on the CPU, 1e-5 on the GPU) that interpolation may use. */
const MODAL_ALLOWANCE = { cpu: 6e-7, gpu: 6e-6 };

/** The share of the tolerance to which samples are solved. */
const SOLVER_SHARE = 0.7;

/** Interpolation is held far under the tolerance, as the faint tail of a narrow resonance is all that gives it away. */
const QUIET_SHARE = 0.03;

/** A map has few points between its samples for a resonance to hide in, and pays for accuracy in two directions. */
const MAP_SHARE = 0.2;

/** Samples jump where the rim wave joins the basis, and are dearest there. Without layers nothing else can resonate. */
const RIM_MAP_SHARE = 0.5;

/** Where the solver misses the tolerance, the allowance over its error: two samples may be off in opposite ways. */
const SCATTER_ALLOWANCE = 3;

/** Under this |Z| the rim is hardly harder than a perfect flange's, and the lowest levels are smooth enough. */
const NEARLY_PERFECT = 0.002;

/** From this tolerance up, the steps between the lowest levels are too small to matter. */
const LOOSE_TOLERANCE = 1e-2;

/** Fits aim at this share of the allowance, so that those which leave samples out still meet it. */
const FIT_SHARE = 1 / 24;

/** Under this tolerance the steps between levels matter on any flange, so samples start a level higher. */
const FINE_TOLERANCE = 1e-5;

/** Both depend on the solver's own error at the place. */
export interface Budget {
  /** The interpolation error that is allowed. */
  allowance(solverError: number): number;
  /** How far a fit may pass from a sample. */
  slack(solverError: number): number;
}

/** Whether the grid is a plane of Z that crosses into the flanges whose rim resonates. */
function meetsRim(grid: Grid): boolean {
  if (grid.analyticSign === undefined) return false;
  const flanges = cornersOf(grid).map((corner) => flangeAt(grid, corner));
  return flanges.some(rimResonates) && !flanges.every(rimResonates);
}

function leastShare(grid: Grid): number {
  if (Math.min(grid.x.length, grid.y.length) <= FEW_POINTS) return QUIET_SHARE;
  return grid.current.layers.length === 0 && !grid.current.array && meetsRim(grid) ? RIM_MAP_SHARE : MAP_SHARE;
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

/** Samples are solved finely, and on one level where they can be, so that they lie on a smooth curve. */
export function sampleLadder(survey: Survey): SolveOptions["ladder"] {
  const { grid, problem } = survey;
  const { method } = problem;
  // A map of an array's scan has but one matrix.
  const scanAlone =
    problem.array &&
    cornersOf(grid)
      .slice(1, 3)
      .every((corner) => corner === 0 || !survey.reshapes(0, corner));
  if (method.kind === "modal" || scanAlone) return undefined;
  const tolerance = SOLVER_SHARE * method.tolerance;
  const perfect = cornersOf(grid).every((corner) => abs(flangeAt(grid, corner)) < NEARLY_PERFECT);
  // The edge of the Z plane passes a pole of the kernels at every ξ: it would take a pivot for each sample.
  const inFull = meetsRim(grid);
  const fine = method.tolerance < FINE_TOLERANCE;
  if ((perfect && !fine) || method.tolerance >= LOOSE_TOLERANCE) return { tolerance, inFull };
  return { tolerance, inFull, minLevel: Math.max(SMOOTH_LEVEL + Number(fine), method.minLevel ?? 0) };
}

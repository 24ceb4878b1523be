import type { Case } from "../case/case.js";
import { convertPacked } from "../case/convention.js";
import { formatFrequency } from "../case/units.js";
import { modeName } from "../physics/modes.js";
import type { Control } from "../solver/control.js";
import type { Engine } from "./engine.js";
import type { PackedSweep, Sampling } from "./results.js";
import type { Grid } from "./sampling/grid.js";
import { toleranceWarnings } from "./sampling/shortfall.js";
import { Survey } from "./sampling/survey.js";

export interface SweepOptions extends Control {
  /** `auto`, the default, may interpolate; `every` solves each point. */
  readonly sampling?: Sampling;
  /** Also return the reflection matrix. */
  readonly matrix?: boolean;
}

/** Γ at each of the case's frequencies. */
export async function runSweep(c: Case, engine: Engine, options: SweepOptions = {}): Promise<PackedSweep> {
  const survey = new Survey(frequencyGrid(c, c.frequency), engine, options);
  await survey.solveAll(options);
  options.onProgress?.(1);

  const gamma = convertPacked(survey.gamma, c.convention);
  const { matrixModes } = survey.problem;
  return {
    backend: engine.device.backend,
    frequency: c.frequency.slice(),
    ka: c.ka.slice(),
    gamma,
    admittance: admittanceOf(gamma),
    ...(survey.error && { error: survey.error }),
    solves: survey.solves,
    ...(survey.matrix && { modes: matrixModes?.map(modeName), matrix: convertPacked(survey.matrix, c.convention) }),
    warnings: toleranceWarnings(survey),
  };
}

function frequencyGrid(c: Case, frequencies: Float64Array): Grid {
  return {
    x: frequencies,
    y: Float64Array.of(0),
    current: c,
    visit: (index) => frequencies[index],
    describe: (index) => formatFrequency(frequencies[index]),
  };
}

/** (1 − Γ)/(1 + Γ). A perfect short is taken as one rounding error away from Γ = −1, to stay finite. */
function admittanceOf(gamma: Float64Array): Float64Array {
  const admittance = new Float64Array(gamma.length);
  for (let at = 0; at < gamma.length; at += 2) {
    const im = gamma[at + 1];
    const re = 1 + gamma[at] || (Math.abs(im) < Number.EPSILON ? Number.EPSILON : 0);
    const factor = 2 / (re * re + im * im);
    admittance[at] = factor * re - 1;
    admittance[at + 1] = 0 - factor * im;
  }
  return admittance;
}

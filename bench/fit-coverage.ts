/** How often the truth lies within two standard deviations of a fit, over seeded noise. */
import type { CaseFile } from "../src/case/case.js";
import { checkCase } from "../src/case/check.js";
import { parameterOf } from "../src/case/parameters.js";
import type { Engine } from "../src/engine/engine.js";
import { runFit } from "../src/study/fit/fit.js";
import { trueMeasurement, withNoise } from "./synthetic.js";

export const NOISE = 1e-3;

export interface Scenario {
  readonly truth: CaseFile;
  /** Well off the truth. */
  readonly guess: CaseFile;
  readonly solve: readonly string[];
}

export const onBand = (rest: Partial<CaseFile>, points = 15): CaseFile => ({
  guide: "WR-90",
  frequency: { from: "8.2 GHz", to: "12.4 GHz", points },
  ...rest,
});

export const slabOnMetal = (thickness: string, eps: string, points?: number): CaseFile =>
  onBand({ layers: [{ thickness, eps }], medium: "conductor" }, points);

export const SCENARIOS = {
  slab: { truth: slabOnMetal("3 mm", "4-0.05j"), guess: slabOnMetal("3 mm", "12"), solve: ["layers.0.eps"] },
  "slab and thickness": {
    truth: slabOnMetal("3 mm", "4-0.05j"),
    guess: slabOnMetal("7 mm", "2"),
    solve: ["layers.0.eps", "layers.0.thickness"],
  },
  liquid: {
    truth: onBand({ medium: { eps: "60-30j" } }),
    guess: onBand({ medium: { eps: "10-1j" } }),
    solve: ["medium.eps"],
  },
  flange: { truth: onBand({ flange: { z: "0.3+0.5j" } }), guess: onBand({ flange: { z: "2-1j" } }), solve: ["z"] },
} satisfies Record<string, Scenario>;

export interface Trial {
  /** Of each real part, in standard deviations. */
  readonly deviations: number[];
  /** Of the unknown that is furthest off, over its size. */
  readonly relativeError: number;
  readonly reliable: boolean;
}

export async function runTrials({ truth, guess, solve }: Scenario, seeds: readonly number[], engine: Engine) {
  const [clean, known] = [await trueMeasurement(truth, engine), checkCase(truth)];
  const trials: Trial[] = [];
  for (const seed of seeds) {
    const fit = await runFit(checkCase(guess), withNoise(clean, NOISE, seed), engine, { solve });
    const unknowns = solve.map((path) => {
      const wanted = parameterOf(known, path).get(known);
      const errors = [fit.values[path]].flat().map((value, part) => value - wanted[part]);
      const deviations = [fit.uncertainty[path]].flat().map((uncertainty, part) => errors[part] / uncertainty);
      return { deviations, relativeError: Math.hypot(...errors) / Math.hypot(...wanted) };
    });
    trials.push({
      deviations: unknowns.flatMap(({ deviations }) => deviations),
      relativeError: Math.max(...unknowns.map(({ relativeError }) => relativeError)),
      reliable: fit.reliable,
    });
  }
  return trials;
}

export function summarise(trials: readonly Trial[]) {
  const deviations = trials.flatMap((trial) => trial.deviations);
  return {
    values: deviations.length,
    covered: deviations.filter((deviation) => Math.abs(deviation) <= 2).length / deviations.length,
    /** 1 if the uncertainties are just right, and less if they are wide. */
    rmsDeviation: Math.hypot(...deviations) / Math.sqrt(deviations.length),
    worstError: Math.max(...trials.map(({ relativeError }) => relativeError)),
    doubted: trials.filter(({ reliable }) => !reliable).length,
  };
}

/** How often the truth lies within two standard deviations of a fit, over seeded noise. */
import type { CaseFile } from "../src/case/case.js";
import { checkCase } from "../src/case/check.js";
import { parameterOf } from "../src/case/parameters.js";
import type { Engine } from "../src/engine/engine.js";
import { abs, complexAt, distance, mul, type Complex } from "../src/math/complex.js";
import { liquidOf, liquidPermittivity } from "../src/physics/liquids.js";
import { runFit } from "../src/study/fit/fit.js";
import { runCurveFit } from "../src/study/fit/per-frequency.js";
import type { PackedCurveFit } from "../src/study/fit/types.js";
import {
  calibrated,
  eachWithNoise,
  onProbe,
  rawReadings,
  seededNormal,
  trueMeasurement,
  USUAL_STANDARDS,
  withNoise,
} from "./synthetic.js";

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

/** Low loss leaves sharp resonances, and ε and the thickness nearly stand in for each other. */
const thickSlab = (points: number): Scenario => ({
  truth: slabOnMetal("30 mm", "2.05-0.0006j", points),
  guess: slabOnMetal("28 mm", "2.3", points),
  solve: ["layers.0.eps", "layers.0.thickness"],
});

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
  "thick slab, 15 points": thickSlab(15),
  "thick slab, 101 points": thickSlab(101),
  "thick slab, 201 points": thickSlab(201),
  "thick slab, 1,601 points": thickSlab(1601),
  "thin sheet": {
    truth: slabOnMetal("1.5 mm", "3-0.01j", 201),
    guess: slabOnMetal("1 mm", "5", 201),
    solve: ["layers.0.eps", "layers.0.thickness"],
  },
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
    const fit = await runFit([{ c: checkCase(guess), measurement: withNoise(clean, NOISE, seed) }], engine, { solve });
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

/** A curve's error at each point: of each part in standard deviations, and of the whole over its size. */
export function curveErrors(
  { frequency, values, uncertainty }: Pick<PackedCurveFit, "frequency" | "values" | "uncertainty">,
  path: string,
  truth: (frequency: number) => Complex,
) {
  const wanted = Array.from(frequency, truth);
  return {
    deviations: wanted.flat().map((part, at) => (values[path][at] - part) / uncertainty[path][at]),
    relativeErrors: wanted.map((own, point) => distance(complexAt(values[path], point), own) / abs(own)),
  };
}

/**
 * Curves of a liquid behind an error box. In each trial the water is as far from 25 °C, and from its model, as the
 * budget allows for.
 */
export async function runProbeTrials(
  name: string,
  noise: number,
  seeds: readonly number[],
  engine: Engine,
  points = 41,
) {
  const truth = onProbe(name, points);
  const { frequency } = checkCase(truth);
  const trials: Trial[] = [];
  for (const seed of seeds) {
    const normal = seededNormal(seed);
    const state = { name: "water", temperature: 25 + 0.5 * normal() };
    const factor: Complex = [1 + liquidOf(state).accuracy * normal(), liquidOf(state).accuracy * normal()];
    const table = Array.from(frequency, (value) => ({
      frequency: value,
      eps: mul(factor, liquidPermittivity(state, value)),
    }));
    const readings = eachWithNoise(
      await rawReadings(truth, engine, { ...USUAL_STANDARDS, water: { table } }),
      noise,
      seed,
    );
    const fit = await runCurveFit([calibrated(onProbe("air"), readings)], engine, { solve: ["medium.eps"] });
    const { deviations, relativeErrors } = curveErrors(fit, "medium.eps", (value) =>
      liquidPermittivity({ name }, value),
    );
    trials.push({ deviations, relativeError: Math.max(...relativeErrors), reliable: fit.reliable });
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

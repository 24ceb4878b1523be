/** Synthetic measurements: the model on a finer basis than any fit uses, plus seeded noise. */
import type { CaseFile } from "../src/case/case.js";
import { checkCase } from "../src/case/check.js";
import { pointsOf, problemOf } from "../src/case/problem.js";
import { SMOOTH_LEVEL } from "../src/solver/converged/ladder.js";
import type { Engine } from "../src/engine/engine.js";
import { moveToAperture } from "../src/study/reference-plane.js";
import type { Measurement } from "../src/study/measurement.js";

/** Uniform on (0, 1), by the Mulberry32 generator. */
export function seededUniform(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (((mixed ^ (mixed >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
}

/** The noise-free Γ of a case, as seen from `referencePlane` metres back along the guide. */
export async function trueMeasurement(file: CaseFile, engine: Engine, referencePlane = 0): Promise<Measurement> {
  const c = checkCase(file);
  // A fit stops a level lower on a perfect flange than on any other.
  const level = SMOOTH_LEVEL + Number(file.flange !== undefined);
  const method = file.modes ? c.method : ({ kind: "converged", tolerance: 1, minLevel: level } as const);
  const { gamma } = await engine.solve({ ...problemOf(c), method }, pointsOf(c, c.frequency));
  const atAperture = { frequency: c.frequency, gamma, warnings: [] };
  return { ...atAperture, gamma: moveToAperture(c, atAperture, -referencePlane) };
}

/** Adds Gaussian noise of this standard deviation to each part of each Γ. */
export function withNoise(measurement: Measurement, noise: number, seed: number): Measurement {
  const uniform = seededUniform(seed);
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { ...measurement, gamma: measurement.gamma.map((part) => part + noise * normal()) };
}

/** Synthetic measurements: the model on a finer basis than any fit uses, plus seeded noise. */
import type { CaseFile } from "../src/case/case.js";
import { seededUniform } from "../src/math/random.js";
import { checkCase } from "../src/case/check.js";
import { pointsOf } from "../src/case/points.js";
import { problemOf } from "../src/case/problem.js";
import { add, complexAt, div, mul, ONE, pack, polar, sub } from "../src/math/complex.js";
import { SMOOTH_LEVEL } from "../src/solver/converged/ladder.js";
import type { Engine } from "../src/engine/engine.js";
import { describeCalibration } from "../src/study/calibration/describe.js";
import type { Experiment } from "../src/study/experiment.js";
import { moveToAperture } from "../src/study/reference-plane.js";
import type { Measurement } from "../src/study/measurement.js";

export function seededNormal(seed: number): () => number {
  const uniform = seededUniform(seed);
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** The noise-free Γ of a case, as seen from `referencePlane` metres back along the guide. */
export async function trueMeasurement(file: CaseFile, engine: Engine, referencePlane = 0): Promise<Measurement> {
  const c = checkCase(file);
  // A fit stops a level lower on a perfect flange than on any other.
  const level = SMOOTH_LEVEL + Number(file.flange !== undefined);
  const method = file.modes ? c.method : ({ kind: "converged", tolerance: 1e-4, minLevel: level } as const);
  const { gamma } = await engine.solve({ ...problemOf(c), method }, pointsOf(c, c.frequency));
  const atAperture = { frequency: c.frequency, gamma, warnings: [] };
  return { ...atAperture, gamma: moveToAperture(c, atAperture, -referencePlane) };
}

/** Adds Gaussian noise of this standard deviation to each part of each Γ. */
export function withNoise(measurement: Measurement, noise: number, seed: number): Measurement {
  const normal = seededNormal(seed);
  return { ...measurement, gamma: measurement.gamma.map((part) => part + noise * normal()) };
}

/** What an analyser reads through a lossy, mismatched cable with a round trip of 2.3 ns. */
export function behindErrorBox({ frequency, gamma }: Measurement): Measurement {
  const raws = Array.from(frequency, (value, point) => {
    const delayed = (size: number, nanoseconds: number) => polar(size, -2e-9 * Math.PI * value * nanoseconds);
    const [directivity, match] = [delayed(0.05, 0.3), delayed(0.12, 0.7)];
    const tracking = delayed(0.95 * Math.exp(-Math.sqrt(value / 4e11)), 2.3);
    const own = complexAt(gamma, point);
    return add(directivity, div(mul(tracking, own), sub(ONE, mul(match, own))));
  });
  return { frequency, gamma: pack(raws), warnings: [] };
}

export const PROBE = { innerDiameter: "0.51 mm", outerDiameter: "1.68 mm", eps: 2.05 };

export const onProbe = (medium: CaseFile["medium"], points = 41, from = "0.3 GHz", to = "26 GHz"): CaseFile => ({
  guide: PROBE,
  medium,
  frequency: { from, to, points, spacing: "log" },
});

export const USUAL_STANDARDS = { short: "conductor", air: "air", water: { material: "water", temperature: 25 } };

/** The noise-free raw readings of a sample and of standards, which are given by their media. */
export async function rawReadings(
  sample: CaseFile,
  engine: Engine,
  media: Record<string, CaseFile["medium"]> = USUAL_STANDARDS,
): Promise<Record<string, Measurement>> {
  const own = await trueMeasurement(sample, engine);
  const readings: Record<string, Measurement> = { sample: behindErrorBox(own) };
  for (const [name, medium] of Object.entries(media)) {
    const short = { ...own, gamma: own.gamma.map((_, at) => (at % 2) - 1) };
    const standard = medium === "conductor" ? short : await trueMeasurement({ ...sample, layers: [], medium }, engine);
    readings[name] = behindErrorBox(standard);
  }
  return readings;
}

/** Each reading with noise of its own. */
export const eachWithNoise = (readings: Record<string, Measurement>, noise: number, seed: number) =>
  Object.fromEntries(Object.entries(readings).map(([name, own], k) => [name, withNoise(own, noise, 100 * seed + k)]));

/** The `sample` among the readings, calibrated by the others, whose liquids are said to be at 25 °C. */
export function calibrated(guess: CaseFile, { sample, ...standards }: Record<string, Measurement>): Experiment {
  const named = Object.entries(standards).map(([name, measurement]) => ({ name, measurement }));
  const calibration = describeCalibration(guess, named, { frequency: sample.frequency[0], temperature: 25 });
  return { c: checkCase(guess), measurement: sample, calibration };
}

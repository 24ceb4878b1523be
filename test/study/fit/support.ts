import { afterAll, expect } from "vitest";
import { NOISE } from "../../../bench/fit-coverage.js";
import { trueMeasurement, withNoise } from "../../../bench/synthetic.js";
import { checkCase } from "../../../src/case/check.js";
import { createEngine } from "../../../src/engine/create-engine.js";
import { runFit } from "../../../src/study/fit/fit.js";
import { runCurveFit } from "../../../src/study/fit/per-frequency.js";

export const engine = await createEngine({ backend: "cpu", threads: 1 });
afterAll(() => engine.dispose());

export const measure = async (truth, plane = 0) => withNoise(await trueMeasurement(truth, engine, plane), NOISE, 1);

export const fit = (guess, measurement, { referencePlane, ...settings }) =>
  runFit([{ c: checkCase(guess), measurement, referencePlane }], engine, settings);

export const curveFit = (guess, measurement, settings) =>
  runCurveFit([{ c: checkCase(guess), measurement }], engine, settings);

/** Each part of the value lies within three of its standard deviations of the truth. */
export function expectCovers({ values, uncertainty }, path, truth) {
  const [parts, spreads] = [[values[path]].flat(), [uncertainty[path]].flat()];
  [truth].flat().forEach((wanted, part) => {
    expect(spreads[part]).toBeGreaterThan(0);
    expect(spreads[part]).toBeLessThan(Infinity);
    expect(Math.abs(parts[part] - wanted), `${path} is ${parts} ± ${spreads}`).toBeLessThan(3 * spreads[part]);
  });
}

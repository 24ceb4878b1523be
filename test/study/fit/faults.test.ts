// Data that could pass for good: a fit must find the right value in them, or say why not.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { curveErrors, onBand, slabOnMetal } from "../../../bench/fit-coverage.js";
import { withNoise } from "../../../bench/synthetic.js";
import { readMeasurement } from "../../../src/io/measurement.js";
import { rootMeanSquare, sum } from "../../../src/math/statistics.js";
import { curveFit, expectCovers, fit, measure } from "./support.js";

const [EPS, THICKNESS, MEDIUM] = ["layers.0.eps", "layers.0.thickness", "medium.eps"];
const HALF = onBand({ medium: { eps: "6-1.5j" } });
const load = (name) => readMeasurement(readFileSync(new URL(`data/${name}.s1p`, import.meta.url)), { name: "a.s1p" });

test("a thick low-loss slab gets the uncertainty that its sharp resonance leaves", async () => {
  const result = await fit(slabOnMetal("30 mm", "2.05-0.0006j"), load("ptfe"), { solve: [EPS, THICKNESS] });
  expect(result.values[EPS][0]).toBeCloseTo(2.0502, 3.7);
  expect(result.uncertainty[EPS][0]).toBeCloseTo(0.0004, 4);
  expect(1e3 * result.values[THICKNESS]).toBeCloseTo(29.9985, 2.7);
  expect(1e3 * result.uncertainty[THICKNESS]).toBeCloseTo(0.003, 3);
  expect([result.reliable, result.outliers]).toEqual([true, []]);
});

test("one bad point is named and left out, as a band that excludes it does", async () => {
  const guess = slabOnMetal("3 mm", "4.3-0.08j");
  const result = await fit(guess, load("spike"), { solve: [EPS] });
  expect(result.values[EPS]).toEqual([4.3, -0.08].map((part) => expect.closeTo(part, 3)));
  expect(result.outliers).toEqual([8.2e9]);
  expect(result.warnings).toEqual([expect.stringMatching(/Left out 1 of 201 frequencies \(8.2 GHz\)/)]);
  const limited = await fit(guess, load("spike"), { solve: [EPS], band: [12e9, null] });
  expect([limited.frequency.length, limited.warnings]).toEqual([20, []]);
});

test.each([
  [15, [7]],
  [101, [0, 1, 40, 41, 42, 43, 44, 45, 100]],
])("among %i points, bad ones at %j are found", async (points, bad) => {
  const data = await measure(slabOnMetal("3 mm", "4-0.05j", points));
  for (const point of bad) data.gamma.set([point === 1 ? 9.9e37 : 0.9, 0], 2 * point);
  const result = await fit(slabOnMetal("3 mm", "8"), data, { solve: [EPS] });
  expect(result.outliers).toEqual(bad.map((point) => data.frequency[point]));
  expectCovers(result, EPS, [4, -0.05]);
  expect(result.uncertainty[EPS][0]).toBeLessThan(2e-3);
});

test("per frequency, a bad point is marked, and does not count as noise", async () => {
  const data = await measure({ ...HALF, frequency: { ...HALF.frequency, points: 61 } });
  data.gamma[60] += 0.03;
  const result = await curveFit(HALF, data, { solve: [MEDIUM] });
  expect(result.outliers).toEqual([data.frequency[30]]);
  expect(result.concerns[MEDIUM].map((own) => own.join())).toEqual(Array(61).fill("").with(30, "outlier"));
  expect(result.noise / 1e-3).toBeCloseTo(1, 0.3);
  const { deviations } = curveErrors(result, MEDIUM, () => [6, -1.5]);
  expect(Math.hypot(...deviations.slice(60, 62))).toBeLessThan(3);
});

test.each([undefined, 1e-3])(
  "time-gated data say so, and their bent ends are covered, with a noise of %s",
  async (noise) => {
    const result = await curveFit(HALF, load("gated"), { solve: [MEDIUM], noise });
    expect(result.warnings.join()).toMatch(/smoothed or time-gated/);
    expect(result.concerns[MEDIUM][0]).toContain("smoothed");
    expect(Math.abs(result.values[MEDIUM][0] - 6)).toBeLessThan(2 * result.uncertainty[MEDIUM][0]);
    expect(Math.min(...result.uncertainty[MEDIUM])).toBeGreaterThan(0.01);
  },
);

test.each([9, 21])("a moving average of %i points does not hide the noise that it leaves", async (width) => {
  const data = await measure({ ...HALF, frequency: { ...HALF.frequency, points: 401 } });
  const white = withNoise({ gamma: new Float64Array(2 * 430) }, 3e-2, 5).gamma;
  const averaged = (at) => sum(Array.from({ length: width }, (_, n) => white[at + 2 * n] / width));
  const gamma = data.gamma.map((part, at) => part + averaged(at));
  const result = await curveFit(HALF, { ...data, gamma }, { solve: [MEDIUM] });
  expect(result.warnings.join()).toMatch(/Neighbouring points share their noise/);
  expect([0, 200, 400].map((point) => result.concerns[MEDIUM][point].includes("smoothed"))).toEqual([
    true,
    false,
    true,
  ]);
  expect(rootMeanSquare(curveErrors(result, MEDIUM, () => [6, -1.5]).deviations)).toBeCloseTo(1, 0.3);
});

test.each([fit, curveFit])("data in the other time convention are told so, %#", async (run) => {
  const result = await run(HALF, load("conjugate"), { solve: [MEDIUM] });
  expect(result.warnings[0]).toMatch(/conjugate of the data fits far better/);
  expect(result.concerns[MEDIUM].flat()).toContain("conjugate");
});

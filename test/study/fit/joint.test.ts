import { expect, test } from "vitest";
import { curveErrors, onBand, slabOnMetal } from "../../../bench/fit-coverage.js";
import { trueMeasurement, withNoise } from "../../../bench/synthetic.js";
import { checkCase } from "../../../src/case/check.js";
import { distance } from "../../../src/math/complex.js";
import { rootMeanSquare } from "../../../src/math/statistics.js";
import { runFit } from "../../../src/study/fit/fit.js";
import { runCurveFit } from "../../../src/study/fit/per-frequency.js";
import { engine, expectCovers, fit, measure } from "./support.js";

const [EPS, MU, THICKNESS] = ["eps", "mu", "thickness"].map((name) => `layers.0.${name}`);

async function experiments(truths, guesses, noises = truths.map(() => 1e-3)) {
  const made = [];
  for (const [n, truth] of truths.entries())
    made.push({
      c: checkCase(guesses[n]),
      measurement: withNoise(await trueMeasurement(truth, engine), noises[n], n + 1),
    });
  return made;
}

const absorber = (material) =>
  ["conductor", "air"].map((medium) => onBand({ layers: [{ thickness: "2 mm", ...material }], medium }, 11));
const TRUTH = { [EPS]: [7, -0.4], [MU]: [1.8, -0.9] };
const backed = await experiments(absorber({ eps: TRUTH[EPS], mu: TRUTH[MU] }), absorber({ eps: 2 }));

test("a slab on metal and in air gives ε and μ within 1%, over the band and per frequency", async () => {
  const band = await runFit(backed, engine, { solve: [EPS, MU] });
  const curve = await runCurveFit(backed, engine, { solve: [EPS, MU], noise: 1e-3 });
  for (const [path, truth] of Object.entries(TRUTH)) {
    expectCovers(band, path, truth);
    expect(distance(band.values[path], truth) / Math.hypot(...truth)).toBeLessThan(0.01);
    const { deviations, relativeErrors } = curveErrors(curve, path, () => truth);
    expect(rootMeanSquare(relativeErrors)).toBeLessThan(0.01);
    expect(rootMeanSquare(deviations)).toBeCloseTo(1, 0);
  }
  expect([band.reliable, curve.reliable]).toEqual([true, true]);
  expect(band.measurements.map(({ rms }) => rms / Math.SQRT2 / 1e-3)).toEqual([1, 1].map(() => expect.closeTo(1, 0)));
});

test("a gap may belong to one measurement, whose greater noise is weighted down", async () => {
  const gapped = (gap, eps) =>
    onBand({ layers: [{ thickness: "3 mm", eps }, { thickness: gap }], medium: "conductor" });
  const made = await experiments(
    [slabOnMetal("3 mm", "4-0.05j"), gapped("0.3 mm", "4-0.05j")],
    [slabOnMetal("3 mm", "6"), gapped("0.1 mm", "6")],
    [3e-4, 5e-3],
  );
  const result = await runFit(made, engine, { solve: [EPS, "2:layers.1.thickness"] });
  expectCovers(result, EPS, [4, -0.05]);
  expectCovers(result, "2:layers.1.thickness", 0.3e-3);
  const alone = await runFit(made.slice(0, 1), engine, { solve: [EPS] });
  expect(result.uncertainty[EPS][0]).toBeLessThan(1.2 * alone.uncertainty[EPS][0]);
  await expect(runFit(made, engine, { solve: ["layers.1.thickness"] })).rejects.toThrow(
    /in measurement 1, layers count from 0/,
  );
});

test("two thicknesses may be tied to their sum", async () => {
  const made = await experiments(
    [slabOnMetal("2 mm", "4-0.05j"), slabOnMetal("3.5 mm", "4-0.05j")],
    [slabOnMetal("3 mm", "3"), slabOnMetal("3 mm", "3")],
  );
  const [first, second] = [1, 2].map((member) => `${member}:${THICKNESS}`);
  const sums = { [`${first}+${second}`]: "5.5 mm" };
  const result = await runFit(made, engine, { solve: [EPS, first], sums });
  expectCovers(result, first, 2e-3);
  expect(result.values[first] + result.values[second]).toBeCloseTo(5.5e-3, 12);
  expect(result.uncertainty[second]).toBe(result.uncertainty[first]);
  await expect(runFit(made, engine, { solve: [EPS], sums })).rejects.toThrow(/^sums: .* holds no unknown/);
});

test("grids that disagree are named, per frequency", async () => {
  const moved = { ...backed[1].measurement, frequency: backed[1].measurement.frequency.map((value) => value + 1e7) };
  await expect(
    runCurveFit([backed[0], { ...backed[1], measurement: moved }], engine, { solve: [EPS, MU] }),
  ).rejects.toThrow(/measurement 1 has 11 points, 8.2 GHz to 12.4 GHz, and measurement 2 has 11 points, 8.21 GHz/);
});

test("a fixed thickness's ± is the shift that such an error causes", async () => {
  const data = await measure(slabOnMetal("3 mm", "4-0.05j"));
  const settings = { solve: [EPS], uncertainty: { [THICKNESS]: "0.01 mm" } };
  const [right, off] = [
    await fit(slabOnMetal("3 mm", "4"), data, settings),
    await fit(slabOnMetal("3.01 mm", "4"), data, settings),
  ];
  expect(right.dominant[EPS]).toBe(THICKNESS);
  expect(Math.abs(off.values[EPS][0] - right.values[EPS][0]) / right.budget[EPS][THICKNESS][0]).toBeCloseTo(1, 1);
  await expect(fit(slabOnMetal("3 mm", "4"), data, { ...settings, solve: [THICKNESS] })).rejects.toThrow(
    /it is an unknown/,
  );
});

import { expect, test } from "vitest";
import { curveErrors, onBand, runProbeTrials, summarise } from "../../../bench/fit-coverage.js";
import {
  calibrated,
  eachWithNoise,
  onProbe,
  PROBE,
  rawReadings,
  trueMeasurement,
  USUAL_STANDARDS,
  withNoise,
} from "../../../bench/synthetic.js";
import { checkCase } from "../../../src/case/check.js";
import { lineImpedance } from "../../../src/case/guide.js";
import { add, conj, div, ONE, pack, scale, sub, unpack } from "../../../src/math/complex.js";
import { rootMeanSquare } from "../../../src/math/statistics.js";
import { liquidPermittivity } from "../../../src/physics/liquids.js";
import { describeCalibration } from "../../../src/study/calibration/describe.js";
import { runCompare } from "../../../src/study/compare.js";
import { keepWhere } from "../../../src/study/frequencies.js";
import { runFit } from "../../../src/study/fit/fit.js";
import { runCurveFit } from "../../../src/study/fit/per-frequency.js";
import { runPrediction } from "../../../src/study/fit/predict.js";
import { engine, expectCovers } from "./support.js";

const EPS = "medium.eps";
const AIR = onProbe("air");
const liquid = (name, temperature = 25) => ({ material: name, temperature });
const truthOf = (name) => (frequency) => liquidPermittivity({ name }, frequency);
const invert = (readings, settings = {}, guess = AIR) =>
  runCurveFit([calibrated(guess, readings)], engine, { solve: [EPS], ...settings });
const compare = (file, readings) => {
  const { c, measurement, calibration } = calibrated(file, readings);
  return runCompare(c, measurement, engine, { calibration });
};
const conjugate = (own) => ({ ...own, gamma: pack(unpack(own.gamma).map(conj)) });

/** The probe's own Γ as a file would hold it, against another impedance. */
function against(impedance, own) {
  const [line] = lineImpedance(checkCase(AIR), 1e9);
  const loads = unpack(own.gamma).map((gamma) => scale(div(add(ONE, gamma), sub(ONE, gamma)), line / impedance));
  return { ...own, impedance, gamma: pack(loads.map((load) => div(sub(load, ONE), add(load, ONE)))) };
}

const METHANOL = onProbe(liquid("methanol"));
const { ethanol, ...clean } = await rawReadings(METHANOL, engine, { ...USUAL_STANDARDS, ethanol: liquid("ethanol") });
const noisy = eachWithNoise(clean, 1e-4, 1);

test("tissue behind an error box comes within 0.6%, with no first guess", async () => {
  const result = await invert(eachWithNoise(await rawReadings(onProbe("muscle"), engine), 1e-4, 1));
  expect(Math.max(...curveErrors(result, EPS, truthOf("muscle")).relativeErrors)).toBeLessThan(0.006);
  expect([result.reliable, result.warnings]).toEqual([true, []]);
  expect(Object.keys(result.budget[EPS])).toEqual(
    expect.arrayContaining(["noise", "standards", "temperature", "reference"]),
  );
  const parts = Object.values(result.budget[EPS]).map((part) => part[20]);
  expect(Math.hypot(...parts) / result.uncertainty[EPS][20]).toBeCloseTo(1, 4);
});

test("brine's loss of thousands is found at low frequency, where water and air are too alike", async () => {
  const brine = { name: "saline", concentration: 2, temperature: 25 };
  const truth = onProbe({ material: "saline", concentration: 2, temperature: 25 }, 41, "1 MHz", "1 GHz");
  const result = await invert(eachWithNoise(await rawReadings(truth, engine), 1e-4, 2));
  const { deviations, relativeErrors } = curveErrors(result, EPS, (value) => liquidPermittivity(brine, value));
  expect(result.values[EPS][41]).toBeLessThan(-5000);
  expect(Math.max(...relativeErrors.slice(20))).toBeLessThan(0.05);
  expect(deviations.filter((own) => Math.abs(own) > 3).length).toBeLessThanOrEqual(2);
  expect(result.concerns[EPS][0]).toContain("calibration");
  expect(result.concerns[EPS][40]).toEqual([]);
  expect(result.warnings.join()).toMatch(/frequencies \(1 MHz.*air and water are too alike/);
});

test("two standard deviations cover the truth as often as they should", async () => {
  const { covered, rmsDeviation } = summarise(await runProbeTrials("methanol", 1e-3, [1, 2, 3, 4, 5, 6], engine));
  expect(covered).toBeGreaterThan(0.9);
  expect(rmsDeviation).toBeGreaterThan(0.7);
  expect(rmsDeviation).toBeLessThan(1.2);
});

test("the budget's temperature and diameter are the shifts that those errors cause", async () => {
  const uncertainty = { "guide.outerDiameter": "0.02 mm" };
  const { values, budget } = await invert(clean, { noise: 1e-4, uncertainty });
  const warm = await rawReadings(METHANOL, engine, { ...USUAL_STANDARDS, water: liquid("water", 25.5) });
  const wide = { ...AIR, guide: { ...PROBE, outerDiameter: "1.7 mm" } };
  const moved = { temperature: await invert(warm), "guide.outerDiameter": await invert(clean, {}, wide) };
  for (const [name, other] of Object.entries(moved)) {
    const shifts = other.values[EPS].map((value, at) => Math.abs(value - values[EPS][at]));
    const misses = shifts.map((shift, at) => shift - budget[EPS][name][at]);
    expect(rootMeanSquare(misses) / rootMeanSquare(shifts), name).toBeLessThan(0.05);
  }
});

test("a lossless sample's loss scatters to both sides of zero, with no concern", async () => {
  const result = await invert(eachWithNoise(await rawReadings(onProbe({ eps: 10 }), engine), 1e-4, 3));
  const gains = unpack(result.values[EPS]).filter(([, im]) => im > 0);
  expect(gains.length).toBeGreaterThan(12);
  expect(gains.length).toBeLessThan(29);
  expect(result.reliable).toBe(true);
});

test("a band fit finds a Cole-Cole model, a temperature and the probe's diameter", async () => {
  const coleCole = (epsStatic, relaxationTime, alpha) =>
    onProbe({ coleCole: { epsStatic, epsInfinity: 4, relaxationTime, alpha } });
  const readings = eachWithNoise(await rawReadings(coleCole(50, "20 ps", 0.15), engine), 1e-4, 4);
  const solve = ["epsStatic", "relaxationTime", "alpha"].map((name) => `medium.coleCole.${name}`);
  const model = await runFit([calibrated(coleCole(20, "5 ps", 0), readings)], engine, { solve });
  [50, 20e-12, 0.15].forEach((value, at) => expectCovers(model, solve[at], value));
  expect(model.reliable).toBe(true);

  const warm = await runFit([calibrated(onProbe(liquid("methanol", 40)), noisy)], engine, {
    solve: ["medium.temperature"],
  });
  expect(warm.values["medium.temperature"]).toBeCloseTo(25, 1);
  const wide = { ...METHANOL, guide: { ...PROBE, outerDiameter: "1.9 mm" } };
  const sized = await runFit([calibrated(wide, noisy)], engine, { solve: ["guide.outerDiameter"] });
  expect(1e3 * sized.values["guide.outerDiameter"]).toBeCloseTo(1.68, 2);
});

test("a line's diameters are found from data in the line itself, and from data against 50 Ω", async () => {
  const truth = { ...METHANOL, frequency: { from: "1 GHz", to: "26 GHz", points: 12 }, modes: { maxM: 0, maxN: 4 } };
  const c = checkCase({ ...truth, guide: { ...PROBE, innerDiameter: "0.45 mm", outerDiameter: "1.8 mm" } });
  const own = await trueMeasurement(truth, engine);
  for (const measurement of [own, against(50, own)]) {
    const { values } = await runFit([{ c, measurement }], engine, {
      solve: ["guide.innerDiameter", "guide.outerDiameter"],
    });
    expect(Object.values(values).map((value) => 1e3 * value)).toEqual([0.51, 1.68].map((mm) => expect.closeTo(mm, 4)));
  }
});

test("the steep low end of a linear sweep is no outlier", async () => {
  const truth = { ...onProbe("fat"), frequency: { from: "0.3 GHz", to: "26 GHz", points: 101 } };
  const result = await invert(eachWithNoise(await rawReadings(truth, engine), 1e-5, 1));
  expect(result.outliers).toEqual([]);
});

test("the short, given as the sample, is refused at once", async () => {
  await expect(invert({ ...noisy, sample: clean.short })).rejects.toThrow(/reflects as a short does/);
});

test.each(["WR-90", { diameter: "23 mm" }])(
  "%j is calibrated alike, and conjugated readings are doubted",
  async (guide) => {
    const truth = onBand({ guide, medium: liquid("methanol"), modes: { maxM: 3, maxN: 2 } }, 7);
    const readings = await rawReadings(truth, engine);
    expect((await compare(truth, readings)).max).toBeLessThan(1e-9);
    const mirrored = Object.fromEntries(Object.entries(readings).map(([name, own]) => [name, conjugate(own)]));
    const { warnings, concerns } = await invert(mirrored, { noise: 1e-4 }, truth);
    expect(warnings.join()).toMatch(/conjugate of the readings fits a far better cable/);
    expect(concerns[EPS][3]).toContain("calibration");
  },
);

test("a fourth standard tests the calibration", async () => {
  const good = await compare(METHANOL, { ...noisy, ethanol });
  expect(good.rms).toBeLessThan(5e-4);
  expect(good.standards.map(({ name }) => name)).toEqual(["short", "air", "water", "ethanol"]);
  expect(Math.max(...good.standards.map(({ rms }) => rms))).toBeLessThan(3e-4);
  const wrong = await compare(METHANOL, { ...noisy, dmso: ethanol });
  expect(wrong.standards[3].rms).toBeGreaterThan(0.01);
  expect(wrong.warnings.join()).toMatch(/The standards disagree/);
});

test.each([
  [{ water: noisy.air }, /air and water are the same file/],
  [{ water: withNoise(clean.air, 1e-4, 9) }, /air and water read nearly the same/],
  [{ water: noisy.air, air: noisy.water }, /air and water look swapped/],
  [{ short: noisy.air, air: noisy.short }, /short and air look swapped/],
  [{ short: noisy.water, water: noisy.short }, /short and water look swapped/],
  [{ short: noisy.air, air: noisy.water, water: noisy.short }, /short, air and water look swapped/],
  [{ ethanol: noisy.water, water: ethanol }, /water and ethanol look swapped/],
  [{ short: conjugate(noisy.short), air: conjugate(noisy.air), water: conjugate(noisy.water) }, /conjugate/],
])("names the cause of a mix-up, %#", async (change, message) => {
  await expect(compare(METHANOL, { ...noisy, ...change })).rejects.toThrow(message);
});

test("grids that differ are interpolated where that is safe, and else named", async () => {
  const linear = (points, from, to) => ({ ...METHANOL, frequency: { from, to, points } });
  const { sample } = await rawReadings(linear(50, "1 GHz", "3 GHz"), engine, {});
  const onGrid = async (...grid) => ({ ...(await rawReadings(linear(...grid), engine)), sample });
  const fine = await compare(METHANOL, await onGrid(121, "1.5 GHz", "4 GHz"));
  expect(fine.frequency).toHaveLength(37);
  expect(fine.max).toBeLessThan(1e-3);
  expect(fine.warnings.join()).toMatch(/Left out 13 of 50.*Interpolated short/);
  const both = /The sample has 50 points, 1 GHz to 3 GHz, and short has \d+ points/;
  await expect(compare(METHANOL, await onGrid(14, "0.9 GHz", "3.3 GHz"))).rejects.toThrow(both);
  await expect(compare(METHANOL, await onGrid(5, "4 GHz", "5 GHz"))).rejects.toThrow(/do not overlap/);
  const halved = await compare(METHANOL, { ...noisy, water: keepWhere(noisy.water, (_, point) => point % 2 === 0) });
  expect(halved.frequency).toHaveLength(21);
});

test("a coax's data are converted from the file's impedance, but not behind a calibration", async () => {
  const converted = await runCompare(checkCase(METHANOL), against(75, await trueMeasurement(METHANOL, engine)), engine);
  expect(converted.max).toBeLessThan(1e-3);
  expect(converted.warnings).toEqual([
    expect.stringMatching(/referred to 75 Ω, and were converted to the line's 49.9/),
  ]);
  expect((await compare(METHANOL, { ...noisy, sample: { ...noisy.sample, impedance: 75 } })).warnings).toEqual([]);
});

test("a prediction is the uncertainty that the fit then has, and its depth is where metal goes unseen", async () => {
  const standards = Object.keys(USUAL_STANDARDS).map((name) => ({ name }));
  const calibration = describeCalibration(METHANOL, standards, { frequency: 1e9, temperature: 25 });
  const predicted = await runPrediction([{ c: checkCase(METHANOL), calibration }], engine, {
    solve: [EPS],
    noise: 1e-3,
  });
  const fitted = await invert(await rawReadings(METHANOL, engine), { noise: 1e-3 });
  // The cable's loss is all that differs.
  predicted.uncertainty[EPS].forEach((spread, at) =>
    expect(spread / fitted.uncertainty[EPS][at]).toBeCloseTo(0.9, 0.3),
  );

  const [frequency, thickness] = [predicted.frequency[20], predicted.depth[20]];
  const gammaOf = async (rest) => (await trueMeasurement({ ...METHANOL, frequency, ...rest }, engine)).gamma;
  const whole = await gammaOf({});
  const seen = [];
  for (const medium of ["conductor", "air"]) {
    const cut = await gammaOf({ layers: [{ thickness, ...liquid("methanol") }], medium });
    seen.push(Math.hypot(cut[0] - whole[0], cut[1] - whole[1]));
  }
  expect(Math.max(...seen) / 1e-3).toBeCloseTo(1, 0.5);
});

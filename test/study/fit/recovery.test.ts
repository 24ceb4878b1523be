import { expect, test } from "vitest";
import { onBand, runTrials, SCENARIOS, slabOnMetal, summarise } from "../../../bench/fit-coverage.js";
import { trueMeasurement } from "../../../bench/synthetic.js";
import { checkCase } from "../../../src/case/check.js";
import { pack } from "../../../src/math/complex.js";
import { runFit } from "../../../src/study/fit/fit.js";
import layered from "../../reference/layered.json";
import { engine, expectCovers, fit, measure } from "./support.js";

test.each([
  ["slab and thickness", 0.03],
  ["liquid", 0.03],
  ["flange", 0.05],
])("recovers the %s from noisy data and a guess that is well off", async (name, limit) => {
  const [{ relativeError, deviations, reliable }] = await runTrials(SCENARIOS[name], [1], engine);
  expect(relativeError).toBeLessThan(limit);
  expect(Math.max(...deviations.map(Math.abs))).toBeLessThan(3);
  expect(reliable).toBe(true);
});

test("a slab's ε is within two standard deviations about as often as it should be", async () => {
  const { covered, rmsDeviation, worstError, doubted } = summarise(
    await runTrials(SCENARIOS.slab, [1, 2, 3, 4, 5, 6, 7, 8], engine),
  );
  // Sixteen values: these limits hold 99% of the time for uncertainties that are right.
  expect(covered).toBeGreaterThanOrEqual(13 / 16);
  expect(rmsDeviation).toBeGreaterThan(0.55);
  expect(rmsDeviation).toBeLessThan(1.45);
  expect(worstError).toBeLessThan(0.03);
  expect(doubted).toBe(0);
});

test("recovers a slab from reference values that another solver made", async () => {
  const { case: file, expected } = layered.find(({ name }) => name === "slab in air, converged");
  const data = { frequency: checkCase(file).frequency, gamma: pack(expected.gamma), warnings: [] };
  const guess = { ...file, layers: [{ thickness: "2 mm", eps: 7 }] };
  const result = await fit(guess, data, { solve: ["layers.0.eps", "layers.0.thickness"] });
  expectCovers(result, "layers.0.eps", [2.5, -0.002]);
  expectCovers(result, "layers.0.thickness", 5e-3);
  expect(result.uncertainty["layers.0.eps"][0]).toBeLessThan(1e-3);
});

test("a small flange impedance has a wide uncertainty", async () => {
  const result = await fit(onBand({}), await measure(onBand({ flange: { z: "0.02+0.02j" } })), { solve: ["z"] });
  expectCovers(result, "z", [0.02, 0.02]);
  expect(result.uncertainty.z[0] / Math.hypot(0.02, 0.02)).toBeGreaterThan(0.05);
});

test("a perfect flange is found as Z = 0, within its uncertainty", async () => {
  const result = await fit(onBand({ flange: { z: "0.1+0.1j" } }), await measure(onBand({})), { solve: ["z"] });
  expectCovers(result, "z", [0, 0]);
  expect(Math.max(...result.uncertainty.z)).toBeLessThan(0.01);
});

test("finds a thick slab among its many false minima, from few solves of a long measurement", async () => {
  const slab = (thickness, eps) => onBand({ layers: [{ thickness, eps }] }, 61);
  const result = await fit(slab("12 mm", 2), await measure(slab("25 mm", "4-0.02j")), {
    solve: ["layers.0.thickness", "layers.0.eps"],
  });
  expectCovers(result, "layers.0.eps", [4, -0.02]);
  expectCovers(result, "layers.0.thickness", 0.025);
  expect(result.reliable).toBe(true);
  expect(result.noise / 1e-3).toBeCloseTo(1, 0.5);
});

test("finds a reference plane that lies several wavelengths back, and shows the data at the aperture", async () => {
  const { truth, guess } = SCENARIOS.slab;
  const result = await fit(guess, await measure(truth, 0.0873), { solve: ["layers.0.eps", "referencePlane"] });
  expectCovers(result, "referencePlane", 0.0873);
  expectCovers(result, "layers.0.eps", [4, -0.05]);
  const { gamma } = await trueMeasurement(truth, engine);
  result.measured.forEach((part, at) => expect(Math.abs(part - gamma[at])).toBeLessThan(5e-3));
});

test("follows the physics convention in bounds, values and curves, while the data stay e^{+jωt}", async () => {
  const data = await measure(slabOnMetal("3 mm", "4-0.3j"), 0.01);
  const result = await fit({ ...slabOnMetal("3 mm", "2+0.1i"), convention: "physics" }, data, {
    solve: ["Layers[0].EPS"],
    bounds: { "layers.0.eps.im": [0.01, 2] },
    referencePlane: 0.01,
  });
  expectCovers(result, "Layers[0].EPS", [4, 0.3]);
  expect(result.gamma[1]).toBeLessThan(0);
  expect(result.measured[1]).toBeCloseTo(result.gamma[1], 2);
});

test("recovers μ, a loss tangent and a Debye liquid", async () => {
  const absorber = (mu, lossTangent) =>
    onBand({ layers: [{ thickness: "2 mm", eps: 5, lossTangent, mu }], medium: "conductor" });
  const solve = ["layers.0.mu", "layers.0.lossTangent"];
  const magnetic = await fit(absorber(1, 0), await measure(absorber("1.8-1.1j", 0.2)), { solve });
  expectCovers(magnetic, "layers.0.mu", [1.8, -1.1]);
  expectCovers(magnetic, "layers.0.lossTangent", 0.2);

  const liquid = (epsStatic, relaxationTime) =>
    onBand({ medium: { debye: { epsStatic, epsInfinity: 4, relaxationTime } } });
  const debye = await fit(liquid(5, "2 ps"), await measure(liquid(24, "40 ps")), {
    solve: ["medium.debye.epsStatic", "medium.debye.relaxationTime"],
  });
  expectCovers(debye, "medium.debye.epsStatic", 24);
  expectCovers(debye, "medium.debye.relaxationTime", 40e-12);
});

test("recovers a film's sheet resistance", async () => {
  const film = (sheetResistance) => onBand({ layers: [{ sheetResistance }, { thickness: "1 mm", eps: 3.8 }] }, 5);
  const result = await fit(film(377), await measure(film(200)), { solve: ["layers.0.sheetResistance"] });
  expectCovers(result, "layers.0.sheetResistance", 200);
  expect(result.reliable).toBe(true);
});

test("progress only rises, and an abort ends the fit before another batch", async () => {
  const { truth, guess, solve } = SCENARIOS.slab;
  const data = await measure(truth);
  const seen = [];
  await fit(guess, data, { solve, onProgress: (fraction) => seen.push(fraction) });
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.filter((fraction) => fraction > 0.1 && fraction < 0.9).length).toBeGreaterThan(5);
  expect(seen.at(-1)).toBe(1);

  for (const stage of [0.01, 0.5]) {
    const controller = new AbortController();
    let late = 0;
    const watched = {
      device: engine.device,
      solve: (...inputs) => ((late += Number(controller.signal.aborted)), engine.solve(...inputs)),
    };
    const onProgress = (fraction) => fraction > stage && controller.abort(new Error("stop"));
    const settings = { solve, signal: controller.signal, onProgress };
    await expect(runFit([{ c: checkCase(guess), measurement: data }], watched, settings)).rejects.toThrow("stop");
    expect(late).toBe(0);
  }
});

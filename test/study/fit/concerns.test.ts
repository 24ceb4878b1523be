import { expect, test, vi } from "vitest";
import { onBand, SCENARIOS, slabOnMetal } from "../../../bench/fit-coverage.js";
import { trueMeasurement, withNoise } from "../../../bench/synthetic.js";
import { engine, expectCovers, fit, measure } from "./support.js";

const EPS = "layers.0.eps";
const { truth, guess, solve } = SCENARIOS.slab;
const clean = await trueMeasurement(truth, engine);
const noisy = withNoise(clean, 1e-3, 1);

function expectDoubted(result, path, concern, message) {
  expect(result.concerns[path]).toContain(concern);
  expect(result.reliable).toBe(false);
  expect(result.warnings.join("\n")).toMatch(message);
}

test.each([
  ["noisy", noisy],
  ["exact", clean],
])("two thicknesses of one material cannot be separated, even by %s data", async (_, data) => {
  const half = { thickness: "1 mm", eps: "4-0.05j" };
  const paths = ["layers.0.thickness", "layers.1.thickness"];
  const result = await fit({ ...truth, layers: [half, half] }, data, { solve: paths });
  for (const path of paths) {
    expectDoubted(result, path, "inseparable", /cannot separate thickness of layer 1 and thickness of layer 2/);
    expect(result.uncertainty[path]).toBeGreaterThan(3e-3);
  }
  expect(result.values[paths[0]] + result.values[paths[1]]).toBeCloseTo(3e-3, 5);
  expect(result.alternatives).toEqual([]);
});

test("an unknown that has no effect is flagged, and leaves the others good", async () => {
  const layers = [...guess.layers, { thickness: 0, eps: 3 }];
  const result = await fit({ ...guess, layers }, noisy, { solve: [EPS, "layers.1.eps.re"] });
  expectDoubted(result, "layers.1.eps.re", "insensitive", /barely determine Re ε of layer 2/);
  expect(result.uncertainty["layers.1.eps.re"]).toBeGreaterThan(10);
  expect(result.concerns[EPS]).toEqual([]);
  expectCovers(result, EPS, [4, -0.05]);
});

test("one frequency leaves a thick slab several solutions, of which bounds choose one", async () => {
  const single = (eps) => ({ ...slabOnMetal("12 mm", eps), frequency: "10 GHz" });
  const data = await measure(single("4-0.05j"));
  const open = await fit(single("4.5"), data, { solve, bounds: { [EPS]: [null, 25] } });
  expectDoubted(open, EPS, "ambiguous", /Several solutions fit.*layers\.0\.eps = 20\./);
  expectDoubted(open, EPS, "few-data", /Too few data/);
  expect(open.values[EPS][0]).toBeCloseTo(4, 1);
  for (const { values } of open.alternatives) expectCovers(open, EPS, values[EPS]);

  const bounded = await fit(single("4.5"), data, { solve, bounds: { [EPS]: [3, 5] }, noise: 1e-3 });
  expectCovers(bounded, EPS, [4, -0.05]);
  expect(bounded.reliable).toBe(true);
  expect(bounded.uncertainty[EPS][0]).toBeLessThan(0.02);
});

test("a bound that holds a value is reported, and the uncertainty reaches to where the data pull", async () => {
  const result = await fit(guess, noisy, { solve, bounds: { "layers.0.eps.re": [4.05, 20] } });
  expect(result.values[EPS][0]).toBe(4.05);
  expectDoubted(result, EPS, "on-bound", /Re ε of layer 1 on its bound, 4.05, and the best value lies beyond/);
  expectCovers(result, EPS, [4, -0.05]);
});

test("data that show gain give a passive value, on its bound", async () => {
  const lossless = await measure(slabOnMetal("3 mm", "4"));
  const result = await fit(guess, { ...lossless, gamma: lossless.gamma.map((part) => 1.003 * part) }, { solve });
  expect(result.values[EPS][1]).toBe(0);
  expectDoubted(result, EPS, "on-bound", /past which nothing is physical/);
});

test("air has no concern, though noise holds its loss at zero", async () => {
  const air = await trueMeasurement(onBand({}), engine);
  const results = [];
  for (const seed of [1, 2, 3, 4])
    results.push(await fit(onBand({}), withNoise(air, 1e-3, seed), { solve: ["medium.eps"] }));
  expect(results.some(({ values }) => values["medium.eps"][1] === 0)).toBe(true);
  for (const result of results) {
    expectCovers(result, "medium.eps", [1, 0]);
    expect([result.reliable, result.warnings]).toEqual([true, []]);
  }
});

test("the wrong kind of sample is a poor fit", async () => {
  const result = await fit(onBand({}), noisy, { solve: ["medium.eps"] });
  expectDoubted(result, "medium.eps", "poor-fit", /The fit is poor.*follows a pattern/);
});

test("a small systematic error is told from noise of the same size, and widens the uncertainty", async () => {
  const ripple = (part, at) => part + 4e-3 * Math.cos(0.45 * (at >> 1) - (at & 1) * (Math.PI / 2));
  const rippled = await fit(guess, { ...noisy, gamma: noisy.gamma.map(ripple) }, { solve });
  const scattered = await fit(guess, withNoise(clean, 3e-3, 2), { solve });
  expect(rippled.rms / scattered.rms).toBeCloseTo(1, 0);
  expectDoubted(rippled, EPS, "systematic", /follows a pattern that noise of .* does not explain/);
  expectCovers(rippled, EPS, [4, -0.05]);
  expect(rippled.uncertainty[EPS][0]).toBeGreaterThan(2 * scattered.uncertainty[EPS][0]);
  expect(scattered.warnings).toEqual([]);
});

test("the error of named modes is in the uncertainty, and more points do not average it down", async () => {
  const modal = { ...guess, modes: { maxM: 5, maxN: 4 } };
  const few = await fit(modal, noisy, { solve });
  const many = await fit(modal, await measure(slabOnMetal("3 mm", "4-0.05j", 61)), { solve });
  expect(Math.abs(few.values[EPS][0] - 4)).toBeGreaterThan(0.03);
  expectCovers(few, EPS, [4, -0.05]);
  expect(many.uncertainty[EPS][0] / few.uncertainty[EPS][0]).toBeCloseTo(1, 0.7);
  expect(few.warnings.join()).toMatch(/Remove modes/);
});

test("on a coax, an error under the tolerance still misses it where |1 − Γ| is small", async ({ onTestFinished }) => {
  const probe = { guide: "RG-402", medium: { eps: "20-2j" }, frequency: { from: "50 MHz", to: "100 MHz", points: 7 } };
  const data = await trueMeasurement(probe, engine);
  const missed = async () => (await fit(probe, data, { solve: ["medium.eps"] })).warnings.join("\n");
  expect(await missed()).not.toMatch(/is not met/);

  const solveWell = engine.solve.bind(engine);
  const spy = vi.spyOn(engine, "solve").mockImplementation(async (...work) => {
    const solution = await solveWell(...work);
    return { ...solution, error: solution.error?.map(() => 5e-4) };
  });
  onTestFinished(() => spy.mockRestore());
  expect(await missed()).toMatch(/The tolerance of 1e-3 is not met.* of \|1 − Γ\|.* The uncertainties include it/);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { add, complexAt, conj, distance, div, ONE, pack, sub, unpack } from "../../src/math/complex.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { runSweep } from "../../src/study/sweep.js";
import { band, formulaEngine, FOUR_MODES, largestGap, wr90 } from "../sampling/support.js";

const engine = await createEngine({ backend: "cpu", threads: 1 });
const modal = (file) => wr90({ modes: FOUR_MODES, frequency: band(1501), ...file });
const slab = (thickness, eps, medium = {}) => ({ layers: [{ thickness, eps }], medium });

test.each([
  ["a band", { flange: { z: "0.1+0.5j" } }, 30],
  ["a 60 mm slab", slab("60 mm", "4-0.001j"), 120],
  ["a 1 m slab", slab("1 m", "2.1-0.0005j"), 700],
  ["a lossless slab on metal", slab("60 mm", 4, "conductor"), 300],
  ["corrugations through resonance", { flange: { corrugations: { depth: "7.5 mm" } } }, 700],
])("auto keeps the modal method's accuracy on %s", async (_, file, mostSolves) => {
  const [auto, every] = await Promise.all(
    ["auto", "every"].map((sampling) => runSweep(modal(file), engine, { sampling })),
  );
  expect(largestGap(auto.gamma, every.gamma)).toBeLessThan(6e-7);
  expect(auto.solves).toBeLessThan(mostSolves);
  expect(every.solves).toBe(1501);
  expect(auto).not.toHaveProperty("error");
});

test.each([[FOUR_MODES], [["TE10", "TE20", "TE01", "TE30", "TE11", "TM11", "TM12"]]])(
  "auto keeps the whole matrix of %j across cutoffs",
  async (modes) => {
    const c = modal({ modes, flange: { z: "0.2+0.3j" }, frequency: band(1501, "6.6 GHz", "32 GHz") });
    const auto = await runSweep(c, engine, { matrix: true });
    expect(auto.modes).toEqual(modes);
    expect(auto.solves).toBeLessThan(400);
    const every = await runSweep(c, engine, { matrix: true, sampling: "every" });
    expect(largestGap(auto.matrix, every.matrix)).toBeLessThan(6e-7);
  },
);

test("a converged band of 100,001 points takes at most 40 solves, and its errors hold", async () => {
  const c = wr90({ flange: { z: "0.5j" }, frequency: band(100_001) });
  const sweep = await runSweep(c, engine);
  expect(sweep.solves).toBeLessThanOrEqual(40);
  expect(sweep.warnings).toEqual([]);
  const picks = [3_000, 41_234, 97_000];
  const frequency = picks.map((index) => c.frequency[index]);
  const truth = await runSweep(wr90({ flange: { z: "0.5j" }, frequency, tolerance: 1e-4 }), engine);
  picks.forEach((index, n) => {
    expect(distance(complexAt(sweep.gamma, index), complexAt(truth.gamma, n))).toBeLessThan(sweep.error[index]);
  });
});

test("frequencies may come in any order, and more than once", async () => {
  const list = fc.array(fc.integer({ min: 820, max: 900 }), { minLength: 1, maxLength: 150, size: "max" });
  await fc.assert(
    fc.asyncProperty(list, async (steps) => {
      const c = modal({ frequency: steps.map((step) => step * 1e7) });
      const auto = await runSweep(c, engine, { matrix: true });
      const every = await runSweep(c, engine, { matrix: true, sampling: "every" });
      expect(auto.frequency).toEqual(c.frequency);
      expect(auto.solves).toBeLessThanOrEqual(new Set(steps).size);
      expect(largestGap(auto.gamma, every.gamma)).toBeLessThan(6e-7);
      expect(largestGap(auto.matrix, every.matrix)).toBeLessThan(6e-7);
    }),
    { seed: 3, numRuns: 20 },
  );
});

test("the other convention conjugates every result, and the admittance is (1 − Γ)/(1 + Γ)", async () => {
  const run = (file) => runSweep(modal({ frequency: band(41), ...file }), engine, { matrix: true });
  const ours = await run({ flange: { z: "0.1+0.5j" } });
  const theirs = await run({ flange: { z: "0.1-0.5j" }, convention: "physics" });
  for (const key of ["gamma", "admittance", "matrix"]) expect(theirs[key]).toEqual(pack(unpack(ours[key]).map(conj)));
  const admittance = unpack(ours.gamma).map((gamma) => div(sub(ONE, gamma), add(ONE, gamma)));
  expect(largestGap(ours.admittance, pack(admittance))).toBeLessThan(1e-14);
});

test("a perfect short has a finite admittance, and a result that is not finite is refused", async () => {
  const c = wr90({ frequency: 1e10 });
  const { admittance } = await runSweep(
    c,
    formulaEngine(() => [-1, 0]),
  );
  expect(admittance[0]).toBeGreaterThan(1e15);
  expect(admittance.every(Number.isFinite)).toBe(true);
  await expect(
    runSweep(
      c,
      formulaEngine(() => [NaN, 0]),
    ),
  ).rejects.toThrow(/no finite answer at 10 GHz/);
});

test("a missed tolerance is one sentence that says where and how badly", async () => {
  const rough = formulaEngine(
    () => [0, 0],
    ({ k }) => (k > 5 ? k * 1e-3 : 1e-4),
  );
  const { warnings } = await runSweep(wr90({ frequency: [9e9, 12e9, 11e9] }), rough);
  expect(warnings).toEqual(["The tolerance of 1e-3 is not met at 2 of 3 points: the error reaches 5.7e-3 at 12 GHz."]);
});

test.each(["auto", "every"])("%s stops with the signal's reason", async (sampling) => {
  const controller = new AbortController();
  const noisy = formulaEngine(({ k }) => [Math.sin(1e9 * k), 0]);
  const options = { sampling, signal: controller.signal, onProgress: () => controller.abort(new Error("Enough.")) };
  await expect(runSweep(wr90({ frequency: band(70_000) }), noisy, options)).rejects.toThrow("Enough.");
  expect(noisy.calls).toHaveLength(1);
});

test("says when the modal method can give only the mean of a ripple", async () => {
  const warningsAt = async (z) =>
    (await runSweep(modal({ frequency: "10 GHz", flange: { z } }), engine)).warnings.filter(
      (text) => !text.includes("Did you mean"),
    );
  expect(await warningsAt("1e4j")).toEqual([expect.stringMatching(/ripple's mean/)]);
  expect(await warningsAt("100+1e4j")).toEqual([]);
  expect(await warningsAt("100j")).toEqual([]);
});

test("a band at the finest tolerance still takes few solves", async () => {
  const { solves, error } = await runSweep(wr90({ frequency: band(2001), tolerance: 1e-6 }), engine);
  expect(solves).toBeLessThanOrEqual(40);
  expect(Math.max(...error)).toBeLessThanOrEqual(1e-6);
});

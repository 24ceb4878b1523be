import fc from "fast-check";
import { expect, test } from "vitest";
import { checkCase } from "../../../src/case/check.js";
import { extent } from "../../../src/case/range.js";
import { createEngine } from "../../../src/engine/create-engine.js";
import { largestSize } from "../../../src/math/minimax.js";
import { VACUUM_PERMITTIVITY } from "../../../src/physics/constants.js";
import { parseAxis } from "../../../src/study/map-axis.js";
import { runMap } from "../../../src/study/map.js";
import { swiftShaderIcd } from "../../browser/harness/chrome.js";
import { between, forAll } from "../../support/physics.js";
import { design, engine, EPS, GAP, sheet, SHEET, sweepWith, worstWith } from "./support.js";

test("a small coax is matched by the conductivity at which its conductance is the line's", async () => {
  const file = { guide: { innerDiameter: "1 mm", outerDiameter: "2.3 mm" }, frequency: "1 MHz" };
  // In a dense medium y = jωεCZ₀, and a conductor's G is σC/ε₀.
  const susceptance = (await sweepWith(file, { "medium.eps.re": 1e4 })).admittance[1] / 1e4;
  const { values, worst, power } = await design(file, { vary: { "medium.conductivity": [0.01, 1000] } });
  expect(values["medium.conductivity"] / ((2e6 * Math.PI * VACUUM_PERMITTIVITY) / susceptance)).toBeCloseTo(1, 2);
  expect(worst).toBeLessThan(1e-3);
  expect(power).toEqual({
    reflected: expect.closeTo(0, 5),
    radiated: 0,
    surfaceWave: 0,
    absorbed: expect.closeTo(1, 5),
  });
});

test("at one frequency, three parameters give a perfect match", async () => {
  const file = sheet({ frequency: "15 GHz" });
  const { worst, values } = await design(file, { vary: { [GAP]: [0, "5 mm"], [SHEET]: [0, "12 mm"], [EPS]: [2, 4] } });
  expect(worst).toBeLessThan(1e-4);
  expect(await worstWith(file, values)).toBeLessThan(1e-4);
});

test("no pixel of a map beats the design, and what is told of it and of each rival is true", () =>
  forAll([between(2, 9), between(8, 25), fc.nat()], 3, async (eps, reach, seed) => {
    const file = sheet({ layers: [{ thickness: 0 }, { thickness: 0, eps }] });
    const found = await design(file, { vary: { [GAP]: [0, reach / 1000], [SHEET]: [0, "6 mm"] }, seed });
    const [x, y] = [`${GAP}=0:${reach}mm:40`, `${SHEET}=0:6mm:30`].map((axis) => parseAxis(axis));
    const { worst } = await runMap(checkCase(file), engine, { x, y, worst: true, sampling: "every" });
    expect(found.worst).toBeLessThanOrEqual(extent(worst)[0] + 1e-5);
    for (const own of [found, ...found.rivals]) {
      expect(own.worst).toBeGreaterThanOrEqual(found.worst - 1e-5);
      expect(await worstWith(file, own.values)).toBeCloseTo(own.worst, 5);
    }
  }));

test("rivals are minima of their own: no small move improves one", async () => {
  const vary = { [GAP]: [0, 0.012], [SHEET]: [1e-4, 0.006], [EPS]: [1.5, 10] };
  const found = await design(sheet(), { vary });
  const designs = [found, ...found.rivals];
  expect(designs.filter(({ worst }) => worst < 0.15).length).toBeGreaterThanOrEqual(4);
  for (const { values, worst } of designs) {
    for (const [path, [from, to]] of Object.entries(vary)) {
      const moves = [-0.004, 0.004].map((share) => values[path] + share * (to - from));
      for (const value of moves.filter((own) => own >= from && own <= to))
        expect(await worstWith(sheet(), { ...values, [path]: value })).toBeGreaterThan(worst - 2e-4);
    }
  }
});

test("a parameter that changes nothing makes no rivals", async () => {
  const file = sheet({ layers: [{ thickness: "3 mm", eps: 2 }, { thickness: "1 mm" }] });
  const vary = { "layers.0.eps.re": [1, 1.5] };
  const [alone, beside] = [
    await design(file, { vary }),
    await design(file, { vary: { ...vary, [SHEET]: [0, "3 mm"] } }),
  ];
  expect([beside.worst, beside.rivals.length]).toEqual([expect.closeTo(alone.worst, 5), alone.rivals.length]);
});

test("a case's every frequency counts, though the search starts on a few", async () => {
  const file = sheet({ frequency: { from: "12.4 GHz", to: "18 GHz", points: 201 } });
  const vary = { [GAP]: ["9 mm", "14 mm"], [SHEET]: ["3 mm", "6 mm"] };
  const { worst, values, gamma } = await design(file, { vary });
  expect([gamma.length, await worstWith(file, values)]).toEqual([402, expect.closeTo(worst, 5)]);
  for (const [gap, thickness] of [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
    [1, -1],
    [-1, 1],
  ]) {
    const moved = { [GAP]: values[GAP] + 1e-5 * gap, [SHEET]: Math.min(0.006, values[SHEET] + 1e-5 * thickness) };
    expect(await worstWith(file, moved)).toBeGreaterThan(worst - 1e-4);
  }
});

test("a resonance between the case's points is found, and told", async () => {
  const file = sheet({
    layers: [{ thickness: "30 mm" }, { thickness: "1.5 mm", eps: 10 }],
    frequency: ["13 GHz", "18 GHz"],
  });
  const { worst, values, fine, warnings } = await design(file, { vary: { [GAP]: ["25 mm", "35 mm"] } });
  const dense = await sweepWith({ ...file, frequency: { from: "13 GHz", to: "18 GHz", points: 1001 } }, values);
  expect(fine.worst).toBeCloseTo(largestSize(dense.gamma), 4);
  expect(fine.worst).toBeGreaterThan(worst + 0.05);
  expect(warnings.join()).toMatch(/Between the case's frequencies \|Γ\| reaches 0\.\d+, at 1[3-7]/);
});

test("a converged design on a circular guide is the same to the last digit, whatever the engine did before", async () => {
  const file = {
    guide: { diameter: "20 mm" },
    flange: { z: 0.3 },
    frequency: { from: "10 GHz", to: "12 GHz", points: 3 },
  };
  const vary = { "z.re": [0.1, 1], "z.im": [0, 2] };
  const first = await design(file, { vary, seed: 5 });
  const seen = [];
  const second = await design(file, { vary, seed: 5, onBest: (best) => seen.push(best) });
  expect(second).toEqual(first);
  expect(seen.at(-1).worst).toBeCloseTo(first.worst, 2);
  expect(Math.abs((await worstWith({ ...file, tolerance: 1e-5 }, first.values)) - first.worst)).toBeLessThan(
    first.error + 1e-5,
  );
});

test("the guide's own size can vary, in the physics convention too", async () => {
  const file = sheet({ convention: "physics", layers: [{ thickness: "2 mm", eps: 2 }] });
  const found = await design(file, { vary: { aspect: [1, 3], "layers.0.eps.im": [0, 1] } });
  const { gamma } = await sweepWith(file, found.values);
  expect([...found.gamma]).toEqual([...gamma].map((part) => expect.closeTo(part, 5)));
  expect(found.worst).toBeLessThan(await worstWith(file, {}));
});

test("the GPU finds the same design", async () => {
  process.env.VK_ICD_FILENAMES = swiftShaderIcd();
  const gpu = await createEngine({ backend: "gpu" });
  const file = sheet({ layers: [], medium: { eps: "2-1j" } });
  const vary = { "medium.eps.re": [0.3, 3] };
  const onGpu = await design(file, { vary }, gpu).finally(() => gpu.dispose());
  expect([onGpu.backend, onGpu.worst]).toEqual(["gpu", expect.closeTo((await design(file, { vary })).worst, 4)]);
});

test("a search stops when it is told to, and its progress only rises", async () => {
  const [controller, shares] = [new AbortController(), []];
  const vary = { [GAP]: [0, "12 mm"] };
  await design(sheet(), { vary, onProgress: (share) => shares.push(share) });
  expect([shares.at(-1), shares]).toEqual([1, shares.toSorted((a, b) => a - b)]);
  const stopped = design(sheet(), { vary, signal: controller.signal, onBest: () => controller.abort("enough") });
  await expect(stopped).rejects.toBe("enough");
});

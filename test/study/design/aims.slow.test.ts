import { expect, test } from "vitest";
import { checkCase } from "../../../src/case/check.js";
import { evenlySpaced } from "../../../src/case/range.js";
import { sizesOf } from "../../../src/math/complex.js";
import { withValues } from "../../../src/study/design/case.js";
import { widestUnder } from "../../../src/study/design/limit.js";
import { runPattern } from "../../../src/study/pattern.js";
import { design, engine, EPS, GAP, sheet, SHEET, sweepWith, worstWith } from "./support.js";

const WHOLE_BAND = { from: "12.4 GHz", to: "18 GHz", points: 57 };

async function widthWith(file, values, limit) {
  const { frequency, gamma } = await sweepWith(file, values);
  const [from, to] = widestUnder(frequency, sizesOf(gamma), limit) ?? [0, 0];
  return to - from;
}

test("the widest band has its ends between points, and may reach an end of the range", () => {
  expect(widestUnder([0, 1, 2, 3, 4, 5], [0, 2, 0, 0, 4, 0], 1)).toEqual([1.5, 3.25]);
  expect(widestUnder([0, 1, 2], [3, 1, 0], 2)).toEqual([0.5, 2]);
  expect(widestUnder([0, 1], [3, 3], 2)).toBeUndefined();
});

test("no design of a grid has a wider band, and the band that is told is true", async () => {
  const file = sheet({ frequency: WHOLE_BAND, layers: [{ thickness: 0 }, { thickness: 0, eps: 2.1 }] });
  const vary = { [GAP]: [0, "6 mm"], [SHEET]: [0, "6 mm"] };
  const { band, values, limit } = await design(file, { vary, aim: "bandwidth", limit: "-24 dB" });
  const width = band.to - band.from;
  expect((await widthWith(file, values, limit)) / width).toBeCloseTo(1, 2);
  let widest = 0;
  for (const gap of evenlySpaced(0, 0.006, 16))
    for (const thickness of evenlySpaced(0, 0.006, 16))
      widest = Math.max(widest, await widthWith(file, { [GAP]: gap, [SHEET]: thickness }, limit));
  expect(widest).toBeGreaterThan(1e9);
  expect(width).toBeGreaterThan(0.995 * widest);
});

test("a limit that the whole range can meet gives the best match, and one that nothing meets is told", async () => {
  const vary = { [GAP]: [0, "5 mm"] };
  const easy = await design(sheet(), { vary, aim: "bandwidth", limit: 0.5 });
  expect([easy.band, easy.worst]).toEqual([{ from: 14e9, to: 16e9 }, (await design(sheet(), { vary })).worst]);
  const hard = await design(sheet(), { vary, aim: "bandwidth", limit: 0.001 });
  expect([hard.band, hard.warnings.join()]).toEqual([undefined, expect.stringContaining("No design has any band")]);
});

test("a lossy sheet matches by absorbing, which is told, and the aim of power takes the loss away", async () => {
  const file = sheet({ frequency: ["14 GHz", "16 GHz"], layers: [{ thickness: "30 mm", eps: 1.05 }] });
  const vary = { "layers.0.lossTangent": [0, 0.4] };
  const matched = await design(file, { vary });
  expect(matched.power.absorbed).toBeGreaterThan(0.5);
  expect(matched.warnings.join()).toMatch(/A good match is not good radiation.*absorbed/);

  const { values, radiated, budget, worst, sensitivity } = await design(file, { vary, aim: "power" });
  expect([values["layers.0.lossTangent"], worst > matched.worst]).toEqual([0, true]);
  expect(sensitivity[0].radiatedLoss).toBeGreaterThan(0);
  const patterns = [14e9, 16e9].map((frequency) =>
    runPattern(checkCase(withValues(file, values)), engine, { frequency }),
  );
  expect(radiated).toBeCloseTo(Math.min(...(await Promise.all(patterns)).map(({ power }) => power.radiated)), 9);
  for (const own of budget) expect(own.reflected + own.radiated + own.surfaceWave + own.absorbed).toBeCloseTo(1, 4);
});

test("between lossless plates, what is not reflected is guided", async () => {
  const file = sheet({ layers: [{ thickness: "3 mm", eps: 2 }], medium: "conductor", frequency: "15 GHz" });
  const { power, worst } = await design(file, { vary: { [GAP]: ["1 mm", "5 mm"] } });
  const guided = expect.closeTo(1 - worst ** 2, 6);
  expect(power).toEqual({ reflected: expect.closeTo(worst ** 2, 6), radiated: 0, surfaceWave: guided, absorbed: 0 });
});

test("the yield is the share of a tolerance that passes, and a sensitivity is what its ends cost", async () => {
  const file = sheet({ layers: [{ thickness: 0 }, { thickness: "4.8 mm", eps: 1.8 }] });
  const found = await design(file, { vary: { [GAP]: [0, "5 mm"] }, tolerances: { [GAP]: "±0.5 mm" }, limit: 0.07 });
  const worsts = [];
  for (const change of evenlySpaced(-5e-4, 5e-4, 201))
    worsts.push(await worstWith(file, { [GAP]: found.values[GAP] + change }));
  const share = worsts.filter((worst) => worst <= 0.07).length / 201;
  expect(Math.min(share, 1 - share)).toBeGreaterThan(0.1);
  expect(Math.abs(found.yield.share - share)).toBeLessThan(0.015);
  expect(found.yield.median).toBeCloseTo(worsts.toSorted((a, b) => a - b)[100], 2);
  const [below, above] = [worsts[0], worsts[200]].map((worst) => expect.closeTo(worst - found.worst, 6));
  expect(found.sensitivity).toMatchObject([{ path: GAP, tolerance: 5e-4, stated: true, below, above }]);
  expect(found.warnings.join()).toMatch(/fragile: ±500 µm of layers.0.thickness/);
});

test("a fixed value may have a tolerance, which stops where the case would be unphysical", async () => {
  const file = sheet({ layers: [{ thickness: 0 }, { thickness: "1 mm", eps: 3 }] });
  const found = await design(file, { vary: { [SHEET]: [0.001, 0.003] }, tolerances: { [GAP]: "0.1 mm", [EPS]: "5%" } });
  expect(found.sensitivity).toMatchObject([
    { path: SHEET, stated: false },
    { path: GAP, below: 0 },
    { path: EPS, tolerance: expect.closeTo(0.15, 12) },
  ]);
  expect(found.yield.limit).toBeGreaterThan(found.worst);
});

import { expect, test } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { cutoffs } from "../../src/case/guide.js";
import { pointOf } from "../../src/case/points.js";
import { centreFrequency, problemOf, withFrequencies } from "../../src/case/problem.js";
import { modeName } from "../../src/physics/modes.js";

test("a point is in units of a", () => {
  const c = checkCase({
    guide: { a: "20 mm", b: "5 mm", eps: 2 },
    flange: { z: "0.1+0.5j" },
    layers: [{ thickness: "5 mm", eps: 4, lossTangent: 0.25, mu: "2-j" }],
    medium: "conductor",
    ka: 4,
  });
  expect(problemOf(c).shape.ratio).toBe(0.25);
  expect(pointOf(c, c.frequency[0])).toEqual({
    k: expect.closeTo(4, 14),
    flange: [0.1, 0.5],
    filling: { eps: [2, 0], mu: [1, 0] },
    layers: [{ eps: [4, -1], mu: [2, -1], thickness: 0.25 }],
    medium: "conductor",
  });
});

test("the cutoffs of WR-90 are the tabulated ones", () => {
  const found = cutoffs(checkCase({ guide: "WR-90" }), 7e9, 17e9);
  expect(found.map(({ mode, frequency }) => `${modeName(mode)} ${(frequency / 1e9).toFixed(3)}`)).toEqual([
    "TE20 13.114",
    "TE01 14.754",
    "TE11 16.145",
    "TM11 16.145",
  ]);
});

test("in a dispersive filling, a cutoff is where ka·√ε′ reaches k_c", () => {
  const debye = { epsStatic: 9, epsInfinity: 2, relaxationTime: "40 ps" };
  const c = checkCase({ guide: { name: "WR-90", debye } });
  const { k, filling } = pointOf(c, cutoffs(c, 0, 8e9)[0].frequency);
  expect(k * Math.sqrt(filling.eps[0])).toBeCloseTo(Math.PI, 10);
});

test("the matrix covers what propagates at the highest frequency, or the case's own modes", () => {
  const names = (rest) =>
    problemOf(checkCase({ guide: "WR-90", frequency: ["15 GHz", "9 GHz"], ...rest }), { matrix: true }).matrixModes.map(
      modeName,
    );
  expect(names({})).toEqual(["TE10", "TE20", "TE01"]);
  expect(names({ modes: ["TM12", "TE10"] })).toEqual(["TM12", "TE10"]);
});

test("a matrix is refused when points × entries are too many", () => {
  const frequency = { from: "9 GHz", to: "10 GHz", points: 1_000_001 };
  const matrixOf = (maxM) =>
    problemOf(checkCase({ guide: "WR-90", frequency, modes: { maxM, maxN: 0 } }), { matrix: true });
  expect(matrixOf(7).matrixModes).toHaveLength(4);
  expect(() => matrixOf(9)).toThrow(/5 × 5 matrix.*at most 671,088 points/);
});

test("other frequencies are checked, and leave the original alone", () => {
  const c = checkCase({ guide: "WR-90" });
  const moved = withFrequencies(c, [11e9, 9e9, 9.5e9]);
  expect(moved.ka[1]).toBeCloseTo(4.31199, 4);
  expect([centreFrequency(moved), centreFrequency(c)]).toEqual([10e9, 10.3e9]);
  expect(() => withFrequencies(c, [5e9])).toThrow(/cutoff/);
  expect(() => withFrequencies(c, [9e9, NaN])).toThrow(/positive/);
});

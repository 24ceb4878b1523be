import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { arrayTrial, judgeArray, ARRAY_FAMILIES } from "../../bench/array-study.js";
import { modesUpTo, TE10 } from "../../src/guides/rectangular/modes.js";
import { TE11 } from "../../src/guides/round/modes.js";
import { round } from "../../src/guides/round/section.js";
import { abs, abs2, add, complexAt, distance, mul, unpack } from "../../src/math/complex.js";
import { packPoints } from "../../src/physics/points.js";
import * as plan from "../../src/solver/array/plan.js";
import {
  anyPoint,
  between,
  converged,
  forAll,
  material,
  modal,
  point,
  problem,
  solveAt,
  solver,
} from "../support/physics.js";

async function couplingOf(positions, at, method = converged(), rest = {}) {
  const task = problem(method, { array: { positions, excitation: { element: 0 } }, ...rest });
  const { coupling, error } = await solver.solve(task, packPoints([at]));
  return { entry: (i, j) => complexAt(coupling, i * positions.length + j), all: unpack(coupling), error: error?.[0] };
}

const pair = (x, y) => [
  [0, 0],
  [x, y],
];
const grid = (side) =>
  Array.from({ length: side * side }, (_, at) => [1.15 * (at % side), 0.6 * Math.floor(at / side)]);
const largestGap = (a, b) => Math.max(...a.all.map((entry, at) => distance(entry, b.all[at])));

describe("an array", () => {
  it("is reciprocal and passive, whatever lies before it", () =>
    forAll([anyPoint(between(3.3, 6)), between(0, 2), between(0.7, 2), fc.boolean()], 8, async (at, x, y, isModal) => {
      const method = isModal ? modal(modesUpTo(2, 2)) : converged(1e-2, { maxLevel: 1 });
      const { entry, error = 1e-6 } = await couplingOf([...pair(x, y), [-1.3, 0.2]], at, method);
      for (const j of [0, 1, 2]) {
        expect(distance(entry(j, (j + 1) % 3), entry((j + 1) % 3, j))).toBeLessThan(1e-8);
        expect([0, 1, 2].reduce((sum, i) => sum + abs2(entry(i, j)), 0)).toBeLessThan(1 + 2 * error);
      }
    }));

  it("of one aperture, or of two far apart, reflects as one alone does", async () => {
    const at = point({ flange: [0.3, 0.2] });
    const alone = await solveAt(problem(converged(1e-5)), at);
    for (const positions of [[[3, 4]], pair(60, 0)]) {
      const { entry, error } = await couplingOf(positions, at);
      expect(distance(entry(0, 0), alone.gamma)).toBeLessThan(error);
    }
  });

  it.each([
    ["as 1/d over a conductor", [0, 0], 1],
    ["as 1/√d along a surface wave", [0, 1], 0.5],
    ["as 1/d² over a resistive flange", [1, 0], 2],
  ])("couples in the E-plane %s", async (_, flange, power) => {
    const [near, far] = await Promise.all(
      [30, 60].map((y) => couplingOf(pair(0, y), point({ flange }), modal([TE10]))),
    );
    expect(Math.log2(abs(near.entry(1, 0)) / abs(far.entry(1, 0)))).toBeCloseTo(power, 1);
  });

  it("gets all of its power back where a conductor and the flange leave no wave between them", async () => {
    // A capacitive flange cuts off the gap's TEM wave.
    const at = point({ flange: [0, -3], layers: [{ ...material([1, 0]), thickness: 0.1 }], medium: "conductor" });
    const { entry, error } = await couplingOf(pair(0.2, 0.7), at);
    expect(abs(entry(1, 0))).toBeGreaterThan(0.01);
    expect(Math.abs(abs2(entry(0, 0)) + abs2(entry(1, 0)) - 1)).toBeLessThan(2 * error);
  });

  it("by the modal method nears the converged one as its modes grow", async () => {
    const truth = await couplingOf(pair(0.3, 0.7), point(), converged(1e-5));
    const gaps = [];
    for (const highest of [1, 4, 10])
      gaps.push(largestGap(await couplingOf(pair(0.3, 0.7), point(), modal(modesUpTo(highest, highest))), truth));
    expect(gaps[1]).toBeLessThan(gaps[0] / 3);
    expect(gaps[2]).toBeLessThan(gaps[1] / 2);
  });

  it("of two circles couples at any angle as its two polarisations do", async () => {
    const along = async (angle) =>
      (
        await couplingOf(pair(9 * Math.cos(angle), 9 * Math.sin(angle)), point({ k: 2.2 }), modal([TE11]), {
          mode: TE11,
          shape: round(0),
        })
      ).entry(1, 0);
    const [h, e, between] = await Promise.all([0, Math.PI / 2, Math.PI / 6].map(along));
    expect(distance(between, add(mul(h, [0.75, 0]), mul(e, [0.25, 0])))).toBeLessThan(1e-7);
  });

  it("under a mixture of modes is the sum of its parts", async () => {
    const [at, other] = [point({ k: 7 }), { kind: "TE", m: 2, n: 0 }];
    const under = (amplitude) =>
      couplingOf(pair(1.2, 0.3), at, modal(modesUpTo(3, 2)), {
        incident: [
          { mode: TE10, amplitude: [2, 0] },
          { mode: other, amplitude },
        ],
      });
    const [none, plus, minus] = await Promise.all(
      [
        [0, 0],
        [0, 1],
        [0, -1],
      ].map(under),
    );
    expect(distance(plus.entry(1, 0), none.entry(1, 0))).toBeGreaterThan(1e-3);
    expect(distance(add(plus.entry(1, 0), minus.entry(1, 0)), mul(none.entry(1, 0), [2, 0]))).toBeLessThan(1e-7);
  });

  it("on a few responses is within its error of the same bases uncompressed", async () => {
    const at = point({ flange: [0, 0.4] });
    const method = converged(1e-3, { minLevel: 1, maxLevel: 1 });
    const compressed = await couplingOf(grid(2), at, method);
    const { finenessOn } = plan;
    const spy = vi
      .spyOn(plan, "finenessOn")
      .mockImplementation((level) => ({ ...finenessOn(level), negligible: 1e-22 }));
    const whole = await couplingOf(grid(2), at, method).finally(() => spy.mockRestore());
    expect(largestGap(compressed, whole)).toBeGreaterThan(0);
    expect(largestGap(compressed, whole)).toBeLessThan(4e-5);
  });

  it("counts a surface wave that is too short to follow in its error", async () => {
    const solveOn = (reactance) =>
      couplingOf(pair(0, 0.8), point({ flange: [0, reactance] }), converged(1e-3, { maxLevel: 1 }));
    const [followed, omitted] = [await solveOn(17), await solveOn(17.3)];
    expect(omitted.error).toBeGreaterThan(abs(followed.entry(1, 0)));
  });

  // The thinnest rectangular walls are too slow to judge here.
  it.each(Object.keys(ARRAY_FAMILIES).filter((family) => !family.includes("a/20")))(
    "is within its error: %s",
    async (family) => {
      const { error, estimate } = await judgeArray(arrayTrial(family, 0));
      expect(error).toBeLessThanOrEqual(estimate);
      expect(estimate).toBeLessThanOrEqual(1e-3);
    },
  );
});

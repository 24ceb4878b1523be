import { describe, expect, it } from "vitest";
import { unfolded } from "../../bench/unfolded.js";
import { modesUpTo, TE10, PAPER_MODES } from "../../src/guides/rectangular/modes.js";
import { rectangle } from "../../src/guides/rectangular/section.js";
import { complexAt, distance } from "../../src/math/complex.js";
import { packPoints } from "../../src/physics/points.js";
import { workExcess } from "../../src/solver/limits.js";
import {
  anyPoint,
  converged,
  forAll,
  material,
  modal,
  point,
  problem,
  solveAt,
  solver,
  WR90_HEIGHT,
} from "../support/physics.js";

describe("the modal quadrature", () => {
  it("loses under 1e-6 to folding and to the mean tail", async () => {
    const exact = await unfolded(PAPER_MODES, WR90_HEIGHT, 1500);
    const check = async (at) => {
      expect(distance((await solveAt(problem(modal(PAPER_MODES)), at)).gamma, await exact(at))).toBeLessThan(1e-6);
    };
    await forAll([anyPoint()], 300, check);
    await check(point({ flange: [0, 200] }));
    await check(point({ flange: [1e6, 0] }));
    await check(point({ k: 8, flange: [0, 7.9], layers: [{ ...material([15, -0.02]), thickness: 0.002 }] }));
    await check(point({ k: 200 }));
    await check(point({ medium: material([1740, 0]) }));
  });

  it("holds where high modes carry the field, on a capacitive flange", async () => {
    const [modes, at] = [modesUpTo(1, 60, [1]), point({ flange: [0, -8] })];
    const exact = await unfolded(modes, WR90_HEIGHT, 1500);
    expect(distance((await solveAt(problem(modal(modes)), at)).gamma, await exact(at))).toBeLessThan(1e-6);
  });

  it.each([1 / 20, 20])("holds at b/a = %s", async (height) => {
    const at = point({ flange: [0.1, 0.5] });
    const exact = await unfolded([TE10], height, 150 / Math.min(1, height));
    expect(distance((await solveAt(problem(modal([TE10]), { height }), at)).gamma, await exact(at))).toBeLessThan(1e-6);
  });

  it("gives a point the same answer in any batch", async () => {
    const points = [
      [0, -0.05],
      [0.3, 0],
      [0, 9],
      [0.3, 0.1],
    ].map((flange) => point({ flange }));
    const { gamma } = await solver.solve(problem(modal(PAPER_MODES)), packPoints(points));
    for (const [index, at] of points.entries())
      expect(complexAt(gamma, index)).toEqual((await solveAt(problem(modal(PAPER_MODES)), at)).gamma);
  });
});

describe("many modes", () => {
  it("close in on the converged answer as N^(−4/3) on a conducting flange, up to 500 modes", async () => {
    const { gamma } = await solveAt(problem(converged(1e-6)), point());
    const error = async (most) =>
      distance((await solveAt(problem(modal(modesUpTo(most + 1, most, [1]))), point())).gamma, gamma);
    // The field is singular at the broad walls, so it is the index n that counts.
    expect(Math.log((await error(14)) / (await error(30))) / Math.log(30 / 14)).toBeCloseTo(4 / 3, 0.7);
  });

  it("are refused when their table would not fit", () => {
    const diagonal = Array.from({ length: 400 }, (_, at) => ({ kind: "TE", m: 2 * at + 1, n: 2 * at }));
    expect(workExcess(problem(modal(diagonal)), rectangle(WR90_HEIGHT), point())).toMatch(/GiB/);
    expect(workExcess(problem(modal(modesUpTo(999, 0, [1]))), rectangle(WR90_HEIGHT), point())).toBeUndefined();
  });
});

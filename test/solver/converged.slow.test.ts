import { describe, expect, it } from "vitest";
import { judge, trialsOf, FAMILIES } from "../../bench/error-study.js";
import { TE10 } from "../../src/guides/rectangular/modes.js";
import { rectangle } from "../../src/guides/rectangular/section.js";
import { distance } from "../../src/math/complex.js";
import { TOP_LEVEL } from "../../src/solver/converged/ladder.js";
import { workExcess } from "../../src/solver/limits.js";
import { converged, point, problem, solveAt } from "../support/physics.js";

const FINER = { sines: 9, layers: 18, ratio: 2.2, growth: 1.05, accuracy: 22 };

describe("the error estimate", () => {
  it.each(Object.keys(FAMILIES))("holds on a slice of the study: %s", async (family) => {
    for (const trial of trialsOf(family, family === "half-space" ? 12 : 3)) {
      const [{ error, estimate }] = await judge(trial, [1e-3]);
      expect(error).toBeLessThanOrEqual(estimate);
      expect(estimate).toBeLessThanOrEqual(1e-3);
    }
  });

  it("holds at the finest tolerance, on a reactive flange", async () => {
    const [{ error, estimate }] = await judge(
      { height: 0.5, mode: TE10, point: point({ flange: [0, 0.5] }) },
      [1e-6],
      FINER,
    );
    expect(estimate).toBeLessThan(1e-6);
    expect(error).toBeLessThan(estimate);
  });

  it("claims nothing from a single basis", async () => {
    expect((await solveAt(problem(converged(1e-3, { maxLevel: 0 })), point())).error).toBe(1);
  });
});

describe("the rim wave of a lossless capacitive flange", () => {
  it("is followed, so that the bases settle", async () => {
    const at = point({ flange: [0, -0.2] });
    const fine = await solveAt(problem(converged(1e-4, { minLevel: 3 })), at);
    const usual = await solveAt(problem(converged(1e-3)), at);
    const blind = await solveAt(problem(converged(1, { minLevel: 1 })), at);
    expect(distance(usual.gamma, fine.gamma)).toBeLessThan(Math.min(1e-5, usual.error));
    expect(distance(blind.gamma, fine.gamma)).toBeGreaterThan(1e-4);
    expect(distance(blind.gamma, fine.gamma)).toBeLessThan(blind.error);
  });

  it("counts as error where it is too short to follow, and the climb stops", async () => {
    const { error, level } = await solveAt(problem(converged(1e-4)), point({ flange: [0, -0.035] }));
    expect(error).toBeGreaterThan(1e-4);
    expect(level).toBeLessThan(TOP_LEVEL);
  });
});

it("tends to one magnetic wall as |Z|^(−2/3), at any phase", async () => {
  const gammaAt = async (flange) => (await solveAt(problem(converged(1e-4)), point({ flange }))).gamma;
  for (const sign of [1, -1]) {
    const gap = async (size) => distance(await gammaAt([size, 0]), await gammaAt([0, sign * size]));
    expect(Math.log10((await gap(1e5)) / (await gap(1e6)))).toBeCloseTo(2 / 3, 1);
  }
});

describe("large apertures", () => {
  it("are matched, like an open end that is many wavelengths wide", async () => {
    const { gamma, error } = await solveAt(problem(converged()), point({ k: 60, flange: [0.1, 0.3] }));
    expect(error).toBeLessThan(1e-3);
    expect(distance(gamma, [0, 0])).toBeLessThan(0.02);
  });

  it("are refused only past the limit on unknowns", () => {
    expect(workExcess(problem(converged(), { height: 1 }), rectangle(1), point({ k: 200 }))).toBeUndefined();
    expect(workExcess(problem(converged(), { height: 20 }), rectangle(20), point({ k: 200 }))).toMatch(/unknowns/);
  });
});

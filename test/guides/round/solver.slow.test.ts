import { describe, expect, it } from "vitest";
import { judge, trialsOf, FAMILIES } from "../../../bench/round-study.js";
import { cpuBackend } from "../../../src/backend/cpu/cpu-backend.js";
import { TE11, TEM } from "../../../src/guides/round/modes.js";
import { round, DIAMETER_RATIO_LIMITS } from "../../../src/guides/round/section.js";
import { sectionOf } from "../../../src/guides/sections.js";
import { abs, add, distance, div, scale, sub, unpack, ONE } from "../../../src/math/complex.js";
import { modeImpedance } from "../../../src/physics/modes.js";
import { packPoints, AIR } from "../../../src/physics/points.js";
import { LEVELS } from "../../../src/solver/converged/ladder.js";
import { scalesOf } from "../../../src/solver/converged/resolution.js";
import { anyFlange, anyPoint, between, converged, forAll, material, modal, point } from "../../support/physics.js";
import { problem, solveAt, solver } from "../../support/physics.js";

const on = (ratio, method, mode = TEM, rest = {}) => problem(method, { shape: round(ratio), mode, ...rest });
const admittance = ({ gamma }) => div(sub(ONE, gamma), add(ONE, gamma));

describe("the error estimate", () => {
  it.each(Object.keys(FAMILIES))("holds on a slice of the study: %s", async (family) => {
    for (const trial of trialsOf(family, 2)) {
      const [{ error, estimate, relative }] = await judge(trial, [1e-3], solver);
      expect(error).toBeLessThanOrEqual(estimate);
      expect(Math.max(estimate, relative)).toBeLessThanOrEqual(1e-3);
    }
  });

  it.each(DIAMETER_RATIO_LIMITS)("holds at a ratio of %d", async (ratio) => {
    const trial = { ratio, mode: TEM, point: point({ k: 0.1, flange: [0.1, 0.1], medium: material([70, -20]) }) };
    const [{ error, estimate }] = await judge(trial, [1e-3], solver);
    expect(error).toBeLessThanOrEqual(estimate);
  });

  it("holds where a surface wave rings on the inner conductor's face", async () => {
    const trial = { ratio: 0.5, mode: TEM, point: point({ k: 1, flange: [0, 3], medium: material([80, 0]) }) };
    const [{ error, estimate }] = await judge(trial, [1e-3], solver);
    expect(error).toBeLessThanOrEqual(estimate);
    expect(estimate).toBeLessThanOrEqual(1e-3);
  });
});

describe("a probe at low frequency", () => {
  // The flange's impedance is then nothing beside the aperture's.
  it.each([[[0, 0]], [[0.1, 0]], [[2, -1]]])("is one capacitance, on a flange of %j", async (flange) => {
    const capacitance = async (k, z) =>
      scale(admittance(await solveAt(on(0.3, converged(1e-5)), point({ k, flange: z }))), 1 / k);
    const expected = await capacitance(1e-4, [0, 0]);
    expect(distance(await capacitance(1e-7, flange), expected)).toBeLessThan(1e-5 * abs(expected));
  });

  it("nears a parallel-plate capacitor as a gap before metal closes", async () => {
    const [k, ratio, thickness] = [1e-5, 0.5, 1e-4];
    const at = point({ k, layers: [{ ...AIR, thickness }], medium: "conductor" });
    const plates = (k * ratio ** 2 * Math.log(1 / ratio)) / (2 * thickness);
    const excess = admittance(await solveAt(on(ratio, converged()), at))[1] / plates - 1;
    expect(excess).toBeGreaterThan(0);
    expect(excess).toBeLessThan(5e-3);
  });

  it.each([1e-5, 1])("has the same matrix from each side alone as from both, at ka = %d", async (k) => {
    const at = point({ k, flange: [1, 1] });
    const scales = scalesOf(at);
    const quadrature = sectionOf(round(0.3))
      .edgeBasis(LEVELS[0], 0, scales.ripple)
      .quadrature(scales, (_, make) => make());
    const assemble = async (...sides) =>
      unpack(await quadrature.assemble(cpuBackend, packPoints([at]), sides, [0], {}));
    const [open, guide, both] = [await assemble("open"), await assemble("guide"), await assemble("open", "guide")];
    both.forEach((value, pair) => expect(distance(add(open[pair], guide[pair]), value)).toBeLessThan(1e-14));
  });
});

it.each(["modal", "converged"])("the %s matrix is reciprocal and passive", (kind) =>
  forAll([between(0, 0.5), anyPoint(between(7, 9), anyFlange)], 4, async (wanted, at) => {
    const ratio = wanted < 0.1 ? 0 : wanted;
    const section = sectionOf(round(ratio));
    const modes = section.modesBelow(at.k, [0, 1]);
    const method = kind === "modal" ? modal(section.modesUpTo(1, 5)) : converged();
    const { entry } = await solveAt(on(ratio, method, TE11, { matrixModes: modes }), at);
    const impedances = modes.map((mode) => modeImpedance(mode, section.cutoff(mode), at.k, AIR)[0]);
    const wave = (i, j) => scale(entry(i, j), Math.sqrt(impedances[j] / impedances[i]));
    for (const j of modes.keys()) {
      for (const i of modes.keys()) expect(distance(wave(i, j), wave(j, i))).toBeLessThan(1e-6);
      expect(Math.hypot(...modes.map((_, i) => abs(wave(i, j))))).toBeLessThan(1 + 1e-5);
    }
  }),
);

it("a thin inner conductor is lost on a mode of high order", async () => {
  const at = point({ k: 12, flange: [0.2, 0.4] });
  const [hollow, wired] = await Promise.all(
    [0, 0.05].map((ratio) => solveAt(on(ratio, converged(1e-4), { kind: "TE", m: 8, n: 1 }), at)),
  );
  expect(distance(hollow.gamma, wired.gamma)).toBeLessThan(hollow.error + wired.error);
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cutoffWavenumber, modesBelow, modesUpTo, symmetryClass, TE10 } from "../../src/guides/rectangular/modes.js";
import { abs, abs2, add, distance, div, mul, scale, sqrt } from "../../src/math/complex.js";
import { modeImpedance } from "../../src/physics/modes.js";
import { AIR } from "../../src/physics/points.js";
import {
  anyFlange,
  anyMaterial,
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
  WR90_HEIGHT,
} from "../support/physics.js";

const TE = (m, n) => ({ kind: "TE", m, n });
const TM = (m, n) => ({ kind: "TM", m, n });
const impedance = (mode, { k, filling }, height = WR90_HEIGHT) =>
  modeImpedance(mode, cutoffWavenumber(mode, height), k, filling);

// On one level, and with no sines for the rim wave, the converged method's laws hold as exactly as its quadrature.
const METHODS = [
  { name: "modal", method: modal(modesUpTo(4, 4)), runs: 40, exact: 1e-6 },
  { name: "converged", method: converged(1, { minLevel: 1, maxLevel: 1 }), runs: 6, exact: 3e-5 },
];

describe.each(METHODS)("the $name method", ({ method, runs, exact }) => {
  const gammaAt = async (at, options) => (await solveAt(problem(method, options), at)).gamma;

  it("is reciprocal and passive, and leaves the classes uncoupled", () =>
    forAll([anyPoint(between(9.6, 12))], runs, async (at) => {
      const modes = modesBelow(at.k, WR90_HEIGHT);
      const { entry } = await solveAt(problem(method, { matrixModes: modes }), at);
      const inPower = (i, j) => mul(entry(i, j), sqrt(div(impedance(modes[j], at), impedance(modes[i], at))));
      modes.forEach((incident, j) => {
        expect(modes.reduce((power, _, i) => power + abs2(inPower(i, j)), 0)).toBeLessThan(1 + exact);
        modes.forEach((reflected, i) => {
          expect(distance(inPower(i, j), inPower(j, i))).toBeLessThan(1e-8);
          expect(abs(entry(i, j)) > 0).toBe(symmetryClass(incident) === symmetryClass(reflected));
        });
      });
    }));

  it("adds up several incident modes", async () => {
    const at = point({ k: 11, flange: [0.1, 0.3] });
    const incident = [
      { mode: TE(3, 0), amplitude: [2, 0] },
      { mode: TE(2, 0), amplitude: [5, 0] },
      { mode: TE10, amplitude: [0, 0.6] },
    ];
    const { entry } = await solveAt(problem(method, { matrixModes: [TE10, TE(3, 0)] }), at);
    const expected = add(entry(1, 1), mul(entry(1, 0), [0, 0.3]));
    expect(distance(await gammaAt(at, { incident }), expected)).toBeLessThan(1e-10);
    expect(distance((await solver.aperture(problem(method, { incident }), at)).gamma, expected)).toBeLessThan(1e-10);
  });

  it("gives the same for the guide turned by a quarter", () =>
    forAll([anyPoint(between(11, 12)), fc.constantFrom(TE10, TE(2, 0), TM(1, 1))], runs, async (at, mode) => {
      const height = 0.5;
      const layers = at.layers.map((layer) => ({ ...layer, thickness: layer.thickness / height }));
      const turned = await gammaAt(
        { ...at, k: at.k * height, layers },
        { height: 1 / height, mode: { ...mode, m: mode.n, n: mode.m } },
      );
      expect(distance(await gammaAt(at, { height, mode }), turned)).toBeLessThan(exact);
    }));

  it("scales with the materials: ε × s², k ÷ s and Z ÷ s change nothing", () =>
    forAll([anyPoint(), between(1.1, 4)], runs, async (at, s) => {
      const denser = (own) => ({ ...own, eps: scale(own.eps, s * s) });
      const medium = at.medium === "conductor" ? at.medium : denser(at.medium);
      const scaled = {
        k: at.k / s,
        flange: scale(at.flange, 1 / s),
        filling: denser(AIR),
        layers: at.layers.map(denser),
        medium,
      };
      expect(distance(await gammaAt(at), await gammaAt(scaled))).toBeLessThan(exact);
    }));

  it("is continuous as Z goes to 0 from any side", () =>
    forAll([between(3.3, 9), between(-Math.PI / 2, Math.PI / 2)], runs, async (k, phase) => {
      const flange = [1e-9 * Math.cos(phase), 1e-9 * Math.sin(phase)];
      expect(distance(await gammaAt(point({ k, flange })), await gammaAt(point({ k })))).toBeLessThan(exact);
    }));

  it("does not see a layer of the medium itself, of no thickness, or behind an opaque one", () =>
    forAll([anyFlange, anyMaterial, anyMaterial], runs, async (flange, medium, other) => {
      const bare = await gammaAt(point({ flange, medium }));
      const layers = [
        { ...medium, thickness: 0.7 },
        { ...other, thickness: 0 },
      ];
      expect(distance(await gammaAt(point({ flange, medium, layers })), bare)).toBeLessThan(10 * exact);
      const water = material([60, -30]);
      const deep = point({ flange, layers: [{ ...water, thickness: 1e4 }], medium: "conductor" });
      expect(distance(await gammaAt(deep), await gammaAt(point({ flange, medium: water })))).toBeLessThan(exact);
    }));

  it.each([
    ["TE10", TE10],
    ["the evanescent TE30", TE(3, 0)],
    ["the evanescent TM12", TM(1, 2)],
  ])("is smooth where Z is the impedance of %s", async (_, mode) => {
    const flange = impedance(mode, point());
    const [below, at, above] = await Promise.all(
      [1 - 1e-4, 1, 1 + 1e-4].map((factor) => gammaAt(point({ flange: scale(flange, factor) }))),
    );
    expect(distance(at, scale(add(below, above), 0.5))).toBeLessThan(1e-5);
  });

  it.each([
    ["TE30", TE(3, 0), [0, 0]],
    ["TM12", TM(1, 2), [0, 0]],
    ["TM12 on an inductive flange", TM(1, 2), [0, 0.2]],
  ])("is continuous at the cutoff of %s", async (_, mode, flange) => {
    const cutoff = cutoffWavenumber(mode, 0.9);
    const [below, at, above] = await Promise.all(
      [1 - 1e-13, 1, 1 + 1e-13].map((factor) => gammaAt(point({ k: cutoff * factor, flange }), { height: 0.9 })),
    );
    expect(Math.max(distance(at, below), distance(at, above))).toBeLessThan(1e-5);
  });

  it("is a short circuit against metal", async () => {
    const layers = [{ ...AIR, thickness: 1e-7 }];
    expect(distance(await gammaAt(point({ layers, medium: "conductor" })), [-1, 0])).toBeLessThan(1e-5);
  });

  it("reflects as a plane interface when the aperture is many wavelengths across in the medium", async () => {
    const at = point({ medium: material([1200, -1200]) });
    const load = div([1, 0], sqrt(at.medium.eps));
    const own = impedance(TE10, at);
    expect(distance(await gammaAt(at), div(add(load, scale(own, -1)), add(load, own)))).toBeLessThan(1e-3);
  });

  it("stops at once when cancelled", async () => {
    const reason = new Error("stop");
    await expect(solver.aperture(problem(method), point(), { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
  });
});

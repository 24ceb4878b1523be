import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { besselJ } from "../../src/math/bessel.js";
import { abs, add, complexAt, distance, scale } from "../../src/math/complex.js";
import { runAperture } from "../../src/study/aperture.js";
import { runConvergence } from "../../src/study/convergence.js";
import { runPattern, NULL_FLOOR_DBI } from "../../src/study/pattern.js";
import { runSweep } from "../../src/study/sweep.js";
import { between } from "../support/physics.js";

const engine = await createEngine({ backend: "cpu", threads: 1 });
const CIRCULAR = { diameter: 2 };
const COAX = { innerDiameter: 0.6, outerDiameter: 2 };
const patternOf = (file) => runPattern(checkCase(file), engine);
const gammaOf = async (file) => complexAt((await runSweep(checkCase(file), engine)).gamma, 0);
const imbalance = ({ power }) => Math.abs(1 - power.reflected - power.radiated - power.surfaceWave);
const bessel = (order, x) => besselJ(order, [Math.abs(x) || 1e-9, 0]).map(([re]) => re);

describe("the far field", () => {
  test("of TE11 alone is the textbook's", async () => {
    const result = await patternOf({ guide: CIRCULAR, ka: 5, modes: ["TE11"] });
    const dbi = (field) =>
      expect.closeTo(Math.max(NULL_FLOOR_DBI, 10 * Math.log10(result.directivity * field ** 2)), 4);
    const angles = result.theta.map((degrees) => (Math.abs(degrees) * Math.PI) / 180);
    const along = (angle) => 5 * Math.sin(angle) || 1e-9;
    expect(result.ePlane).toEqual(angles.map(along).map((x) => dbi((2 * bessel(1, x)[0]) / x)));
    const taper = (x) => (2 * bessel(1, x)[1]) / (1 - (x / 1.841183781341) ** 2);
    expect(result.hPlane).toEqual(angles.map((angle) => dbi(Math.cos(angle) * taper(along(angle)))));
    expect(result).toMatchObject({ peakDirectivity: result.directivity, peakTheta: 0, peakPhi: 0 });
  });

  test.each([1e-5, 1e-2])("of a small coax is a short monopole's, at ka = %d", async (ka) => {
    const result = await patternOf({ guide: COAX, ka });
    expect(result).toMatchObject({ directivity: 0, peakDirectivity: expect.closeTo(3, 3), warnings: [] });
    expect(result.peakTheta).toBeCloseTo(90, 1);
    expect(10 ** (result.ePlane[result.theta.indexOf(30)] / 10)).toBeCloseTo(3 / 4, 3);
  });

  test("of TM01 peaks on a cone", async () => {
    const { theta, ePlane, peakDirectivity, peakTheta } = await patternOf({
      guide: CIRCULAR,
      ka: 4,
      incident: { TM01: 1 },
    });
    const highest = Math.max(...ePlane);
    expect(Math.abs(Math.abs(theta[ePlane.indexOf(highest)]) - peakTheta)).toBeLessThanOrEqual(0.5);
    expect(10 * Math.log10(peakDirectivity)).toBeCloseTo(highest, 2);
  });

  test("of a square's TE22 peaks off both cuts", async () => {
    const file = { guide: { a: 1, b: 1 }, ka: 12, modes: ["TE22"], incident: { TE22: 1 } };
    const { ePlane, hPlane, peakDirectivity, peakPhi } = await patternOf(file);
    expect(10 * Math.log10(peakDirectivity)).toBeGreaterThan(Math.max(...ePlane, ...hPlane) + 3);
    expect(Math.abs(peakPhi - 45)).toBeLessThan(30);
  });

  test("finds a leaky wave's peak, which is far narrower than the cuts' steps", async () => {
    const layers = [{ thickness: 0.3, eps: 4 }, { thickness: 5 }];
    const { ePlane, peakDirectivity } = await patternOf({ guide: CIRCULAR, ka: 2.2, layers, medium: { eps: 9 } });
    expect(10 * Math.log10(peakDirectivity)).toBeGreaterThan(Math.max(...ePlane) + 10);
  });

  const lossless = fc.record({
    guide: fc.oneof(
      fc.constant(CIRCULAR),
      between(0.1, 0.7).map((innerDiameter) => ({ innerDiameter, outerDiameter: 2, eps: 2 })),
    ),
    ka: between(4.5, 7),
    flange: fc.record({ z: between(-3, 3).map((x) => [0, x]) }),
    medium: fc.record({ eps: between(1, 4), mu: between(1, 2) }),
    incident: fc.record({ TE11: fc.constant("2j"), TM01: between(-1, 1), TE01: between(-1, 1), TE21: fc.constant(1) }),
  });

  test.each([
    ["modal", { modes: { maxM: 2, maxN: 4 } }, 1e-6, 12],
    ["converged", {}, 1e-5, 6],
  ])("balances the power of any lossless mixture: %s", async (_, method, limit, numRuns) => {
    const balances = fc.asyncProperty(lossless, async (given) => {
      const result = await patternOf({ ...given, ...method });
      expect(imbalance(result)).toBeLessThan(limit);
      expect(10 * Math.log10(result.peakDirectivity)).toBeGreaterThan(
        Math.max(...result.ePlane, ...result.hPlane) - 1e-6,
      );
    });
    await fc.assert(balances, { seed: 7, numRuns, endOnFailure: true });
  });

  test("balances TEM on a reactive flange", async () => {
    const result = await patternOf({ guide: COAX, ka: 1, flange: { z: "1j" }, medium: { eps: 10 } });
    expect(result.power.surfaceWave).toBeGreaterThan(0.1);
    expect(imbalance(result)).toBeLessThan(1e-5);
  });
});

describe("the aperture field", () => {
  const placeOf = ({ columns }, cell) =>
    [cell % columns, Math.floor(cell / columns)].map((at) => (2 * at + 1) / columns - 1);

  test("of TE11 alone is 1 + Γ along y at the centre, and fills a disc", async () => {
    const file = { guide: CIRCULAR, ka: 2.2, modes: ["TE11"] };
    const { ex, ey, inside, corner, sides } = await runAperture(checkCase(file), engine);
    const centre = inside.length >> 1;
    expect(distance(complexAt(ey, centre), add([1, 0], await gammaOf(file)))).toBeLessThan(1e-9);
    expect(abs(complexAt(ex, centre))).toBeLessThan(1e-9);
    expect(inside.reduce((sum, own) => sum + own, 0) / inside.length).toBeCloseTo(Math.PI / 4, 2);
    expect([...corner, ...sides]).toEqual([-1, -1, 2, 2]);
  });

  test("of a coax is radial, absent on the metal, and holds Γ", async () => {
    const file = { guide: COAX, ka: 0.5, medium: { eps: "30-10j" } };
    const picture = await runAperture(checkCase(file), engine);
    let [projection, norm, peak] = [[0, 0], 0, 0];
    picture.inside.forEach((inside, cell) => {
      const [x, y] = placeOf(picture, cell);
      const [ex, ey, radius] = [complexAt(picture.ex, cell), complexAt(picture.ey, cell), Math.hypot(x, y)];
      if (inside !== Number(radius >= 0.3 && radius < 1) || distance(scale(ex, y), scale(ey, x)) > 1e-12) norm = NaN;
      if (!inside) return void (norm += abs(ex) + abs(ey));
      projection = add(projection, scale(add(scale(ex, x), scale(ey, y)), 1 / radius ** 2));
      [norm, peak] = [norm + 1 / radius ** 2, Math.max(peak, 1 / radius)];
    });
    expect(distance(scale(projection, peak / norm), add([1, 0], await gammaOf(file)))).toBeLessThan(5e-3);
  });

  test("of a coax's TE11 and TM11 has the spectrum that radiates", async () => {
    const file = { guide: COAX, ka: 6, incident: { TE11: 1, TM11: "1j" }, modes: ["TE11", "TM11", "TE12"] };
    const [picture, { theta, ePlane }] = [await runAperture(checkCase(file), engine), await patternOf(file)];
    const toward = (degrees) => {
      const ky = 6 * Math.sin((degrees * Math.PI) / 180);
      const term = (cell) => scale(complexAt(picture.ey, cell), Math.cos(ky * placeOf(picture, cell)[1]));
      return 20 * Math.log10(abs([...picture.inside.keys()].map(term).reduce(add)));
    };
    expect(toward(40) - toward(0)).toBeCloseTo(ePlane[theta.indexOf(40)] - ePlane[theta.indexOf(0)], 1);
  });
});

test("a probe's truncations close in on the converged Γ", async () => {
  const { truncations, effects } = await runConvergence(
    checkCase({ guide: COAX, ka: 0.2, medium: { eps: "70-20j" } }),
    engine,
  );
  expect(truncations.map(({ modes }) => modes)).toEqual([1, 2, 4, 8, 16, 32, 64, 128]);
  const errors = truncations.map(({ error }) => error);
  expect(errors).toEqual(errors.toSorted((a, b) => b - a));
  expect(errors[0]).toBeGreaterThan(50 * errors.at(-1));
  expect(effects.map(({ mode }) => mode)).toEqual(Array(12).fill(expect.stringMatching(/^TM0/)));
});

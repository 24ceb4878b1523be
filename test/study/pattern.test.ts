import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { pointOf } from "../../src/case/points.js";
import { problemOf } from "../../src/case/problem.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { cutoffWavenumber } from "../../src/guides/rectangular/modes.js";
import { abs2, add, div, sub } from "../../src/math/complex.js";
import { integrate } from "../../src/math/quadrature.js";
import { waveImpedances } from "../../src/physics/medium.js";
import { modeImpedance } from "../../src/physics/modes.js";
import { ringMean } from "../../src/physics/radiation-spectrum.js";
import { noFarField, runPattern, NULL_FLOOR_DBI } from "../../src/study/pattern.js";
import references from "../reference/radiation.json";

const engine = await createEngine({ backend: "cpu", threads: 1 });
const modes = ["TE10", "TE30", "TE12", "TM12"];
const caseOf = (overrides) => checkCase({ guide: "WR-90", frequency: "10 GHz", ...overrides });
const patternOf = (overrides) => runPattern(caseOf(overrides), engine);
const imbalance = ({ power }) => Math.abs(1 - power.reflected - power.radiated - power.surfaceWave);
const near = (values, digits) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, digits)]));

/** The solved field, for integrals that share nothing with the pattern's own but the spectrum. */
async function fieldOf(c) {
  const [problem, point] = [problemOf(c), pointOf(c, c.frequency[0])];
  const solution = await engine.aperture(problem, point);
  const source = { spectrum: solution.spectrum, diagonal: Math.hypot(1, problem.shape.ratio), symmetric: true };
  const impedance = (mode) => modeImpedance(mode, cutoffWavenumber(mode, problem.shape.ratio), point.k, point.filling);
  return { point, solution, source, impedance, incident: 1 / impedance(c.incident[0].mode)[0] };
}

test.each(references)("reference: $name", async ({ case: file, expected }) => {
  const result = await runPattern(checkCase(file), engine);
  expect(result.directivity).toBeCloseTo(expected.directivity, 5);
  expect(result.power).toEqual(near(expected.power, 5));
  expect(result.realisedGain).toBeCloseTo(expected.directivity * expected.power.radiated, 4);
  expect(result.peakRealisedGain / result.realisedGain).toBeCloseTo(result.peakDirectivity / result.directivity, 9);
  const broadside = result.theta.indexOf(0);
  for (const cut of [result.ePlane, result.hPlane])
    expect(10 ** (cut[broadside] / 10)).toBeCloseTo(expected.directivity, 5);
});

describe("the cuts", () => {
  test.each([10e9, 150e9])("of one mode in a perfect flange are the textbook's, at %d Hz", async (frequency) => {
    const { theta, ePlane, hPlane, directivity } = await patternOf({ modes: ["TE10"], frequency });
    const k = (2 * Math.PI * frequency) / 299_792_458;
    const dbi = (field) => expect.closeTo(Math.max(NULL_FLOOR_DBI, 10 * Math.log10(directivity * field ** 2)), 5);
    const angles = theta.map((degrees) => (degrees * Math.PI) / 180);
    const half = (side, angle) => (k * side * Math.sin(angle)) / 2;
    expect(ePlane).toEqual(angles.map((angle) => half(0.01016, angle)).map((y) => dbi(y ? Math.sin(y) / y : 1)));
    const cosineTaper = (x) => Math.cos(x) / (1 - ((2 * x) / Math.PI) ** 2);
    expect(hPlane).toEqual(angles.map((angle) => dbi(Math.cos(angle) * cosineTaper(half(0.02286, angle)))));
  });

  test("follow the polarisation when the guide is turned", async () => {
    const wide = await patternOf({ guide: { a: 0.02, b: 0.01 }, modes: ["TE10"] });
    const tall = await patternOf({ guide: { a: 0.01, b: 0.02 }, modes: ["TE01"], incident: { TE01: 1 } });
    expect(tall.ePlane).toEqual(wide.ePlane.map((value) => expect.closeTo(value, 6)));
  });

  test("hold the floor in a null", async () => {
    const { ePlane, directivity } = await patternOf({ frequency: "15 GHz", modes: ["TE20"], incident: { TE20: 1 } });
    expect(new Set(ePlane)).toEqual(new Set([NULL_FLOOR_DBI]));
    expect(directivity).toBeCloseTo(0, 12);
  });

  test.each([{}, { modes: ["TE10", "TE20"] }])("lean toward the side whose phase lags", async (method) => {
    // sin(2πx/a) is positive for x < a/2, so +j puts that side ahead.
    const { theta, hPlane } = await patternOf({ ...method, frequency: "20 GHz", incident: { TE10: 1, TE20: "0.5j" } });
    expect(theta[hPlane.indexOf(Math.max(...hPlane))]).toBeGreaterThan(5);
  });
});

describe("the power", () => {
  const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
  const lossless = fc.record({
    guide: fc.record({ a: fc.constant(0.02), b: between(4, 20).map((b) => b / 1000), eps: between(1, 2) }),
    ka: between(6.5, 12),
    flange: fc.record({ z: between(-3, 3).map((x) => [0, x]) }),
    medium: fc.record({ eps: between(0.5, 4), mu: between(1, 2) }),
    incident: fc.record({ TE10: fc.constant("2j"), TE20: between(-1, 1) }),
  });

  test.each([
    ["modal", { modes: { maxM: 4, maxN: 3 } }, 1e-6, 25],
    ["converged", {}, 1e-4, 5],
  ])("balances on any lossless case: %s", async (_, method, limit, numRuns) => {
    const balances = fc.asyncProperty(lossless, async (given) => {
      const result = await patternOf({ ...given, ...method, frequency: undefined });
      expect(result.power.absorbed).toBe(0);
      expect(imbalance(result)).toBeLessThan(limit);
    });
    await fc.assert(balances, { seed: 7, numRuns });
  });

  test.each([
    { flange: { z: "1e-4j" } },
    { flange: { z: "-0.01j" } },
    { frequency: "410 GHz" },
    { frequency: undefined, ka: 3 * Math.PI },
    {
      frequency: "25 GHz",
      flange: { z: "0.4j" },
      modes: { maxM: 3, maxN: 2 },
      incident: { TM11: 1, TE01: "1j", TE10: 2, TE20: 1 },
    },
  ])("balances at %j", async (given) => {
    expect(imbalance(await patternOf({ modes, ...given }))).toBeLessThan(1e-6);
  });

  test("the converged method balances with a surface-wave pole far out", async () => {
    expect(imbalance(await patternOf({ flange: { z: "4j" }, medium: { eps: 10 } }))).toBeLessThan(1e-5);
  });

  test("absorbed is Re Z ∫|H|² over the flange", async () => {
    const c = caseOf({ modes, flange: { z: "0.3+0.2j" } });
    const { point, solution, source, impedance, incident } = await fieldOf(c);
    const density = (xi) => {
      const [ring, z] = [ringMean(source, xi), waveImpedances(point, [xi, 0])];
      const part = (key) => ring[key] / abs2(add(z[key], point.flange));
      return ((part("parallel") + part("perpendicular")) * xi) / (2 * Math.PI);
    };
    let plane = integrate(density, 0, point.k);
    for (let xi = point.k; xi < 150; xi += 5) plane += integrate(density, xi, xi + 5, 1e-5);
    const magnetic = (mode, at) => div(sub([at ? 0 : 1, 0], solution.reflected(mode)), impedance(mode));
    const aperture = c.method.modes.reduce((sum, mode, at) => sum + abs2(magnetic(mode, at)), 0);
    expect((await runPattern(c, engine)).power.absorbed).toBeCloseTo((0.3 * (plane - aperture)) / incident, 4);
  });

  test("adds up in a lossy filling, whose evanescent modes absorb", async () => {
    const lossy = { guide: { name: "WR-90", eps: "2-0.2j" } };
    expect(imbalance(await patternOf({ ...lossy, modes: ["TE10"] }))).toBeLessThan(1e-6);
    expect((await patternOf({ ...lossy, modes })).power.absorbed).toBeGreaterThan(1e-3);
  });
});

describe("layers", () => {
  test("of the medium's own material change nothing", async () => {
    const bare = { modes, flange: { z: "0.5j" }, medium: { eps: 2, mu: 1.5 } };
    const [expected, result] = [
      await patternOf(bare),
      await patternOf({ ...bare, layers: [{ thickness: "30 mm", ...bare.medium }] }),
    ];
    expect(result.power).toEqual(near(expected.power, 6));
    expect(result.hPlane).toEqual(expected.hPlane.map((value) => expect.closeTo(value, 5)));
  });

  test("guide the power that the residue of a slab's pole gives", async () => {
    const c = caseOf({ modes, layers: [{ thickness: "3 mm", eps: 4 }] });
    const { point, source, incident } = await fieldOf(c);
    const reactance = (xi) => waveImpedances(point, [xi, 0]).parallel[1];
    let [low, high] = [point.k * 1.001, point.k * 1.999];
    for (let step = 0; step < 50; step++) {
      const middle = (low + high) / 2;
      [low, high] = reactance(middle) > 0 ? [middle, high] : [low, middle];
    }
    const slope = (reactance(low - 1e-5) - reactance(low + 1e-5)) / 2e-5;
    const guided = (ringMean(source, low).parallel * low) / (2 * slope) / incident;
    expect((await runPattern(c, engine)).power).toMatchObject({ surfaceWave: expect.closeTo(guided, 6), absorbed: 0 });
  });

  test.each([{ modes }, {}])("leak all of it into a dense medium, through one very narrow peak", async (method) => {
    const layers = [{ thickness: "3 mm", eps: 4 }, { thickness: "80 mm" }];
    const { power } = await patternOf({ ...method, layers, medium: { eps: 9 } });
    expect(power.reflected + power.radiated).toBeCloseTo(1, 4);
  });

  test("that are opaque leave a finite pattern and no power", async () => {
    const result = await patternOf({ modes, layers: [{ thickness: "5 m", eps: "10-5j" }] });
    expect(result.power).toMatchObject({ radiated: 0, absorbed: expect.closeTo(1 - result.power.reflected, 12) });
    expect([result.directivity, ...result.ePlane, ...result.hPlane].every(Number.isFinite)).toBe(true);
  });
});

test.each([
  [{ medium: { eps: "4-0.1j" } }, /no far field in a lossy medium/],
  [{ medium: "conductor", layers: [{ thickness: "1 mm" }] }, /no far field, as a conductor/],
  [{ layers: [{ thickness: 100 }] }, /3,336 wavelengths/],
])("%j is refused", async (given, message) => {
  expect(noFarField(caseOf(given))).toMatch(message);
  await expect(patternOf(given)).rejects.toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
});

test("it can be cancelled in the middle", async () => {
  const controller = new AbortController();
  const onProgress = (share) => share > 0.6 && controller.abort();
  const work = runPattern(caseOf({ modes }), engine, { signal: controller.signal, onProgress });
  await expect(work).rejects.toMatchObject({ name: "AbortError" });
});

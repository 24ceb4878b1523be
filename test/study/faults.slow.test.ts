// Inputs on which a result once lay beyond its error, with no warning.
import { beforeEach, expect, test } from "vitest";
import { map, release, scan, sweep } from "../../src/index.js";
import { distance } from "../../src/math/complex.js";

const CPU = { backend: "cpu" };
const CIRCLE = { guide: "WC-94", flange: { z: 0 }, frequency: "10 GHz" };
const reactances = (to, points) => ({ name: "z.im", from: -to, to, points });

beforeEach(release);

/** Each point of a scan of Im Z against that point alone, on a new engine. */
async function expectWithinError(file, result, tolerance, wanted = () => true) {
  await release();
  for (const [at, im] of result.x.values.entries()) {
    if (!wanted(im)) continue;
    const alone = await sweep({ ...file, flange: { z: [0, im] }, tolerance }, CPU);
    expect(distance(result.gamma[at], alone.gamma[0]), `Im Z = ${im}`).toBeLessThan(result.error[at] + alone.error[0]);
  }
}

test("a loose scan through Z = 0 is right there, and so is a sweep that follows it", async () => {
  const file = { ...CIRCLE, tolerance: 0.01 };
  const result = await scan(file, { ...CPU, x: reactances(0.2, 81), sampling: "every" });
  expect(distance(result.gamma[40], [-0.05177, -0.00516])).toBeLessThan(result.error[40] + 1e-5);
  const later = await sweep({ ...file, frequency: { from: "9 GHz", to: "11 GHz", points: 21 } }, CPU);
  expect(distance(later.gamma[10], [-0.05177, -0.00516])).toBeLessThan(later.error[10] + 1e-5);
  await expectWithinError(file, result, 1e-5);
});

test("every point of a long lossless scan is within its error", async () => {
  const result = await scan(CIRCLE, { ...CPU, x: reactances(1, 401), sampling: "every" });
  await expectWithinError(CIRCLE, result, 1e-5, (im) => Math.abs(im) < 0.2);
});

test("a rectangle's scan through Z = 0 is within its error", async () => {
  const file = { ...CIRCLE, guide: "WR-90" };
  const result = await scan(file, { ...CPU, x: reactances(0.17, 35) });
  expect(distance(result.gamma[20], [0.055429, -0.23202])).toBeLessThan(result.error[20]);
  await expectWithinError(file, result, 1e-5, (im) => im > -1e-9 && im < 0.06);
});

test("two bases that agree by chance on a resonant rim do not end the climb", async () => {
  const file = { guide: "WR-90", flange: { corrugations: { depth: "7.5 mm", grooveFraction: 0.8 } }, frequency: 11e9 };
  const { gamma, error } = await sweep(file, CPU);
  expect(distance(gamma[0], [0.02367, -0.294662])).toBeLessThan(error[0]);
  expect(error[0]).toBeLessThan(1e-3);
});

test("the worst of a band does not step over a table's absorption line", async () => {
  const table = [8, 9.6, 9.8, 10, 13].map((f) => ({ frequency: 1e9 * f, eps: f === 9.8 ? [4, -2] : [2, -0.02] }));
  const file = {
    guide: "WR-90",
    layers: [{ thickness: "3 mm", table }],
    frequency: { from: 8.2e9, to: 12.4e9, points: 43 },
  };
  const x = { name: "layers.0.thickness", from: "1 mm", to: "3 mm", points: 5 };
  const { worst, worstFrequency } = await scan(file, { ...CPU, x, worst: true });
  expect(worst[3]).toBeCloseTo(0.559, 2);
  expect(worstFrequency[3]).toBeCloseTo(9.8e9, -3);
});

test.each([
  ["converged", {}, 1e-3],
  ["modal", { modes: ["TEM", "TM01", "TM02"] }, 1e-6],
])("a probe's %s sweep over decades keeps the digits of 1 − Γ", async (_, method, tolerance) => {
  const file = { guide: "RG-402", frequency: { from: "1 MHz", to: "1 GHz", points: 201, spacing: "log" }, ...method };
  const { gamma, error, solves, warnings } = await sweep(file, CPU);
  const exact = await sweep({ ...file, ...(error && { tolerance: 1e-6 }) }, { ...CPU, sampling: "every" });
  expect(warnings).toEqual([]);
  expect(solves).toBeLessThan(50);
  gamma.forEach((own, at) => {
    const allowed = tolerance * distance(own, [1, 0]);
    expect(error?.[at] ?? 0).toBeLessThan(allowed);
    expect(distance(own, exact.gamma[at])).toBeLessThan(error?.[at] ?? allowed);
  });
});

test.each([4, 400])("a map on which two apertures overlap between its %s points' ends is refused", async (points) => {
  const file = { guide: "WR-90", frequency: "10 GHz", array: { positions: [[0, 0], [0, "15 mm"]] } }; // prettier-ignore
  const x = { name: "array.positions.1.y", from: "-15 mm", to: "15 mm", points };
  await expect(map(file, { ...CPU, x, y: { name: "z.re", from: 0, to: 0, points: 1 } })).rejects.toThrow(
    /apertures 0 at .* and 1 at .* (overlap|too thin).* at array.positions.1.y = /,
  );
});

test.each([
  ["auto", 1e-3],
  ["every", 1e-3],
  ["auto", 1e-2],
])("a second incident mode that is far the stronger is within the error: %s, %s", async (sampling, tolerance) => {
  const file = { guide: "WC-94", incident: { TE11: 1, TM11: 1000 }, frequency: { from: 16e9, to: 18e9, points: 21 } };
  const { frequency, gamma, error } = await sweep({ ...file, tolerance }, { ...CPU, sampling });
  await release();
  for (const [at, own] of frequency.entries()) {
    const alone = await sweep({ ...file, frequency: own, tolerance: 1e-6 }, CPU);
    expect(distance(gamma[at], alone.gamma[0])).toBeLessThan(error[at] + alone.error[0]);
  }
});

test("the worst of a probe's band is within the tolerance relative to 1 − Γ, or says that it is not", async () => {
  const file = { guide: "RG-402", medium: { eps: "4-2j" }, frequency: { from: "1 MHz", to: "10 GHz", points: 9 } };
  const x = { name: "medium.eps.re", from: 2, to: 10, points: 3 };
  const { gamma, error, warnings } = await scan(file, { ...CPU, x, worst: true });
  gamma.forEach((own, at) => expect(error[at]).toBeLessThan(1e-3 * distance(own, [1, 0])));
  expect(warnings).toEqual([]);
  const lossless = await scan({ ...file, medium: { eps: 4 } }, { ...CPU, x, worst: true });
  const missed = lossless.gamma.some((own, at) => lossless.error[at] > 1e-3 * distance(own, [1, 0]));
  expect(lossless.warnings.length > 0).toBe(missed);
});

test("an element that is driven far less than its neighbour is named as the cause of a missed tolerance", async () => {
  const array = { positions: [[0, 0], ["30 mm", 0]], amplitudes: [1, 3000] }; // prettier-ignore
  const { warnings } = await sweep({ guide: "WC-94", frequency: "10 GHz", array }, CPU);
  expect(warnings).toEqual([expect.stringContaining("an amplitude that is smaller than the others")]);
});

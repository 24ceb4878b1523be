import { expect, test } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { conj, mul, pack, polar, unpack } from "../../src/math/complex.js";
import { runCompare } from "../../src/study/compare.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { moveToAperture } from "../../src/study/reference-plane.js";
import { runSweep } from "../../src/study/sweep.js";

const engine = await createEngine({ backend: "cpu", threads: 1 });
const file = { guide: "WR-90", modes: ["TE10", "TM12"] };
const c = checkCase(file);
const frequency = [9e9, 1e10, 1.2e10];
const model = unpack((await runSweep(checkCase({ ...file, frequency }), engine)).gamma);
const measurementOf = (gamma, at = frequency) => ({
  frequency: Float64Array.from(at),
  gamma: pack(gamma),
  warnings: ["Note."],
});

test.each(["engineering", "physics"])("rms and max are those of the complex difference, in %s", async (convention) => {
  const gamma = model.map(([re, im], at) => [re + [0.03, 0, 0][at], im + [0, -0.04, 0][at]]);
  const result = await runCompare(checkCase({ ...file, convention }), measurementOf(gamma), engine);
  expect(result).toMatchObject({
    rms: expect.closeTo(0.05 / Math.sqrt(3), 9),
    max: expect.closeTo(0.04, 9),
    warnings: ["Note."],
  });
  expect(unpack(result.measured)).toEqual(convention === "physics" ? gamma.map(conj) : gamma);
});

test("a reference plane undoes the delay of a length of guide", async () => {
  const beta = (at) => Math.sqrt(((2 * Math.PI * at) / 299_792_458) ** 2 - (Math.PI / 0.02286) ** 2);
  const delayed = measurementOf(model.map((gamma, at) => mul(gamma, polar(1, -2 * beta(frequency[at]) * 0.013))));
  expect((await runCompare(c, delayed, engine, { referencePlane: 0.013 })).max).toBeLessThan(1e-9);
});

test("it undoes a filling's loss too, and refuses a length that no wave gets through", () => {
  const lossy = checkCase({ ...file, guide: { name: "WR-90", eps: "2-0.02j" } });
  const measurement = measurementOf([[0.5, 0]], [1e10]);
  const k = (2 * Math.PI * 1e10) / 299_792_458;
  const attenuation = (k * k * 0.02) / (2 * Math.sqrt(2 * k * k - (Math.PI / 0.02286) ** 2));
  expect(Math.hypot(...moveToAperture(lossy, measurement, 0.1))).toBeCloseTo(0.5 * Math.exp(0.2 * attenuation), 4);
  expect(() => moveToAperture(lossy, measurement, 100)).toThrow(/referencePlane: no wave/);
  expect(() => moveToAperture(lossy, measurement, NaN)).toThrow(/finite length/);
});

test("points below the cutoff are left out, with a warning", async () => {
  const result = await runCompare(c, measurementOf([[1, 0], ...model], [0, ...frequency]), engine);
  expect([...result.frequency]).toEqual(frequency);
  expect(result.max).toBeLessThan(1e-9);
  expect(result.warnings[1]).toMatch(/1 of 4 measured points, below the cutoff of TE10/);
});

test.each([
  [[9e6, 1e7, 1.2e7], /9 MHz to 12 MHz, lies below the cutoff of TE10 in WR-90, 6.557.*frequency unit/],
  [[9e12, 1e13, 1.2e13], /9 THz to 12 THz, does not suit the case.*frequency unit/],
])("a file in the wrong band is blamed on the guide or the unit", async (at, message) => {
  await expect(runCompare(c, measurementOf(model, at), engine)).rejects.toThrow(message);
});

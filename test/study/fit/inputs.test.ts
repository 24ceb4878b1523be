import fc from "fast-check";
import { expect, test } from "vitest";
import { onBand, slabOnMetal } from "../../../bench/fit-coverage.js";
import { checkCase } from "../../../src/case/check.js";
import { InputError } from "../../../src/case/input-error.js";
import { runFit } from "../../../src/study/fit/fit.js";
import { runCurveFit } from "../../../src/study/fit/per-frequency.js";
import { plan, selectAll, setUp } from "../../../src/study/fit/setup.js";
import { FitSpace } from "../../../src/study/fit/space.js";
import { fitPaths } from "../../../src/study/fit/unknowns.js";

const EPS = "layers.0.eps";
const c = checkCase(slabOnMetal("3 mm", "4-0.05j"));
const data = { frequency: c.frequency, gamma: new Float64Array(30).fill(0.3), warnings: [] };
/** Bad input is refused before anything is solved. */
const NO_ENGINE = {};

async function refusal(fitting) {
  const error = await fitting.catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

test.each([
  [[], /^solve: name at least one/],
  [[""], /^solve: a path is empty/],
  [["layers.0.esp"], /^solve: layers.0.esp: .*Did you mean "layers.0.eps"/],
  [["layers.1.eps"], /layers count from 0/],
  [["medium.eps"], /the medium is a conductor/],
  [["refrencePlane"], /Did you mean "referencePlane"/],
  [["2:layers.0.eps"], /measurements count from 1, and this fit has 1 measurement/],
  [["aspect", "guide.b"], /set the same value/],
  [["z", "flange.z"], /"flange.z" is named twice/],
  [[EPS, "layers.0.eps.re"], /set the same value/],
  [["layers.0.lossTangent", "layers.0.eps.im"], /set the same value/],
])("refuses the unknowns %j", async (solve, message) => {
  expect(await refusal(runFit([{ c, measurement: data }], NO_ENGINE, { solve }))).toMatch(message);
});

test.each([
  [{ "layers.0.thickness": [1, 2] }, /^bounds.layers.0.thickness: it is not among the unknowns/],
  [{ "layer.0.eps": [1, 2] }, /^bounds: layer.0.eps: not a parameter/],
  [{ [EPS]: [5, 2] }, /lower bound must come first/],
  [{ [EPS]: [2] }, /expected \[lower, upper\]/],
  [{ [EPS]: ["2-1j", 5] }, /Bound layers.0.eps.re and layers.0.eps.im/],
  [{ [EPS]: ["two", 5] }, /"two" is not a number/],
  [{ [EPS]: [1, 5], "layers.0.eps.re": [2, 3] }, /bounded twice/],
  [{ "layers.0.eps.im": [0, 1] }, /no passive values: Im ε of layer 1 is at most 0 in the engineering convention/],
  [{ [EPS]: [null, -1] }, /no passive values/],
  [{ [EPS]: [1e5, 1e6] }, /^bounds: they move the first guess to an invalid case/],
])("refuses the bounds %j", async (bounds, message) => {
  expect(await refusal(runFit([{ c, measurement: data }], NO_ENGINE, { solve: [EPS], bounds }))).toMatch(message);
});

test("refuses a bad noise, data that are no reflection, and too many unknowns", async () => {
  expect(await refusal(runFit([{ c, measurement: data }], NO_ENGINE, { solve: [EPS], noise: 0 }))).toMatch(/^noise:/);
  const decibels = { ...data, gamma: data.gamma.map(() => -25) };
  expect(await refusal(runFit([{ c, measurement: decibels }], NO_ENGINE, { solve: [EPS] }))).toMatch(/reaches 25/);
  const stack = checkCase(onBand({ layers: Array(9).fill({ thickness: "1 mm" }) }));
  const solve = stack.layers.map((_, index) => `layers.${index}.eps`);
  expect(await refusal(runFit([{ c: stack, measurement: data }], NO_ENGINE, { solve }))).toMatch(
    /limit is 16 real unknowns/,
  );
});

test("refuses to seek at one frequency what it cannot give", async () => {
  const curve = (...solve) => refusal(runCurveFit([{ c, measurement: data }], NO_ENGINE, { solve }));
  expect(await curve(EPS, "layers.0.thickness")).toMatch(/one frequency gives two real numbers/);
  expect(await curve("referencePlane")).toMatch(/one length for all frequencies/);
});

const debye = { epsStatic: 30, epsInfinity: 4, relaxationTime: "9 ps" };
test.each([
  { layers: [{ thickness: 0, eps: 3, lossTangent: 0.1 }], medium: { debye } },
  { flange: { z: "0.2-30j" }, medium: { eps: "0.01+400i", mu: "1+0.5i" }, convention: "physics" },
  { medium: { coleCole: { ...debye, alpha: 0.1 } }, layers: [{ thickness: "1 mm", material: "saline" }] },
  { medium: { relaxations: { epsInfinity: 3, terms: [{ delta: 20, relaxationTime: "50 ps" }] } } },
  { layers: [{ sheetResistance: 377 }] },
  { flange: { conductivity: 5.8e7 } },
  { flange: { coating: { thickness: "1 mm", eps: 2 } } },
  { flange: { corrugations: { depth: "3 mm" } } },
])("every unknown of %j starts from the case's value, within bounds that are passive", async (rest) => {
  const c = checkCase(onBand(rest));
  for (const path of fitPaths(c)) {
    const settings = { solve: [path] };
    const model = await setUp(plan(selectAll([{ c, measurement: data }], settings), settings), NO_ENGINE, {});
    const { axes, guess, box } = model.space;
    axes.forEach((axis, i) => {
      const [value] = axis.parameter.get(c);
      expect(Math.abs(axis.value(guess[i]) - value), path).toBeLessThanOrEqual(1e-12 * Math.abs(value));
    });
    // Only a relaxation's two constants limit each other.
    if (!/(debye|coleCole)\.eps/.test(path))
      for (const end of [box.lower, box.upper])
        expect(model.faultAt({ at: end, target: model.data.target(model.data.all) })?.message ?? "", path).not.toMatch(
          /gain|negative|positive/,
        );
  }
});

test("any bounds give a box that honours them, or a clear error", () => {
  const end = fc.option(fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double({ noNaN: true, min: -1e12, max: 1e12 })));
  const path = fc.constantFrom("layers.0.eps.re", "layers.0.eps.im", "layers.0.thickness", "z.im", "referencePlane");
  const property = fc.property(path, end, end, (path, lower, upper) => {
    let space;
    try {
      space = new FitSpace([c], { solve: [path], bounds: { [path]: [lower, upper] } });
    } catch (error) {
      return void expect(error).toBeInstanceOf(InputError);
    }
    for (const at of [space.box.lower, space.guess, space.box.upper]) {
      const [value] = space.valuesAt(at);
      expect(value).toBeGreaterThanOrEqual(lower ?? -1e14);
      expect(value).toBeLessThanOrEqual(upper ?? 1e14);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

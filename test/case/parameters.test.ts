import { describe, expect, test } from "vitest";
import { checkCase, checkResolved } from "../../src/case/check.js";
import { parameterOf, parameterPaths } from "../../src/case/parameters.js";
import { withParameter } from "../../src/case/rewrite.js";
import { pointOf, pointsOf } from "../../src/case/points.js";

const shared = { thickness: "2 mm", eps: "3-0.1j", mu: "1.5-0.2j" };
const debye = { epsStatic: 20, epsInfinity: 4, relaxationTime: "10 ps" };
const FILES = [
  { guide: "WR-90" },
  { guide: "WR-90", flange: { z: "0.2-0.4j" }, medium: { eps: "4+j" }, convention: "physics", ka: [4, 5, 4.5] },
  { guide: { name: "WR-90", eps: 2, lossTangent: 0.01 }, flange: { conductivity: 1e6 }, layers: [shared, shared] },
  { guide: { a: "20 mm", b: "9 mm" }, flange: { coating: shared }, medium: { debye, conductivity: 1 }, ka: 5 },
  {
    guide: "WR-90",
    flange: { corrugations: { depth: "2 mm", grooveFraction: 0.5 } },
    layers: [{ thickness: "1 mm", eps: 2, lossTangent: 0.1 }],
    medium: "conductor",
    ka: { from: 4, to: 5, points: 3 },
  },
  {
    guide: { name: "WR-90", material: "air" },
    flange: "PEC",
    layers: [
      { thickness: "1 mm", coleCole: { ...debye, alpha: 0.1 } },
      { thickness: "1 mm", relaxations: { epsInfinity: 3, terms: [{ delta: 5, relaxationTime: "9 ps", beta: 0.8 }] } },
      { thickness: "1 mm", table: [1e9, 2e10].map((frequency) => ({ frequency, mu: 2 })) },
      { sheetResistance: "377 MΩ/sq" },
    ],
    medium: "saline",
    ka: 5,
  },
  { guide: "RG-405" },
  { guide: { diameter: "20 mm" }, ka: { from: 2, to: 3, points: 3, spacing: "log" } },
];

describe.each(FILES)("every parameter of case %#", (file) => {
  const original = checkCase(file);
  const points = (c) => [...pointsOf(c, c.frequency).data, c.guide.b / c.guide.a, ...c.ka];
  const loss = file.convention === "physics" ? 0.01 : -0.01;

  test.each(parameterPaths(original))("%s is set, read back, and written to the file alike", (path) => {
    const c = structuredClone(original);
    const parameter = parameterOf(c, path);
    const [re, im] = parameter.get(c);
    const value = [1.05 * re || (path.endsWith(".im") ? loss : 0.01), parameter.complex ? im + loss : 0];
    parameter.set(c, value);
    checkResolved(c);
    expect(parameter.get(c)).toEqual(value.map((part) => expect.closeTo(part, 9)));
    expect(points(c)).not.toEqual(points(original));

    const before = JSON.stringify(file);
    const rewritten = points(checkCase(withParameter(file, path, value)));
    expect(JSON.stringify(file)).toBe(before);
    expect(rewritten).toEqual(points(c).map((part) => expect.closeTo(part, 8)));
  });
});

test("values follow the case's convention, and the rest of the file stays as typed", () => {
  const c = checkCase(FILES[1]);
  expect(parameterOf(c, "flange.z.im").get(c)).toEqual([-0.4, 0]);
  parameterOf(c, "z.im").set(c, [2, 0]);
  expect(c.flange.z).toEqual([0.2, -2]);
  expect(withParameter(FILES[1], "z.im", [2, 0])).toEqual({ ...FILES[1], flange: { z: "0.2+2j" } });
});

test("ε includes the loss tangent, so that a fit of ε finds the whole of it", () => {
  const c = checkCase(FILES[4]);
  const epsOf = () => pointOf(c, 1e10).layers[0].eps;
  expect(parameterOf(c, "layers.0.eps").get(c)).toEqual([2, -0.2]);
  parameterOf(c, "layers.0.eps.re").set(c, [4, 0]);
  expect(epsOf()).toEqual([4, -0.4]);
  parameterOf(c, "layers.0.eps").set(c, [3, -0.05]);
  expect(epsOf()).toEqual([3, -0.05]);
});

test("aspect holds a", () => {
  const c = checkCase(FILES[0]);
  parameterOf(c, "aspect").set(c, [3, 0]);
  expect([c.guide.a, c.guide.b, c.guide.name]).toEqual([0.02286, 0.02286 / 3, undefined]);
});

test.each([
  [0, "layers.0.eps", /has no layers/],
  [2, "layers.2.eps", /the last is layers.1/],
  [2, "layers.0.thicknes", /Did you mean "layers.0.thickness"/],
  [2, "z.re", /given by a model/],
  [3, "medium.eps", /Debye model. Use medium.debye.epsStatic/],
  [4, "medium.eps", /conductor/],
  [5, "medium.eps", /built-in material. Use medium.temperature or medium.concentration/],
  [5, "layers.2.mu", /a table/],
  [6, "aspect", /rectangular guide, and this is a coax. Use guide.innerDiameter or guide.outerDiameter/],
  [7, "guide.a", /Use guide.diameter/],
  [0, "__proto__.x", /not a parameter/],
])("case %d has no %s", (index, path, message) => {
  expect(() => parameterOf(checkCase(FILES[index]), path)).toThrow(message);
});

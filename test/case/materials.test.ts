import { expect, test } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { knotsOf } from "../../src/case/materials.js";
import { pointOf } from "../../src/case/points.js";
import { caseWarnings, inputWarnings } from "../../src/case/warnings.js";
import { warningText } from "../../src/case/warnings/warning.js";

const S_BAND = { guide: "WR-284", frequency: "3 GHz" };
const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));
const mediumOf = (medium, rest = {}) => pointOf(checkCase({ ...S_BAND, medium, ...rest }), 3e9).medium;
const row = (gigahertz, eps, mu?) => ({ frequency: `${gigahertz} GHz`, eps, mu });

test("a built-in material goes wherever a material does, in either convention", () => {
  const water = { material: "Water", temperature: "298.15 K" };
  const layer = { ...water, thickness: "1 mm" };
  const c = checkCase({
    guide: { a: "10 mm", b: "5 mm", ...water },
    flange: { coating: layer },
    layers: [layer],
    medium: water,
    frequency: "3 GHz",
    convention: "physics",
  });
  const { filling, layers, medium } = pointOf(c, 3e9);
  for (const { eps } of [filling, layers[0], medium]) expect(eps).toEqual(near([76.651, -11.159]));
  expect(c.flange.coating.liquid).toEqual({ name: "water", temperature: 25 });
  expect(caseWarnings(c)).toEqual([expect.stringMatching(/^flange.coating: this coating is too thick/)]);
});

test("a sum of relaxations gives blood, and a Cole-Cole term its arc", () => {
  const terms = [
    { delta: 56, relaxationTime: "8.377 ps", alpha: 0.1 },
    { delta: 5200, relaxationTime: "132.629 ns", alpha: 0.1 },
  ];
  expect(mediumOf({ relaxations: { epsInfinity: 4, terms }, conductivity: 0.7 }).eps).toEqual(near([57.353, -18.274]));
  // At ωτ = 1 a Cole-Cole arc is at its top, (Δ/2) tan((1 − α)π/4) high.
  const coleCole = { epsStatic: 50, epsInfinity: 10, relaxationTime: 1 / (2 * Math.PI * 3e9), alpha: 0.2 };
  expect(mediumOf({ coleCole }).eps).toEqual(near([30, -20 * Math.tan(0.2 * Math.PI)], 10));
});

test("a table is linear between its rows, in any order and either convention", () => {
  const table = [row(6, "8+4j", "3+j"), row(2, 4, 1)];
  expect(mediumOf({ table }, { convention: "physics" })).toEqual({ eps: [5, -1], mu: [1.5, -0.25] });
});

test("the knots are the rows of every table", () => {
  const flange = { table: [2, 5].map((gigahertz) => ({ frequency: gigahertz * 1e9, z: 0 })) };
  const medium = { table: [row(1, 2), row(5, 3), row(4, 3)] };
  expect(knotsOf(checkCase({ ...S_BAND, flange, medium }))).toEqual([1e9, 2e9, 4e9, 5e9]);
});

test("a measured table's slight gain is no loss, with a warning", () => {
  const medium = { table: [row(2, "2-0.01j"), row(3, "2+0.01j")] };
  expect(mediumOf(medium).eps).toEqual([2, 0]);
  expect(caseWarnings(checkCase({ ...S_BAND, medium }))).toEqual([expect.stringMatching(/^medium.table: .*1 row/)]);
});

const BAND = { frequency: { from: "2.6 GHz", to: "3.9 GHz", points: 2 } };

test.each([
  [{ medium: { material: "watr" } }, /^medium.material: .*Did you mean "water"/],
  [{ medium: { material: "water", eps: 3 } }, /^medium.eps: a built-in material gives the whole/],
  [{ medium: { material: "water", temperature: 298 } }, /^medium.temperature: .*"298 K"/],
  [{ medium: { material: "seawater", temperature: 95 } }, /^medium.temperature: .*0 to 30 °C/],
  [{ medium: { material: "water", salinity: 3 } }, /^medium.salinity: .*"seawater"/],
  [{ medium: { material: "saline", concentration: 154 } }, /^medium.concentration: /],
  [{ medium: { eps: 3, temperature: 20 } }, /^medium.temperature: it belongs/],
  [{ medium: { eps: "-1000-500j" } }, /^medium.eps: .*conductivity.*"conductor"/],
  [{ medium: { relaxations: { epsInfinity: 2, terms: [] } } }, /^medium.relaxations.terms: it is empty/],
  [{ medium: { relaxations: { epsInfinity: 2, terms: [{ delta: -1, relaxationTime: 0 }] } } }, /terms.0.delta: /],
  [{ medium: { table: [row(1, 2), row(2, 2)] } }, /^medium.table: it covers 1 GHz to 2 GHz/],
  [{ medium: { table: [row(1, 2, 1), row(4, 2)] } }, /^medium.table: the row at 4 GHz lacks mu/],
  [{ medium: { table: [row(1, "2+0.01j"), row(4, "2+0.01j")] } }, /^medium.table: at 1 GHz, .*means gain/],
  [{ ...BAND, medium: { table: [row(1, 2), row(3, 1e6), row(3.1, 2), row(4, 2)] } }, /^medium: ka.* at 3 GHz/],
  [{ ...BAND, guide: { name: "WR-284", table: [row(2.6, 1), row(3, 0.1), row(3.9, 1)] } }, /not propagate at 3 GHz/],
])("%j is refused", (change, message) => {
  expect(() => checkCase({ ...S_BAND, ...change })).toThrow(message);
});

test.each([
  [{ medium: "water" }, /^medium.temperature: .*25 °C/],
  [{ medium: { material: "water", temperature: 80 } }, /^medium.temperature: .*-4.1 to 60 °C/],
  [{ medium: { material: "acetone", temperature: 30 } }, /25 °C alone/],
  [{ medium: { material: "muscle", temperature: 37 } }, /changes nothing/],
  [{ medium: { material: "saline", temperature: 25 } }, /^medium.concentration: .*0.154 mol/],
  [{ guide: "WR-90", frequency: 1e10, medium: { material: "ethanol", temperature: 40 } }, /above 5 GHz/],
  [{ guide: "WR-28", frequency: 3e10, medium: "acetone" }, /^medium.material: .*to 20 GHz.*30 GHz/],
  [{ layers: [{ thickness: 3 }] }, /^layers.0.thickness: .*"3 mm"/],
  [{ flange: { z: 377 } }, /^flange.z: .*normalised.*"377 ohm"/],
  [{ flange: { z: [50, 20] } }, /"50\+20j ohm"/],
  [{ flange: { conductivity: 58 } }, /"58 MS\/m"/],
])("%j gets one warning", (change, message) => {
  const warnings = inputWarnings(checkCase({ ...S_BAND, ...change })).map(warningText);
  expect(warnings).toEqual([expect.stringMatching(message)]);
});

test("a depth with no unit is warned of before the model that it takes out of its validity", () => {
  expect(caseWarnings(checkCase({ ...S_BAND, flange: { corrugations: { depth: "4" } } }))).toEqual([
    expect.stringMatching(/^flange.corrugations.depth: .*"4 mm"/),
    expect.stringMatching(/^flange.corrugations: .*isotropic/),
  ]);
});

test.each([
  { layers: [{ thickness: "3 m" }, { thickness: 0.003 }] },
  { flange: { z: "20 kohm" } },
  { flange: { z: "2j" }, medium: "muscle" },
  { flange: { conductivity: "58 S/m" } },
])("%j gets none", (change) => expect(caseWarnings(checkCase({ ...S_BAND, ...change }))).toEqual([]));

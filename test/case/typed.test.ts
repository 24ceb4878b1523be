// Cases as people type them.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { pointsOf } from "../../src/case/points.js";
import { problemOf } from "../../src/case/problem.js";
import { parseConcentration, parseConductivity, parseImpedance, parseTemperature } from "../../src/case/units.js";
import { caseWarnings } from "../../src/case/warnings.js";
import { readCaseFile, writeCaseFile } from "../../src/io/case-file.js";
import { decodeLink, encodeLink } from "../../src/io/link.js";
import { complexAt, distance } from "../../src/math/complex.js";
import { solver } from "../support/physics.js";

const X_BAND = { guide: "WR-90", frequency: "10 GHz" };
const SLAB = { thickness: "3 mm", eps: 4.3, lossTangent: 0.02 };

test.each([
  [{ guide: "WG16" }, [0.058567, -0.23138]],
  [{ guide: "R100", flange: "metal", medium: "Vacuum" }, [0.058567, -0.23138]],
  [{ flange: { z: "pec" }, layers: [{ thickness: "1 mm", material: "air" }], medium: "air" }, [0.058567, -0.23138]],
  [{ layers: [SLAB], medium: "PEC" }, [-0.180705, 0.452217]],
  [{ flange: { conductivity: "58 MS/m" } }, [0.058548, -0.231373]],
  [
    {
      layers: [
        { thickness: "20 nm", conductivity: 1e6 },
        { thickness: "1 mm", eps: 5 },
      ],
    },
    [-0.838324, -0.021859],
  ],
])("%j gives its reference value, with no warning", async (change, wanted) => {
  const c = checkCase({ ...X_BAND, ...change, tolerance: 1e-5 });
  const { gamma } = await solver.solve(problemOf(c), pointsOf(c, c.frequency));
  expect(distance(complexAt(gamma, 0), wanted)).toBeLessThan(2e-5);
  expect(caseWarnings(c)).toEqual([]);
});

test("a bare number keeps its meaning, though it gets a warning", () => {
  const c = checkCase({ ...X_BAND, flange: { z: 377 }, layers: [{ ...SLAB, thickness: 3 }], medium: "conductor" });
  expect([c.flange.z, c.layers[0].thickness, caseWarnings(c).length]).toEqual([[377, 0], 3, 2]);
});

test.each([
  [parseConductivity, "58 MS/m", 5.8e7],
  [parseConductivity, "58 mS/m", 0.058],
  [parseConductivity, "4 s/m", 4],
  [parseConductivity, "12.88 mS/cm", 1.288],
  [parseConductivity, "5.5 µS/m", 5.5e-6],
  [parseTemperature, "25 °C", 25],
  [parseTemperature, "77F", 25],
  [parseTemperature, "298.15 K", 25],
  [parseConcentration, "154 mM", 0.154],
  [parseConcentration, "0.9 %", expect.closeTo(0.154, 3)],
  [parseImpedance, "376.730313412 Ohms", [1, 0]],
  [parseImpedance, "(50 - j20) \u2126", [expect.closeTo(0.13272, 5), expect.closeTo(-0.05309, 5)]],
  [parseImpedance, "1kΩ", [expect.closeTo(2.6544, 4), 0]],
  [parseImpedance, "26 mohms per square", [expect.closeTo(6.9e-5, 6), 0]],
  [parseImpedance, "26 mΩ / □", [expect.closeTo(6.9e-5, 6), 0]],
  [parseImpedance, "26 mohm/sq", [expect.closeTo(6.9e-5, 6), 0]],
])("%#: %o reads %s", (parse, text, value) => expect(parse(text, "")).toEqual(value));

test("a name and notes come through a file and a link as they were", () => {
  const file = { version: 1, name: "Prüfling <1>", notes: '3 mm,\n"=A1" 🙂', ...X_BAND };
  expect([readCaseFile(writeCaseFile(file)), decodeLink(encodeLink(file))]).toEqual([file, file]);
  expect(checkCase(file)).toEqual(checkCase(X_BAND));
  expect(() => checkCase({ ...file, name: 7 })).toThrow(/^name: expected text/);
});

test.each(readdirSync("examples").filter((name) => name.endsWith(".json")))(
  "the example %s warns only of grooves",
  (name) => {
    const c = checkCase(readCaseFile(readFileSync(`examples/${name}`)));
    const grooves =
      c.flange.kind === "corrugations" ? [expect.stringMatching(/^flange.corrugations: real grooves/)] : [];
    expect(caseWarnings(c)).toEqual(grooves);
  },
);

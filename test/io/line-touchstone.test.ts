import { expect, test } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { lineImpedance } from "../../src/case/guide.js";
import { sweepTouchstone } from "../../src/io/touchstone-writer.js";
import { add, div, mul, ONE, sub } from "../../src/math/complex.js";

const GAMMA = [0.6, -0.5];
const result = {
  backend: "cpu",
  warnings: [],
  frequency: Float64Array.of(1e9),
  ka: Float64Array.of(0.04),
  gamma: Float64Array.from(GAMMA),
};
const coax = (filling) => ({ guide: { innerDiameter: "1 mm", outerDiameter: "3.8 mm", ...filling }, frequency: 1e9 });

function written(file) {
  const text = [...sweepTouchstone(result, file)].join("");
  const [options, row] = text.split("\n").filter((line) => line && line[0] !== "!");
  return { text, ohms: Number(options.split(" ").at(-1)), s11: row.split(" ").slice(1).map(Number) };
}

test("a coax's file carries the line's impedance, and Γ as it is", () => {
  const { text, ohms, s11 } = written(coax({ eps: 2.1 }));
  expect([ohms, s11]).toEqual([expect.closeTo(55.236, 3), GAMMA]);
  expect(text).not.toMatch(/nominal/);
});

test("on a lossy line, R and S11 still give the aperture's impedance", () => {
  const file = coax({ eps: 2.1, lossTangent: 0.1 });
  const { ohms, s11 } = written(file);
  const load = (line, gamma) => mul(line, div(add(ONE, gamma), sub(ONE, gamma)));
  const wanted = load(lineImpedance(checkCase(file), 1e9), GAMMA);
  expect(load([ohms, 0], s11)).toEqual(wanted.map((part) => expect.closeTo(part, 9)));
});

test("a name and notes stay text, on comment lines", () => {
  const [name, notes] = ["probe,=1+1\n# GHz", 'two\nlines, "quoted" é'];
  const { text, s11 } = written({ ...coax({}), name, notes });
  expect(s11).toEqual(GAMMA);
  expect(JSON.parse(/^! case: (.*)$/m.exec(text)[1])).toMatchObject({ name, notes });
});

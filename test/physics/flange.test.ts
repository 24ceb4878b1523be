import fc from "fast-check";
import { expect, test } from "vitest";
import { flangeImpedance, MAX_IMPEDANCE } from "../../src/physics/flange.js";

const WAVELENGTH = 0.0299792458;
const at10GHz = (flange) => flangeImpedance(flange, 1e10);
const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const coated = (thickness, rest) => ({
  kind: "coating",
  coating: { thickness, eps: [1, 0], mu: [1, 0], lossTangent: 0, conductivity: 0, ...rest },
});

test("copper has a surface resistance of 26.1 mΩ at 10 GHz, and as much reactance", () => {
  const ohms = at10GHz({ kind: "metal", conductivity: 5.8e7 }).map((part) => part * 376.73);
  expect(ohms).toEqual(close([0.02609, 0.02609], 5));
});

test("a lossless coating an eighth of a wave thick is a pure reactance of its wave impedance", () => {
  expect(at10GHz(coated(WAVELENGTH / 16, { eps: [4, 0] }))).toEqual([0, expect.closeTo(0.5, 12)]);
});

test("a coating of many skin depths is that metal", () => {
  const metal = at10GHz({ kind: "metal", conductivity: 1e6 });
  expect(at10GHz(coated(1e-3, { conductivity: 1e6 }))).toEqual(close(metal, 8));
});

test("every passive coating is a passive flange", () => {
  const part = (min, max) => fc.double({ min, max, noNaN: true });
  const constant = fc.tuple(part(0.1, 100), part(-100, 0));
  fc.assert(
    fc.property(part(0, 0.1), constant, constant, (thickness, eps, mu) => {
      const z = at10GHz(coated(thickness, { eps, mu }));
      return z[0] >= 0 && Math.hypot(...z) <= MAX_IMPEDANCE * (1 + 1e-12);
    }),
    { seed: 5 },
  );
});

test("corrugations are inductive under a quarter wave, capacitive beyond it, and finite at it", () => {
  const grooves = (waves) => at10GHz({ kind: "corrugations", depth: waves * WAVELENGTH, grooveFraction: 0.8 });
  expect(grooves(1 / 8)).toEqual(close([0, 0.8], 12));
  expect(grooves(3 / 8)).toEqual(close([0, -0.8], 12));
  expect(Math.hypot(...grooves(1 / 4))).toBeCloseTo(MAX_IMPEDANCE, 6);
});

test("a table is linear between its rows", () => {
  // prettier-ignore
  const table = { kind: "table", frequency: [8, 10, 14], z: [[0, 1], [2, 0], [4, -4]] };
  expect([8, 9, 10, 13, 14].flatMap((f) => flangeImpedance(table, f))).toEqual([0, 1, 1, 0.5, 2, 0, 3.5, -3, 4, -4]);
});

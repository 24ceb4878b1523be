import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/case/input-error.js";
import * as units from "../../src/case/units.js";

const SEEDED = { seed: 7, numRuns: 500 };

describe("quantities", () => {
  test.each([
    ["22.86 mm", 0.02286],
    ["0.9in", 0.02286],
    ['0.9"', 0.02286],
    ["900 mils", 0.02286],
    ["381 um", 381e-6],
    ["381 µm", 381e-6],
    ["381 μm", 381e-6],
    [" 2.286\u00a0CM ", 0.02286],
    ["1e3 nm", 1e-6],
    ["0.5", 0.5],
    [0.5, 0.5],
  ])("the length %j is exactly %d m", (text, metres) => expect(units.parseLength(text, "a")).toBe(metres));

  test.each([
    ["8.2 GHz", 8.2e9],
    ["8200mhz", 8.2e9],
    ["1.1 THz", 1.1e12],
    ["1e10", 1e10],
  ])("the frequency %j is exactly %d Hz", (text, hertz) => expect(units.parseFrequency(text, "f")).toBe(hertz));

  test.each([
    ["22,86 mm", /decimal point/],
    ["10 GHz", /"GHz" is not a unit of a length/],
    ["1e999 mm", /not a finite number/],
    [NaN, /not a finite number/],
    ["0x10", /not a length/],
    ["", /a length is needed/],
    [null, /null is not a length/],
    [[1], /a list is not a length/],
  ])("%j is refused", (text, message) => expect(() => units.parseLength(text, "a")).toThrow(message));

  test("they are written in the unit that suits them", () => {
    expect([0.02286, 381e-6, 0, 0.9999999].map((value) => units.formatLength(value))).toEqual([
      "22.86 mm",
      "381 µm",
      "0 mm",
      "1 m",
    ]);
    expect([10, 8.2e9, 0].map((value) => units.formatFrequency(value))).toEqual(["10 Hz", "8.2 GHz", "0 Hz"]);
  });

  test.each([
    [units.formatLength, units.parseLength],
    [units.formatFrequency, units.parseFrequency],
    [units.formatTime, units.parseTime],
  ])("what is written reads back (%#)", (format, parse) => {
    const size = fc.double({ min: -18, max: 18, noNaN: true }).map((exponent) => 10 ** exponent);
    fc.assert(
      fc.property(size, (value) => Math.abs(parse(format(value, 12), "") / value - 1) < 1e-11),
      SEEDED,
    );
  });
});

describe("complex values", () => {
  test.each([
    ["4-0.1j", [4, -0.1]],
    ["4 - j0.1", [4, -0.1]],
    ["4 − 0.1*I", [4, -0.1]],
    ["(4-0.1j)", [4, -0.1]],
    ["0.5i", [0, 0.5]],
    ["-j", [0, -1]],
    ["1+j", [1, 1]],
    ["j2+1", [1, 2]],
    ["1e-9", [1e-9, 0]],
    ["1e-3j", [0, 1e-3]],
    ["1e+2-1e-2j", [100, -0.01]],
    ["-0-0j", [0, 0]],
    [3, [3, 0]],
    [
      [1, -2],
      [1, -2],
    ],
  ])("%j", (text, value) => expect(units.parseComplex(text, "z")).toEqual(value));

  test.each([["1+2"], ["1j+2j"], ["1 2j"], ["j1j"], ["4,5"], ["1e999j"], ["50 ohm"], [[1]], [[1, 2, 3]], [{ re: 1 }]])(
    "%j is refused",
    (text) => expect(() => units.parseComplex(text, "z")).toThrow(InputError),
  );

  test("what is written reads back", () => {
    const part = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    fc.assert(
      fc.property(fc.tuple(part, part), (value) => {
        expect(units.parseComplex(units.formatComplex(value, 17), "z")).toEqual(value);
      }),
      SEEDED,
    );
  });
});

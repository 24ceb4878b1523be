import { expect, test } from "vitest";
import { abs, distance } from "../../src/math/complex.js";
import { findLiquid, liquidPermittivity, LIQUIDS } from "../../src/physics/liquids.js";

const epsOf = (name, frequency, state = {}) => liquidPermittivity({ name, ...state }, frequency);

test.each([
  ["water", {}, 76.651, -11.159],
  ["methanol", {}, 19.733, -13.534],
  ["ethanol", {}, 6.37, -5.971],
  ["dmso", {}, 41.892, -12.757],
  ["2-propanol", {}, 3.79, -2.47],
  ["2-propanol-npl", { temperature: 30 }, 3.977, -2.867],
  ["methanol-barthel", {}, 19.581, -13.466],
  ["ethanol-barthel", {}, 6.37, -5.985],
  ["2-propanol-barthel", {}, 3.78, -2.436],
  ["dmso-barthel", {}, 41.759, -12.771],
  ["acetone", {}, 21.126, -1.196],
  ["saline", { concentration: 0.154 }, 74.427, -19.933],
  ["saline", { concentration: 2 }, 56.571, -95.826],
  ["seawater", { salinity: 35 }, 69.477, -41.472],
  ["seawater", { temperature: 10 }, 72.056, -38.345],
  ["muscle", {}, 52.058, -12.835],
  ["fat", {}, 5.224, -0.779],
  ["skin", {}, 37.45, -10.429],
  ["blood", {}, 57.353, -18.274],
])("%s %o has its check value at 3 GHz", (name, state, re, im) => {
  expect(distance(epsOf(name, 3e9, state), [re, im])).toBeLessThan(8e-4);
});

test("ethanol at 20 °C is as its report gives it", () => {
  expect(epsOf("ethanol", 3e9, { temperature: 20 })).toEqual([expect.closeTo(5.99, 2), expect.closeTo(-5.47, 2)]);
});

test.each(["methanol", "ethanol", "2-propanol", "dmso"])("%s follows each of its fits in that fit's band", (name) => {
  const apart = (other, frequency, temperature) => {
    const wanted = epsOf(`${name}-${other}`, frequency, { temperature });
    return distance(epsOf(name, frequency, { temperature }), wanted) / abs(wanted);
  };
  for (const temperature of [20, 32.5, 50])
    for (const frequency of [1e8, 1e9, 4e9]) expect(apart("npl", frequency, temperature)).toBeLessThan(1e-3);
  for (const frequency of [15e9, 40e9, 89e9]) expect(apart("barthel", frequency, 25)).toBeLessThan(1e-3);
});

test.each(LIQUIDS)("$name is passive over its range, where ε′ never rises with frequency", (liquid) => {
  const { name, band, temperatures = [25], solute } = liquid;
  const lowest = Math.max(band[0], 10);
  const frequencies = Array.from({ length: 60 }, (_, step) => lowest * (band[1] / lowest) ** (step / 59));
  for (const temperature of temperatures) {
    for (const amount of solute?.range ?? [0]) {
      const curve = frequencies.map((f) => epsOf(name, f, { temperature, concentration: amount, salinity: amount }));
      expect(curve.every(([re, im], at) => re > 1 && im < 0 && re <= (curve[at - 1]?.[0] ?? re))).toBe(true);
    }
  }
});

test.each([
  ["Sea Water", "seawater"],
  ["IPA", "2-propanol"],
  ["DMSO", "dmso"],
  ["dry-skin", "skin"],
  ["methanol (Barthel)", "methanol-barthel"],
  ["constructor", undefined],
])("%s names %s", (written, name) => expect(findLiquid(written)?.name).toBe(name));

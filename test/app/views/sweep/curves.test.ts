import fc from "fast-check";
import { expect, test } from "vitest";
import { curveOf, QUANTITIES } from "../../../../src/app/views/sweep/curves.js";
import { inConvention, samplesOf } from "../../../../src/app/views/sweep/samples.js";
import { add, polar } from "../../../../src/math/complex.js";

const one = (gamma, error) =>
  samplesOf({ frequency: Float64Array.of(1), gamma: Float64Array.from(gamma), error: error && Float64Array.of(error) });

test("each quantity has its textbook value at Γ = −0.5j", () => {
  const values = Object.keys(QUANTITIES).map((name) => [name, curveOf(one([0, -0.5]), name).y(0)]);
  expect(Object.fromEntries(values)).toEqual({
    linear: 0.5,
    db: expect.closeTo(-6.0206, 4),
    vswr: 3,
    phase: -90,
    conductance: expect.closeTo(0.6, 12),
    susceptance: expect.closeTo(0.8, 12),
  });
});

test("the band of each quantity holds every Γ that is within the error", () => {
  const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);
  fc.assert(
    fc.property(between(0.06, 0.9), between(-2, 2), between(1e-6, 0.05), between(0, 7), (size, angle, error, turn) => {
      const gamma = polar(size, angle);
      for (const name of Object.keys(QUANTITIES)) {
        const band = curveOf(one(gamma, error), name).band;
        const truth = curveOf(one(add(gamma, polar(0.999 * error, turn))), name).y(0);
        expect(band(0, -1) <= truth && truth <= band(0, 1), name).toBe(true);
      }
    }),
    { seed: 9 },
  );
});

test("a sweep in any order is plotted rising, in the page's convention, and is itself left alone", () => {
  const sweep = {
    frequency: Float64Array.of(3, 1, 2),
    ka: Float64Array.of(30, 10, 20),
    gamma: Float64Array.of(0.3, 3, 0.1, 1, 0.2, 2),
    error: Float64Array.of(6, 4, 5),
  };
  const before = structuredClone(sweep);
  const { frequency, ka, gamma, error } = inConvention(samplesOf(sweep), "physics", "engineering");
  expect([...frequency, ...ka, ...error]).toEqual([1, 2, 3, 10, 20, 30, 4, 5, 6]);
  expect([...gamma]).toEqual([0.1, -1, 0.2, -2, 0.3, -3]);
  expect(sweep).toEqual(before);
});

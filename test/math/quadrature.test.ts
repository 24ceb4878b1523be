import { expect, test } from "vitest";
import { integrate } from "../../src/math/quadrature.js";

test("one panel is exact to degree 22", () => {
  for (let power = 0; power <= 22; power++)
    expect(integrate((x) => x ** power, 0, 1, 0, 0)).toBeCloseTo(1 / (power + 1), 14);
});

test("a polynomial that both rules know takes one panel", () => {
  let calls = 0;
  integrate((x) => (calls++, x ** 13), 0, 1, 1e-13);
  expect(calls).toBe(15);
});

test("a peak is refined", () => {
  expect(integrate((x) => 0.01 / (x * x + 1e-4), -1, 2)).toBeCloseTo(Math.atan(100) + Math.atan(200), 9);
});

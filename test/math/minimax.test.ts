import fc from "fast-check";
import { expect, test } from "vitest";
import { largestSize, linearAt, minimaxStep } from "../../src/math/minimax.js";
import { evenPoints, seededUniform } from "../../src/math/random.js";
import { between, forAll } from "../support/physics.js";

const cube = (size, half) => ({ lower: Array(size).fill(-half), upper: Array(size).fill(half) });

test("the least circle around an acute triangle is its circumcircle, unless the box forbids it", () => {
  const corners = Float64Array.of(0, 0, -4, 0, -1, -3);
  const linear = { residual: corners, columns: [Float64Array.of(1, 0, 1, 0, 1, 0), Float64Array.of(0, 1, 0, 1, 0, 1)] };
  expect(minimaxStep(linear, cube(2, 9), 1e-9)).toEqual([expect.closeTo(2, 7), expect.closeTo(1, 7)]);
  expect(minimaxStep(linear, cube(2, 0.5), 1e-9)).toEqual([expect.closeTo(0.5, 7), expect.closeTo(0, 3)]);
});

test("no point of the box beats the step, nor any point beside it", () =>
  forAll(
    [fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 20 }), fc.nat(), between(1e-3, 2)],
    40,
    (size, count, seed, half) => {
      const random = seededUniform(seed);
      const vector = () => Float64Array.from({ length: 2 * count }, () => 2 * random() - 1);
      const linear = { residual: vector(), columns: Array.from({ length: size }, vector) };
      const step = minimaxStep(linear, cube(size, half), 1e-6);
      expect(Math.max(...step.map(Math.abs))).toBeLessThanOrEqual(half);
      const others = evenPoints(100, size, random).flatMap((at) =>
        [1, 0.01].map((share) => step.map((own, i) => own + share * (half * (2 * at[i] - 1) - own))),
      );
      const least = Math.min(...others.map((other) => largestSize(linearAt(linear, other))));
      expect(largestSize(linearAt(linear, step))).toBeLessThanOrEqual(least + 2e-6);
    },
  ));

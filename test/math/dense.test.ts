import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { add, complexAt, distance, mul, scale, ZERO } from "../../src/math/complex.js";
import { combinations, multiplyTransposed, solveSystem, solveSystems, symmetricTimes } from "../../src/math/dense.js";
import { pairCount, pairIndex } from "../../src/math/symmetric.js";
import { forAll } from "../support/physics.js";

const filler = (count, phase) => Float64Array.from({ length: 2 * count }, (_, at) => Math.sin(phase + at * at * 0.37));
const size = (most) => fc.integer({ min: 1, max: most });

function dot(a, aStart, b, bStart, bStep, count) {
  let sum = ZERO;
  for (let at = 0; at < count; at++) sum = add(sum, mul(complexAt(a, aStart + at), complexAt(b, bStart + at * bStep)));
  return sum;
}

/** The largest entry of A X − B. */
function residual(original, solved, n, width) {
  let worst = 0;
  for (let row = 0; row < n; row++) {
    for (let column = n; column < width; column++) {
      const product = dot(original, row * width, solved, column, width, n);
      worst = Math.max(worst, distance(product, complexAt(original, row * width + column)));
    }
  }
  return worst;
}

describe("dense algebra", () => {
  it("multiplies a symmetric matrix, kept as its pairs, by real vectors", () =>
    forAll([size(40), size(5)], 30, async (order, count) => {
      const pairs = filler(pairCount(order), 1);
      const vectors = Array.from({ length: count }, (_, at) => filler(order, at).slice(order));
      const product = symmetricTimes(pairs, vectors);
      vectors.forEach((vector, at) => {
        for (let i = 0; i < order; i++) {
          const expected = vector.reduce(
            (sum, value, j) => add(sum, scale(complexAt(pairs, pairIndex(i, j)), value)),
            ZERO,
          );
          expect(distance(complexAt(product, at * order + i), expected)).toBeLessThan(1e-12);
        }
      });
    }));

  it("combines arrays of any length", () =>
    forAll([size(5000), size(4)], 10, async (length, count) => {
      const arrays = Array.from({ length: count }, (_, at) => filler(length, at));
      const factors = [filler(count, 7), filler(count, 8)];
      combinations(arrays, factors).forEach((sum, own) => {
        for (const at of [0, length >> 1, length - 1]) {
          const expected = arrays.reduce(
            (total, array, term) => add(total, mul(complexAt(array, at), complexAt(factors[own], term))),
            ZERO,
          );
          expect(distance(complexAt(sum, at), expected)).toBeLessThan(1e-12);
        }
      });
    }));

  it("multiplies matrices of any shape", () =>
    forAll([size(9), size(40), size(900)], 30, async (rows, columns, inner) => {
      const [a, b] = [filler(rows * inner, 1), filler(columns * inner, 2)];
      const product = multiplyTransposed(a, b, inner);
      expect(product).toHaveLength(2 * rows * columns);
      for (let at = 0; at < rows * columns; at++) {
        const expected = dot(a, Math.floor(at / columns) * inner, b, (at % columns) * inner, 1, inner);
        expect(distance(complexAt(product, at), expected)).toBeLessThan(1e-11);
      }
    }));

  it("solves each of a batch of systems", () =>
    forAll([size(70), size(4)], 30, async (n, sides) => {
      const width = n + sides;
      const original = filler(3 * n * width, 3);
      const solved = original.slice();
      solveSystems(solved, n, width);
      for (const start of [0, 2 * n * width, 4 * n * width]) {
        expect(residual(original.subarray(start), solved.subarray(start), n, width)).toBeLessThan(1e-9);
      }
    }));

  it("pivots past a zero on the diagonal", () => {
    const system = Float64Array.of(0, 0, 1, 0, 3, 0, 0, 2, 0, 0, 4, 0);
    solveSystems(system, 2, 3);
    expect(distance(complexAt(system, 2), [0, -2])).toBe(0);
    expect(distance(complexAt(system, 5), [3, 0])).toBe(0);
  });

  it("keeps a large system safe from other work in its pauses", async () => {
    const n = 720;
    const original = filler(n * (n + 1), 4);
    const solved = original.slice();
    let pauses = 0;
    await solveSystem(solved, n, n + 1, async () => {
      pauses++;
      solveSystems(filler(30 * 31, 5), 30, 31);
    });
    expect(pauses).toBeGreaterThan(10);
    expect(residual(original, solved, n, n + 1)).toBeLessThan(1e-8);
  });
});

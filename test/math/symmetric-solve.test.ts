import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { add, complexAt, distance, mul, scale, setComplex, ZERO } from "../../src/math/complex.js";
import { solveSymmetric } from "../../src/math/symmetric-solve.js";
import { pairCount, pairIndex } from "../../src/math/symmetric.js";
import { forAll } from "../support/physics.js";

const filler = (count, phase) => Float64Array.from({ length: 2 * count }, (_, at) => Math.sin(phase + at * at * 0.37));
const size = (most) => fc.integer({ min: 1, max: most });
const noPause = async () => {};

/** The largest entry of G x − b, with each row divided by its `sizes`. */
function residual(g, x, b, sizes = []) {
  const rows = [...Array(x.length / 2).keys()];
  const product = (i) => rows.reduce((sum, j) => add(sum, mul(complexAt(g, pairIndex(i, j)), complexAt(x, j))), ZERO);
  return Math.max(...rows.map((i) => distance(product(i), complexAt(b, i)) / (sizes[i] ?? 1)));
}

describe("a symmetric solve", () => {
  it("takes any order, and unknowns of any scale", () =>
    forAll([size(90), size(5)], 40, async (n, count) => {
      const sizes = Array.from({ length: n }, (_, at) => 10 ** (12 * Math.sin(at)));
      const g = filler(pairCount(n), 1);
      for (let i = 0; i < n; i++) {
        for (let j = 0; j <= i; j++)
          setComplex(g, pairIndex(i, j), scale(complexAt(g, pairIndex(i, j)), sizes[i] * sizes[j]));
      }
      const columns = Array.from({ length: count }, (_, at) => filler(n, at).map((value, i) => value * sizes[i >> 1]));
      const solved = await solveSymmetric(g, columns, noPause);
      columns.forEach((column, at) => expect(residual(g, solved[at], column, sizes)).toBeLessThan(1e-9));
    }));

  it.each([0, 1e-13])("pivots past a first entry of %d", async (first) => {
    const g = Float64Array.of(first, 0, 1, 2, 3, 0, 0, 1, 2, 2, -1, 1);
    const column = filler(3, 1);
    const [x] = await solveSymmetric(g, [column], noPause);
    expect(residual(g, x, column)).toBeLessThan(1e-14);
  });

  it("keeps a large system safe from other work in its pauses", async () => {
    const n = 721;
    const [g, column] = [filler(pairCount(n), 4), filler(n, 2)];
    let pauses = 0;
    const [x] = await solveSymmetric(g, [column], async () => {
      pauses++;
      await solveSymmetric(filler(pairCount(30), 5), [filler(30, 1)], noPause);
    });
    expect(pauses).toBeGreaterThan(10);
    expect(residual(g, x, column)).toBeLessThan(1e-8);
  });
});

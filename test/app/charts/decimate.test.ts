import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decimate, nearestIndex, peaksOf } from "../../../src/app/charts/decimate.js";
import { rulerOf } from "../../../src/app/charts/ruler.js";

const SEED = { seed: 7, numRuns: 60 };

describe("decimate", () => {
  const count = 1_000_001;
  const x = Float64Array.from({ length: count }, (_, index) => 8.2e9 + 4200 * index);
  const y = x.map((value) => Math.sin(value / 1e8));

  test("keeps a peak and a dip one point wide among a million, at any zoom and width", () => {
    const index = fc.integer({ min: 0, max: count - 2 });
    const reach = fc.integer({ min: 0, max: count });
    fc.assert(
      fc.property(index, reach, reach, fc.integer({ min: 100, max: 2000 }), (at, before, after, columns) => {
        const spiked = y.slice();
        spiked.set([-9, 9], at);
        const span = [x[Math.max(0, at - before)], x[Math.min(count - 1, at + 1 + after)]] as const;
        const drawn = decimate(x, spiked, span, columns).map((kept) => ({ x: x[kept], y: spiked[kept] }));
        expect(drawn.filter((vertex) => Math.abs(vertex.y) === 9).map((vertex) => vertex.x)).toEqual([
          x[at],
          x[at + 1],
        ]);
        expect(drawn.length).toBeLessThanOrEqual(2 * columns + 4);
        expect(drawn.every((vertex, k) => k === 0 || vertex.x > drawn[k - 1].x)).toBe(true);
        expect(drawn[0].x).toBeLessThanOrEqual(span[0]);
        expect(drawn.at(-1).x).toBeGreaterThanOrEqual(span[1]);
      }),
      SEED,
    );
  });

  test("with a curve's peaks it keeps the same points, and reads few others", () => {
    const spiked = y.slice();
    for (const at of [1, 1032, 500_000, 777_777, count - 3]) spiked.set([-9, 9], at);
    const peaks = peaksOf((at) => spiked[at], count);
    const index = fc.integer({ min: 0, max: count - 1 });
    fc.assert(
      fc.property(index, index, fc.integer({ min: 100, max: 2000 }), (a, b, columns) => {
        const span = [x[Math.min(a, b)], x[Math.max(a, b)]] as const;
        let reads = 0;
        const drawn = decimate(x, (at) => (reads++, spiked[at]), span, columns, peaks);
        expect(drawn).toEqual(decimate(x, spiked, span, columns));
        expect(reads).toBeLessThanOrEqual(33 * columns);
      }),
      { seed: 7, numRuns: 20 },
    );
  });

  test("noise has at most two peaks in 32 points, and its extremes are among them", () => {
    const noise = Array.from({ length: 3200 }, (_, at) => Math.sin(at * at + 1));
    const peaks = [...peaksOf((at) => noise[at], noise.length)].map((at) => noise[at]);
    expect(peaks.length).toBeLessThanOrEqual(200);
    expect(peaks).toEqual(expect.arrayContaining([Math.min(...noise), Math.max(...noise)]));
  });

  test("keeps every point of a short curve", () => {
    expect(decimate([1, 2, 3], [4, Infinity, 6], [1, 3], 100)).toEqual([0, 1, 2]);
    expect(decimate([], [], [1, 3], 100)).toEqual([]);
  });

  test("keeps the finite peak of a slice that also holds an infinite value", () => {
    const spiked = y.slice();
    spiked.set([Infinity, 50], 1234);
    expect(decimate(x, spiked, [x[0], x[count - 1]], 500)).toContain(1235);
  });
});

test("nearestIndex finds the nearest value", () => {
  const values = fc.uniqueArray(fc.integer({ min: -99, max: 99 }), { minLength: 1 });
  fc.assert(
    fc.property(values, fc.integer({ min: -120, max: 120 }), (unsorted, target) => {
      const rising = unsorted.toSorted((a, b) => a - b);
      const least = Math.min(...rising.map((value) => Math.abs(value - target)));
      expect(Math.abs(rising[nearestIndex(rising, target)] - target)).toBe(least);
    }),
    SEED,
  );
});

test("on a logarithmic axis every decade keeps its share of the points", () => {
  const x = Float64Array.from({ length: 60_001 }, (_, index) => 10 ** (index / 1e4));
  const kept = decimate(x, x, [1, 1e6], 600, undefined, rulerOf({ log: true }));
  expect(kept.filter((at) => x[at] < 10).length).toBeGreaterThanOrEqual(200);
  expect(nearestIndex([1, 100], 20, rulerOf({ log: true }))).toBe(1);
});

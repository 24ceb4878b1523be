import fc from "fast-check";
import { expect, test } from "vitest";
import { polylineOf, rangeOf, straightened } from "../../../src/app/charts/polyline.js";

const lineOf = (y, axis, band?) => polylineOf({ x: [...y.keys()], y, band }, [0, y.length], 100, axis);
const valuesOf = ({ runs }) => runs.map((run) => run.map(({ y }) => y));

test("a line breaks where a phase wraps, and at what cannot be drawn", () => {
  expect(valuesOf(lineOf([170, 179, -178, -160], { period: 360 }))).toEqual([
    [170, 179],
    [-178, -160],
  ]);
  expect(valuesOf(lineOf([1, Infinity, 2, 0, 3, NaN], { log: true }))).toEqual([[1], [2], [3]]);
});

test("the range takes in the band, where it is finite", () => {
  const band = (at, side) => (side < 0 ? [0.5, NaN] : [Infinity, 2.5])[at];
  expect(rangeOf([lineOf([1, 2], {}, band)])).toEqual([0.5, 2.5]);
  expect(rangeOf([lineOf([NaN], {})])).toBeUndefined();
});

test("a straightened line strays from no point, and a smooth one needs few", () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 0, max: 3 }), fc.integer({ min: -4, max: 4 })), { minLength: 2 });
  fc.assert(
    fc.property(steps, (moves) => {
      let [x, y] = [0, 0];
      const points = moves.map(([across, up]) => ({ x: (x += across), y: (y += up / 10) }));
      const kept = straightened(points, 0.25);
      for (const point of points.filter((point) => !kept.includes(point))) {
        const next = kept.findIndex((other) => points.indexOf(other) > points.indexOf(point));
        const [a, b] = [kept[next - 1], kept[next]];
        expect(Math.abs(a.y + ((b.y - a.y) * (point.x - a.x)) / (b.x - a.x) - point.y)).toBeLessThan(0.2501);
      }
    }),
    { seed: 3, numRuns: 300 },
  );
  const arc = Array.from({ length: 1000 }, (_, x) => ({ x, y: 100 * Math.sin(x / 300) }));
  expect(straightened(arc, 0.1).length).toBeLessThan(50);
});

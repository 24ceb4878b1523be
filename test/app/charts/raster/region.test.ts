import fc from "fast-check";
import { expect, test } from "vitest";
import { confined, moved, placeOf, pointAt, toScale, widthOf } from "../../../../src/app/charts/raster/region.js";
import { between, forAll } from "../../../support/physics.js";

const anyPlace = fc.tuple(between(0, 1), between(0, 1));
const REGION = [
  [0.02, 2],
  [-3, 3],
] as const;

test("a move keeps the point that is held under the finger", () =>
  forAll([anyPlace, anyPlace, between(0.1, 10)], 50, async (from, to, factor) => {
    const next = moved(REGION, { from, to, factor });
    placeOf(next, pointAt(REGION, from)).forEach((share, axis) => expect(share).toBeCloseTo(to[axis], 9));
    expect(widthOf(next[1]) * factor).toBeCloseTo(6, 9);
  }));

test("a span slides back within its bounds, and is cut only if it must be", () => {
  expect(confined([-1, 2], [0, Infinity])).toEqual([0, 3]);
  expect(confined([-1, 2], [-Infinity, 0])).toEqual([-3, 0]);
  expect(confined([-1, 2], [0, 1])).toEqual([0, 1]);
  expect(confined([1, 2], [0, 5])).toEqual([1, 2]);
});

test("to scale, the tighter axis stays and the other widens about its centre", () => {
  const [x, y] = toScale(REGION, [400, 300]);
  expect(y).toEqual([-3, 3]);
  expect([widthOf(x), (x[0] + x[1]) / 2]).toEqual([expect.closeTo(8, 9), expect.closeTo(1.01, 9)]);
});

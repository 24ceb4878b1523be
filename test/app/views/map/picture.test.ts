import { expect, test } from "vitest";
import { bulkOf, LOOKS } from "../../../../src/app/views/map/picture.js";

test("a scale fits the values, to round ends", () => {
  expect(LOOKS.linear.spanOf([0.1905, 0.3487], 1e-3)).toEqual([0.19, 0.35]);
  expect(LOOKS.error.spanOf([3e-5, 8e-4], 8e-4)).toEqual([1e-5, 1e-3]);
  expect(LOOKS.db.spanOf([-130, -2], 1e-3)).toEqual([-42, -2]);
});

test("a false pole in a preview does not stretch its scale", () => {
  const values = Float64Array.from({ length: 97 * 97 }, (_, at) => (at < 5 ? 40 : 0.2 + at / 1e5));
  expect(bulkOf(values)).toEqual([expect.closeTo(0.2, 2), expect.closeTo(0.294, 2)]);
});

test("a flat map's scale is as wide as its error, so that noise shows no structure", () => {
  const width = ([low, high]) => high - low;
  expect(width(LOOKS.linear.spanOf([1 - 1e-9, 1], 1e-3))).toBeCloseTo(1e-3, 4);
  expect(width(LOOKS.db.spanOf([-1e-8, 0], 1e-3))).toBeCloseTo(8.69e-3, 3);
  expect(LOOKS.linear.spanOf([0, 0], 1e-5)).toEqual([0, 1e-5]);
  expect(LOOKS.error.spanOf([1e-4, 1e-4], 1e-4)).toEqual([1e-4, 1e-3]);
});

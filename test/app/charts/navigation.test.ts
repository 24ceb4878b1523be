import { expect, test } from "vitest";
import { cursorAfterKey, spanAbout } from "../../../src/app/charts/navigation.js";
import { rulerOf } from "../../../src/app/charts/ruler.js";

const x = Array.from({ length: 1001 }, (_, index) => index);
const press = (key, cursor, { shiftKey = false, points = x } = {}) =>
  cursorAfterKey({ key, shiftKey }, points, cursor, [0, 1000]);

test("an arrow moves a hundredth of the view, or one point with Shift", () => {
  expect(press("ArrowRight", 500)).toBe(510);
  expect(press("ArrowLeft", 500, { shiftKey: true })).toBe(499);
  expect(press("PageUp", 500)).toBe(600);
});

test("an arrow reaches the next point however far it is, and stops at the ends", () => {
  expect(press("ArrowRight", 0, { points: [0, 900, 1000] })).toBe(900);
  expect(press("ArrowLeft", 0)).toBe(0);
  expect(press("End", 3)).toBe(1000);
  expect(press("Tab", 3)).toBeUndefined();
});

test("a zoomed span stays within the data", () => {
  expect(spanAbout(9.5, 4, [0, 10])).toEqual([6, 10]);
  expect(spanAbout(0, 4, [0, 10])).toEqual([0, 4]);
  expect(spanAbout(5, 12, [0, 10])).toBeUndefined();
});

test("on a logarithmic axis, keys and zooms go by ratios", () => {
  const ruler = rulerOf({ log: true });
  const points = x.map((index) => 10 ** (index / 100));
  expect(cursorAfterKey({ key: "PageUp", shiftKey: false }, points, 10, [1, 1e10], ruler)).toBe(100);
  expect(spanAbout(2, Math.log(100), [1, 1e10], ruler)).toEqual([1, expect.closeTo(100, 9)]);
});

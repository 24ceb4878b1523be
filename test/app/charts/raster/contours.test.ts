import fc from "fast-check";
import { expect, test } from "vitest";
import { PALETTES } from "../../../../src/app/charts/raster/colours.js";
import { contoursOf } from "../../../../src/app/charts/raster/contours.js";
import { fieldOf } from "../../../../src/app/charts/raster/field.js";
import { between, forAll } from "../../../support/physics.js";

const PHASE = { label: "", period: 360 };
const wrapped = (degrees) => degrees - 360 * Math.round(degrees / 360);

/** The contours of a function over the unit square. */
async function contoursFor(valueAt, { columns = 41, rows = 31, axis = { label: "" } } = {}) {
  const field = await fieldOf(columns, rows, (at) =>
    valueAt((at % columns) / (columns - 1), Math.floor(at / columns) / (rows - 1)),
  );
  return contoursOf(field, { axis, span: field.extent, palette: PALETTES.size });
}

test.each([
  [41, 31],
  [700, 9],
])("every vertex lies on its level, and none along the border, on %i × %i points", async (columns, rows) => {
  const slope = (x, y) => 0.013 + x + 0.2 * y;
  const found = await contoursFor(slope, { columns, rows });
  expect(found.map(({ level }) => level)).toEqual([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2]);
  for (const { level, lines } of found) for (const [x, y] of lines.flat()) expect(slope(x, y)).toBeCloseTo(level, 9);
});

test("a phase has each true contour and no false one at its seam, wherever that lies", () =>
  forAll([between(-180, 180), fc.constantFrom(40, 300, 900)], 20, async (start, turn) => {
    const phase = (x, y) => wrapped(start + turn * (0.8 * x + 0.2 * y));
    const found = await contoursFor(phase, { axis: PHASE });
    expect(found.length).toBeGreaterThanOrEqual(7);
    for (const { level, lines } of found) {
      expect(Math.abs(level)).toBeLessThanOrEqual(180);
      for (const [x, y] of lines.flat()) expect(wrapped(phase(x, y) - level)).toBeCloseTo(0, 6);
    }
  }));

test("round a null each phase is one ray", async () => {
  const phase = (x, y) => (180 / Math.PI) * Math.atan2(y - 0.51, x - 0.49);
  const found = await contoursFor(phase, { axis: PHASE });
  expect(found).toHaveLength(12);
  for (const { level, lines } of found) {
    const far = lines.flat().filter(([x, y]) => Math.hypot(x - 0.49, y - 0.51) > 0.1);
    expect(far.length).toBeGreaterThan(5);
    for (const [x, y] of far) {
      // A straight line between samples h apart is off by at most h²/8r² radians, at a distance r from the null.
      const [h, r] = [1 / 30, Math.hypot(x - 0.49, y - 0.51) - 1 / 30];
      expect(Math.abs(wrapped(phase(x, y) - level))).toBeLessThan(((180 / Math.PI) * h * h) / (8 * r * r));
    }
  }
});

test("an error has a contour at each decade", async () => {
  const found = await contoursFor((x) => 10 ** (-5.5 + 3 * x), { axis: { label: "", log: true } });
  expect(found.map(({ level }) => level)).toEqual([1e-5, 1e-4, 1e-3]);
});

test("a flat field has none, nor has one that ripples from point to point", async () => {
  expect(await contoursFor(() => 0.3)).toEqual([]);
  const ripple = (x, y) => 0.01 + 0.98 * (Math.round(299 * (x + y)) % 2);
  expect(await contoursFor(ripple, { columns: 300, rows: 300 })).toEqual([]);
});

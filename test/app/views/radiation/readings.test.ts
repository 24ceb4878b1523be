import { range } from "d3-array";
import { expect, test } from "vitest";
import {
  cellAt,
  centreOf,
  middleCell,
  readerOf,
  shownComponent,
} from "../../../../src/app/views/radiation/aperture.js";
import { strongestInstant } from "../../../../src/app/views/radiation/aperture.js";
import { beamwidth } from "../../../../src/app/views/radiation/beam.js";
import { mul, pack, polar } from "../../../../src/math/complex.js";

const theta = range(-90, 91);
const cosine = (power, tilt = 0) =>
  theta.map((degrees) => 10 * power * Math.log10(Math.max(1e-9, Math.cos(((degrees - tilt) * Math.PI) / 180))));

test("the half-power width of cos θ is 120° and of cos² θ 90°, wherever the beam points", () => {
  expect(beamwidth(theta, cosine(1))).toBeCloseTo(120, 1);
  expect(beamwidth(theta, cosine(2, 20))).toBeCloseTo(90, 1);
});

test("a cut that stays strong to the horizon has no width", () => {
  expect(beamwidth(theta, cosine(0))).toBeUndefined();
  expect(beamwidth(theta, cosine(2, 60))).toBeUndefined();
});

/** Two cells in antiphase, as of TE20, mostly along x. */
const picture = {
  columns: 2,
  rows: 1,
  inside: Uint8Array.of(1, 1),
  ex: pack([polar(4, 1), polar(-4, 1)]),
  ey: pack([polar(3, 1), [0, 0]]),
};

test("the whole field's phase is that of its stronger component, and a component that is absent has none", () => {
  expect(readerOf(picture, "total", "magnitude")(0)).toBeCloseTo(5, 12);
  expect(shownComponent(picture, "total", "phase")).toBe("ex");
  expect([0, 1].map(readerOf(picture, "ey", "phase"))).toEqual([expect.closeTo(57.2958, 3), NaN]);
});

test("arrows are drawn when the field is strongest, even if it sums to nothing", () => {
  expect(mul(polar(4, 1), strongestInstant(picture))).toEqual([expect.closeTo(4, 12), expect.closeTo(0, 12)]);
});

test("a cell's centre lies in that cell, and the flange in none", () => {
  const grid = { columns: 7, rows: 3, inside: new Uint8Array(21).fill(1) };
  expect(range(21).map((cell) => cellAt(grid, centreOf(grid, cell)))).toEqual(range(21));
  expect(cellAt(grid, [0.5, 1.01])).toBeUndefined();
});

test("the face of an inner conductor has no reading, and the pointer rests beside it", () => {
  const ring = { columns: 3, rows: 3, inside: Uint8Array.of(0, 1, 0, 1, 0, 1, 0, 1, 0), ex: new Float64Array(18) };
  expect(cellAt(ring, [0.5, 0.5])).toBeUndefined();
  expect([3, 4].map(readerOf(ring, "ex", "magnitude"))).toEqual([0, NaN]);
  expect(middleCell(ring)).toBe(7);
});

import { range } from "d3-array";
import { lab, rgb } from "d3-color";
import { expect, test } from "vitest";
import { PALETTES, shareOf } from "../../../../src/app/charts/raster/colours.js";
import { fieldOf, pixelsOf } from "../../../../src/app/charts/raster/field.js";

function difference(one, other) {
  const [p, q] = [lab(one), lab(other)];
  return Math.hypot(p.l - q.l, p.a - q.a, p.b - q.b);
}

test("the cyclic scale has no seam, even steps, and no colour twice", () => {
  const colours = range(25).map((step) => PALETTES.cyclic(step / 24));
  expect(colours[24]).toBe(colours[0]);
  const steps = range(24).map((step) => difference(colours[step], colours[step + 1]));
  expect(Math.max(...steps) / Math.min(...steps)).toBeLessThan(1.1);
  for (const step of range(2, 23)) expect(difference(colours[0], colours[step])).toBeGreaterThan(steps[0]);
});

test("a logarithmic scale gives each decade an equal share, and values beyond it take its ends", () => {
  const scale = { axis: { label: "", log: true }, span: [1e-6, 1e-2] as const, palette: PALETTES.heat };
  expect(shareOf(scale, 1e-5)).toBeCloseTo(0.25, 12);
  expect([0, 1].map((value) => shareOf(scale, value))).toEqual([0, 1]);
});

test("the first row is painted at the bottom, and what is not a number is left clear", async () => {
  const field = await fieldOf(2, 2, (index) => [1, 1, 3, NaN][index]);
  expect(field.extent).toEqual([1, 3]);
  const pixels = await pixelsOf(field, { axis: { label: "" }, span: field.extent, palette: PALETTES.size });
  const [low, high] = [0, 1].map((share) => rgb(PALETTES.size(share))).map(({ r, g, b }) => [r, g, b, 255]);
  expect([...pixels]).toEqual([...high, 0, 0, 0, 0, ...low, ...low]);
});

test("work on a large field lets other tasks run, and stops when one cancels it", async () => {
  const controller = new AbortController();
  setTimeout(() => controller.abort(new Error("cancelled")));
  const slow = (index) => Math.atan2(Math.sin(index), Math.cos(index));
  await expect(fieldOf(2048, 2048, slow, controller)).rejects.toThrow("cancelled");
});

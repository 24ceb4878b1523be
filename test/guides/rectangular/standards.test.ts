import { expect, test } from "vitest";
import { standardGuide, STANDARD_GUIDES } from "../../../src/guides/rectangular/standards.js";

test.each([
  ["wr90", 22.86, 10.16],
  ["WR-42", 10.668, 4.318],
  ["WR 62", 15.7988, 7.8994],
  ["WR-284", 72.136, 34.036],
  ["WR-187", 47.5488, 22.1488],
  ["WR-2300", 584.2, 292.1],
  ["WR-15", 3.7592, 1.8796],
  ["WR-1.5", 0.381, 0.1905],
  ["WR-10", 2.54, 1.27],
  ["WR-1.0", 0.254, 0.127],
  ["WR-1", 0.254, 0.127],
  ["WR-03", 0.8636, 0.4318],
  ["wm-380", 0.38, 0.19],
])("%s is %d × %d mm", (name, a, b) => {
  expect(standardGuide(name)).toMatchObject({ a: expect.closeTo(a / 1000, 12), b: expect.closeTo(b / 1000, 12) });
});

test.each(STANDARD_GUIDES)("$name is found by each name, and TE10 is alone in its band", (guide) => {
  for (const name of [guide.name, ...guide.aliases]) expect(standardGuide(name)).toBe(guide);
  const [from, to] = guide.band.map((frequency) => frequency / (299792458 / (2 * guide.a)));
  expect(from).toBeGreaterThan(1.08);
  expect(from).toBeLessThan(1.4);
  expect(to).toBeGreaterThan(1.65);
  expect(to).toBeLessThan(2);
  expect(guide.a / guide.b).toBeGreaterThan(1.999);
  expect(guide.a / guide.b).toBeLessThan(2.5);
});

import { expect, test } from "vitest";
import { standardGuide } from "../../../src/case/shapes.js";
import { STANDARD_GUIDES } from "../../../src/guides/rectangular/standards.js";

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
  ["WG16", 22.86, 10.16],
  ["R 320", 7.112, 3.556],
  ["WG00", 584.2, 292.1],
  ["WG0", 533.4, 266.7],
  ["wg11a", 58.166, 29.083],
  ["WR-22.4", 5.6896, 2.8448],
  ["WR-0.8", 0.2032, 0.1016],
  ["WR-08", 2.032, 1.016],
  ["WR-0.51", 0.12954, 0.06477],
  ["wm-380", 0.38, 0.19],
])("%s is %d × %d mm", (name, a, b) => {
  expect(standardGuide(name)).toMatchObject({ a: expect.closeTo(a / 1000, 12), b: expect.closeTo(b / 1000, 12) });
});

test.each(STANDARD_GUIDES)("$name is found by each name, and TE10 is alone in its band", (guide) => {
  for (const name of [guide.name, ...guide.aliases]) expect(standardGuide(name)).toMatchObject(guide);
  const [from, to] = guide.band.map((frequency) => frequency / (299792458 / (2 * guide.a)));
  expect(from).toBeGreaterThan(1.08);
  expect(from).toBeLessThan(1.4);
  expect(to).toBeGreaterThan(1.65);
  expect(to).toBeLessThan(2);
  expect(guide.a / guide.b).toBeGreaterThan(1.999);
  expect(guide.a / guide.b).toBeLessThan(2.5);
});

test("an IEC name is about the middle of its band, in hundreds of MHz", () => {
  const ratios = STANDARD_GUIDES.flatMap(({ aliases, band }) =>
    aliases
      .filter((name) => name[0] === "R")
      .map((name) => (1e8 * Number(name.slice(1))) / Math.sqrt(band[0] * band[1])),
  );
  expect(ratios).toHaveLength(34);
  expect(ratios.filter((ratio) => ratio < 0.75 || ratio > 1.07)).toEqual([]);
});

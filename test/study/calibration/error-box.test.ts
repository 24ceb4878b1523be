import fc from "fast-check";
import { expect, test } from "vitest";
import { add, distance, div, mul, ONE, polar, scale, sub } from "../../../src/math/complex.js";
import { ErrorBox } from "../../../src/study/calibration/error-box.js";

const within = (most, least = 0) =>
  fc
    .tuple(fc.double({ min: least, max: most, noNaN: true }), fc.double({ min: 0, max: 7, noNaN: true }))
    .map(([size, angle]) => polar(size, angle));
const cables = fc.tuple(within(1, 0.3), within(0.3), within(0.5));
const through = ([tracking, directivity, match], gamma) =>
  add(directivity, div(mul(tracking, gamma), sub(ONE, mul(match, gamma))));
const STANDARDS = [[-1, 0], polar(1, -0.1), polar(0.8, -1.5), [0.1, 0.2], polar(0.6, 2)];

test.each([3, 5])("%i standards undo any cable, and say how each one's error carries", (count) => {
  const gammas = STANDARDS.slice(0, count);
  const property = fc.property(cables, within(1), (cable, gamma) => {
    const [raws, raw] = [gammas.map((own) => through(cable, own)), through(cable, gamma)];
    const box = new ErrorBox(gammas, raws);
    expect(distance(box.corrected(raw), gamma)).toBeLessThan(1e-12);
    expect(distance(box.rawOf(gamma), raw)).toBeLessThan(1e-12);
    const step = [6e-8, 8e-8];
    expect(distance(box.corrected(add(raw, step)), gamma) / 1e-7).toBeCloseTo(box.magnification(raw), 3);
    box.influences(raw).forEach((influence, k) => {
      const moved = new ErrorBox(gammas.with(k, add(gammas[k], step)), raws).corrected(raw);
      expect(distance(div(sub(moved, gamma), step), influence)).toBeLessThan(1e-4);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("keeps its relative accuracy where air and water both reflect within 1e-6 of 1", () => {
  const cable = [polar(0.8, 1), [0.05, 0.02], [0.1, -0.1]];
  const gammas = [[-1, 0], polar(1, -1e-8), polar(1, -8e-7)];
  const sample = scale(polar(1, -3e-7), 1 - 1e-7);
  const box = new ErrorBox(
    gammas,
    gammas.map((own) => through(cable, own)),
  );
  expect(distance(box.corrected(through(cable, sample)), sample)).toBeLessThan(1e-12);
});

import { expect, test } from "vitest";
import { withNoise } from "../../../bench/synthetic.js";
import { studyResidual } from "../../../src/study/fit/residual.js";

const noisy = (gamma, seed) => withNoise({ gamma }, 1e-3, seed).gamma;
const arc = (points, size) =>
  Float64Array.from({ length: 2 * points }, (_, at) => size * Math.cos((at >> 1) / (points / 5) + (at & 1)));
const SEEDS = Array.from({ length: 2000 }, (_, seed) => seed);

test.each([3, 15, 201])("noise on %i points is seldom taken for a pattern", (points) => {
  const patterned = SEEDS.filter((seed) => studyResidual(noisy(arc(points, 0), seed), 2).pattern > 0);
  expect(patterned.length).toBeLessThanOrEqual(4);
});

test("two standard deviations cover 95% even where few points show the noise", () => {
  const covered = SEEDS.filter((seed) => {
    // Fitting a complex constant to three points leaves four degrees of freedom.
    const data = noisy(arc(3, 0), seed);
    const mean = [0, 1].map((part) => (data[part] + data[part + 2] + data[part + 4]) / 3);
    const { noise, caution } = studyResidual(
      data.map((value, at) => value - mean[at & 1]),
      2,
    );
    return Math.abs(mean[0]) < (2 * caution * noise) / Math.sqrt(3);
  });
  expect(covered.length / SEEDS.length).toBeCloseTo(0.954, 1.5);
});

test("a pattern and the noise on it are each measured", () => {
  const [smooth, data] = [arc(201, 0.01), noisy(arc(201, 0.01), 1)];
  const { pattern, noise } = studyResidual(data, 2);
  expect(pattern / (Math.hypot(...smooth) / Math.sqrt(201))).toBeCloseTo(1, 1);
  expect(noise / 1e-3).toBeCloseTo(1, 0.7);
});

test("a stated noise that the residual belies does not narrow the uncertainty", () => {
  expect(studyResidual(noisy(arc(201, 0), 1), 2, 1e-5).noise / 1e-3).toBeCloseTo(1, 0.7);
});

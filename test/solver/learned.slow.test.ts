import { expect, it } from "vitest";
import { judgeCourse, COURSES } from "../../bench/learned-study.js";
import { solver } from "../support/physics.js";

// Odd seeds are drags, and even ones scattered batches.
it.each(Object.keys(COURSES).map((name, at) => [name, at % 2]))(
  "a learned point is within its error: %s",
  async (name, seed) => {
    const judgements = await judgeCourse(name, seed, 3, solver);
    expect(judgements).toHaveLength(3);
    for (const { error, estimate } of judgements) {
      expect(error).toBeLessThanOrEqual(estimate);
      expect(estimate).toBeLessThanOrEqual(1e-3);
    }
  },
);

it.each([
  ["a flange that passes from low impedance to high", "circular guides", 16],
  ["a probe whose field leaves the span of those that were solved", "coaxial probes", 7],
  ["a probe at low frequency on a flange of high impedance", "coaxial probes", 14],
])("%s is within its error", async (_, name, seed) => {
  const judgements = await judgeCourse(name, seed, 6, solver);
  expect(judgements).toHaveLength(6);
  for (const { error, estimate } of judgements) expect(error).toBeLessThanOrEqual(estimate);
});

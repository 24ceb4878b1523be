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

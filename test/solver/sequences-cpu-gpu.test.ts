// A quick part of the study of sequences, on both back ends.
import { afterAll, expect, it } from "vitest";
import { missOf, runSequence, tightSolve } from "../../bench/sequence-study.js";
import { release } from "../../src/index.js";
import "../support/gpu.js";

afterAll(release);

it.each([
  ...[0, 1, 2, 3, 4, 5].map((seed) => ["circular", seed, "cpu", 12]),
  ...[0, 1, 2, 3].map((seed) => ["coaxial", seed, "cpu", 8]),
  ["rectangular", 0, "cpu", 3],
  ["circular", 3, "gpu", 12],
  ["circular", 6, "gpu", 12],
  ["coaxial", 2, "gpu", 8],
])("every result of a sequence of calls is within its error: %s %i on the %s", async (shape, seed, backend, points) => {
  const claims = await runSequence(shape, seed, points, backend);
  expect(claims.length).toBeGreaterThan(2 * points);
  for (const claim of claims)
    expect(missOf(claim, await tightSolve(claim)), JSON.stringify(claim)).toBeLessThanOrEqual(claim.error);
});

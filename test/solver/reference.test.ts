import { describe, expect, it } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { pointsOf } from "../../src/case/points.js";
import { problemOf } from "../../src/case/problem.js";
import { complexAt, distance } from "../../src/math/complex.js";
import converged from "../reference/converged.json";
import layered from "../reference/layered.json";
import modal from "../reference/modal.json";
import nlayer from "../reference/nlayer.json";
import openems from "../reference/openems.json";
import { solver } from "../support/physics.js";

function solve(file, matrix = false) {
  const checked = checkCase(file);
  return solver.solve(problemOf(checked, { matrix }), pointsOf(checked, checked.frequency));
}

const furthest = (packed, expected) => Math.max(...expected.map((value, at) => distance(complexAt(packed, at), value)));

describe("the modal method", () => {
  it.each([...modal, ...nlayer, ...layered.filter((entry) => entry.case.modes)])(
    "gives $name to 1e-6",
    async ({ case: file, expected }) => {
      const { gamma, matrix } = await solve(file, "matrix" in expected);
      expect(furthest(gamma, expected.gamma)).toBeLessThan(1e-6);
      if (expected.matrix) expect(furthest(matrix, expected.matrix.flat(2))).toBeLessThan(1e-6);
    },
  );
});

describe("the converged method", () => {
  describe.each([...converged, ...layered.filter((entry) => !entry.case.modes)])(
    "$name",
    ({ case: file, expected }) => {
      it.each(file.flange ? [1e-3, 1e-4] : [1e-3, 1e-6])(
        "meets a tolerance of %s, within its estimate",
        async (tolerance) => {
          const { gamma, error } = await solve({ ...file, tolerance });
          expected.gamma.forEach((value, at) => {
            expect(error[at]).toBeLessThanOrEqual(tolerance);
            expect(distance(complexAt(gamma, at), value)).toBeLessThan(error[at] + expected.uncertainty);
          });
        },
      );
    },
  );

  it.each(openems)("agrees with $name to 0.003", async ({ case: file, expected }) => {
    expect(furthest((await solve(file)).gamma, expected.gamma)).toBeLessThan(0.003);
  });
});

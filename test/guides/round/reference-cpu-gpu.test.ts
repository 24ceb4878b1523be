import { beforeAll, describe, expect, it } from "vitest";
import { trialsOf, FAMILIES } from "../../../bench/round-study.js";
import { checkCase } from "../../../src/case/check.js";
import { pointsOf } from "../../../src/case/points.js";
import { problemOf } from "../../../src/case/problem.js";
import { round } from "../../../src/guides/round/section.js";
import { sectionOf } from "../../../src/guides/sections.js";
import { complexAt, distance, pack } from "../../../src/math/complex.js";
import { packPoints } from "../../../src/physics/points.js";
import { Solver } from "../../../src/solver/solver.js";
import references from "../../reference/round.json";
import { largestDifference, useGpu } from "../../support/gpu.js";
import { converged, problem, solver as cpu } from "../../support/physics.js";

const gpu = useGpu();
const solvers = { cpu };
beforeAll(() => void (solvers.gpu = new Solver(gpu(), sectionOf)));

function solve(backend, file) {
  const checked = checkCase(file);
  return solvers[backend].solve(problemOf(checked), pointsOf(checked, checked.frequency));
}

describe.each([
  ["cpu", 1e-6],
  ["gpu", 1e-5],
])("the modal method on the %s", (backend, limit) => {
  it.each(references.filter((entry) => entry.case.modes))(
    `gives $name to ${limit}`,
    async ({ case: file, expected }) => {
      expect(largestDifference((await solve(backend, file)).gamma, pack(expected.gamma))).toBeLessThan(limit);
    },
  );
});

describe.each([
  ["cpu", 1e-3],
  ["cpu", 1e-5],
  ["gpu", 1e-3],
])("the converged method on the %s at %d", (backend, tolerance) => {
  it.each(references.filter((entry) => !entry.case.modes))(
    "gives $name within its estimate",
    async ({ case: file, expected }) => {
      const { gamma, error } = await solve(backend, { ...file, tolerance });
      expected.gamma.forEach((value, at) => {
        expect(error[at]).toBeLessThanOrEqual(tolerance);
        expect(distance(complexAt(gamma, at), value)).toBeLessThan(error[at] + expected.uncertainty);
      });
    },
  );
});

it.each(Object.keys(FAMILIES))("the GPU is within its noise of the CPU, relative to 1 − Γ: %s", async (family) => {
  for (const { ratio, mode, point } of trialsOf(family, 4)) {
    const task = problem(converged(1, { minLevel: 2, maxLevel: 2 }), { shape: round(ratio), mode });
    const [found, expected] = await Promise.all([solvers.gpu, cpu].map((own) => own.solve(task, packPoints([point]))));
    const size = mode.kind === "TEM" ? Math.min(1, distance(complexAt(expected.gamma, 0), [1, 0])) : 1;
    expect(largestDifference(found.gamma, expected.gamma)).toBeLessThan(size * gpu().noise);
  }
});

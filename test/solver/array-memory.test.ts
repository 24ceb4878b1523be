import { expect, it } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { problemOf } from "../../src/case/problem.js";
import { packPoints } from "../../src/physics/points.js";
import { CouplingMemory } from "../../src/solver/array/memory.js";
import { emptySolution } from "../../src/solver/problem.js";
import { point } from "../support/physics.js";

it.each([
  ["RG-405", 5e-6, 0],
  ["RG-405", 5e-5, 1],
  ["WR-90", 5e-5, 0],
  ["WR-90", 5e-3, 1],
])("%s with |1 − Γ| = 0.01 and rows good to %d takes %d more solves when driven", async (guide, rowError, solves) => {
  const memory = new CouplingMemory();
  const executor = {
    solve: async (problem) => ({
      ...emptySolution(problem, 1),
      coupling: Float64Array.of(0.99, 0, 0, 0, 0, 0, 0.99, 0),
      rowError: Float64Array.of(rowError),
    }),
  };
  const solve = (excitation) => {
    const file = { guide, frequency: "10 GHz", tolerance: 1e-3, array: { rows: 2, pitch: "15 mm", ...excitation } };
    return memory.solve(problemOf(checkCase(file)), packPoints([point()]), executor, {});
  };
  await solve({});
  expect((await solve({ amplitudes: [1, 1] })).fullSolves).toBe(solves);
});

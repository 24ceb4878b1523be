import { beforeAll, describe, expect, it } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { pointsOf } from "../../src/case/points.js";
import { problemOf } from "../../src/case/problem.js";
import { sectionOf } from "../../src/guides/sections.js";
import { Solver } from "../../src/solver/solver.js";
import references from "../reference/arrays.json";
import { largestDifference, useGpu } from "../support/gpu.js";
import { solver as cpu } from "../support/physics.js";

const gpu = useGpu();
const solvers = { cpu };
beforeAll(() => void (solvers.gpu = new Solver(gpu(), sectionOf)));

function solve(backend, file) {
  const checked = checkCase(file);
  return solvers[backend].solve(problemOf(checked), pointsOf(checked, checked.frequency));
}

describe.each(["cpu", "gpu"])("an array on the %s", (backend) => {
  it.each(references)("gives $name within its estimate", async ({ case: file, expected }) => {
    const { coupling, error } = await solve(backend, file);
    expect(largestDifference(coupling, expected.coupling.flat(3))).toBeLessThan(error[0]);
    expect(error[0]).toBeLessThanOrEqual(1e-3);
  });
});

it("the modal method gives the same coupling on both back ends", async () => {
  const array = { lattice: "triangular", columns: 2, rows: 2, pitch: "28 mm" };
  const file = { guide: "WR-90", frequency: "10 GHz", flange: { z: "0.1+0.5j" }, modes: { maxM: 3, maxN: 2 }, array };
  const [found, expected] = await Promise.all(["gpu", "cpu"].map((backend) => solve(backend, file)));
  expect(largestDifference(found.coupling, expected.coupling)).toBeLessThan(1e-5);
});

import { beforeAll, describe, expect, it } from "vitest";
import { checkCase } from "../../../src/case/check.js";
import { pointsOf, problemOf } from "../../../src/case/problem.js";
import { modesUpTo, PAPER_MODES } from "../../../src/guides/rectangular/modes.js";
import { sectionOf } from "../../../src/guides/sections.js";
import { pack } from "../../../src/math/complex.js";
import { packPoints } from "../../../src/physics/points.js";
import { Solver } from "../../../src/solver/solver.js";
import { largestDifference, useGpu } from "../../support/gpu.js";
import convergedSet from "../../reference/converged.json";
import layered from "../../reference/layered.json";
import modalSet from "../../reference/modal.json";
import nlayer from "../../reference/nlayer.json";
import { anyPoint, converged, forAll, material, modal, point, problem, solver as cpu } from "../../support/physics.js";

const gpu = useGpu();
let solver: Solver;
beforeAll(() => void (solver = new Solver(gpu(), sectionOf)));

function solve(file, matrix = false) {
  const checked = checkCase(file);
  return solver.solve(problemOf(checked, { matrix }), pointsOf(checked, checked.frequency));
}

async function differenceFromCpu(task, at) {
  const [found, expected] = await Promise.all([solver, cpu].map((own) => own.solve(task, packPoints([at]))));
  return largestDifference(found.matrix ?? found.gamma, expected.matrix ?? expected.gamma);
}

const layer = (eps, thickness) => ({ ...material([eps, 0]), thickness });

describe("the modal method on the GPU", () => {
  it.each([...modalSet, ...nlayer, ...layered.filter((entry) => entry.case.modes)])(
    "gives $name to 1e-5",
    async ({ case: file, expected }) => {
      const { gamma, matrix } = await solve(file, "matrix" in expected);
      expect(largestDifference(gamma, pack(expected.gamma))).toBeLessThan(1e-5);
      if (expected.matrix) expect(largestDifference(matrix, pack(expected.matrix.flat(2)))).toBeLessThan(1e-5);
    },
  );

  it("gives the CPU's Γ to 1e-5 on random flanges and stacks", () =>
    forAll([anyPoint()], 60, async (at) => {
      expect(await differenceFromCpu(problem(modal(modesUpTo(5, 4, [1]))), at)).toBeLessThan(1e-5);
    }));

  it.each([
    ["sides of 20:1", { flange: [0.1, 0.5] }, 1 / 20],
    ["ka√εμ = 200 in a slab on metal", { k: 100, layers: [layer(4, 1.3)], medium: "conductor" }],
    ["a flange of the highest impedance", { flange: [1e6, 0] }],
    ["20 lossless layers", { layers: Array.from({ length: 20 }, (_, at) => layer(1 + 3 * (at % 3), 0.05 + at / 100)) }],
    ["a gap of 10 µm before metal", { layers: [layer(1, 4.4e-4)], medium: "conductor" }],
    ["a lossless slab 50 guides thick", { layers: [layer(4, 50)], medium: "conductor" }],
  ])("gives the CPU's matrix to 1e-5 with %s", async (_, fields, height = undefined) => {
    const task = problem(modal(PAPER_MODES), { height, matrixModes: PAPER_MODES });
    expect(await differenceFromCpu(task, point(fields))).toBeLessThan(1e-5);
  });
});

describe("the converged method on the GPU", () => {
  it.each([...convergedSet, ...layered.filter((entry) => !entry.case.modes)])(
    "gives $name within its estimate, and that within 1e-4",
    async ({ case: file, expected }) => {
      const axis = file.ka ? "ka" : "frequency";
      const { gamma, error } = await solve({ ...file, [axis]: file[axis][0], tolerance: 1e-4 });
      expect(error[0]).toBeLessThanOrEqual(1e-4);
      expect(largestDifference(gamma, pack([expected.gamma[0]]))).toBeLessThan(error[0] + expected.uncertainty);
    },
  );

  it("is within its stated noise of the CPU on one basis", () =>
    forAll([anyPoint()], 8, async (at) => {
      expect(await differenceFromCpu(problem(converged(1, { minLevel: 1, maxLevel: 1 })), at)).toBeLessThan(
        gpu().noise,
      );
    }));

  it.each([[[0, 0]], [[0.1, 0.3]]])("is as close at the cutoff of TM12, with Z = %j", async (flange) => {
    const at = point({ k: Math.PI * Math.hypot(1, 2 / 0.9), flange });
    expect(await differenceFromCpu(problem(converged(1, { maxLevel: 0 }), { height: 0.9 }), at)).toBeLessThan(2e-6);
  });
});

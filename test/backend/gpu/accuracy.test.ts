import { beforeAll, describe, expect, it } from "vitest";
import { checkCase } from "../../../src/case/check.js";
import { pointsOf } from "../../../src/case/points.js";
import { problemOf } from "../../../src/case/problem.js";
import { modesUpTo, PAPER_MODES, TE10 } from "../../../src/guides/rectangular/modes.js";
import { sectionOf } from "../../../src/guides/sections.js";
import { pack, unpack, ONE, ZERO } from "../../../src/math/complex.js";
import { gatherPoints, packPoints } from "../../../src/physics/points.js";
import { Solver } from "../../../src/solver/solver.js";
import { largestDifference, useGpu } from "../../support/gpu.js";
import { trafficOf } from "../../support/traffic.js";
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

describe("a large modal batch", () => {
  const many = (fields) => packPoints(Array.from({ length: 1024 }, (_, at) => point(fields(at / 1023))));
  const FIFTEEN = modal(modesUpTo(5, 4, [1]));

  async function onBoth(task, points) {
    await solver.solve(task, gatherPoints(points, [0, points.count - 1]));
    const { result, ...traffic } = await trafficOf(gpu(), () => solver.solve(task, points));
    return { ...traffic, found: result, expected: await cpu.solve(task, points) };
  }

  it("is solved on the device, and Γ alone comes back", async () => {
    const points = many((share) => ({ k: 4.5 + share / 4, flange: [0.1, 0.5] }));
    const { found, expected, bytesDown, submissions, roundTrips } = await onBoth(problem(FIFTEEN), points);
    expect(largestDifference(found.gamma, expected.gamma)).toBeLessThan(2e-6);
    expect([bytesDown, roundTrips]).toEqual([8 * points.count + 16 * submissions, 1]);
  });

  it("keeps Γ to 1e-5 across cutoffs and flanges, with two modes sent in", async () => {
    const [first, second] = [PAPER_MODES[1], PAPER_MODES[0]];
    const incident = [
      { mode: first, amplitude: [0, 2] },
      { mode: second, amplitude: [0.5, -1] },
    ];
    // Point 341 lies on the cutoff of TE30.
    const points = many((share) => ({ k: Math.PI * (2.9 + 0.3 * share), flange: [0.02, 2 * Math.sin(99 * share)] }));
    const { found, expected } = await onBoth(problem(modal(PAPER_MODES), { incident }), points);
    expect(largestDifference(found.gamma, expected.gamma)).toBeLessThan(1e-5);
  });

  it("leaves to f64 the points whose equations are nearly singular", async () => {
    // g = cK⊥ with a real K⊥ = 1, and 1 + zg vanishes at the middle point.
    const span = { first: 0, count: 1 };
    const table = { xi2: pack([ZERO]), parallel: span, perpendicular: span, weights: pack([ONE]) };
    const coupling = { ends: Uint32Array.of(1), sums: Uint32Array.of(1), coefficients: Float64Array.of(-0.8) };
    const equations = { modes: [TE10], cutoffs: [3], coupling, ports: [TE10], drive: pack([ONE]) };
    const points = packPoints([3.5, 5 + 1e-6, 5, 3.2].map((k) => point({ k })));
    const gamma = unpack(await gpu().smallSolves.gamma(table, equations, points, {}));
    expect(gamma.map(([re]) => Number.isNaN(re))).toEqual([false, true, true, false]);
  });

  it("gives the host's answer for each point that the device declines", async () => {
    const { gamma } = gpu().smallSolves;
    const declining = Object.create(gpu(), {
      smallSolves: {
        value: {
          mostOrder: 4,
          gamma: async (...work) => (await gamma(...work)).map((own, at) => (at % 6 ? own : NaN)),
        },
      },
    });
    const [task, points] = [problem(modal(PAPER_MODES)), many((share) => ({ k: 4.5 + share / 4 }))];
    const found = await new Solver(declining, sectionOf).solve(task, points);
    expect(largestDifference(found.gamma, (await cpu.solve(task, points)).gamma)).toBeLessThan(2e-6);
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

// The converged method on a forced GPU, through the learner.
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { cpuBackend } from "../../src/backend/cpu/cpu-backend.js";
import { calibrate } from "../../src/engine/calibration.js";
import { createCpuEngine } from "../../src/engine/cpu-engine.js";
import { LEAST_LEARNED } from "../../src/engine/gpu-executor.js";
import { createGpuEngine } from "../../src/engine/gpu-engine.js";
import { TE11, TEM } from "../../src/guides/round/modes.js";
import { round } from "../../src/guides/round/section.js";
import { complexAt, distance, ONE } from "../../src/math/complex.js";
import { gatherPoints, packPoints } from "../../src/physics/points.js";
import { evaluate } from "../../src/solver/learned/evaluate.js";
import { answerLength, ANSWER } from "../../src/solver/learned/table.js";
import { useGpu } from "../support/gpu.js";
import { converged, material, modal, point, problem } from "../support/physics.js";
import { trafficOf } from "../support/traffic.js";

const gpu = useGpu();
const cpu = createCpuEngine({ threads: 1 });
let engine;
beforeAll(() => void (engine = createGpuEngine(gpu(), { threads: 1 })));
afterEach(() => vi.restoreAllMocks());
afterAll(() => cpu.dispose());

const along = (count, fields) => packPoints(Array.from({ length: count }, (_, at) => point(fields(at / (count - 1)))));
const band = (count, flange = [0.1, 0.5]) => along(count, (share) => ({ k: 3.93 + 2 * share, flange }));
const some = (points, count) => Array.from({ length: count }, (_, at) => Math.floor((at * points.count) / count));
const roundProblem = (ratio, mode, method = converged()) => ({ ...problem(method, { mode }), shape: round(ratio) });

/** Holds a few of the answers to their `error`, against full solves on the CPU that are ten times as fine. */
async function expectTrue(task, points, { gamma, error }, scale = () => 1) {
  const indices = some(points, 4);
  const truth = await cpu.solve(
    { ...task, method: converged(1e-4, { maxLevel: 3 }), intent: "check" },
    gatherPoints(points, indices),
  );
  indices.forEach((index, at) => {
    expect(distance(complexAt(gamma, index), complexAt(truth.gamma, at))).toBeLessThan(error[index] + truth.error[at]);
    expect(error[index]).toBeLessThanOrEqual(1e-3 * scale(complexAt(gamma, index)));
  });
}

describe("a learned sweep", () => {
  const task = problem(converged());

  it("opens in a few round trips, and each step of a drag takes at most one", async () => {
    const { result, roundTrips } = await trafficOf(gpu(), () => engine.solve(task, band(201)));
    expect(roundTrips).toBeGreaterThan(0);
    expect(roundTrips).toBeLessThanOrEqual(6);
    await expectTrue(task, band(201), result);
    for (const im of [0.5, 0.55, 0.6])
      expect((await trafficOf(gpu(), () => engine.solve(task, band(201, [0.1, im])))).roundTrips).toBeLessThanOrEqual(
        1,
      );
  });

  it("of many points is answered in shaders, within their own estimate of rounding, and the same on every run", async () => {
    const points = band(LEAST_LEARNED);
    await engine.solve(task, points);
    const solution = await engine.solve(task, points);
    const shaders = vi.spyOn(gpu(), "learnedAnswers");
    const { result, bytesDown, submissions, roundTrips } = await trafficOf(gpu(), () => engine.solve(task, points));
    expect([roundTrips, bytesDown]).toEqual([1, 40 * points.count + 16 * submissions]);
    expect(result.gamma).toEqual(solution.gamma);
    expect(result.fullSolves).toBe(0);
    await expectTrue(task, points, result);

    const [[table]] = shaders.mock.calls;
    const indices = some(points, 100);
    const [found, exact] = [
      await gpu().learnedAnswers(table, points, {}),
      evaluate(table, gatherPoints(points, indices)),
    ];
    // The engine writes the CPU's answers over the doubtful ones.
    const kept = await shaders.mock.results[0].value;
    expect(indices.filter((index) => kept[index * answerLength(1) + ANSWER.rounding] === 0).length).toBeLessThan(10);
    const gains = indices.map((index, at) => {
      const [own, truth] = [found.subarray(index * answerLength(1)), exact.subarray(at * answerLength(1))];
      const gammaOf = (row) => complexAt(row.subarray(ANSWER.reflections), 0);
      expect(distance(gammaOf(own), gammaOf(truth))).toBeLessThan(own[ANSWER.rounding]);
      expect(Math.abs(own[ANSWER.lastStep] - truth[ANSWER.lastStep])).toBeLessThan(own[ANSWER.rounding]);
      return own[ANSWER.gain] / truth[ANSWER.gain];
    });
    // The gain counts the weakest fields, which are little but noise in f32: it scatters by 2%, and at times far more.
    expect(gains.sort((a, b) => a - b)[gains.length >> 1]).toBeCloseTo(1, 1);
  });

  it("is answered in f64 wherever the shaders are in doubt", async () => {
    const points = band(LEAST_LEARNED);
    await engine.solve(task, band(201));
    vi.spyOn(gpu(), "learnedAnswers").mockImplementation(async (_, { count }) =>
      new Float64Array(count * answerLength(1)).map((_, at) => (at % answerLength(1) === ANSWER.rounding ? 1e-4 : 0)),
    );
    await expectTrue(task, points, await engine.solve(task, points));
  });
});

it("the calibration's job runs in the real shaders, and stops at the first size that is slow", async () => {
  // By this clock the full table takes 2 s.
  let time = 0;
  const slow = {
    radialSums: (table, ...rest) => ((time += table.xi2.length / 1000), gpu().radialSums(table, ...rest)),
  };
  const { result, roundTrips } = await trafficOf(gpu(), () => calibrate(slow, cpuBackend, () => time));
  expect(result.gpu).toBeGreaterThan(0);
  expect(roundTrips).toBe(9);
});

describe("round guides", () => {
  const water = material([78, -5]);
  const probe = (count, flange = [0, 0]) =>
    along(count, (share) => ({ k: 1e-5 * 10 ** (4 * share), flange, filling: material([2.1, 0]), medium: water }));
  const fromOne = (gamma) => Math.min(1, distance(gamma, ONE));

  it.each([
    ["a probe in water", roundProblem(0.3, TEM), probe(3), fromOne],
    ["a probe on a flange of high impedance", roundProblem(0.3, TEM), probe(3, [0.3, 0.5]), fromOne],
    ["a learned sweep of a probe", roundProblem(0.3, TEM), probe(LEAST_LEARNED), fromOne],
    ["a circular guide", roundProblem(0, TE11), along(3, (share) => ({ k: 2 + share, flange: [0.1, 0.5] })), () => 1],
  ])("%s is within its error", async (_, task, points, scale) => {
    await expectTrue(task, points, await engine.solve(task, points), scale);
  });

  it.each([
    [20, [0, 0]],
    [1024, [0, 0]],
    [1024, [0.3, 0.5]],
  ])("%i modal points of a probe at Z = %j keep 1 − Γ to a part in 1e5", async (count, flange) => {
    const task = roundProblem(0.3, TEM, modal([TEM, ...[1, 2].map((n) => ({ kind: "TM", m: 0, n }))]));
    const points = probe(count, flange);
    const [found, expected] = await Promise.all([engine, cpu].map((own) => own.solve(task, points)));
    for (const index of some(points, 20)) {
      const gamma = complexAt(expected.gamma, index);
      expect(distance(complexAt(found.gamma, index), gamma)).toBeLessThan(1e-5 * fromOne(gamma));
    }
  });
});

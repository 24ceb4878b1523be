import { describe, expect, it } from "vitest";
import { createCpuEngine } from "../../src/engine/cpu-engine.js";
import { cutoffWavenumber, modesBelow } from "../../src/guides/rectangular/modes.js";
import { sectionOf } from "../../src/guides/sections.js";
import { complexAt, distance } from "../../src/math/complex.js";
import { gatherPoints, packPoints } from "../../src/physics/points.js";
import { Learner } from "../../src/solver/learned/learner.js";
import { largestGap } from "../sampling/support.js";
import { converged, material, point, problem, solver, WR90_HEIGHT } from "../support/physics.js";

const band = (count, fields = {}, [from, to] = [3.9, 5.9]) =>
  packPoints(
    Array.from({ length: count }, (_, at) =>
      point({ k: from + ((to - from) * at) / Math.max(1, count - 1), ...fields }),
    ),
  );
const slab = (thickness) => ({ layers: [{ ...material([4, -0.05]), thickness }], medium: "conductor" });
const USUAL = problem(converged());

/** The largest distance from full solves at some of the points, in units of the error that was claimed. */
async function excess(task, points, solution, indices) {
  const exact = await solver.solve({ ...task, method: converged(1e-5) }, gatherPoints(points, indices));
  return Math.max(
    ...indices.map(
      (index, at) => distance(complexAt(solution.gamma, index), complexAt(exact.gamma, at)) / solution.error[index],
    ),
  );
}

describe("the learned basis", () => {
  it("answers a band from a few full solves, and the same band again from none", async () => {
    const learner = new Learner(sectionOf);
    const first = await learner.solve(USUAL, band(500), solver);
    expect(first.fullSolves).toBeLessThan(16);
    expect(await excess(USUAL, band(500), first, [0, 77, 333])).toBeLessThan(1);
    const again = await learner.solve(USUAL, band(41), solver);
    expect(again.fullSolves).toBe(0);
  });

  it("leaves a single point to the full solver, digit for digit", async () => {
    const learner = new Learner(sectionOf);
    const alone = band(1, { flange: [0.2, 0.7] });
    expect((await learner.solve(USUAL, alone, solver)).gamma).toEqual((await solver.solve(USUAL, alone)).gamma);
  });

  it("gives the same digits on one thread and on three", async () => {
    const [one, three] = [1, 3].map((threads) => createCpuEngine({ threads, eager: true }));
    const points = band(1500, slab(0.1));
    const results = [await one.solve(USUAL, points), await three.solve(USUAL, points)];
    three.dispose();
    expect(results[1]).toEqual(results[0]);
  });

  it("gives the reflection matrix of every class, across a cutoff", async () => {
    const matrixModes = modesBelow(9.9, WR90_HEIGHT);
    const task = problem(converged(), { matrixModes });
    const points = band(60, {}, [9, 9.9]);
    const { matrix, error, fullSolves } = await new Learner(sectionOf).solve(task, points, solver);
    expect(fullSolves).toBeLessThan(30);
    const exact = await solver.solve({ ...task, method: converged(1e-5) }, gatherPoints(points, [47]));
    expect(largestGap(matrix.subarray(47 * exact.matrix.length, 48 * exact.matrix.length), exact.matrix)).toBeLessThan(
      error[47],
    );
  });

  it("solves in full at a cutoff, where a kernel is infinite", async () => {
    const cutoff = cutoffWavenumber({ kind: "TM", m: 1, n: 2 }, 1);
    const [task, points] = [problem(converged(), { height: 1 }), band(21, {}, [cutoff, cutoff + 0.5])];
    expect(
      await excess(task, points, await new Learner(sectionOf).solve(task, points, solver), [0, 1, 9]),
    ).toBeLessThan(1);
  });

  it("climbs to the level that a fine tolerance needs", async () => {
    const task = problem(converged(1e-6));
    const { error, level, fullSolves } = await new Learner(sectionOf).solve(task, band(80), solver);
    expect(Math.max(...error)).toBeLessThanOrEqual(1e-6);
    expect(Math.min(...level)).toBe(2);
    expect(fullSolves).toBeLessThan(30);
  });

  it("learns ahead of a slider, so that most of its steps learn nothing", async () => {
    const learner = new Learner(sectionOf);
    const counts = [];
    for (let step = 0; step < 30; step++)
      counts.push((await learner.solve(USUAL, band(11, slab(0.05 + 0.003 * step)), solver)).fullSolves);
    expect(counts.filter((count) => count > 0).length).toBeLessThan(10);
  });

  it("learns no more after a slider's leap than the stretch around it", async () => {
    const learner = new Learner(sectionOf);
    const at = (im) => learner.solve(USUAL, band(9, { flange: [0.2, im] }), solver);
    for (const im of [-1, -0.97]) await at(im);
    expect((await at(2)).fullSolves).toBeLessThan(25);
  });

  it("is whole after a lesson is cancelled", async () => {
    const learner = new Learner(sectionOf);
    await learner.solve(USUAL, band(30, slab(0.05)), solver);
    const controller = new AbortController();
    const executor = Object.create(solver);
    executor.solveEquations = (...work) => (controller.abort(new Error("stop")), solver.solveEquations(...work));
    const points = band(30, slab(0.2));
    await expect(learner.solve(USUAL, points, executor, { signal: controller.signal })).rejects.toThrow("stop");
    expect(await excess(USUAL, points, await learner.solve(USUAL, points, solver), [4, 19])).toBeLessThan(1);
  });

  it("is not put off by one odd point in the middle of a batch", async () => {
    const flangeAt = (at) => (at === 20 ? [0.1, 0] : [0.5, 0]);
    const points = packPoints(Array.from({ length: 41 }, (_, at) => point({ k: 4 + at / 40, flange: flangeAt(at) })));
    expect((await new Learner(sectionOf).solve(USUAL, points, solver)).fullSolves).toBeLessThan(16);
  });

  it("takes overlapping calls", async () => {
    const learner = new Learner(sectionOf);
    const batches = [0.05, 0.08].map((thickness) => band(25, slab(thickness)));
    const solutions = await Promise.all(batches.map((points) => learner.solve(USUAL, points, solver)));
    for (const at of [0, 1]) expect(await excess(USUAL, batches[at], solutions[at], [13])).toBeLessThan(1);
  });

  it("forgets the family that was used longest ago when its memory is full", async () => {
    const learner = new Learner(sectionOf, 6 << 20);
    const solveOn = async (height) =>
      (await learner.solve(problem(converged(), { height }), band(30), solver)).fullSolves;
    await solveOn(0.4);
    await solveOn(0.5);
    expect(await solveOn(0.5)).toBe(0);
    expect(await solveOn(0.4)).toBeGreaterThan(0);
  });
});

import { describe, expect, it } from "vitest";
import { createCpuEngine } from "../../src/engine/cpu-engine.js";
import { cutoffWavenumber, modesBelow } from "../../src/guides/rectangular/modes.js";
import { TE11 } from "../../src/guides/round/modes.js";
import { round } from "../../src/guides/round/section.js";
import { sectionOf } from "../../src/guides/sections.js";
import { Cache, MEMORY } from "../../src/math/cache.js";
import { abs, add, complexAt, distance, div, sqrt, sub } from "../../src/math/complex.js";
import { gatherPoints, packPoints } from "../../src/physics/points.js";
import { Learner } from "../../src/solver/learned/learner.js";
import { answerLength, ANSWER } from "../../src/solver/learned/table.js";
import { activityOf } from "../../src/solver/passivity.js";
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
const CURVE = { ...USUAL, intent: "curve" };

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
      counts.push((await learner.solve(CURVE, band(11, slab(0.05 + 0.003 * step)), solver)).fullSolves);
    expect(counts.filter((count) => count > 0).length).toBeLessThan(10);
  });

  it("learns no more after a slider's leap than the stretch around it", async () => {
    const learner = new Learner(sectionOf);
    const at = (im) => learner.solve(CURVE, band(9, { flange: [0.2, im] }), solver);
    for (const im of [-1, -0.97]) await at(im);
    expect((await at(2)).fullSolves).toBeLessThan(25);
  });

  it("is whole after its enrichment is cancelled", async () => {
    const learner = new Learner(sectionOf);
    await learner.solve(USUAL, band(30, slab(0.05)), solver);
    const controller = new AbortController();
    const executor = Object.create(solver);
    executor.solveOrders = (...work) => (controller.abort(new Error("stop")), solver.solveOrders(...work));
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

  it("still answers from a model whose matrices have given way to others", async () => {
    const learner = new Learner(sectionOf);
    await learner.solve(USUAL, band(100, slab(0.05)), solver);
    new Cache(() => 1 << 28, MEMORY.matrices).set("large", true);
    expect((await learner.solve(USUAL, band(31, slab(0.05)), solver)).fullSolves).toBe(0);
    const other = band(31, slab(0.07));
    expect(await excess(USUAL, other, await learner.solve(USUAL, other, solver), [3, 17])).toBeLessThan(1);
    MEMORY.tables.clear();
    expect((await learner.solve(USUAL, band(31, slab(0.05)), solver)).fullSolves).toBeGreaterThan(0);
  });

  it("solves a first curve in full, and learns when another follows", async () => {
    const learner = new Learner(sectionOf);
    const executor = Object.create(solver);
    let assemblies = 0;
    executor.assemble = (orders, control) => ((assemblies += orders.length), solver.assemble(orders, control));
    await learner.solve(CURVE, band(9, slab(0.05)), executor);
    expect(assemblies).toBe(0);
    await learner.solve(CURVE, band(9, slab(0.06)), executor);
    expect(assemblies).toBeGreaterThan(0);
  });

  it("assembles no more in any step of a drag of Z than twice what the step's points would in full", async () => {
    const learner = new Learner(sectionOf);
    for (let step = 0; step < 24; step++) {
      const points = band(9, { flange: [0.15, 0.4 - step / 30] });
      expect((await learner.solve(CURVE, points, solver)).fullSolves).toBeLessThanOrEqual(18);
    }
  });

  it("leaves to the full solver the points that even the top level cannot settle", async () => {
    const task = problem(converged(1e-13), { shape: round(0), mode: TE11 });
    const { error, level } = await new Learner(sectionOf).solve(task, band(20, { flange: [0, 1] }, [2, 3]), solver);
    expect(Math.min(...error)).toBeGreaterThan(1e-13);
    expect(new Set(level)).toEqual(new Set([4]));
  });

  it("uses nothing that it has learned for a check", async () => {
    const learner = new Learner(sectionOf);
    await learner.solve(USUAL, band(100), solver);
    const check = { ...USUAL, intent: "check" };
    expect(await learner.solve(check, band(5), solver)).toEqual(await solver.solve(check, band(5)));
  });
});

describe("the guards that rest on nothing learned", () => {
  /** An executor whose assemblies are wrong in a way that no check of the kernels or the fields can see. */
  function spoiling(factor, calls = Infinity) {
    const executor = Object.create(solver);
    executor.assemble = async (...work) => {
      const spoiled = calls-- > 0;
      const assemblies = await solver.assemble(...work);
      return assemblies.map(({ g, noise }) => ({ g: spoiled ? g.map((value) => factor * value) : g, noise }));
    };
    return executor;
  }
  const CIRCLE = problem(converged(), { shape: round(0), mode: TE11 });
  const circleBand = (count) => band(count, { flange: [0.3, 0.5] }, [2, 3]);

  it.each([1.01, -1])("a model on matrices that are %s times the true ones gives no answer", async (factor) => {
    const points = circleBand(200);
    const solution = await new Learner(sectionOf).solve(CIRCLE, points, spoiling(factor));
    expect(await excess(CIRCLE, points, solution, [0, 50, 111, 199])).toBeLessThan(1);
  });

  it("forgets a model that fails, and learns a sound one in its place", async () => {
    const [learner, points] = [new Learner(sectionOf), circleBand(2000)];
    const solution = await learner.solve(CIRCLE, points, spoiling(1.01, 1));
    expect(solution.fullSolves).toBeLessThan(100);
    expect(await excess(CIRCLE, points, solution, [0, 500, 1111])).toBeLessThan(1);
    const later = await learner.solve(CIRCLE, circleBand(7), solver);
    expect(await excess(CIRCLE, circleBand(7), later, [1, 4])).toBeLessThan(1);
  });

  it("audits a model that goes wrong after it has been learned", async () => {
    const learner = new Learner(sectionOf);
    await learner.solve(CIRCLE, circleBand(100), solver);
    const [model] = learner.models.values;
    for (const { weights } of model.compiled.levels) weights.forEach((value, at) => (weights[at] = 1.01 * value));
    const points = circleBand(501);
    const solution = await learner.solve(CIRCLE, points, solver);
    expect(await excess(CIRCLE, points, solution, [7, 333])).toBeLessThan(1);
    expect(solution.retracted).toBe(true);
    expect(learner.models.values).not.toContain(model);
  });

  it("audits the answers that a device gave, and not its own", async () => {
    const executor = Object.create(solver);
    executor.evaluate = async (...work) =>
      (await solver.evaluate(...work)).map((value, at) => value + (at % answerLength(1) === ANSWER.reflections) / 100);
    const points = circleBand(200);
    const solution = await new Learner(sectionOf).solve(CIRCLE, points, executor);
    expect(await excess(CIRCLE, points, solution, [3, 150])).toBeLessThan(1);
  });

  it("widens the error of a full solve that returns more power than it was sent", async () => {
    const executor = Object.create(solver);
    executor.solve = async (...work) => ({ ...(await solver.solve(...work)), gamma: Float64Array.of(-1.026, 0) });
    const { error } = await new Learner(sectionOf).solve(CIRCLE, circleBand(1), executor);
    expect(error[0]).toBeCloseTo(0.026, 9);
  });

  it("knows that Γ may pass 1 in a lossy filling, and just how far", async () => {
    // A lossless load lies on the border of what is passive.
    const at = point({ k: 3.3, filling: material([1, -0.3]) });
    const z = div([0, at.k], sqrt([Math.PI ** 2 - at.k ** 2, 0.3 * at.k ** 2]));
    const activity = activityOf(USUAL, sectionOf(USUAL.shape), packPoints([at]));
    const gammaOf = (load) => div(sub(load, z), add(load, z));
    const reactive = [-5, -1, 0.3, 2].map((reactance) => gammaOf([0, reactance]));
    expect(Math.max(...reactive.map(abs))).toBeGreaterThan(1.2);
    for (const gamma of reactive) expect(activity(0, ...gamma)).toBeCloseTo(0, 12);
    expect(activity(0, ...gammaOf([0.1, 1]))).toBeLessThan(0);
    expect(activity(0, ...gammaOf([-0.1, 1]))).toBeGreaterThan(0);
  });
});

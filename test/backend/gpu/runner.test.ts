import { afterEach, describe, expect, it, vi } from "vitest";
import { cpuBackend } from "../../../src/backend/cpu/cpu-backend.js";
import { GpuBackend } from "../../../src/backend/gpu/gpu-backend.js";
import { PAPER_MODES } from "../../../src/guides/rectangular/modes.js";
import { sectionOf } from "../../../src/guides/sections.js";
import { packPoints } from "../../../src/physics/points.js";
import { Solver } from "../../../src/solver/solver.js";
import { intercept, largestDifference, offerGpu, watchBuffers } from "../../support/gpu.js";
import { trafficOf } from "../../support/traffic.js";
import { converged, modal, point, problem, solver as cpu } from "../../support/physics.js";

const FOUR_MODES = problem(modal(PAPER_MODES));
const sweep = (count) => packPoints(Array.from({ length: count }, (_, at) => point({ k: 4.5 + (0.5 * at) / count })));

const opened = [];
afterEach(() => {
  for (const gpu of opened.splice(0)) gpu.dispose();
  vi.unstubAllGlobals();
});

async function open({ budget = {}, timestamps = true } = {}) {
  const live = new Set();
  const devices = offerGpu({ timestamps, onDevice: (device) => watchBuffers(device, live) });
  const gpu = await GpuBackend.open({ allowSoftware: true, budget });
  opened.push(gpu);
  return { gpu, solver: new Solver(gpu, sectionOf), device: devices[0], live };
}

describe("the device's memory", () => {
  it("keeps the tables, so that a further sweep sends only its points and makes no buffer", async () => {
    const { gpu, solver, live } = await open();
    await solver.solve(FOUR_MODES, sweep(500));
    const [before, buffers] = [gpu.traffic, [...live]];
    await solver.solve(FOUR_MODES, sweep(500));
    const { submissions, bytesUp, bytesDown, deviceSeconds } = gpu.traffic;
    const calls = submissions - before.submissions;
    expect(calls).toBeLessThanOrEqual(2);
    expect(bytesUp - before.bytesUp).toBeLessThanOrEqual(500 * 48 + 1024 * calls);
    // Four sums of nine terms a point, and two timestamps a submission.
    expect(bytesDown - before.bytesDown).toBe(500 * 36 * 8 + 16 * calls);
    expect(deviceSeconds).toBeGreaterThan(before.deviceSeconds);
    expect(buffers).toEqual([...live]);
  });

  it("stays within small limits, evicting tables that overlapping calls are using", async () => {
    const budget = { bufferBytes: 1 << 16, tableBytes: 1 << 15, cost: 300_000 };
    const { solver, live, device } = await open({ budget, timestamps: false });
    let largest = 0;
    intercept(device, "createBuffer", (create, descriptor) => {
      largest = Math.max(largest, descriptor.size);
      return create(descriptor);
    });
    const tasks = [
      ...[0.4, 0.5, 0.6].map((height) => [problem(modal(PAPER_MODES), { height }), sweep(150)]),
      [problem(converged(1, { maxLevel: 0 })), sweep(3)],
    ];
    const solutions = await Promise.all(tasks.map((task) => solver.solve(...task)));
    for (const [at, task] of tasks.entries())
      expect(largestDifference(solutions[at].gamma, (await cpu.solve(...task)).gamma)).toBeLessThan(2e-6);
    expect(largest).toBeLessThanOrEqual(budget.bufferBytes);
    expect([...live].reduce((sum, { size }) => sum + size, 0)).toBeLessThanOrEqual(3 * budget.bufferBytes);
  });

  it("leaks nothing over a burst of cancelled calls, and frees everything when disposed of", async () => {
    const { gpu, solver, live } = await open({ budget: { cost: 1e6, submissions: 1 } });
    const cancelOne = async () => {
      const controller = new AbortController();
      const solving = solver.solve(FOUR_MODES, sweep(3000), { signal: controller.signal });
      const { submissions } = gpu.traffic;
      await vi.waitUntil(() => gpu.traffic.submissions > submissions, { interval: 1, timeout: 60_000 });
      controller.abort(new Error("stop"));
      await expect(solving).rejects.toThrow("stop");
    };
    await solver.solve(FOUR_MODES, sweep(3000));
    const count = live.size;
    for (let round = 0; round < 20; round++) await cancelOne();
    expect(live.size).toBe(count);
    gpu.dispose();
    expect(live.size).toBe(0);
  });
});

describe("round trips", () => {
  const span = { first: 0, count: 1 };
  const table = { xi2: Float64Array.of(1, 1), parallel: span, perpendicular: span, weights: Float64Array.of(1, 0) };

  it("jobs that start together share a submission and a read-back, and each gets its own result", async () => {
    const { gpu } = await open();
    const batches = Array.from({ length: 40 }, (_, at) => sweep(1 + at));
    const { result, ...traffic } = await trafficOf(gpu, () =>
      Promise.all(batches.map((batch) => gpu.radialSums(table, batch, {}))),
    );
    expect(traffic).toMatchObject({ submissions: 1, roundTrips: 1 });
    for (const [at, sums] of result.entries())
      expect(largestDifference(sums, await cpuBackend.radialSums(table, batches[at], {}))).toBeLessThan(1e-6);
  });

  it("jobs that wait for one another count one each", async () => {
    const { gpu } = await open();
    const traffic = await trafficOf(gpu, async () => {
      for (let job = 0; job < 3; job++) await gpu.radialSums(table, sweep(1), {});
    });
    expect(traffic).toMatchObject({ submissions: 3, roundTrips: 3 });
  });

  it("a job that is cut into submissions waits for none of them", async () => {
    const { gpu, solver } = await open({ budget: { cost: 300_000 } });
    const traffic = await trafficOf(gpu, () => solver.solve(problem(converged(1, { maxLevel: 0 })), sweep(1)));
    expect(traffic.submissions).toBeGreaterThan(3);
    expect(traffic.roundTrips).toBe(1);
  });

  it("full solves of many points take one for each level", async () => {
    const { gpu, solver } = await open();
    const task = problem(converged(1, { minLevel: 1, maxLevel: 1 }));
    expect(await trafficOf(gpu, () => solver.solve(task, sweep(12)))).toMatchObject({ roundTrips: 2 });
  });

  it("a cancelled job leaves its fellow travellers alone", async () => {
    const { gpu, device } = await open();
    const controller = new AbortController();
    intercept(device.queue, "submit", (submit, commands) => (submit(commands), controller.abort(new Error("stop"))));
    const [cancelled, kept] = await Promise.allSettled(
      [controller.signal, undefined].map((signal) => gpu.radialSums(table, sweep(3), { signal })),
    );
    expect(cancelled.reason.message).toBe("stop");
    expect(largestDifference(kept.value, await cpuBackend.radialSums(table, sweep(3), {}))).toBeLessThan(1e-6);
  });
});

describe("a cancelled call", () => {
  it.each([
    ["a geometry's table", FOUR_MODES, 1, false],
    ["a batch of points", FOUR_MODES, 5000, true],
    ["the converged method's blocks", problem(converged()), 1, false],
  ])("submits no more of %s", async (_, task, count, tabulated) => {
    const { solver, device } = await open({ budget: { cost: 100_000 } });
    if (tabulated) await solver.solve(task, sweep(2));
    const controller = new AbortController();
    let submissions = 0;
    intercept(device.queue, "submit", (submit, commands) => {
      if (++submissions === 3) controller.abort(new Error("stop"));
      submit(commands);
    });
    await expect(solver.solve(task, sweep(count), { signal: controller.signal })).rejects.toThrow("stop");
    expect(submissions).toBe(3);
  });
});

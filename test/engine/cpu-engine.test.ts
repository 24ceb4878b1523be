import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { createCpuExecutor, createCpuEngine } from "../../src/engine/cpu-engine.js";
import { Thread } from "../../src/engine/thread.js";
import { modesUpTo, TE10 } from "../../src/guides/rectangular/modes.js";
import { packPoints } from "../../src/physics/points.js";
import { converged, modal, point, problem, solver } from "../support/physics.js";

const band = (count) =>
  packPoints(Array.from({ length: count }, (_, at) => point({ k: 3.5 + (2 * at) / count, flange: [0.1, 0.5] })));
const FIFTEEN = problem(modal(modesUpTo(5, 4, [1])), { matrixModes: [TE10, { kind: "TM", m: 1, n: 2 }] });

let engine;
afterEach(() => {
  engine.dispose();
  vi.restoreAllMocks();
});

/** Solves until other threads have given some of the answer. */
async function solveShared(task, points) {
  const spy = vi.spyOn(Thread.prototype, "perform");
  for (;;) {
    const solution = await engine.solve(task, points, {});
    if (spy.mock.settledResults.some(({ value }) => value)) return solution;
  }
}

describe("the CPU engine", () => {
  it.each([
    ["modal", FIFTEEN, 6000],
    ["converged", problem(converged()), 8],
  ])("gives the %s answers of one thread from three", async (_, task, count) => {
    engine = createCpuExecutor({ threads: 3, eager: true });
    const shared = await solveShared(task, band(count));
    const alone = await solver.solve(task, band(count));
    expect(Object.keys(shared)).toEqual(Object.keys(alone));
    for (const key in alone) expect(Buffer.from(shared[key].buffer).equals(Buffer.from(alone[key].buffer))).toBe(true);
  });

  it("starts no thread for a short call, and one within a call that turns out long", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
    onTestFinished(() => void vi.useRealTimers());
    engine = createCpuExecutor({ threads: 2 });
    await engine.solve(FIFTEEN, band(3000), {});
    expect(engine.threads).toHaveLength(0);
    await engine.solve(FIFTEEN, band(6000), { onProgress: () => vi.advanceTimersByTime(400) });
    expect(engine.threads).toHaveLength(1);
  });

  it("stops when cancelled, and works on", async () => {
    engine = createCpuEngine({ threads: 2 });
    const controller = new AbortController();
    let reached = 0;
    const onProgress = (fraction) => {
      reached = fraction;
      if (fraction > 0.05) controller.abort(new Error("stop"));
    };
    await expect(engine.solve(FIFTEEN, band(100_000), { signal: controller.signal, onProgress })).rejects.toThrow(
      "stop",
    );
    expect(reached).toBeLessThan(0.1);
    expect((await engine.solve(FIFTEEN, band(3000))).gamma.includes(0)).toBe(false);
  });

  it("takes back the work of a thread that dies, and says so", async () => {
    const notices = [];
    engine = createCpuEngine({ threads: 2, eager: true, onNotice: (notice) => notices.push(notice.cause) });
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    vi.spyOn(Worker.prototype, "postMessage").mockImplementation(function () {
      void this.terminate();
    });
    while (notices.length === 0) expect((await engine.solve(FIFTEEN, band(6000))).gamma.includes(0)).toBe(false);
    expect(notices).toEqual(["thread"]);
    expect(engine.device.name).toBe("CPU, 1 thread");
  });
});

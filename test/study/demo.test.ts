import { afterEach, describe, expect, it, vi } from "vitest";
import { PAPER_MODES } from "../../src/guides/rectangular/modes.js";
import { packPoints } from "../../src/physics/points.js";
import { runDemo } from "../../src/study/demo.js";
import { DirectWay } from "../../src/study/demo/direct.js";
import { gainsOf } from "../../src/study/demo/gains.js";
import { demoText } from "../../src/study/demo/text.js";
import { largestDifference, offerGpu, useGpu } from "../support/gpu.js";
import { modal, point, problem, solver, WR90_HEIGHT } from "../support/physics.js";

afterEach(() => vi.unstubAllGlobals());

const NO_TIME = 1e-3;
const withoutAdapter = () => vi.stubGlobal("navigator", { gpu: { requestAdapter: async () => null } });

describe("the direct way", () => {
  const gpu = useGpu({ cost: 2 ** 21 });

  it("gives the solver's Γ on both devices", async () => {
    const points = packPoints([4, 5, 6].map((k) => point({ k, flange: [0.1, k / 10] })));
    const { gamma } = await solver.solve(problem(modal(PAPER_MODES)), points);
    const direct = new DirectWay(PAPER_MODES, WR90_HEIGHT);
    expect(largestDifference(await direct.onCpu(points, {}), gamma)).toBeLessThan(1e-7);
    expect(largestDifference(await direct.onGpu(gpu(), points, {}), gamma)).toBeLessThan(1e-6);
  });
});

describe("the demo", () => {
  it("leads with the converged method, measures every way on both devices, however short the time, and reports as it goes", async () => {
    offerGpu();
    const seen = [];
    const report = await runDemo({ seconds: NO_TIME, onReport: ({ rows }) => seen.push(rows.length) });
    expect(seen).toEqual([0, 1, 2, 3]);
    expect(report.gpu).toMatchObject({ software: true, timestamps: true });
    expect(report.rows.map(({ way }) => way)).toEqual(["converged", "tabulated", "direct"]);
    for (const { cpu, allThreads, gpu, points, speedUp, speedUpOverAll, difference } of report.rows) {
      expect(difference).toBeGreaterThan(0);
      expect(difference).toBeLessThan(1e-5);
      expect(speedUp).toBeCloseTo(gpu.pointsPerSecond / cpu.pointsPerSecond, 9);
      if (allThreads) expect(speedUpOverAll).toBeCloseTo(gpu.pointsPerSecond / allThreads.pointsPerSecond, 9);
      expect(gpu.pointsPerSecond * gpu.seconds).toBeCloseTo(points, 6);
      expect(gpu.deviceSeconds).toBeGreaterThan(0);
      expect(gpu.traffic.submissions).toBeGreaterThan(0);
    }
    expect(report.rows[0].allThreads === undefined).toBe(report.allThreads === undefined);
    const [, tabulated, direct] = report.rows.map(({ cpu }) => cpu.evaluationsPerSecond / cpu.pointsPerSecond);
    expect(direct).toBeGreaterThan(20 * tabulated);
    expect(demoText(report)).toMatch(/acme one.*\n.*software adapter[^]*speed-up[^]*algorithm/);
  });

  it("grows in modes and in points, on the CPU alone where there is no GPU, until it is cancelled", async () => {
    withoutAdapter();
    const controller = new AbortController();
    let last;
    const onReport = (report) => (last = report).rows.length === 6 && controller.abort(new Error("stop"));
    await expect(runDemo({ seconds: 1e4, signal: controller.signal, onReport })).rejects.toThrow("stop");
    expect(last.rows.map(({ way, modes, points }) => `${way} ${modes} ${points}`)).toEqual([
      "converged 0 5000",
      "tabulated 4 250",
      "direct 4 2",
      "converged 0 20000",
      "tabulated 15 250",
      "tabulated 4 1000",
    ]);
    expect(demoText(last)).toMatch(/GPU: none\n.*no GPU adapter. Only the CPU is measured/);
    expect(demoText(last)).not.toMatch(/GPU points|undefined|NaN/);
  });

  it("goes on with the CPU if the GPU is lost", async () => {
    const devices = offerGpu({ timestamps: false });
    const { rows, gpuNotice } = await runDemo({
      seconds: NO_TIME,
      onReport: ({ rows }) => rows.length === 1 && devices[0].destroy(),
    });
    expect(rows.map(({ gpu }) => gpu !== undefined)).toEqual([true, false, false]);
    expect(rows[0].gpu).not.toHaveProperty("deviceSeconds");
    expect(gpuNotice).toMatch(/was lost/);
  });

  it("takes each gain from the largest rows", () => {
    const row = (way, cpu, gpu) => ({
      way,
      modes: 4,
      cpu: { pointsPerSecond: cpu },
      gpu: { pointsPerSecond: gpu },
      allThreads: { pointsPerSecond: 6 * cpu },
    });
    const rows = [
      row("tabulated", 1, 1),
      row("direct", 10, 500),
      row("tabulated", 2000, 6000),
      { way: "direct", modes: 15 },
    ];
    expect(gainsOf(rows)).toEqual([
      { modes: 4, algorithm: 200, cores: 6, gpuOverOne: 3, gpuOverAll: 0.5, gpuDirect: 50, both: 600 },
    ]);
  });
});

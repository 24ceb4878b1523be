// The choice of device under `auto`, on made-up devices and a clock that only they move.
import { describe, expect, it, vi } from "vitest";
import { calibrate, quickerOnGpu, NODE_COST } from "../../src/engine/calibration.js";
import { costOfSolving } from "../../src/engine/cost.js";
import { modesUpTo, symmetryClass, TE10 } from "../../src/guides/rectangular/modes.js";
import { packPoints } from "../../src/physics/points.js";
import { between, converged, forAll, logBetween, modal, point, problem } from "../support/physics.js";

/** Seconds for a number of multiplications. */
const CORE = (multiplications) => 1e-9 * multiplications;
/** The seconds that the host spends on each point. */
const PACKING = 5e-6;
const gpuOf = (roundTrip, speedUp) => (multiplications) => roundTrip + CORE(multiplications) / speedUp;

/** The calibration, and the seconds for which it kept each device busy. */
async function calibrated(gpu, cpu = CORE) {
  const busy = { gpu: 0, cpu: 0 };
  const device = (name, seconds) => ({
    radialSums: async ({ xi2 }, { count }) =>
      void (busy[name] += seconds(count * (xi2.length / 2) * NODE_COST) + (name === "gpu" ? PACKING * count : 0)),
  });
  return { ...(await calibrate(device("gpu", gpu), device("cpu", cpu), () => busy.gpu + busy.cpu)), busy };
}

const FIFTEEN = problem(modal(modesUpTo(5, 4, [symmetryClass(TE10)])));
const costOf = (task, count) => costOfSolving(task, packPoints(Array(count).fill(point())));

describe("with a quick adapter", () => {
  const quick = gpuOf(0.004, 100);

  it("large batches go to it, and small ones stay on the CPU", async () => {
    const found = await calibrated(quick);
    expect([500, 65_536].map((count) => quickerOnGpu(costOf(FIFTEEN, count), found, 4))).toEqual([false, true]);
  });

  it("a graphics card beats 16 threads, though its host takes time to pack the calibration's points", async () => {
    expect(quickerOnGpu(costOf(FIFTEEN, 65_536), await calibrated(gpuOf(0.002, 300)), 16)).toBe(true);
  });

  it("work that its host must finish goes to it only if the CPU has no threads to share it among", async () => {
    const found = await calibrated(quick);
    const solves = costOf(problem(converged()), 64);
    const matrices = costOf({ ...FIFTEEN, matrixModes: [TE10] }, 65_536);
    const positions = Array.from({ length: 64 }, (_, at) => [2 * at, 0]);
    const array = costOf(problem(converged(), { array: { positions } }), 1);
    const chosen = (threads) => [solves, matrices, array].map((cost) => quickerOnGpu(cost, found, threads));
    expect(chosen(1)).toEqual([true, true, true]);
    expect(chosen(8)).toEqual([false, false, true]);
  });

  it("round trips of 100 ms keep all but long work on the CPU", async () => {
    const found = await calibrated(gpuOf(0.1, 100));
    expect([8192, 65_536].map((count) => quickerOnGpu(costOf(FIFTEEN, count), found, 2))).toEqual([false, true]);
  });

  it("a cold first run and the delays of a busy thread do not count against it", async () => {
    let runs = 0;
    const found = await calibrated((work) => quick(work) + (runs === 0 ? 0.9 : 0) + 0.03 * (runs++ % 4));
    expect(quickerOnGpu(costOf(FIFTEEN, 65_536), found, 4)).toBe(true);
  });
});

describe("with a slow adapter", () => {
  it("a cold CPU does not make it seem quick", async () => {
    let runs = 0;
    const found = await calibrated(gpuOf(0.001, 1), (work) => CORE(work) * (runs++ < 2 ? 8 : 1));
    expect(quickerOnGpu(costOf(FIFTEEN, 65_536), found, 1)).toBe(false);
  });

  it("the calibration is short, and hardly holds up the CPU", async () => {
    const { busy } = await calibrated(gpuOf(0.001, 1 / 15));
    expect(busy.gpu).toBeLessThan(1.5);
    expect(busy.cpu).toBeLessThan(0.02);
  });
});

it("a program may end between any two runs of the calibration", async () => {
  const timers = vi.spyOn(globalThis, "setTimeout");
  let runs = 0;
  const counted = (work) => (runs++, CORE(work));
  await calibrated(counted, counted);
  const held = timers.mock.results.map(({ value }) => value.hasRef());
  timers.mockRestore();
  expect(held).toEqual(Array(runs).fill(false));
});

it("no adapter gets work that it would finish later than the CPU, or misses work that it would do in half the time", () =>
  forAll(
    [logBetween(1e-3, 30), logBetween(1e-3, 1e3), logBetween(1e5, 1e11), between(1, 16)],
    60,
    async (roundTrip, speedUp, multiplications, threads) => {
      const gpu = gpuOf(roundTrip, speedUp);
      const cost = { multiplications, items: 1000, hostShare: 0.1, roundTrips: 1 };
      const gain = CORE(multiplications) / threads / (gpu(multiplications) + 0.1 * CORE(multiplications));
      if (quickerOnGpu(cost, await calibrated(gpu), threads)) expect(gain).toBeGreaterThan(1);
      else expect(gain).toBeLessThan(2);
    },
  ));

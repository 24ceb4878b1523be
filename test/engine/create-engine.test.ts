import { afterEach, describe, expect, it, vi } from "vitest";
import { GpuBackend } from "../../src/backend/gpu/gpu-backend.js";
import * as calibration from "../../src/engine/calibration.js";
import * as cost from "../../src/engine/cost.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { PAPER_MODES } from "../../src/guides/rectangular/modes.js";
import { packPoints } from "../../src/physics/points.js";
import { nextTask } from "../../src/solver/control.js";
import { Solver } from "../../src/solver/solver.js";
import { intercept, largestDifference, offerGpu, watchBuffers } from "../support/gpu.js";
import { converged, modal, point, problem, solver as cpu } from "../support/physics.js";

const { calibrate } = calibration;
const FOUR_MODES = problem(modal(PAPER_MODES));
const sweep = (count) => packPoints(Array.from({ length: count }, (_, at) => point({ k: 4 + (2 * at) / count })));

const engines = [];
afterEach(() => {
  for (const engine of engines.splice(0)) engine.dispose();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

async function start(options = {}) {
  const notices = [];
  const engine = await createEngine({ threads: 1, onNotice: (notice) => notices.push(notice), ...options });
  engines.push(engine);
  return { engine, notices };
}

const heard = (notices) => vi.waitUntil(() => notices.length > 0, { timeout: 120_000 });
const noticeOf = (cause, words) => [{ cause, message: expect.stringMatching(words) }];

/** Offers a GPU that has `right` replaced by `wrong` in its shaders. */
const miscompiling = (right, wrong) => () =>
  offerGpu({
    hardware: true,
    onDevice: (device) =>
      intercept(device, "createShaderModule", (create, { code }) => create({ code: code.replace(right, wrong) })),
  });

/**
 * An engine under `auto`, on a hardware adapter that is found once `opening` settles. By its clock, work on the CPU takes
 * 0.1 s, and a run of the calibration on the GPU takes `gpuSeconds`. `opened` waits for the calibration too.
 */
async function startAuto(gpuSeconds, { opening = undefined, ...options } = {}) {
  let [time, onGpu] = [0, false];
  const devices = offerGpu({ hardware: true });
  intercept(navigator.gpu, "requestAdapter", async (request, own) => (await opening, request(own)));
  const open = vi.spyOn(GpuBackend, "open");
  const calibrated = vi
    .spyOn(calibration, "calibrate")
    .mockImplementation((_, ...rest) => calibrate({ radialSums: async () => (onGpu = true) }, ...rest));
  const clock = () => ([time, onGpu] = [time + (onGpu ? gpuSeconds : 0.1), false])[0];
  async function opened() {
    await open.mock.results[0].value;
    await vi.waitUntil(() => calibrated.mock.settledResults[0]?.type === "fulfilled", { timeout: 120_000 });
    await nextTask();
  }
  return { ...(await start({ clock, ...options })), devices, open, opened };
}

/** The back end that each of a number of like studies reports. */
async function backendsOf(engine, count, task = FOUR_MODES, points = sweep(1024)) {
  const backends = [];
  while (backends.length < count) {
    const study = engine.forStudy();
    await study.solve(task, points);
    backends.push(study.device.backend);
  }
  return backends;
}

const countOf = (backends) => backends.filter((backend) => backend === "gpu").length;

describe("under auto", () => {
  it("a quick adapter gets the large batches, and not the small ones or a tolerance beyond f32", async () => {
    const { engine, notices, opened } = await startAuto(0.001);
    await opened();
    expect(countOf(await backendsOf(engine, 3))).toBe(3);

    const [large, small, fine] = [0, 1, 2].map(() => engine.forStudy());
    const [{ gamma }, , { error }] = await Promise.all([
      large.solve(FOUR_MODES, sweep(1024)),
      small.solve(FOUR_MODES, sweep(20)),
      fine.solve(problem(converged(1e-6)), sweep(1)),
    ]);
    expect(largestDifference(gamma, (await cpu.solve(FOUR_MODES, sweep(1024))).gamma)).toBeLessThan(2e-6);
    expect(error[0]).toBeLessThanOrEqual(1e-6);
    expect(large.device).toEqual({ backend: "gpu", name: "acme one", software: false });
    expect([small.device.backend, fine.device.backend]).toEqual(["cpu", "cpu"]);
    await large.solve(FOUR_MODES, sweep(20));
    expect(large.device).toMatchObject({ backend: "cpu", name: "CPU, 1 thread, with acme one" });
    expect(notices).toEqual([]);
  });

  it("a slow adapter is left idle", async () => {
    const { engine, opened } = await startAuto(5);
    await opened();
    expect(countOf(await backendsOf(engine, 25))).toBe(0);
  });

  it("a late adapter is not waited for, and gets work once it is there", async () => {
    let arrive;
    const { engine, devices, opened } = await startAuto(0.001, { opening: new Promise((own) => (arrive = own)) });
    expect([countOf(await backendsOf(engine, 15)), devices]).toEqual([0, []]);
    arrive();
    await opened();
    expect(await backendsOf(engine, 1)).toEqual(["gpu"]);
  });

  it("a long batch that is under way moves to a late adapter", async () => {
    let arrive;
    const { engine, opened } = await startAuto(0.001, { opening: new Promise((own) => (arrive = own)) });
    // The CPU's first part ends only once the GPU is there. Each point is made to seem dear, so that parts are short.
    const { costOfSolving } = cost;
    vi.spyOn(cost, "costOfSolving").mockImplementation((task, points) => ({
      ...costOfSolving(task, points),
      multiplications: 1e7 * points.count,
    }));
    const { solve } = Solver.prototype;
    const solved = vi.spyOn(Solver.prototype, "solve").mockImplementationOnce(async function (...work) {
      arrive();
      await opened();
      return solve.apply(this, work);
    });
    const { gamma } = await engine.solve(FOUR_MODES, sweep(2000));
    expect(solved.mock.calls.map(([, { count }]) => count)).toEqual([100, 1900]);
    expect(engine.device.name).toBe("CPU, 1 thread, with acme one");
    expect(largestDifference(gamma, (await cpu.solve(FOUR_MODES, sweep(2000))).gamma)).toBeLessThan(2e-6);
  });

  it("a GPU that fails its calibration is freed, with a notice", async () => {
    const live = new Set();
    const devices = offerGpu({ hardware: true, onDevice: (device) => watchBuffers(device, live) });
    vi.spyOn(calibration, "calibrate").mockImplementation((...own) => (devices[0].destroy(), calibrate(...own)));
    const { engine, notices } = await start();
    await heard(notices);
    expect(notices).toEqual(noticeOf("device-lost", /was lost.*runs on the CPU/));
    expect([await backendsOf(engine, 1), live.size]).toEqual([["cpu"], 0]);
  });

  it("an adapter that comes after the engine's end is let go, in silence", async () => {
    let arrive;
    const { engine, devices, notices, opened } = await startAuto(1, { opening: new Promise((own) => (arrive = own)) });
    engine.dispose();
    arrive();
    await expect(opened()).rejects.toThrow("disposed of");
    expect([devices, notices]).toEqual([[], []]);
  });

  it("no GPU is opened before the CPU has worked for `gpuAfter`", async () => {
    const { engine, open, opened } = await startAuto(1, { gpuAfter: 0.25 });
    await backendsOf(engine, 2);
    expect(open).not.toHaveBeenCalled();
    await backendsOf(engine, 1);
    await opened();
  });

  it("a GPU that is lost leaves its work to the CPU", async () => {
    const { engine, notices, devices, opened } = await startAuto(0.001);
    await opened();
    expect(await backendsOf(engine, 1)).toEqual(["gpu"]);
    devices[0].destroy();
    expect(await backendsOf(engine, 3)).toEqual(["cpu", "cpu", "cpu"]);
    expect(notices).toEqual(noticeOf("device-lost", /was lost.*continues on the CPU/));
  });
});

describe("the choice of device", () => {
  it("is a software GPU only when forced", async () => {
    offerGpu();
    const { engine, notices } = await start();
    await heard(notices);
    expect(engine.device.backend).toBe("cpu");
    expect(notices).toEqual(noticeOf("no-adapter", /software one .* on the CPU/));
    expect((await start({ backend: "gpu" })).engine.device).toMatchObject({ backend: "gpu", software: true });
  });

  it("leaves the GPU alone when the CPU is forced", async () => {
    const devices = offerGpu({ hardware: true });
    const { engine, notices } = await start({ backend: "cpu" });
    expect([engine.device.backend, devices, notices]).toEqual(["cpu", [], []]);
  });

  it("stays a forced GPU for a tolerance beyond f32, and does not claim it", async () => {
    const { engine } = await start({ backend: "gpu", fallBack: true });
    const { error } = await engine.solve(problem(converged(1e-6)), sweep(1));
    expect(engine.device.backend).toBe("gpu");
    expect(error[0]).toBeGreaterThan(1e-6);
  });
});

function browserWithoutWebGpu() {
  vi.stubGlobal("navigator", {});
  vi.stubGlobal("process", { ...process, versions: {} });
}

const ADAPTERLESS = { gpu: { requestAdapter: async () => null } };

describe.each([
  ["no WebGPU", "no-webgpu", /offers no WebGPU/, browserWithoutWebGpu],
  ["no adapter", "no-adapter", /found no GPU adapter/, () => vi.stubGlobal("navigator", ADAPTERLESS)],
  ["wrong angular moments", "self-check", /differ/, miscompiling("sums += part", "sums += part * 1.001")],
  ["wrong radial sums", "self-check", /differ/, miscompiling("= both.perpendicular;", "= both.perpendicular * 1.001;")],
  ["wrong separable blocks", "self-check", /differ/, miscompiling("flags & OMIT_PARALLEL", "flags & 0")],
  [
    "a shader that does not compile",
    "shader",
    /^The shader modal-gamma.wgsl did not compile. That is a fault in Flangewave.*unresolved call target 'writeRows'(?!.*driver)/,
    miscompiling("writeRow(system, row, point);", "writeRows(system, row, point);"),
  ],
  [
    "a pipeline that is refused",
    "shader",
    /\.wgsl did not compile.*entry point/i,
    miscompiling("@compute @workgroup_size(GROUP)", ""),
  ],
])("with %s", (_, cause, words, arrange) => {
  it("auto says so and takes the CPU, and a forced GPU is refused", async () => {
    arrange();
    const { engine, notices } = await start();
    await heard(notices);
    expect(notices).toEqual(noticeOf(cause, words));
    expect(engine.device.backend).toBe("cpu");
    await expect(start({ backend: "gpu" })).rejects.toThrow(words);
  });
});

const spoilBuffers = (spoil) => (device) => intercept(device, "createBuffer", spoil);

function returnNaN(device) {
  const buffer = device.createBuffer({ size: 4, usage: 1 });
  const { prototype } = buffer.constructor;
  const { getMappedRange } = prototype;
  buffer.destroy();
  vi.spyOn(prototype, "getMappedRange").mockImplementationOnce(function (...range) {
    return new Float32Array(getMappedRange.apply(this, range)).fill(NaN, 0, 1).buffer;
  });
}

describe.each([
  ["a lost device", "device-lost", /was lost/, (device) => device.destroy()],
  [
    "a buffer past the device's limit",
    "allocation",
    /could not allocate/,
    spoilBuffers((create, own) => create({ ...own, size: 2 ** 40 })),
  ],
  [
    "an allocation that throws",
    "allocation",
    /could not allocate/,
    spoilBuffers(() => {
      throw new RangeError("Out of memory");
    }),
  ],
  ["a result that is not a number", "self-check", /not a number/, returnNaN],
  [
    "refused commands",
    "self-check",
    /refused the work/,
    (device) => intercept(device, "createBindGroup", (create, own) => create({ ...own, entries: [] })),
  ],
])("after %s in mid-sweep", (_, cause, words, spoil) => {
  /** Spoils the device while its first submission is under way. */
  async function startToFail(options) {
    const live = new Set();
    const devices = offerGpu({ hardware: true, onDevice: (device) => watchBuffers(device, live) });
    const started = await start(options);
    let submissions = 0;
    intercept(devices[0].queue, "submit", (submit, commands) => {
      submit(commands);
      if (++submissions === 1) queueMicrotask(() => spoil(devices[0]));
    });
    return { ...started, live };
  }

  it("every call finishes on the CPU, with one notice and no buffer left", async () => {
    const { engine, notices, live } = await startToFail({ backend: "gpu", fallBack: true });
    const study = engine.forStudy();
    const progress = [];
    const [points, other] = [sweep(2000), problem(converged())];
    const [long, short] = await Promise.all([
      study.solve(FOUR_MODES, points, { onProgress: (share) => progress.push(share) }),
      study.solve(other, sweep(1)),
    ]);
    expect(largestDifference(long.gamma, (await cpu.solve(FOUR_MODES, points)).gamma)).toBeLessThan(1e-12);
    expect(largestDifference(short.gamma, (await cpu.solve(other, sweep(1))).gamma)).toBeLessThan(1e-12);
    expect(notices).toEqual(noticeOf(cause, words));
    expect([engine, study, engine.forStudy()].map(({ device }) => device.backend)).toEqual(["cpu", "cpu", "cpu"]);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    await vi.waitFor(() => expect(live.size).toBe(0));
  });

  it("a forced GPU fails", async () => {
    const { engine, notices } = await startToFail({ backend: "gpu" });
    await expect(engine.solve(FOUR_MODES, sweep(2000))).rejects.toThrow(words);
    expect(notices).toEqual([]);
  });
});

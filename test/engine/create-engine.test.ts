import { afterEach, describe, expect, it, vi } from "vitest";
import { createEngine } from "../../src/engine/create-engine.js";
import { PAPER_MODES } from "../../src/guides/rectangular/modes.js";
import { packPoints } from "../../src/physics/points.js";
import { intercept, largestDifference, offerGpu, watchBuffers } from "../support/gpu.js";
import { converged, modal, point, problem, solver as cpu } from "../support/physics.js";

const FOUR_MODES = problem(modal(PAPER_MODES));
const sweep = (count) => packPoints(Array.from({ length: count }, (_, at) => point({ k: 4 + (2 * at) / count })));

const engines = [];
afterEach(() => {
  for (const engine of engines.splice(0)) engine.dispose();
  vi.unstubAllGlobals();
});

async function start(options = {}) {
  const notices = [];
  const engine = await createEngine({ threads: 1, onNotice: (notice) => notices.push(notice), ...options });
  engines.push(engine);
  return { engine, notices };
}

const noticeOf = (cause, words) => [{ cause, message: expect.stringMatching(words) }];

/** Offers a GPU that has `right` replaced by `wrong` in its shaders. */
const miscompiling = (right, wrong) => () =>
  offerGpu({
    hardware: true,
    onDevice: (device) =>
      intercept(device, "createShaderModule", (create, { code }) => create({ code: code.replace(right, wrong) })),
  });

describe("the choice of device", () => {
  it("is a hardware GPU under auto", async () => {
    offerGpu({ hardware: true });
    const { engine, notices } = await start();
    const { gamma } = await engine.aperture(FOUR_MODES, point());
    expect(largestDifference(gamma, (await cpu.aperture(FOUR_MODES, point())).gamma)).toBeLessThan(1e-6);
    expect(engine.device).toEqual({ backend: "gpu", name: "acme one", software: false });
    expect(notices).toEqual([]);
  });

  it("is a software GPU only when forced", async () => {
    offerGpu();
    const { engine, notices } = await start();
    expect(engine.device.backend).toBe("cpu");
    expect(notices).toEqual(noticeOf("no-adapter", /software one .* on the CPU/));
    expect((await start({ backend: "gpu" })).engine.device).toMatchObject({ backend: "gpu", software: true });
  });

  it("leaves the GPU alone when the CPU is forced", async () => {
    const devices = offerGpu({ hardware: true });
    const { engine, notices } = await start({ backend: "cpu" });
    expect([engine.device.backend, devices, notices]).toEqual(["cpu", [], []]);
  });

  it("is the CPU under auto for a tolerance beyond f32, and each study is told its own", async () => {
    offerGpu({ hardware: true });
    const { engine } = await start();
    const [fine, coarse] = [engine.forStudy(), engine.forStudy()];
    const [{ error }] = await Promise.all([
      fine.solve(problem(converged(1e-6)), sweep(1)),
      coarse.solve(FOUR_MODES, sweep(1)),
    ]);
    expect(error[0]).toBeLessThanOrEqual(1e-6);
    expect([fine.device.backend, coarse.device.backend]).toEqual(["cpu", "gpu"]);

    await engine.solve(problem(converged(1e-6)), sweep(1));
    expect(engine.device.backend).toBe("cpu");
    await engine.solve(FOUR_MODES, sweep(1));
    expect(engine.device.backend).toBe("gpu");
  });

  it("stays a forced GPU for that tolerance, and does not claim it", async () => {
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
  ["a shader that does not compile", "self-check", /could not run the shaders/, miscompiling("fn main", "main")],
])("with %s", (_, cause, words, arrange) => {
  it("auto says so and takes the CPU, and a forced GPU is refused", async () => {
    arrange();
    const { engine, notices } = await start();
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

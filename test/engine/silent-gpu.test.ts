// A driver that never answers, on fake timers.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { createEngine } from "../../src/engine/create-engine.js";
import { createAutoEngine } from "../../src/engine/gpu-engine.js";
import { launch } from "../support/cli.js";
import { builtLibrary } from "../support/product.js";

const never = () => new Promise(() => {});
const adapterWith = (requestDevice) => async () => ({ features: new Set(), requestDevice });
const offer = (requestAdapter) => vi.stubGlobal("navigator", { gpu: { requestAdapter } });

const deviceThatNeverCompiles = async () => ({
  limits: {},
  pushErrorScope() {},
  popErrorScope: async () => null,
  createShaderModule() {},
  createComputePipelineAsync: never,
  destroy() {},
});

describe("in the engine", () => {
  const notices = [];
  const start = (options) => createEngine({ threads: 1, onNotice: (notice) => notices.push(notice), ...options });

  beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }));
  afterEach(() => {
    notices.length = 0;
    vi.useRealTimers();
    vi.unstubAllGlobals();
  });

  describe.each([
    ["answer the request for an adapter", 15, never],
    ["answer the request for a device", 15, adapterWith(never)],
    ["compile the shaders", 120, adapterWith(deviceThatNeverCompiles)],
  ])("a GPU that does not %s", (what, seconds, requestAdapter) => {
    const words = `The GPU did not ${what} within ${seconds} s.`;
    beforeEach(() => void offer(requestAdapter));

    it("is refused when it is forced", async () => {
      const refused = expect(start({ backend: "gpu" })).rejects.toThrow(words);
      await vi.advanceTimersByTimeAsync(1000 * seconds);
      await refused;
    });

    it.each([{ backend: "auto" }, { backend: "gpu", fallBack: true }])(
      "gives way to the CPU under %j",
      async (options) => {
        const engine = start(options);
        await vi.advanceTimersByTimeAsync(1000 * seconds - 1);
        expect(notices).toEqual([]);
        await vi.advanceTimersByTimeAsync(1);
        expect(notices).toEqual([{ cause: "no-answer", message: expect.stringContaining(words) }]);
        expect((await engine).device.backend).toBe("cpu");
      },
    );

    it("leaves no timer and no notice after the engine's end", async () => {
      const engine = await start({ backend: "auto" });
      await vi.advanceTimersByTimeAsync(1000);
      engine.dispose();
      expect(vi.getTimerCount()).toBe(0);
      await vi.advanceTimersByTimeAsync(1000 * seconds);
      expect(notices).toEqual([]);
    });
  });

  it("a GPU that opens and then never answers is freed, with a notice", async () => {
    const gpu = { radialSums: never, dispose: vi.fn() };
    createAutoEngine(async () => gpu, { onNotice: (notice) => notices.push(notice) });
    await vi.advanceTimersByTimeAsync(120_000);
    expect(notices).toEqual([{ cause: "no-answer", message: expect.stringMatching(/did not finish a short job/) }]);
    expect(gpu.dispose).toHaveBeenCalledOnce();
  });

  it("a device that comes after its deadline is freed", async () => {
    const destroy = vi.fn();
    offer(adapterWith(() => new Promise((resolve) => setTimeout(resolve, 20_000, { destroy }))));
    await start({ backend: "auto" });
    await vi.advanceTimersByTimeAsync(20_000);
    expect(destroy).toHaveBeenCalledOnce();
  });
});

describe("in a Node program", () => {
  /** Runs `body` on a driver that never answers. Its deadline rings after `milliseconds` instead. */
  async function run(milliseconds, body) {
    const input = `
      let asked = false;
      const requestAdapter = () => ((asked = true), new Promise(() => {}));
      Object.defineProperty(globalThis, "navigator", { value: { gpu: { requestAdapter } } });
      const { setTimeout } = globalThis;
      globalThis.setTimeout = (ring, delay) => setTimeout(ring, delay === 15_000 ? ${milliseconds} : delay);
      const { sweep } = await import("${pathToFileURL(join(await builtLibrary(), "index.js"))}");
      const frequency = { from: "9 GHz", to: "10 GHz", points: 5000 };
      const solve = (backend) => sweep({ guide: "WR-90", frequency, modes: ["TE10"] }, { backend, sampling: "every" });
      ${body}`;
    return launch(process.execPath, ["--input-type=module"], { input }).ended;
  }

  it("a forced GPU ends in the message, though nothing else holds the process", async () => {
    const ended = await run(200, `await solve("gpu").catch(({ message }) => console.log(message));`);
    expect(ended).toMatchObject({ status: 0, stdout: expect.stringMatching(/^The GPU did not answer/) });
  });

  it("under auto a later result has the message among its warnings", async () => {
    const body = `let warnings = []; while (warnings.length === 0) ({ warnings } = await solve("auto")); console.log(warnings[0]);`;
    expect(await run(1, body)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^The GPU did not answer/) });
  });

  it("under auto the program ends without waiting for the deadline", async () => {
    expect(await run(1e9, `while (!asked) await solve("auto");`)).toMatchObject({ status: 0, stderr: "" });
  });
});

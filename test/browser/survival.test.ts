import { describe, expect, test } from "vitest";
import { complexAt, distance } from "../../src/math/complex.js";
import { readMeasurement } from "../../src/io/measurement.js";
import modal from "../reference/modal.json";
import { enter, expectAccessible, settled, useBrowser } from "./harness/index.js";
import { expectGamma, exported, facts, messages, phase, QUICK, select, shownGamma } from "./sweep-view.js";

const WORKER = /\/assets\/worker-[\w-]+\.js$/;
const { case: file, expected } = modal.find(({ name }) => name === "a/b = 2.25, 4 of the four modes");

/** Runs a function at the start of the page's worker, or of only the first few that it starts. */
const inWorker = (patch: () => void, times?: number) => (context) =>
  context.route(
    WORKER,
    async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: `(${patch})();\n${await response.text()}` });
    },
    { times },
  );

const workerOf = (page) => page.workers().find((worker) => WORKER.test(worker.url()));

async function expectReference(page, device: RegExp, tolerance: number) {
  const { gamma } = readMeasurement((await exported(page, "Touchstone (.s1p)")).text);
  expected.gamma.forEach((value, at) => expect(distance(complexAt(gamma, at), value)).toBeLessThan(tolerance));
  expect(await facts(page)).toMatch(device);
  expect(await phase(page)).toBe("Up to date");
}

async function expectFallBack(page, message: RegExp) {
  await messages(page).getByText(message).waitFor();
  await expectReference(page, /CPU/, 1e-6);
}

describe("without a GPU", () => {
  const open = useBrowser();

  test("a browser with no WebGPU says so, and computes on the CPU", async () => {
    const page = await open({ file, prepare: inWorker(() => delete WorkerNavigator.prototype.gpu) });
    await expectFallBack(page, /no WebGPU/);
  });

  test("a browser with no adapter says so, even when the GPU is asked for", async () => {
    const page = await open({ file });
    await select(page, "Back end", "GPU");
    await expectFallBack(page, /no GPU adapter/);
    await expectAccessible(page);
  });

  test("a driver that never answers is given up after its deadline, even when the GPU is asked for", async () => {
    function neverAnswer() {
      GPU.prototype.requestAdapter = () => new Promise(() => {});
      const wait = setTimeout;
      globalThis.setTimeout = (ring, delay, ...rest) => wait(ring, delay === 15_000 ? 100 : delay, ...rest);
    }
    const page = await open({ file, prepare: inWorker(neverAnswer) });
    await expectFallBack(page, /did not answer the request for an adapter/);
    await select(page, "Back end", "GPU");
    await expectFallBack(page, /did not answer the request for an adapter.*graphics driver/);
  });

  function throwOnFirstJob() {
    addEventListener("message", (event) => {
      if (event.data.path?.[0] !== "run") return;
      event.stopImmediatePropagation();
      throw new Error("A planted fault");
    });
  }

  function dieOnFirstJob() {
    addEventListener("message", ({ data }) => {
      if (data.path?.[0] !== "run") return;
      // Once the worker holds its lock, and with no answer to the job.
      data.path = ["cancel"];
      data.id = "unanswered";
      setTimeout(close, 1000);
    });
  }

  test.each([
    ["throws", throwOnFirstJob],
    ["dies without a word", dieOnFirstJob],
  ])("a worker that %s is replaced, and the work is finished", async (_, patch) => {
    await expectFallBack(await open({ file, prepare: inWorker(patch, 1) }), /worker.*crashed/);
  });

  test("a slow drag shows results as it goes, though each takes several steps to come", async () => {
    const slowly = () => {
      const send = globalThis.postMessage.bind(globalThis);
      globalThis.postMessage = (...message) => void setTimeout(send, 900, ...message);
    };
    const page = await open({ file, prepare: inWorker(slowly) });
    await settled(page);
    const shown = await page.getByRole("slider", { name: "Flange Im slider" }).evaluate(async (slider) => {
      const readings = new Set();
      for (let position = 101; position <= 200 && readings.size < 3; position++) {
        slider.value = String(position);
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        await new Promise((resolve) => setTimeout(resolve, 200));
        readings.add(document.querySelector("[aria-label=Read-out] dl").textContent);
      }
      return readings.size;
    });
    expect(shown).toBe(3);
  });

  test("a worker that always crashes ends in a message, not a loop", async () => {
    const page = await open({ file, prepare: inWorker(throwOnFirstJob) });
    await page
      .getByRole("alert")
      .getByText(/crashed twice/)
      .waitFor();
    expect(await phase(page)).toBe("Out of date");
  });
});

describe("with WebGPU", () => {
  const open = useBrowser({ webgpu: true });

  async function onGpu(options) {
    const page = await open({ file, ...options });
    await settled(page);
    await select(page, "Back end", "GPU");
    await settled(page);
    return page;
  }

  test("a software adapter is passed over unless it is asked for, and is then named as one", async () => {
    const page = await open({ file });
    await expectFallBack(page, /software/);
    await select(page, "Back end", "GPU");
    await expectReference(page, /GPU emulated in software.*swiftshader/i, 1e-5);
    expect(await messages(page).innerText()).toBe("");
  });

  test("a device that is lost in mid-sweep hands the sweep to the CPU", async () => {
    const page = await onGpu({ file: { ...file, ka: { from: 3.3, to: 6.2, points: 20_001 } } });
    expect(await facts(page)).toMatch(/GPU/);
    await workerOf(page).evaluate(() => {
      // The first submission of the full sweep goes through, and the next loses the device.
      let untilLoss = Infinity;
      addEventListener(
        "message",
        ({ data }) => JSON.stringify(data).includes('"every"') && (untilLoss = Math.min(untilLoss, 2)),
      );
      const { createCommandEncoder } = GPUDevice.prototype;
      GPUDevice.prototype.createCommandEncoder = function (...options) {
        if (--untilLoss === 0) queueMicrotask(() => this.destroy());
        return createCommandEncoder.apply(this, options);
      };
    });
    await select(page, "Sampling", "Every point");
    await messages(page)
      .getByText(/GPU was lost/)
      .waitFor();
    const { gamma } = readMeasurement((await exported(page, "Touchstone (.s1p)")).text);
    expect(distance(complexAt(gamma, 0), expected.gamma[0])).toBeLessThan(1e-5);
    expect(distance(complexAt(gamma, 20_000), expected.gamma.at(-1))).toBeLessThan(1e-5);
    expect(await facts(page)).toMatch(/20,001 points from 20,001 solves.*CPU/s);
  });

  test("a failed allocation hands the work to the CPU", async () => {
    function askTooMuch() {
      const { createBuffer } = GPUDevice.prototype;
      GPUDevice.prototype.createBuffer = function (descriptor) {
        return createBuffer.call(this, { ...descriptor, size: 2 * this.limits.maxBufferSize });
      };
    }
    await expectFallBack(await onGpu({ prepare: inWorker(askTooMuch) }), /could not allocate/);
  });

  test("a GPU that computes wrongly is caught by the self-check", async () => {
    function readAmiss() {
      const { getMappedRange } = GPUBuffer.prototype;
      GPUBuffer.prototype.getMappedRange = function (...range) {
        return new Float32Array(getMappedRange.apply(this, range)).map((value) => 1.001 * value).buffer;
      };
    }
    await expectFallBack(await onGpu({ prepare: inWorker(readAmiss) }), /failed its self-check/);
  });

  test("a burst of edits ends on the last one's result, and leaks no buffers", async () => {
    function countBuffers() {
      const live = (globalThis.liveBuffers = new Set());
      const { createBuffer } = GPUDevice.prototype;
      const { destroy } = GPUBuffer.prototype;
      GPUDevice.prototype.createBuffer = function (descriptor) {
        const buffer = createBuffer.call(this, descriptor);
        live.add(buffer);
        return buffer;
      };
      GPUBuffer.prototype.destroy = function () {
        live.delete(this);
        destroy.call(this);
      };
    }
    const frequency = { from: "9 GHz", to: "11 GHz", points: 2001 };
    const page = await onGpu({ file: { ...QUICK, frequency }, prepare: inWorker(countBuffers) });
    await select(page, "Sampling", "Every point");
    const liveBuffers = () => workerOf(page).evaluate(() => globalThis.liveBuffers.size);

    /** Drags the slider of Im Z over forty positions, of which the last is 0.9. */
    async function burst() {
      await page.getByRole("slider", { name: "Flange Im slider" }).evaluate(async (slider: HTMLInputElement) => {
        for (let position = 169; position >= 130; position--) {
          slider.value = String(position);
          slider.dispatchEvent(new Event("input", { bubbles: true }));
          await new Promise((resolve) => setTimeout(resolve, 10 * (position % 8)));
        }
      });
      await settled(page);
      return liveBuffers();
    }
    const afterFirst = await burst();
    await burst();
    expect(afterFirst).toBeGreaterThan(0);
    // Eighty more edits would leave hundreds, if each left any.
    expect(await burst()).toBeLessThan(afterFirst + 20);
    expect(await facts(page)).toMatch(/GPU/);
    const dragged = await shownGamma(page);

    await select(page, "Back end", "CPU");
    await enter(page, "Flange Z / Z₀", "0.1 + 0.9j");
    await expectGamma(page, dragged, 3e-5);
    await expect.poll(liveBuffers, { timeout: 30_000 }).toBe(0);
  });
});

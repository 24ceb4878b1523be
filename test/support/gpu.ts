// The real shaders on Chrome's software adapter, and ways to watch or spoil the device that they run on.
import { afterAll, beforeAll, vi } from "vitest";
import { GpuBackend } from "../../src/backend/gpu/gpu-backend.js";
import { nodeAdapter } from "../../src/backend/gpu/node-adapter.js";
import { complexAt, distance, unpack } from "../../src/math/complex.js";
import { swiftShaderIcd } from "../browser/harness/chrome.js";

process.env.VK_ICD_FILENAMES = swiftShaderIcd();

/** One back end for the enclosing suite. */
export function useGpu(budget?) {
  let gpu: GpuBackend;
  beforeAll(async () => void (gpu = await GpuBackend.open({ allowSoftware: true, budget })));
  afterAll(() => gpu?.dispose());
  return () => gpu;
}

export const largestDifference = (found, expected) =>
  unpack(expected).reduce((most, value, at) => Math.max(most, distance(value, complexAt(found, at))), 0);

/** Puts `replacement(original, ...arguments)` in place of a method. */
export function intercept(target, name, replacement) {
  const original = target[name].bind(target);
  Object.defineProperty(target, name, { configurable: true, value: (...rest) => replacement(original, ...rest) });
}

/**
 * Offers the real adapter as navigator.gpu, and gives the list of the devices that are opened on it. It poses as
 * a software one or, with `hardware`, as a graphics card that `auto` takes.
 */
export function offerGpu({ hardware = false, timestamps = true, onDevice = undefined } = {}) {
  const devices = [];
  async function requestAdapter(options) {
    const adapter = await nodeAdapter(options, true);
    return {
      info: { vendor: "acme", architecture: "one", isFallbackAdapter: !hardware },
      features: timestamps ? adapter.features : new Set(),
      async requestDevice(descriptor) {
        const device = await adapter.requestDevice(descriptor);
        devices.push(device);
        onDevice?.(device);
        return device;
      },
    };
  }
  vi.stubGlobal("navigator", { gpu: { requestAdapter } });
  return devices;
}

/** The set of a device's buffers that are not yet destroyed. */
export function watchBuffers(device, live = new Set()) {
  intercept(device, "createBuffer", (create, descriptor) => {
    const buffer = create(descriptor);
    live.add(buffer);
    intercept(buffer, "destroy", (destroy) => (live.delete(buffer), destroy()));
    return buffer;
  });
  return live;
}

/** Finds a WebGPU adapter, in a browser or in Node. */
import { GpuFailure } from "./failure.js";
import { nodeAdapter } from "./node-adapter.js";

export interface FoundAdapter {
  readonly adapter: GPUAdapter;
  /** For people. */
  readonly name: string;
  /** It runs on the CPU. */
  readonly software: boolean;
}

const OPTIONS: GPURequestAdapterOptions = { powerPreference: "high-performance" };
const SOFTWARE = /swiftshader|llvmpipe|lavapipe|basic render|\bwarp\b/i;

async function requestAdapter(software: boolean): Promise<GPUAdapter> {
  const gpu = globalThis.navigator?.gpu;
  if (!gpu && globalThis.process?.versions?.node) return nodeAdapter(OPTIONS, software);
  if (!gpu) {
    const reason = globalThis.isSecureContext === false ? "on a page that is not secure" : "here";
    const cure = "Use a current browser, and open the page over https or from localhost.";
    throw new GpuFailure("no-webgpu", `This browser offers no WebGPU ${reason}.`, cure);
  }
  const ask = (options: GPURequestAdapterOptions) => gpu.requestAdapter(options).catch(() => null);
  // Older GPUs are offered only in compatibility mode, whose limits the shaders keep to.
  const adapter = (await ask(OPTIONS)) ?? (await ask({ ...OPTIONS, featureLevel: "compatibility" }));
  if (adapter) return adapter;
  const cure = "Check that the browser's graphics acceleration is on.";
  throw new GpuFailure("no-adapter", "This browser has WebGPU, but found no GPU adapter.", cure);
}

/** `allowSoftware` accepts an adapter that runs on the CPU, which is slower than the CPU back end. */
export async function findAdapter(allowSoftware: boolean): Promise<FoundAdapter> {
  const adapter = await requestAdapter(allowSoftware);
  // Browsers withhold some or all of these.
  const { vendor, architecture, device, description, isFallbackAdapter }: Partial<GPUAdapterInfo> = adapter.info ?? {};
  const software = isFallbackAdapter || SOFTWARE.test([vendor, architecture, device, description].join());
  const name = description || [vendor, architecture].filter(Boolean).join(" ") || "unnamed GPU";
  if (software && !allowSoftware)
    throw new GpuFailure("no-adapter", `The only GPU adapter here is a software one (${name}).`);
  return { adapter, name, software };
}

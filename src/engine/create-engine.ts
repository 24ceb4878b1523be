/** Chooses the devices that the solver runs on. */
import { GpuFailure } from "../backend/gpu/failure.js";
import { GpuBackend } from "../backend/gpu/gpu-backend.js";
import { createCpuEngine } from "./cpu-engine.js";
import type { EngineOptions, SharedEngine } from "./engine.js";
import { createAutoEngine, createGpuEngine, refusalOf, tellOf } from "./gpu-engine.js";

/** Only a forced GPU is waited for. Without `fallBack`, one that cannot be had rejects with a plain message. */
export async function createEngine(options: EngineOptions = {}): Promise<SharedEngine> {
  const { backend = "auto" } = options;
  if (backend === "auto")
    return createAutoEngine((signal) => GpuBackend.open({ allowSoftware: false, background: true, signal }), options);
  if (backend === "gpu") {
    try {
      return createGpuEngine(await GpuBackend.open({ allowSoftware: true }), options);
    } catch (error) {
      if (!(error instanceof GpuFailure)) throw error;
      if (!options.fallBack) throw refusalOf(error);
      tellOf(error, `The work runs on the CPU.${error.cure ? ` ${error.cure}` : ""}`, options);
    }
  }
  return createCpuEngine(options);
}

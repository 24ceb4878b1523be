/** Chooses the device that the solver runs on. */
import { GpuFailure } from "../backend/gpu/failure.js";
import { GpuBackend } from "../backend/gpu/gpu-backend.js";
import { createCpuCrew } from "./cpu-engine.js";
import { engineOf, type EngineOptions } from "./engine.js";
import { createGpuEngine, noticeOf, refusalOf, type SharedEngine } from "./gpu-engine.js";

/** Rejects with a plain message if the GPU is forced, without `fallBack`, and cannot be had. */
export async function createEngine(options: EngineOptions = {}): Promise<SharedEngine> {
  const { backend = "auto", threads, onNotice } = options;
  const forced = backend === "gpu";
  const mayFallBack = !forced || options.fallBack;
  const startCpu = () => createCpuCrew({ threads, onNotice });

  if (backend !== "cpu") {
    try {
      const gpu = await GpuBackend.open({ allowSoftware: forced });
      return createGpuEngine(gpu, mayFallBack ? { startCpu, forPrecision: !forced, onNotice } : undefined);
    } catch (error) {
      if (!(error instanceof GpuFailure)) throw error;
      if (!mayFallBack) throw refusalOf(error);
      onNotice?.(noticeOf(error, `The work runs on the CPU.${forced && error.cure ? ` ${error.cure}` : ""}`));
    }
  }
  const cpu = engineOf(startCpu());
  return Object.assign(cpu, { forStudy: () => cpu });
}

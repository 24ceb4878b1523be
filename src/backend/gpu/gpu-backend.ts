import type { PointBatch } from "../../physics/points.js";
import type { MutualGrid, PolarGrid, RadialTable, SeparableGrid } from "../../solver/backend.js";
import type { Control } from "../../solver/control.js";
import type { LearnedTable } from "../../solver/learned/table.js";
import type { ModalBackend, ModalEquations } from "../../solver/modal/system.js";
import { findAdapter } from "./adapter.js";
import { angularMoments } from "./angular-moments.js";
import { withDeadline, REQUEST_SECONDS, START_SECONDS, type Waiting } from "./deadline.js";
import { deviceLost, failedCheck, GpuFailure } from "./failure.js";
import { compileKernels } from "./kernels.js";
import { learnedAnswers } from "./learned-answers.js";
import { modalGamma } from "./modal-gamma.js";
import { mutualFields } from "./mutual-fields.js";
import { radialSums } from "./radial-sums.js";
import { Runner, type Traffic } from "./runner.js";
import { selfCheck } from "./self-check.js";
import { separableBlocks } from "./separable-blocks.js";
import { MOST_ORDER } from "./small-systems.js";
import { ERROR_FILTERS } from "./trip.js";
import type { Budget } from "./work.js";

/** A buffer is a quarter of WebGPU's default limit. A submission is 2 GFLOP, far from Windows' reset at 2 s on any GPU. */
export const HARDWARE_BUDGET: Budget = { bufferBytes: 32 << 20, tableBytes: 256 << 20, cost: 2 ** 28, submissions: 16 };
/** A software adapter is slow, so its submissions are shorter, and a cancelled call still ends soon. */
const SOFTWARE_BUDGET: Budget = { ...HARDWARE_BUDGET, cost: 2 ** 24, submissions: 32 };

export interface GpuOptions extends Waiting {
  /** Accepts an adapter that runs on the CPU. */
  readonly allowSoftware: boolean;
  /** Cuts the work finer than usual. */
  readonly budget?: Partial<Budget>;
}

async function requestDevice(adapter: GPUAdapter, waiting: Waiting): Promise<GPUDevice> {
  const requiredFeatures = (["timestamp-query"] as const).filter((feature) => adapter.features.has(feature));
  const request = adapter.requestDevice({ requiredFeatures }).catch((cause) => Promise.reject(deviceLost(cause)));
  try {
    return await withDeadline(request, REQUEST_SECONDS, "answer the request for a device", waiting);
  } catch (error) {
    // It may still come, and nobody would free it.
    request.then((late) => late.destroy()).catch(() => {});
    throw error;
  }
}

/** The integrals in f32, in compute shaders. A call rejects with a GpuFailure if the device lets it down. */
export class GpuBackend implements ModalBackend {
  /** Usually under 3e-6 on the ladder. The rare solve with more shows it in the step between levels. */
  readonly noise = 1e-5;
  readonly pipeline = 64;
  readonly batchLength = 1 << 18;
  readonly smallSolves = {
    mostOrder: MOST_ORDER,
    gamma: (table: RadialTable, equations: ModalEquations, points: PointBatch, control: Control) =>
      modalGamma(this.runner, table, equations, points, control),
  };

  private constructor(
    readonly runner: Runner,
    /** The adapter's name, for people. */
    readonly name: string,
    readonly software: boolean,
  ) {}

  /** A back end that has passed its self-check, or else a GpuFailure. */
  static async open({ allowSoftware, budget, ...waiting }: GpuOptions): Promise<GpuBackend> {
    const request = findAdapter(allowSoftware);
    const found = await withDeadline(request, REQUEST_SECONDS, "answer the request for an adapter", waiting);
    const { adapter, name, software } = found;
    const device = await requestDevice(adapter, waiting);
    // Each call hears of its own errors. These scopes stay open for their echoes, which Dawn prints on standard output.
    for (const filter of ERROR_FILTERS) device.pushErrorScope(filter);
    let runner: Runner | undefined;
    try {
      const usual = software ? SOFTWARE_BUDGET : HARDWARE_BUDGET;
      const { maxBufferSize, maxStorageBufferBindingSize } = device.limits;
      const bufferBytes = Math.min(usual.bufferBytes, maxBufferSize / 2, maxStorageBufferBindingSize);
      const pipelines = await withDeadline(compileKernels(device), START_SECONDS, "compile the shaders", waiting);
      runner = new Runner(device, pipelines, { ...usual, bufferBytes, ...budget });
      const backend = new GpuBackend(runner, name, software);
      await withDeadline(selfCheck(backend), START_SECONDS, "finish its self-check", waiting);
      return backend;
    } catch (error) {
      if (runner) runner.dispose();
      else device.destroy();
      throw error instanceof GpuFailure ? error : failedCheck("it could not run the shaders", error);
    }
  }

  get traffic(): Traffic {
    return this.runner.traffic;
  }

  angularMoments(grid: PolarGrid, control: Control): Promise<Float32Array> {
    return angularMoments(this.runner, grid, control);
  }

  radialSums(table: RadialTable, points: PointBatch, control: Control): Promise<Float32Array> {
    return radialSums(this.runner, table, points, control);
  }

  separableBlocks(grid: SeparableGrid, point: PointBatch, control: Control): Promise<Float32Array> {
    return separableBlocks(this.runner, grid, point, control);
  }

  mutualFields(grid: MutualGrid, control: Control): Promise<Float32Array> {
    return mutualFields(this.runner, grid, control);
  }

  learnedAnswers(table: LearnedTable, points: PointBatch, control: Control): Promise<Float64Array> {
    return learnedAnswers(this.runner, table, points, control);
  }

  dispose(): void {
    this.runner.dispose();
  }
}

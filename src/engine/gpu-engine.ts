/** A GPU beside the CPU. It takes all the work that it can or, under `auto`, the calls that it would finish sooner. */
import { cpuBackend } from "../backend/cpu/cpu-backend.js";
import { withDeadline, START_SECONDS } from "../backend/gpu/deadline.js";
import { failedCheck, GpuFailure } from "../backend/gpu/failure.js";
import type { GpuBackend } from "../backend/gpu/gpu-backend.js";
import { packPoints, type PointBatch } from "../physics/points.js";
import { neverBackward, type Control } from "../solver/control.js";
import type { Executor } from "../solver/executor.js";
import { LEAST_ON_DEVICE } from "../solver/modal/batch.js";
import type { Problem } from "../solver/problem.js";
import { calibrate, quickerOnGpu, type Calibration } from "./calibration.js";
import { costOfAssembling, costOfEvaluating, costOfSolving, type Cost } from "./cost.js";
import { createCpuExecutor } from "./cpu-engine.js";
import {
  engineOf,
  type Device,
  type DeviceExecutor,
  type Devices,
  type EngineOptions,
  type SharedEngine,
} from "./engine.js";
import { GpuExecutors, suitsShaders } from "./gpu-executor.js";
import { solveInParts } from "./parts.js";

export type GpuEngineOptions = Omit<EngineOptions, "backend">;

/** Opens a GPU, and gives up once the signal says that it is no longer wanted. */
export type Opener = (signal: AbortSignal) => Promise<GpuBackend>;

/** Under `auto` a finer tolerance stays on the CPU: a learned table magnifies the GPU's noise of 1e-5 several times. */
const FINEST_TOLERANCE = 7e-5;
/** After an engine call's first assemblies, the CPU makes fewer than this sooner than a browser returns a result. */
const LEAST_FURTHER_ORDERS = 24;
/** While a GPU may yet come, a batch goes in parts of this cost for each thread, or about a second, so that the rest can move. */
const PART_COST = 1e9;

export function tellOf({ kind, message }: GpuFailure, sequel: string, { onNotice }: GpuEngineOptions): void {
  onNotice?.({ cause: kind, message: `${message} ${sequel}` });
}

/** The error for a user who demanded the GPU. */
export const refusalOf = (failure: GpuFailure): Error =>
  new Error([failure.message, failure.cure, "The CPU back end needs no GPU."].filter(Boolean).join(" "), {
    cause: failure,
  });

interface Gpu {
  readonly backend: GpuBackend;
  readonly executors: GpuExecutors;
  readonly device: Device;
  /** Only under `auto`. */
  readonly calibration?: Calibration;
}

/** The devices whose back ends have worked for a study. */
type Used = Partial<Record<Device["backend"], Device>>;

type Call<Result> = (executor: Executor, control: Control) => Promise<Result>;

/** Interpolation needs its modal samples all in f64 or all in f32, and they come in small batches. */
const mayBeModalSamples = ({ method, array }: Problem, { count }: PointBatch) =>
  method.kind === "modal" && !array && count < LEAST_ON_DEVICE;

class GpuAndCpu {
  private readonly auto: boolean;
  private readonly cpu: DeviceExecutor;
  private gpu?: Gpu;
  /** Under `auto`, until it is called. */
  private opener?: Opener;
  /** Under `auto`, until the GPU is calibrated or has failed to open. */
  private awaitingGpu: boolean;
  private secondsWorked = 0;
  private readonly now: () => number;
  private readonly life = new AbortController();

  constructor(
    source: GpuBackend | Opener,
    private readonly options: GpuEngineOptions,
  ) {
    this.cpu = createCpuExecutor(options);
    this.now = options.clock ?? (() => performance.now() / 1000);
    this.auto = this.awaitingGpu = typeof source === "function";
    if (typeof source === "function") this.opener = source;
    else this.adopt(source);
    this.openWhenDue();
  }

  forStudy(): Devices {
    const used: Used = {};
    const deviceOf = () => this.deviceOf(used);
    return {
      get device() {
        return deviceOf();
      },
      executorFor: (problem) => this.executorFor(problem, used),
      forStudy: () => this.forStudy(),
      needsF64: (problem) => this.needsF64(problem),
      dispose: () => this.dispose(),
    };
  }

  private dispose(): void {
    this.life.abort(new Error("The engine was disposed of while it was working."));
    this.gpu?.backend.dispose();
    this.cpu.dispose();
  }

  private deviceOf({ cpu, gpu }: Used): Device {
    if (cpu && gpu && this.auto) return { ...cpu, name: `${cpu.name}, with ${gpu.name}` };
    return cpu ?? gpu ?? (this.gpu && !this.auto ? this.gpu.device : this.cpu.device);
  }

  private needsF64({ method }: Problem): boolean {
    return this.auto && method.kind === "converged" && method.tolerance < FINEST_TOLERANCE;
  }

  private adopt(backend: GpuBackend, calibration?: Calibration): void {
    const device = { backend: "gpu", name: backend.name, software: backend.software } as const;
    this.gpu = { backend, executors: new GpuExecutors(backend, this.cpu), device, calibration };
  }

  /** Nothing waits for this: the CPU works meanwhile. */
  private openWhenDue(): void {
    if (!this.opener || this.secondsWorked < (this.options.gpuAfter ?? 0)) return;
    void this.open(this.opener);
    this.opener = undefined;
  }

  private async open(opener: Opener): Promise<void> {
    const { signal } = this.life;
    let backend: GpuBackend | undefined;
    try {
      backend = await opener(signal);
      const timing = calibrate(backend, cpuBackend, this.now);
      const calibration = await withDeadline(timing, START_SECONDS, "finish a short job", { signal, background: true });
      signal.throwIfAborted();
      this.adopt(backend, calibration);
    } catch (error) {
      backend?.dispose();
      const failure = error instanceof GpuFailure ? error : failedCheck("it could not be opened", error);
      if (!signal.aborted) tellOf(failure, "The work runs on the CPU.", this.options);
    } finally {
      this.awaitingGpu = false;
    }
  }

  /** Work that a GPU would leave to its host goes straight to the CPU, and counts for neither back end. */
  private executorFor(problem: Problem, used: Used): Executor {
    const { cpu } = this;
    const route = <Result>(gpu: Gpu | undefined, control: Control, call: Call<Result>) =>
      this.run(gpu, problem, used, neverBackward(control), call);
    const solve: Executor["solve"] = (own, points, control) => {
      const keptInF64 = this.auto && mayBeModalSamples(own, points);
      const gpu = keptInF64 ? undefined : this.gpuFor(problem, () => costOfSolving(own, points));
      return route(gpu, control, (executor, steady) => executor.solve(own, points, steady));
    };
    let assemblies = 0;
    return {
      solve: (own, points, control) => solveInParts({ solve }, own, points, control, () => this.partSize(own, points)),
      aperture: (own, point, control) => {
        const gpu = this.gpuFor(problem, () => costOfSolving(own, packPoints([point])));
        return route(gpu, control, (executor, steady) => executor.aperture(own, point, steady));
      },
      assemble: (orders, control) => {
        if (assemblies++ > 0 && orders.length < LEAST_FURTHER_ORDERS) return cpu.assemble(orders, control);
        const gpu = this.gpuFor(problem, () => costOfAssembling(orders));
        return route(gpu, control, (executor, steady) => executor.assemble(orders, steady));
      },
      solveOrders: (orders, control) => cpu.solveOrders(orders, control),
      evaluate: (table, points, control) => {
        if (!suitsShaders(problem, table, points)) return cpu.evaluate(table, points, control);
        const gpu = this.gpuFor(problem, () => costOfEvaluating(table, points));
        return route(gpu, control, (executor, steady) => executor.evaluate(table, points, steady));
      },
    };
  }

  /** The GPU, if it should have work of this cost. */
  private gpuFor(problem: Problem, cost: () => Cost): Gpu | undefined {
    const { gpu } = this;
    if (!gpu?.calibration) return gpu;
    return !this.needsF64(problem) && quickerOnGpu(cost(), gpu.calibration, this.cpu.threadCount) ? gpu : undefined;
  }

  private partSize(problem: Problem, points: PointBatch): number {
    const { threadCount } = this.cpu;
    if (!this.awaitingGpu || points.count <= threadCount) return Infinity;
    return threadCount * Math.ceil((PART_COST * points.count) / costOfSolving(problem, points).multiplications);
  }

  /** Makes a call on the GPU. Without one, or if it fails, the CPU makes it. */
  private async run<Result>(gpu: Gpu | undefined, problem: Problem, used: Used, control: Control, call: Call<Result>) {
    if (gpu) {
      try {
        const result = await call(gpu.executors.executorFor(problem), control);
        used.gpu = gpu.device;
        return result;
      } catch (error) {
        control.signal?.throwIfAborted();
        if (!(error instanceof GpuFailure)) throw error;
        this.giveUp(error);
      }
    }
    const start = this.now();
    const result = await call(this.cpu, control);
    used.cpu = this.cpu.device;
    this.secondsWorked += this.now() - start;
    this.openWhenDue();
    return result;
  }

  private giveUp(failure: GpuFailure): void {
    this.life.signal.throwIfAborted();
    // Every call in flight fails, and only the first sends a notice.
    if (!this.gpu) return;
    if (!this.auto && !this.options.fallBack) throw refusalOf(failure);
    this.gpu.backend.dispose();
    this.gpu = undefined;
    tellOf(failure, "The work continues on the CPU.", this.options);
  }
}

/** Takes over `backend`, and gives it all the work. Without `fallBack`, a call rejects if the GPU fails. */
export const createGpuEngine = (backend: GpuBackend, options: GpuEngineOptions = {}): SharedEngine =>
  engineOf(new GpuAndCpu(backend, options).forStudy());

/** Starts on the CPU. Once a GPU is open and calibrated, it gets the calls that it would finish sooner. */
export const createAutoEngine = (open: Opener, options: GpuEngineOptions = {}): SharedEngine =>
  engineOf(new GpuAndCpu(open, options).forStudy());

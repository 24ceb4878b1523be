/** The solver on a GPU and the CPU: on the GPU as long as it works or, under `auto`, on whichever is quicker. */
import { failedCheck, GpuFailure } from "../backend/gpu/failure.js";
import type { GpuBackend } from "../backend/gpu/gpu-backend.js";
import { neverBackward, type Control } from "../solver/control.js";
import type { Executor } from "../solver/executor.js";
import { LEAST_ON_DEVICE } from "../solver/modal/batch.js";
import type { Problem } from "../solver/problem.js";
import { createCpuExecutor } from "./cpu-engine.js";
import {
  engineOf,
  type Clock,
  type Device,
  type DeviceExecutor,
  type Devices,
  type EngineOptions,
  type SharedEngine,
} from "./engine.js";
import { GpuExecutors, LEAST_LEARNED, suitsShaders } from "./gpu-executor.js";
import { inTurns, systemClock } from "./in-turns.js";
import { assembling, evaluating, findingField, solving, type Piece } from "./pieces.js";
import { Timings } from "./timings.js";

export type GpuEngineOptions = Omit<EngineOptions, "backend">;

/** Opens a GPU, and gives up once the signal says that it is no longer wanted. */
export type Opener = (signal: AbortSignal) => Promise<GpuBackend>;

/** Under `auto` a finer tolerance stays on the CPU: a learned table magnifies the GPU's noise several times. */
const FINEST_TOLERANCE = 7e-5;
/** A call that has been to the GPU once goes again only for this many matrices: the host makes fewer sooner. */
const LEAST_FURTHER_ORDERS = 24;

export function tellOf({ kind, message }: GpuFailure, sequel: string, { onNotice }: GpuEngineOptions): void {
  onNotice?.({ cause: kind, message: `${message} ${sequel}` });
}

/** The error for a user who demanded the GPU. */
export const refusalOf = (failure: GpuFailure): Error =>
  new Error([failure.message, failure.cure, "The CPU back end needs no GPU."].filter(Boolean).join(" "), {
    cause: failure,
  });

/** The devices whose back ends have worked for a study or a call. */
type Used = Partial<Record<Device["backend"], Device>>;

class GpuEngine {
  private readonly cpu: DeviceExecutor;
  private gpu?: { readonly backend: GpuBackend; readonly executors: GpuExecutors; readonly device: Device };
  /** Only under `auto`, and only while a GPU may yet help. */
  private timings?: Timings;
  private readonly clock: Clock;
  private opener?: Opener;
  private secondsWorked = 0;
  private readonly life = new AbortController();

  constructor(
    source: GpuBackend | Opener,
    private readonly options: GpuEngineOptions,
  ) {
    this.cpu = createCpuExecutor(options);
    this.clock = options.clock ?? systemClock;
    if (typeof source === "function") [this.opener, this.timings] = [source, new Timings()];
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
      needsF64: (problem) => this.tooFine(problem),
      dispose: () => this.dispose(),
    };
  }

  dispose(): void {
    this.life.abort(new Error("The engine was disposed of while it was working."));
    this.gpu?.backend.dispose();
    this.cpu.dispose();
  }

  private deviceOf({ cpu, gpu }: Used): Device {
    if (cpu && gpu && this.timings) return { ...cpu, name: `${cpu.name}, with ${gpu.name}` };
    return cpu ?? gpu ?? (this.gpu && !this.timings ? this.gpu.device : this.cpu.device);
  }

  private adopt(backend: GpuBackend): void {
    const device = { backend: "gpu", name: backend.name, software: backend.software } as const;
    this.gpu = { backend, executors: new GpuExecutors(backend, this.cpu), device };
  }

  /** Nothing waits for this: the CPU works meanwhile. */
  private openWhenDue(): void {
    const { opener, life, options } = this;
    if (!opener || this.secondsWorked < (options.gpuAfter ?? 0)) return;
    this.opener = undefined;
    opener(life.signal).then(
      (backend) => (life.signal.aborted ? backend.dispose() : this.adopt(backend)),
      (error) => {
        this.timings = undefined;
        const failure = error instanceof GpuFailure ? error : failedCheck("it could not be opened", error);
        if (!life.signal.aborted) tellOf(failure, "The work runs on the CPU.", options);
      },
    );
  }

  private tooFine({ method }: Problem): boolean {
    return this.timings !== undefined && method.kind === "converged" && method.tolerance < FINEST_TOLERANCE;
  }

  /** The work that a GPU's executor would leave to its host goes straight there, and counts for neither back end. */
  private executorFor(problem: Problem, used: Used): Executor {
    const { cpu } = this;
    let assemblies = 0;
    const route = <Result>(piece: Piece<Result>, control: Control, eitherWillDo = !this.tooFine(problem)) =>
      this.route(problem, piece, eitherWillDo, used, neverBackward(control));
    return {
      solve: (own, points, control) =>
        // Interpolation needs its modal samples all in f64, or all in f32.
        route(
          solving(own, points),
          control,
          own.method.kind === "modal" && !own.array ? points.count >= LEAST_ON_DEVICE : undefined,
        ),
      aperture: (own, point, control) => route(findingField(own, point), control),
      assemble: (orders, control) =>
        assemblies++ > 0 && orders.length < LEAST_FURTHER_ORDERS
          ? cpu.assemble(orders, control)
          : route(assembling(problem, orders), control),
      solveEquations: (equations, control) => cpu.solveEquations(equations, control),
      evaluate: (table, points, control) =>
        suitsShaders(problem, table, points)
          ? route(evaluating(table, points, LEAST_LEARNED), control)
          : cpu.evaluate(table, points, control),
    };
  }

  private async route<Result>(
    problem: Problem,
    piece: Piece<Result>,
    eitherWillDo: boolean,
    used: Used,
    control: Control,
  ): Promise<Result> {
    const { timings, clock } = this;
    const onCpu = async (first: number, end: number, own: Control) => {
      const start = clock.now();
      const result = await piece.run(this.cpu, first, end, own);
      used.cpu = this.cpu.device;
      this.secondsWorked += clock.now() - start;
      this.openWhenDue();
      return result;
    };
    const onGpu = async (first: number, end: number, own: Control) => {
      const { gpu } = this;
      if (!gpu) return undefined;
      try {
        const result = await piece.run(gpu.executors.executorFor(problem), first, end, own);
        used.gpu = gpu.device;
        return result;
      } catch (error) {
        own.signal?.throwIfAborted();
        if (!(error instanceof GpuFailure)) throw error;
        return this.giveUp(error);
      }
    };

    if (!timings) return (await onGpu(0, piece.count, control)) ?? onCpu(0, piece.count, control);
    if (!eitherWillDo || piece.count === 0) return onCpu(0, piece.count, control);
    const rivals = {
      gpuReady: () => this.gpu !== undefined,
      run: (backend: Device["backend"], ...turn: [number, number, Control]) =>
        backend === "gpu" ? onGpu(...turn) : onCpu(...turn),
    };
    const parts = await inTurns(piece, rivals, timings, clock, control);
    return parts.length === 1 ? parts[0] : piece.join(parts);
  }

  private giveUp(failure: GpuFailure): undefined {
    this.life.signal.throwIfAborted();
    // Every call in flight fails, and the first speaks for them all.
    if (!this.gpu) return;
    if (!this.timings && !this.options.fallBack) throw refusalOf(failure);
    this.gpu.backend.dispose();
    this.gpu = this.timings = undefined;
    tellOf(failure, "The work continues on the CPU.", this.options);
  }
}

/** Takes over `backend`, and gives it all the work. Without `fallBack`, a call rejects if the GPU fails. */
export const createGpuEngine = (backend: GpuBackend, options: GpuEngineOptions = {}): SharedEngine =>
  engineOf(new GpuEngine(backend, options).forStudy());

/** Starts on the CPU, and gives a GPU the work that it proves to be quicker at. */
export const createAutoEngine = (open: Opener, options: GpuEngineOptions = {}): SharedEngine =>
  engineOf(new GpuEngine(open, options).forStudy());

import type { FailureKind } from "../backend/gpu/failure.js";
import { sectionOf } from "../guides/sections.js";
import type { Point, PointBatch } from "../physics/points.js";
import type { Control } from "../solver/control.js";
import type { Executor } from "../solver/executor.js";
import { Learner } from "../solver/learned/learner.js";
import type { ApertureSolution, Problem, Solution } from "../solver/problem.js";

export type BackendChoice = "auto" | "cpu" | "gpu";

export interface Device {
  readonly backend: "cpu" | "gpu";
  /** For people: the adapter's name, or "CPU, 8 threads". */
  readonly name: string;
  /** A GPU adapter that runs on the CPU, such as SwiftShader. */
  readonly software: boolean;
}

/** Why work is not on the device that was wanted. Each cause has its own plain message. */
export interface Notice {
  readonly cause: FailureKind | "thread";
  readonly message: string;
}

export interface EngineOptions {
  /** `auto`, the default, starts on the CPU, and gives a hardware GPU the work that it would finish sooner. */
  readonly backend?: BackendChoice;
  /** Whether a forced GPU that is missing or fails gives way to the CPU. Under `auto` it always does. */
  readonly fallBack?: boolean;
  /** CPU threads; every core by default. */
  readonly threads?: number;
  readonly onNotice?: (notice: Notice) => void;
  /** Under `auto`: the seconds that the CPU works before a GPU is opened; none by default. */
  readonly gpuAfter?: number;
  /** What `auto` times the devices by, in seconds. */
  readonly clock?: () => number;
}

/** The solver on a device. It keeps geometry tables and what it has learned between calls, and calls may overlap. */
export interface Engine {
  /** The device of this handle's work so far. It is the CPU if the CPU back end did any of it. */
  readonly device: Device;
  /** Solves every point. It cuts and spreads the work itself, so hand it as many points at once as there are. */
  solve(problem: Problem, points: PointBatch, control?: Control): Promise<Solution>;
  aperture(problem: Problem, point: Point, control?: Control): Promise<ApertureSolution>;
  /** For idle time: learns what a slider passed over between its steps by this method, and forgets any other's. */
  catchUp?(method: Problem["method"], control: Control): Promise<void>;
  /** A handle on the same devices that has learned nothing yet, so that its answers do not depend on earlier work. */
  afresh?(): Engine;
  /** Frees threads and device memory. An idle engine never keeps a process alive. */
  dispose(): void;
}

/** An engine that several studies may use at once. */
export interface SharedEngine extends Engine {
  /** A handle for one study. Its `device` tells of that study's work alone, whatever other studies do. */
  forStudy(): Engine;
}

/** The devices behind an engine. */
export interface Devices extends Pick<Engine, "device" | "dispose"> {
  /** The executor for one call of the engine. */
  executorFor(problem: Problem): Executor;
  /** The same devices, with a record of their own of which did the work. */
  forStudy?(): Devices;
  /** Whether this problem is kept off a GPU that others may use, because f32 cannot meet its tolerance. */
  needsF64?(problem: Problem): boolean;
}

/** An executor, with the device that it works on. */
export interface DeviceExecutor extends Executor, Pick<Engine, "device" | "dispose"> {
  readonly threadCount: number;
}

/** What is learned for problems that need f64 is kept apart, since a model is as noisy as its worst assembly. */
const newLearners = () => ({ usual: new Learner(sectionOf), f64: new Learner(sectionOf) });

/** The engine that puts a learner in front of some devices. */
export function engineOf(devices: Devices, learners = newLearners()): SharedEngine {
  const learnerFor = (problem: Problem) => (devices.needsF64?.(problem) ? learners.f64 : learners.usual);
  return {
    get device() {
      return devices.device;
    },
    solve: (problem, points, control) =>
      learnerFor(problem).solve(problem, points, devices.executorFor(problem), control),
    aperture: (problem, point, control = {}) => devices.executorFor(problem).aperture(problem, point, control),
    async catchUp(method, control) {
      for (const learner of Object.values(learners))
        await learner.catchUp(method, (problem) => devices.executorFor(problem), control);
    },
    forStudy: () => engineOf(devices.forStudy?.() ?? devices, learners),
    afresh: () => engineOf(devices),
    dispose: () => devices.dispose(),
  };
}

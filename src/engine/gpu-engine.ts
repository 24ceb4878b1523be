/** The solver on a GPU, with the CPU behind it. */
import { GpuFailure } from "../backend/gpu/failure.js";
import type { GpuBackend } from "../backend/gpu/gpu-backend.js";
import { sectionOf } from "../guides/sections.js";
import { neverBackward, type Control } from "../solver/control.js";
import type { Crew } from "../solver/crew.js";
import { Learner } from "../solver/learned/learner.js";
import type { Problem } from "../solver/problem.js";
import { Solver } from "../solver/solver.js";
import type { Device, DeviceCrew, Engine, Notice } from "./engine.js";

/** An engine that several studies may use at once. */
export interface SharedEngine extends Engine {
  /** A handle for one study. Its `device` is the CPU if the CPU did any of that study's work, whatever other studies do. */
  forStudy(): Engine;
}

export interface FallBack {
  readonly startCpu: () => DeviceCrew;
  /** Whether a tolerance that f32 cannot give goes to the CPU. */
  readonly forPrecision: boolean;
  readonly onNotice?: (notice: Notice) => void;
}

/** The GPU's noise may take up this share of a tolerance. */
const NOISE_SHARE = 0.5;

export const noticeOf = ({ kind, message }: GpuFailure, sequel: string): Notice => ({
  cause: kind,
  message: `${message} ${sequel}`,
});

/** The error for a user who demanded the GPU. */
export const refusalOf = (failure: GpuFailure): Error =>
  new Error([failure.message, failure.cure, "The CPU back end needs no GPU."].filter(Boolean).join(" "), {
    cause: failure,
  });

/** Takes over `backend`. With no `fallBack`, a call rejects if the GPU fails. */
export function createGpuEngine(backend: GpuBackend, fallBack?: FallBack): SharedEngine {
  const device: Device = { backend: "gpu", name: backend.name, software: backend.software };
  let solver: Solver | undefined = new Solver(backend, sectionOf);
  let cpu: DeviceCrew | undefined;
  let disposed = false;
  let latest = device;

  const tooFine = ({ method }: Problem) =>
    fallBack?.forPrecision && method.kind === "converged" && backend.noise > NOISE_SHARE * method.tolerance;

  function giveUp(failure: GpuFailure): void {
    if (disposed) throw new Error("The engine was disposed of while it was working.");
    if (!fallBack) throw refusalOf(failure);
    // Every call in flight fails, and the first speaks for them all.
    if (!solver) return;
    solver = undefined;
    backend.dispose();
    fallBack.onNotice?.(noticeOf(failure, "The work continues on the CPU."));
  }

  async function route<Result>(
    problem: Problem | undefined,
    control: Control,
    work: (target: Crew, control: Control) => Promise<Result>,
    onCpu: (device: Device) => void,
  ): Promise<Result> {
    const steady = neverBackward(control);
    if (solver && !(problem && tooFine(problem))) {
      try {
        const result = await work(solver, steady);
        if (solver) latest = device;
        return result;
      } catch (error) {
        control.signal?.throwIfAborted();
        if (!(error instanceof GpuFailure)) throw error;
        giveUp(error);
      }
    }
    cpu ??= (fallBack as FallBack).startCpu();
    onCpu((latest = cpu.device));
    return work(cpu, steady);
  }

  const crewFor = (problem: Problem | undefined, onCpu: (device: Device) => void): Crew => ({
    solve: (problem, points, control) =>
      route(problem, control, (target, steady) => target.solve(problem, points, steady), onCpu),
    aperture: (problem, point, control) =>
      route(problem, control, (target, steady) => target.aperture(problem, point, steady), onCpu),
    assemble: (orders, control) => route(problem, control, (target, steady) => target.assemble(orders, steady), onCpu),
    solveEquations: (equations, control) =>
      route(problem, control, (target, steady) => target.solveEquations(equations, steady), onCpu),
    evaluate: (table, points, control) =>
      route(problem, control, (target, steady) => target.evaluate(table, points, steady), onCpu),
  });

  const learner = new Learner(sectionOf);
  const callsFor = (onCpu: (device: Device) => void): Pick<Engine, "solve" | "aperture"> => ({
    solve: (problem, points, control) => learner.solve(problem, points, crewFor(problem, onCpu), control),
    aperture: (problem, point, control = {}) => crewFor(problem, onCpu).aperture(problem, point, control),
  });

  function dispose(): void {
    disposed = true;
    backend.dispose();
    cpu?.dispose();
  }

  return {
    get device() {
      return latest;
    },
    ...callsFor(() => {}),
    dispose,
    forStudy() {
      let own = solver ? device : latest;
      return {
        get device() {
          return own;
        },
        ...callsFor((used) => (own = used)),
        dispose,
      };
    },
  };
}

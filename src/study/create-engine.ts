import { cpuBackend } from "../backend/cpu/cpu-backend.js";
import { Solver } from "../solver/solver.js";
import type { Engine, EngineOptions } from "./engine.js";

export async function createEngine({ backend = "auto" }: EngineOptions = {}): Promise<Engine> {
  if (backend === "gpu") throw new Error("This build has no GPU back end.");
  const solver = new Solver(cpuBackend);
  return {
    device: { backend: "cpu", name: "CPU", software: false },
    solve: (problem, points, control) => solver.solve(problem, points, control),
    aperture: (problem, point, control) => solver.aperture(problem, point, control),
    dispose() {},
  };
}

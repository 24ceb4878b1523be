import type { Complex } from "../math/complex.js";
import type { Mode } from "../physics/modes.js";
import type { PointBatch } from "../physics/points.js";
import type { Control } from "./control.js";
import type { Spectrum } from "./cross-section.js";
import type { Ports } from "./ports.js";
import type { Problem, Solution } from "./problem.js";

/** The field of one symmetry class under its ports' `drive`. */
export interface ClassField {
  readonly error?: number;
  reflected(mode: Mode): Complex;
  readonly spectrum: Spectrum;
}

/** A way to solve one symmetry class. */
export interface Method<Settings> {
  /** Enters the class's share of every point in `solution`. */
  solve(
    problem: Problem,
    settings: Settings,
    ports: Ports,
    points: PointBatch,
    solution: Solution,
    control: Control,
  ): Promise<void>;
  field(settings: Settings, ports: Ports, point: PointBatch, control: Control): Promise<ClassField>;
}

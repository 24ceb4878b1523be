/** The one solve that the far field and the aperture picture both start from. */
import type { Case } from "../case/case.js";
import { pointOf } from "../case/points.js";
import { problemOf, withFrequencies } from "../case/problem.js";
import { ZERO, type Complex } from "../math/complex.js";
import { sameMode, type Mode } from "../physics/modes.js";
import type { Point } from "../physics/points.js";
import { accuracyOver } from "../sampling/shortfall.js";
import type { Control } from "../solver/control.js";
import type { ApertureSolution } from "../solver/problem.js";
import { warningText } from "../case/warnings/warning.js";
import type { Engine } from "../engine/engine.js";

export interface FieldOptions extends Control {
  /** In hertz; the case's first frequency by default. */
  readonly frequency?: number;
}

export interface ApertureField {
  readonly point: Point;
  readonly solution: ApertureSolution;
  readonly warnings: string[];
}

export type FieldEngine = Pick<Engine, "device" | "aperture">;

export const incidentAmplitude = (c: Case, mode: Mode): Complex =>
  c.incident.find((wave) => sameMode(wave.mode, mode))?.amplitude ?? ZERO;

export async function solveField(
  c: Case,
  frequency: number,
  engine: FieldEngine,
  control: Control,
): Promise<ApertureField> {
  const point = pointOf(withFrequencies(c, [frequency]), frequency);
  const solution = await engine.aperture(problemOf(c), point, control);
  const warnings = accuracyOver(c, [frequency], { gamma: solution.gamma, error: [solution.error ?? 0] });
  return { point, solution, warnings: warnings.map(warningText) };
}

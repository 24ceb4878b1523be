import type { PointBatch } from "../../physics/points.js";
import type { Control } from "../control.js";
import type { Shape } from "../cross-section.js";
import type { Executor } from "../executor.js";
import type { Ports } from "../ports.js";
import type { ConvergedMethod, Intent } from "../problem.js";
import type { Needs } from "./needs.js";

/** One symmetry class of one call. */
export interface Request {
  readonly shape: Shape;
  readonly ports: Ports;
  readonly points: PointBatch;
  readonly needs: Needs;
  readonly method: ConvergedMethod;
  readonly intent: Intent;
  /** What the points are solved to. */
  readonly tolerance: number;
  /** What the next few steps of a slider would add to each point. */
  readonly ahead?: Float64Array;
  readonly executor: Executor;
  readonly control: Control;
  /** The points, by `keyOf`, at which a whole matrix was assembled or solved. */
  readonly worked: Set<string>;
  /** Takes a point's checked answer, which may come again. It refuses one that is less passive than its error allows. */
  accept(index: number, reflections: Float64Array, error: number, level: number): boolean;
  /** Is told that a model which has answered earlier calls is refuted. */
  retract(): void;
}

export const keyOf = ({ data }: PointBatch): string => data.join();

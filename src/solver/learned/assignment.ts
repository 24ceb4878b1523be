import type { PointBatch } from "../../physics/points.js";
import type { Control } from "../control.js";
import type { Executor } from "../executor.js";
import type { Ports } from "../ports.js";
import { Verdict } from "./verdict.js";

/** One symmetry class of one call. */
export interface Assignment {
  readonly points: PointBatch;
  readonly ports: Ports;
  readonly tolerance: number;
  readonly verdict: Verdict;
  /** What a slider is about to add to each point. */
  readonly ahead?: Float64Array;
  /** Whether nothing may be learned. */
  readonly knownOnly?: boolean;
  readonly executor: Executor;
  readonly control: Control;
  /** Takes a point's verified answer. It may come again. */
  accept(index: number, reflections: Float64Array, error: number, level: number): void;
  /** Is told of each point at which a whole matrix was assembled or solved. */
  count(point: PointBatch): void;
}

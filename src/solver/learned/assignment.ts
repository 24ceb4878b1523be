import type { PointBatch } from "../../physics/points.js";
import type { Control } from "../control.js";
import type { Crew } from "../crew.js";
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
  readonly crew: Crew;
  readonly control: Control;
  /** Takes a point's verified answer. It may come again. */
  accept(index: number, reflections: Float64Array, error: number, level: number): void;
  /** Is told of each point at which a whole matrix was assembled or solved. */
  count(point: PointBatch): void;
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** At most `count` of the items, the ends among them, off any regular grid. */
export function spreadOver(items: ArrayLike<number>, count: number): number[] {
  if (items.length <= count) return Array.from(items);
  const last = items.length - 1;
  const inner = Array.from({ length: count - 2 }, (_, at) =>
    Math.floor(((at + ((at * GOLDEN) % 1)) * last) / (count - 2)),
  );
  return [...new Set([0, last, ...inner])].map((at) => items[at]);
}

export function indicesBelow(count: number): Uint32Array {
  const indices = new Uint32Array(count);
  for (let index = 0; index < count; index++) indices[index] = index;
  return indices;
}

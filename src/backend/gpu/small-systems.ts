/** What small-system.wgsl and mode-equation.wgsl need of the host. */
import type { Complex } from "../../math/complex.js";
import type { Mode } from "../../physics/modes.js";
import type { Demand } from "./strips.js";
import { COMPLEX_BYTES } from "./work.js";

/** An invocation solves a system alone. Past this order a buffer holds too few of them to keep a device busy. */
export const MOST_ORDER = 48;
/** Each multiply-add reads both its factors from memory, and so counts as this many of a matrix product's. */
export const MEMORY_COST = 4;

/** The complex numbers of a system with its border. */
export const systemLength = (order: number): number => (order + 1) ** 2;

export const demandOfSystem = (order: number): Demand => ({
  bytes: COMPLEX_BYTES * systemLength(order),
  cost: MEMORY_COST * (order / 3 + 6) * systemLength(order),
});

/** A shader's `Mode`. */
export function modeWords({ kind }: Mode, cutoff: number, incident: Complex): number[] {
  const square = cutoff * cutoff;
  return [square, square - Math.fround(square), ...incident, Number(kind === "TE"), 0];
}

/** Which table a point needs. The choice is stepped, so that a sweep or a map needs few, and is the point's alone. */
import { cutoffWavenumber, type Mode } from "../../physics/modes.js";
import type { PointBatch } from "../../physics/points.js";
import { boundKernel, type KernelBounds } from "../../physics/singularities.js";

export interface Plan {
  /** The integrand is kept whole up to this ξ. */
  readonly reach: number;
  /** The true nodes are kept between these. */
  readonly below: number;
  readonly above: number;
}

/** The reach follows a surface-wave pole this far. One beyond it sees only the mean tail. */
const FARTHEST_POLE = 400;
/** Offsets an exponent into one of the three base-256 digits of a plan's code. */
const BIAS = 128;

/** The reach at which the mean tail holds for these modes. */
export function geometryReach(modes: readonly Mode[], height: number): number {
  const cutoff = modes.reduce((most, mode) => Math.max(most, cutoffWavenumber(mode, height)), 0);
  return Math.max(60 / Math.min(1, height), 3 * cutoff);
}

const bounds: KernelBounds = { nearest: 0, wavenumber: 0, pole: 0 };
const digit = (exponent: number) => Math.max(0, Math.min(255, exponent + BIAS));

/** The point's plan as a small integer, so that sorting a batch allocates nothing per point. */
export function planCode(points: PointBatch, index: number, leastReach: number): number {
  boundKernel(points, index, bounds);
  const reach = Math.max(leastReach, 3 * bounds.wavenumber, Math.min(FARTHEST_POLE, 1.25 * bounds.pole));
  const reachStep = Math.ceil(Math.log2(reach / leastReach));
  const belowStep = Math.floor(Math.log2(bounds.nearest / 3));
  const aboveStep = Math.ceil(2 * Math.log2(2 * bounds.pole));
  return (digit(reachStep) << 16) | (digit(belowStep) << 8) | digit(Math.min(aboveStep, 30));
}

export function planOf(code: number, leastReach: number): Plan {
  const step = (shift: number) => ((code >> shift) & 255) - BIAS;
  return { reach: leastReach * 2 ** step(16), below: 2 ** step(8), above: 2 ** (step(0) / 2) };
}

/** The indices of a batch's points, by the code of their plan. */
export function groupByPlan(points: PointBatch, leastReach: number): Map<number, Uint32Array> {
  const codes = new Uint32Array(points.count);
  const sizes = new Map<number, number>();
  for (let index = 0; index < points.count; index++) {
    codes[index] = planCode(points, index, leastReach);
    sizes.set(codes[index], (sizes.get(codes[index]) ?? 0) + 1);
  }
  const groups = new Map<number, Uint32Array>();
  for (const [code, size] of sizes) {
    const members = new Uint32Array(size);
    for (let index = 0, found = 0; found < size; index++) if (codes[index] === code) members[found++] = index;
    groups.set(code, members);
  }
  return groups;
}

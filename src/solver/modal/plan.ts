/** Which table a point needs. The choice is stepped, so that a sweep or a map needs few, and is the point's alone. */
import type { Mode } from "../../physics/modes.js";
import type { PointBatch } from "../../physics/points.js";
import { boundKernel } from "../../physics/singularities.js";
import type { CrossSection } from "../cross-section.js";

export interface TablePlan {
  /** The integrand is kept whole up to this ξ. */
  readonly reach: number;
  /** The true nodes are kept from `below` to `above`, and those past `far` are lumped. */
  readonly below: number;
  readonly above: number;
  readonly far: number;
}

/** What a geometry asks of every plan. */
export interface Reach {
  /** Where the mean tail starts to hold for its modes. */
  readonly least: number;
  /** How far the table follows a ringing pole. Its cost grows as the square. */
  readonly most: number;
  readonly shortSide: number;
}

/** Any other pole is followed this far: past it the mean tail is enough. */
const QUIET_POLE = 400;
/** Offsets an exponent into one of the four 7-bit digits of a plan's code. */
const BIAS = 64;

export function reachOf(modes: readonly Mode[], section: CrossSection): Reach {
  const cutoff = modes.reduce((most, mode) => Math.max(most, section.cutoff(mode)), 0);
  const { shortSide, diameter } = section;
  return { least: 20 / shortSide + 1.05 * cutoff, most: Math.max(QUIET_POLE, 4000 / diameter), shortSide };
}

const digit = (exponent: number) => Math.max(0, Math.min(127, exponent + BIAS));

/** The point's plan as a small integer, so that sorting a batch allocates nothing per point. */
export function planCode(points: PointBatch, index: number, { least, most, shortSide }: Reach): number {
  const bounds = boundKernel(points, index, shortSide);
  // The table runs a quarter past each singularity, so that its window starts clear of them.
  const pole = Math.max(Math.min(QUIET_POLE, 1.25 * bounds.pole), Math.min(most, 1.25 * bounds.ringingPole));
  const reachStep = Math.ceil(Math.log2(Math.max(least, 1.25 * bounds.wavenumber, pole) / least));
  const belowStep = Math.floor(Math.log2(bounds.nearest / 3));
  const aboveStep = Math.min(32, Math.ceil(2 * Math.log2(2 * bounds.pole)));
  const farStep = Math.ceil(Math.log2(Math.max(bounds.asymptote, 16 * least * 2 ** reachStep)) / 4);
  return (digit(reachStep) << 21) | (digit(belowStep) << 14) | (digit(aboveStep) << 7) | digit(farStep);
}

/** Whether any point has a ringing pole beyond the reach of every table. */
export function outrunsTables(points: PointBatch, { most, shortSide }: Reach): boolean {
  for (let index = 0; index < points.count; index++) {
    if (boundKernel(points, index, shortSide).ringingPole > most) return true;
  }
  return false;
}

export function planOf(code: number, { least }: Reach): TablePlan {
  const step = (shift: number) => ((code >> shift) & 127) - BIAS;
  return { reach: least * 2 ** step(21), below: 2 ** step(14), above: 2 ** (step(7) / 2), far: 16 ** step(0) };
}

/** The indices of a batch's points, by the code of their plan. */
export function groupByPlan(points: PointBatch, reach: Reach): Map<number, Uint32Array> {
  const codes = new Uint32Array(points.count);
  const sizes = new Map<number, number>();
  for (let index = 0; index < points.count; index++) {
    codes[index] = planCode(points, index, reach);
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

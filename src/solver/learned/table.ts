/** A reduced model as plain data: enough to answer a point, and to check the answer. */
import type { Mode } from "../../physics/modes.js";
import type { Side } from "../cross-section.js";

/** The nodes at which one side's kernels are watched. A place counts through K∥ at every node, and then K⊥. */
export interface KernelNodes {
  readonly side: Side;
  readonly xi2: Float64Array;
  /** A row's misfit is its error over hypot(relative × its own kernel, floor × the kernel at `references`). */
  readonly places: Uint32Array;
  readonly relative: Float64Array;
  readonly floor: Float64Array;
  readonly references: Uint32Array;
}

export const SIDES: readonly Side[] = ["open", "guide"];

export interface SideTable {
  readonly kernelNodes: KernelNodes;
  /** For each term of the interpolation, the place of its node. The kernels there give all the others. */
  readonly terms: Uint32Array;
  /** [row][term]: what gives each row of the nodes and then, in further rows, the share θ of each assembly. */
  readonly cardinals: Float64Array;
}

/** One level of the ladder, on a few real fields in falling order of weight. */
export interface LevelTable {
  readonly order: number;
  /** The first this many fields are solved on too, as a check. */
  readonly checkOrder: number;
  /** [pair j ≤ i][term of either side]. */
  readonly weights: Float64Array;
  /** [port][field], real. */
  readonly overlaps: Float64Array;
}

export interface PortTable {
  readonly mode: Mode;
  readonly cutoff: number;
  /** Whether its entries of the reflection matrix are reported, where it propagates. */
  readonly inMatrix: boolean;
}

export interface LearnedTable {
  readonly sides: readonly SideTable[];
  /** The top level is last, after one or two below it. */
  readonly levels: readonly LevelTable[];
  readonly ports: readonly PortTable[];
  /** Each port's incident amplitude. */
  readonly drive: Float64Array;
}

/**
 * Offsets within a point's row of answers. A change is the largest of anything that is reported: Γ, and the matrix
 * between propagating ports.
 */
export const ANSWER = {
  /** The change from the level below to the top one, and from the level below that, or 0 if there is none. */
  lastStep: 0,
  stepBefore: 1,
  /** The largest change from the check's fields to all of them, on the top two levels. */
  gap: 2,
  /** The largest misfit of any row of the nodes. */
  misfit: 3,
  /** By about how much a relative error of the kernels is multiplied in Γ. */
  gain: 4,
  /** √Σ|θ|², which multiplies the noise of the assemblies. */
  spread: 5,
  /** What the arithmetic of this evaluation may add to the error. */
  rounding: 6,
  /** [reflected port][incident port] on the top level. */
  reflections: 7,
} as const;

export const answerLength = (ports: number): number => ANSWER.reflections + 2 * ports ** 2;

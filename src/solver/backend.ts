/** What the solver needs of a back end: four sums. Complex values are interleaved and matrices are row-major. The kernels are those of physics/medium.ts. */
import type { PointBatch } from "../physics/points.js";
import type { Control } from "./control.js";

/** The products u_m u_m′ of one axis, where u_m = 2 trig(κs/2)/((mπ/s)² − κ²); trig is cos for odd m, else sin. */
export interface AxisTerms {
  readonly side: number;
  /** The indices m, all of one parity. */
  readonly indices: readonly number[];
  /** Each term's two factors, as places in `indices`. */
  readonly terms: readonly (readonly [number, number])[];
}

/** The dense (ξ, ψ) grid. Node i has the angles ψ = (l + ½)·π/(2·angles[i]). */
export interface PolarGrid {
  readonly x: AxisTerms;
  readonly y: AxisTerms;
  readonly xi: Float64Array;
  readonly angles: Uint32Array;
}

/** cos⁴ψ, cos²ψ sin²ψ and sin⁴ψ. */
export const MOMENTS = 3;

export interface Span {
  readonly first: number;
  readonly count: number;
}

/** Which of a table's columns each kernel weighs. They may overlap. */
export interface Columns {
  readonly parallel: Span;
  readonly perpendicular: Span;
}

/** The sums of one point: those of K∥, and then those of K⊥. */
export const sumCount = ({ parallel, perpendicular }: Columns): number => parallel.count + perpendicular.count;

/** The columns of a table of angular moments: K∥ takes each moment, and K⊥ the middle one. */
export const momentColumns = (terms: number): Columns => ({
  parallel: { first: 0, count: MOMENTS * terms },
  perpendicular: { first: terms, count: terms },
});

/** A geometry's weights for the kernels at a few nodes. A back end may keep a copy for as long as this object recurs. */
export interface RadialTable extends Columns {
  /** Whose kernels it weighs: the open side's 1/(z + Z), as by default, or 1/(z − Z) in the filling. Both must be finite at every node. */
  readonly side?: "open" | "guide";
  readonly xi2: Float64Array;
  /** [column][node]. */
  readonly weights: Float64Array;
}

/** One axis of one side of the aperture: weighted products of pairs of basis spectra. It may be kept like a table. */
export interface AxisTable {
  readonly kappa2: Float64Array;
  readonly pairs: number;
  /** [pair][node] of Ŝ Ŝ′. */
  readonly values: Float64Array;
  /** [term][node] and [pair][term], whose product is κ² Ŝ Ŝ′. The terms cancel too far for f32. Both sides have one expansion. */
  readonly slopes: Float64Array;
  readonly expansion: Float64Array;
}

export const termCount = ({ slopes, kappa2 }: AxisTable): number => slopes.length / kappa2.length;

export interface AxisPair {
  readonly x: AxisTable;
  readonly y: AxisTable;
}

/** One side of the aperture, or both. */
export interface SeparableGrid {
  readonly open?: AxisPair;
  readonly guide?: AxisPair & {
    /** [x node][y node]: the flags of the kernels that count as 0 there, and may not be finite. Both are set where ξ = 0. */
    readonly omitted: Uint8Array;
  };
}

export const OMIT_PARALLEL = 1;
export const OMIT_PERPENDICULAR = 2;

/** The mutual kernels g₁ and g₂ at even steps of √ρ. A value is the cubic through the four samples around it. */
export interface GreenTable {
  /** √ρ of the first sample, which lies over a step before any ρ that is asked for. */
  readonly start: number;
  readonly step: number;
  /** [sample][g₁, g₂]. */
  readonly values: Float64Array;
}

/** Point sources on one grid, and copies of the grid at several offsets. */
export interface MutualGrid {
  readonly green: GreenTable;
  /** [node][x, y] and [offset][x, y], real. */
  readonly nodes: Float64Array;
  readonly offsets: Float64Array;
  /** [function][F_x, F_y, curl F][node], on the copy. */
  readonly sources: Float64Array;
}

export type Numbers = Float64Array | Float32Array;

export interface Backend {
  /** How much the back end's arithmetic adds to the error of Γ. */
  readonly noise: number;
  /** How many calls to keep in flight, so that the device works while the solver does. */
  readonly pipeline: number;
  /** How many numbers one call of `radialSums` should return. */
  readonly batchLength: number;

  /** [node][moment][y term][x term]: the mean over ψ of ξ⁴ × x term × y term × moment, at κ = (ξ cos ψ, ξ sin ψ). */
  angularMoments(grid: PolarGrid, control: Control): Promise<Numbers>;

  /** [point][sum]: Σ over the nodes of weight × the kernel of the table's side. */
  radialSums(table: RadialTable, points: PointBatch, control: Control): Promise<Numbers>;

  /**
   * [block][x pair][y pair] for the batch's one point: Σ over the sides' nodes of
   *
   *     xx: slopes(x) values(y) (K∥ κx² + K⊥ κy²)/ξ²
   *     xy: slopes(x) slopes(y) (K∥ − K⊥)/ξ²
   *     yy: values(x) slopes(y) (K∥ κy² + K⊥ κx²)/ξ²
   */
  separableBlocks(grid: SeparableGrid, point: PointBatch, control: Control): Promise<Numbers>;

  /** [offset][function][component][node]: Σ over the copy's nodes of the source × g₁, or × g₂ for the curl. */
  mutualFields(grid: MutualGrid, control: Control): Promise<Numbers>;
}

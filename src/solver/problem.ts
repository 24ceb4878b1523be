/** What the solver is asked and what it answers: in the cross-section's unit of length, for e^{+jωt}. */
import type { Complex } from "../math/complex.js";
import type { ArrayLayout, Excitation } from "../physics/excitation.js";
import type { Mode } from "../physics/modes.js";
import type { Shape, Spectrum } from "./cross-section.js";

export interface ModalMethod {
  readonly kind: "modal";
  readonly modes: readonly Mode[];
}

export interface ConvergedMethod {
  readonly kind: "converged";
  /** The basis climbs a ladder of levels until its error estimate is within this. */
  readonly tolerance: number;
  /** For studies of the ladder itself: the levels between which the climb ends, whatever its estimate. */
  readonly minLevel?: number;
  readonly maxLevel?: number;
}

export interface IncidentWave {
  readonly mode: Mode;
  readonly amplitude: Complex;
}

/**
 * Why the points are wanted. The engine decides from this how to solve them.
 *
 * - `answer`: for their own sake.
 * - `map`: as samples to interpolate between. They must lie on a smooth surface, and leave some of the tolerance.
 * - `curve`: as such samples of one sweep or scan, which a slider or a loop is likely to ask for again, a step on.
 * - `search`: many more calls will follow nearby, and differences are taken between the points of one call.
 * - `check`: to test other results. They are solved as samples are, but each in full, whatever has been learned.
 */
export type Intent = "answer" | "map" | "curve" | "search" | "check";

/** What all the points of a batch share. */
export interface Problem {
  /** `answer` if none is stated. */
  readonly intent?: Intent;
  readonly shape: Shape;
  readonly method: ModalMethod | ConvergedMethod;
  /** Γ is β/α of the first. With the modal method each is among its modes. */
  readonly incident: readonly IncidentWave[];
  /** Asks for the reflection matrix over these modes. With the modal method each is among its modes. */
  readonly matrixModes?: readonly Mode[];
  /** Equal apertures in place of one. Γ is then an active reflection, and there is no reflection matrix. */
  readonly array?: ArrayLayout;
}

export type ArrayProblem = Problem & Required<Pick<Problem, "array">>;

/** One entry per point; complex values are interleaved. */
export interface Solution {
  readonly gamma: Float64Array;
  /** Converged method: the estimated error of Γ, and of the matrix between propagating modes if that was asked for. */
  readonly error?: Float64Array;
  /** Converged method: the level at which each point stopped. */
  readonly level?: Uint8Array;
  /** [point][i][j]: reflected mode i for incident mode j. */
  readonly matrix?: Float64Array;
  /** Of an array, [point][i][j]: the first incident mode's wave that leaves through guide i when guide j alone is driven. */
  readonly coupling?: Float64Array;
  /** The estimated error of a row of that matrix, summed. */
  readonly rowError?: Float64Array;
  /** If points were learned: at how many a whole matrix was assembled or solved. */
  readonly fullSolves?: number;
  /** Whether a model that answered earlier calls was refuted in this one. Their answers should be asked for again. */
  readonly retracted?: boolean;
}

/** The parts of a solution that have the same number of values for each point. */
export const POINT_KEYS = ["gamma", "error", "level", "matrix", "coupling", "rowError"] as const;

/** One mode's amplitudes in each guide of an array. */
export interface GuideWaves {
  readonly mode: Mode;
  /** Whether it is the other polarisation of a round guide's mode. */
  readonly turned: boolean;
  readonly incident: readonly Complex[];
  readonly outgoing: readonly Complex[];
}

/** The field in the aperture at one point, under the whole incident wave. */
export interface ApertureSolution {
  readonly gamma: Complex;
  readonly error?: number;
  /**
   * β of any mode; the aperture's E is Σ (α + β) e. The modal method gives 0 outside its own modes.
   */
  reflected(mode: Mode): Complex;
  /** That of F = E − Z ẑ×H. */
  readonly spectrum: Spectrum;
  /** Of an array: every mode that propagates. `reflected` then knows only these, and `spectrum` is the whole array's. */
  readonly waves?: readonly GuideWaves[];
  /** Of an array: the same solve, driven otherwise. */
  readonly under?: (excitation: Excitation) => ApertureSolution;
}

/** Room for the answers to `count` points. */
export function emptySolution({ method, matrixModes, array }: Problem, count: number): Solution {
  return {
    gamma: new Float64Array(2 * count),
    ...(method.kind === "converged" && { error: new Float64Array(count), level: new Uint8Array(count) }),
    ...(matrixModes && { matrix: new Float64Array(2 * count * matrixModes.length ** 2) }),
    ...(array && {
      coupling: new Float64Array(2 * count * array.positions.length ** 2),
      rowError: new Float64Array(count),
    }),
  };
}

/** Enters the answers of `part` as the points `indices` of `whole`. */
export function scatter(part: Solution, whole: Solution, indices: ArrayLike<number>): void {
  for (const key of POINT_KEYS) {
    const [from, to] = [part[key], whole[key]];
    if (!from || !to) continue;
    const size = from.length / indices.length;
    for (let place = 0; place < indices.length; place++) {
      for (let at = 0; at < size; at++) to[size * indices[place] + at] = from[size * place + at];
    }
  }
}

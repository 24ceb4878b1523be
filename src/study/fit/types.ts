/** What a fit is asked and what it answers: SI units, and complex values in the case's time convention. */
import type { ComplexInput, Quantity } from "../../case/case.js";
import type { ParameterQuantity } from "../../case/parameters.js";
import type { Complex } from "../../math/complex.js";
import type { Control } from "../../solver/control.js";
import type { StandardReport } from "../calibration/types.js";
import type { Band } from "../experiment.js";
import type { ComparedEntry, StudyResult } from "../results.js";

/** The path of the one unknown that is no part of the case. */
export const REFERENCE_PLANE = "referencePlane";

/** By path: the least and the greatest value, with null for an end that keeps its default. */
export type Bounds = Readonly<Record<string, readonly [lower: Quantity | null, upper: Quantity | null]>>;

export interface FitSettings extends Control {
  /** The unknowns: paths into the case, or `referencePlane`. `2:path` belongs to the second measurement alone. */
  readonly solve: readonly string[];
  readonly bounds?: Bounds;
  /** Thicknesses that are tied to a known sum, as `{"layers.0.thickness+layers.1.thickness": "5 mm"}`. */
  readonly sums?: Readonly<Record<string, Quantity>>;
  /** By path: the standard deviation of a value that is held fixed, or of `temperature`. `"2%"` is relative. */
  readonly uncertainty?: Readonly<Record<string, Quantity | ComplexInput>>;
  /** The standard deviation of each part of each reading, if it is known. */
  readonly noise?: number;
  readonly band?: Band;
}

/** A number, or [re, im] for a complex unknown. */
export type FitValue = number | Complex;

/** A reason not to rely on a value. */
export type Concern =
  | "poor-fit"
  | "systematic"
  | "ambiguous"
  | "inseparable"
  | "insensitive"
  | "on-bound"
  | "few-data"
  | "unsettled"
  | "outlier"
  | "smoothed"
  | "conjugate"
  | "calibration";

/**
 * The parts of an uncertainty, which add in quadrature: `noise`, `standards`, `temperature`, `reference`, `solver`,
 * `truncation`, `pattern`, `bound`, `alternatives`, and the path of each fixed value that has a ±. None is all zero.
 */
export type BudgetOf<Value> = Record<string, Value>;

/** An unknown, for people. */
export interface FitUnknown {
  readonly path: string;
  /** As "ε of layer 1". */
  readonly label: string;
  readonly quantity: ParameterQuantity;
  readonly complex: boolean;
}

export interface FitSolution {
  /** By path, as it was given. */
  readonly values: Record<string, FitValue>;
  /** Of |measured − Γ|. */
  readonly rms: number;
}

/** Its own curves are those of the first measurement. */
interface FitOutcome extends StudyResult, FitCurves {
  readonly unknowns: FitUnknown[];
  /** Whether no value has a concern. */
  readonly reliable: boolean;
  readonly rms: number;
  /** The standard deviation that was taken for the noise of each part of a reading. */
  readonly noise: number;
  /** The frequencies of bad points, which had no say in any other value. */
  readonly outliers: number[];
  /** Behind a calibration. */
  readonly standards?: StandardReport[];
  /** In a joint fit: each measurement's curves. */
  readonly measurements?: (FitCurves & { readonly rms: number })[];
}

/** A measurement beside its fit. */
export interface FitCurves {
  readonly frequency: Float64Array;
  /** Moved to the aperture. */
  readonly measured: Float64Array;
  /** The fitted model. */
  readonly gamma: Float64Array;
  /** The model's own error of Γ. */
  readonly error: Float64Array;
  /** Of a pair with a two-port: each S parameter that was measured. The curves above are the element's reflection. */
  readonly entries?: ComparedEntry[];
}

export interface PackedFit extends FitOutcome, FitSolution {
  /** One standard deviation, of each part of a complex value. */
  readonly uncertainty: Record<string, FitValue>;
  readonly budget: Record<string, BudgetOf<FitValue>>;
  /** The largest part of each budget. */
  readonly dominant: Record<string, string>;
  readonly concerns: Record<string, Concern[]>;
  /** Other solutions that fit about as well. */
  readonly alternatives: FitSolution[];
}

/** Values over frequency, by path. Complex values are interleaved. */
export interface Estimates {
  readonly values: Record<string, Float64Array>;
  readonly uncertainty: Record<string, Float64Array>;
  readonly budget: Record<string, BudgetOf<Float64Array>>;
  /** The largest part of the budget at each frequency. */
  readonly dominant: Record<string, string[]>;
}

/** A fit at each frequency on its own. */
export interface PackedCurveFit extends FitOutcome, Estimates {
  /** By path, and then by frequency. */
  readonly concerns: Record<string, Concern[][]>;
}

/** What a fit per frequency would give for a case's own values. */
export interface PackedPrediction extends StudyResult, Estimates {
  readonly unknowns: FitUnknown[];
  readonly frequency: Float64Array;
  readonly noise: number;
  /** Before a half-space: the depth of it, in metres, past which metal or air moves Γ by less than the noise. */
  readonly depth?: Float64Array;
}

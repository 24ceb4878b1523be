/** What a fit is asked and what it answers: SI units, and complex values in the case's time convention. */
import type { Quantity } from "../../case/case.js";
import type { Complex } from "../../math/complex.js";
import type { Control } from "../../solver/control.js";
import type { StudyResult } from "../results.js";

/** The path of the one unknown that is no part of the case. */
export const REFERENCE_PLANE = "referencePlane";

/** By path: the least and the greatest value, with null for an end that keeps its default. */
export type Bounds = Readonly<Record<string, readonly [lower: Quantity | null, upper: Quantity | null]>>;

export interface FitSettings extends Control {
  /** The unknowns: paths into the case, or `referencePlane`. */
  readonly solve: readonly string[];
  readonly bounds?: Bounds;
  /** How far back along the guide the data were measured, in metres; the first guess, if it is an unknown. */
  readonly referencePlane?: number;
  /** The standard deviation of each part of the measured Γ, if it is known. */
  readonly noise?: number;
}

/** A number, or [re, im] for a complex unknown. */
export type FitValue = number | Complex;

/** A reason not to rely on a value. */
export type Concern =
  "poor-fit" | "systematic" | "ambiguous" | "inseparable" | "insensitive" | "on-bound" | "few-data" | "unsettled";

/** An unknown, for people. */
export interface FitUnknown {
  readonly path: string;
  /** As "ε of layer 1". */
  readonly label: string;
  readonly quantity: "number" | "length" | "conductivity" | "time";
  readonly complex: boolean;
}

export interface FitSolution {
  /** By path, as it was given. */
  readonly values: Record<string, FitValue>;
  /** Of |measured − Γ|. */
  readonly rms: number;
}

interface FitOutcome extends StudyResult {
  readonly unknowns: FitUnknown[];
  /** Whether no value has a concern. */
  readonly reliable: boolean;
  readonly rms: number;
  /** The standard deviation that was taken for the noise of each part of the measured Γ. */
  readonly noise: number;
  readonly frequency: Float64Array;
  /** Moved to the aperture. */
  readonly measured: Float64Array;
  /** The fitted model. */
  readonly gamma: Float64Array;
  /** The model's own error of Γ. */
  readonly error: Float64Array;
}

export interface PackedFit extends FitOutcome, FitSolution {
  /** One standard deviation, of each part of a complex value. */
  readonly uncertainty: Record<string, FitValue>;
  readonly concerns: Record<string, Concern[]>;
  /** Other solutions that fit about as well. */
  readonly alternatives: FitSolution[];
}

/** A fit at each frequency on its own. Complex values are interleaved. */
export interface PackedCurveFit extends FitOutcome {
  readonly values: Record<string, Float64Array>;
  readonly uncertainty: Record<string, Float64Array>;
  /** By path, and then by frequency. */
  readonly concerns: Record<string, Concern[][]>;
}

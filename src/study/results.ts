/**
 * What the studies return: SI units, and complex values in the case's time convention.
 * Long arrays are packed: Float64Array, with complex values interleaved.
 */

import type { Entry } from "./two-port.js";

export type { Sampling } from "../sampling/cover.js";

export interface StudyResult {
  readonly backend: "cpu" | "gpu";
  /** Whole sentences for the user, such as that the tolerance was not met, and where. */
  readonly warnings: string[];
}

export interface Effort {
  /** Points really solved, on a learned basis or in full. The others are interpolated. */
  readonly solves: number;
  /** Those at which a whole matrix was assembled or solved. */
  readonly fullSolves: number;
}

export interface PackedSweep extends StudyResult, Effort {
  /** In hertz. */
  readonly frequency: Float64Array;
  readonly ka: Float64Array;
  /** β/α of the first incident mode. */
  readonly gamma: Float64Array;
  /** (1 − Γ)/(1 + Γ). */
  readonly admittance: Float64Array;
  /** The converged method's estimate, interpolation included. */
  readonly error?: Float64Array;
  readonly modes?: string[];
  /** [point][i][j]: reflected mode i for incident mode j. */
  readonly matrix?: Float64Array;
  /** Of an array, [point][i][j]: the wave that leaves through guide i when guide j alone is driven. */
  readonly coupling?: Float64Array;
  /** Of an array that has an excitation, [point][i]: each guide's active reflection. */
  readonly active?: Float64Array;
}

/** `name` is `frequency`, `ka`, `aspect`, `z.re`, `z.im`, or a path into the case such as `layers.0.thickness`. */
export interface MapAxis {
  readonly name: string;
  /** A number in SI units, or a string with its unit. */
  readonly from: number | string;
  readonly to: number | string;
  readonly points: number;
}

/** Γ against one parameter. */
export interface PackedScan extends StudyResult, Effort {
  readonly x: { readonly name: string; readonly values: Float64Array };
  /** [x], or [y][x] in a map. With `worst`, each is at its own `worstFrequency`. */
  readonly gamma: Float64Array;
  readonly error?: Float64Array;
  /** If asked for: the largest |Γ| over the case's frequencies, and the frequency at which it is. */
  readonly worst?: Float64Array;
  readonly worstFrequency?: Float64Array;
}

export interface PackedMap extends PackedScan {
  readonly y: { readonly name: string; readonly values: Float64Array };
}

/** One S parameter of a pair: the data, moved to the apertures, and the model. */
export interface ComparedEntry<Curve = Float64Array> extends Entry {
  readonly measured: Curve;
  readonly gamma: Curve;
  readonly rms: number;
  readonly max: number;
}

export interface Comparison extends StudyResult {
  readonly frequency: Float64Array;
  /** Moved to the aperture, if a reference plane was given. */
  readonly measured: Float64Array;
  readonly gamma: Float64Array;
  readonly error?: Float64Array;
  /** Over every entry that was used. */
  readonly rms: number;
  readonly max: number;
  /** Of a pair with a two-port: each S parameter that was measured. */
  readonly entries?: ComparedEntry[];
}

/** The number of an array's apertures, or 0. */
export const aperturesOf = ({ coupling, frequency }: Pick<PackedSweep, "coupling" | "frequency">): number =>
  Math.sqrt((coupling?.length ?? 0) / (2 * frequency.length));

/** The library's options and results. Results have the keys of the command line's JSON. */
import type { CaseFile, Quantity } from "../case/case.js";
import type { Complex } from "../math/complex.js";
import type { Control } from "../solver/control.js";
import type { BackendChoice } from "../engine/engine.js";
import type { StandardReport } from "../study/calibration/types.js";
import type { MeasuredData } from "./measured-data.js";
import type { ComparedEntry, Effort, MapAxis, Sampling, StudyResult } from "../study/results.js";

export interface Options extends Control {
  /** `auto`, the default, uses the CPU, and a hardware GPU where that is quicker. `gpu` fails rather than fall back. */
  readonly backend?: BackendChoice;
}

export interface SweepOptions extends Options {
  /** `auto`, the default, may interpolate; `every` solves each point. */
  readonly sampling?: Sampling;
  /** Also return `modes` and `matrix`. */
  readonly matrix?: boolean;
}

export interface ScanOptions extends Options {
  /** An object, or `name=from:to:points`. */
  readonly x: MapAxis | string;
  readonly sampling?: Sampling;
  /** Takes each point at the worst of the case's frequencies. */
  readonly worst?: boolean;
}

export interface MapOptions extends ScanOptions {
  readonly y: MapAxis | string;
}

export interface PatternOptions extends Options {
  /** In place of the case's first frequency. */
  readonly frequency?: Quantity;
}

export interface StandardInput {
  /** `short`, `air` or `open`, or a built-in liquid; with `case`, any name. */
  readonly name: string;
  /** The raw reading. */
  readonly data: MeasuredData;
  /** Describes any other standard by its `layers` and `medium`. */
  readonly case?: Partial<CaseFile>;
}

/** Three or more: as `{short, air, water}`, or as a list. */
export type Standards = Readonly<Record<string, MeasuredData>> | readonly StandardInput[];

export interface CompareOptions extends Options {
  /** How far back along the guide, from the aperture, the data were measured. */
  readonly referencePlane?: Quantity;
  /** Calibrates raw data at the aperture. */
  readonly standards?: Standards;
  /** Of every liquid that has none of its own, in °C. */
  readonly temperature?: Quantity;
  /** Only the frequencies from one end to the other are used. An end that is null is open. */
  readonly band?: readonly [from: Quantity | null, to: Quantity | null];
}

export interface SweepResult extends StudyResult, Effort {
  /** In hertz. */
  readonly frequency: number[];
  readonly ka: number[];
  /** β/α of the first incident mode. */
  readonly gamma: Complex[];
  /** (1 − Γ)/(1 + Γ). */
  readonly admittance: Complex[];
  /** The converged method's estimate of the error of Γ. */
  readonly error?: number[];
  readonly modes?: string[];
  /** [point][i][j]: reflected mode i for incident mode j. */
  readonly matrix?: Complex[][][];
  /** Of an array, [point][i][j]: the wave that leaves through guide i when guide j alone is driven. */
  readonly coupling?: Complex[][][];
  /** Of an array that has an excitation, [point][i]: each guide's active reflection. */
  readonly active?: Complex[][];
}

export interface MapResult extends StudyResult, Effort {
  readonly x: { readonly name: string; readonly values: number[] };
  readonly y: { readonly name: string; readonly values: number[] };
  /** [y][x]. */
  readonly gamma: Complex[][];
  readonly error?: number[][];
  /** If asked for: the largest |Γ| over the case's frequencies, and the frequency at which it and `gamma` are. */
  readonly worst?: number[][];
  readonly worstFrequency?: number[][];
}

/** As a map, along one axis. */
export interface ScanResult extends StudyResult, Effort {
  readonly x: { readonly name: string; readonly values: number[] };
  readonly gamma: Complex[];
  readonly error?: number[];
  readonly worst?: number[];
  readonly worstFrequency?: number[];
}

export interface CompareResult extends StudyResult {
  readonly frequency: number[];
  /** At the aperture, in the case's convention. */
  readonly measured: Complex[];
  readonly gamma: Complex[];
  readonly error?: number[];
  /** Of |measured − Γ|, over every entry that was used. */
  readonly rms: number;
  readonly max: number;
  /** Of a pair with a two-port: each S parameter that was measured. */
  readonly entries?: ComparedEntry<Complex[]>[];
  /** Behind a calibration: how well each standard agrees with the others. */
  readonly standards?: StandardReport[];
}

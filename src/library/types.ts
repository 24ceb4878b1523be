/** The library's options and results. Results have the keys of the command line's JSON. */
import type { CaseFile, Quantity } from "../case/case.js";
import type { BackendChoice } from "../engine/engine.js";
import type { Listed } from "../io/lists.js";
import type { Complex } from "../math/complex.js";
import type { Control } from "../solver/control.js";
import type { CalibratedComparison } from "../study/compare.js";
import type { Effort, MapAxis, PackedScan, PackedSweep, Sampling, StudyResult } from "../study/results.js";
import type { MeasuredData } from "./measured-data.js";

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

export type SweepResult = Listed<PackedSweep>;
export type ScanResult = Listed<PackedScan>;
export type CompareResult = Listed<CalibratedComparison>;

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

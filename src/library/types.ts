/** The library's options and results. Results have the keys of the command line's JSON. */
import type { Quantity } from "../case/case.js";
import type { Complex } from "../math/complex.js";
import type { Control } from "../solver/control.js";
import type { BackendChoice } from "../engine/engine.js";
import type { MapAxis, Sampling, StudyResult } from "../study/results.js";

export interface Options extends Control {
  /** `auto`, the default, takes a hardware GPU and otherwise the CPU. `gpu` fails rather than fall back. */
  readonly backend?: BackendChoice;
}

export interface SweepOptions extends Options {
  /** `auto`, the default, may interpolate; `every` solves each point. */
  readonly sampling?: Sampling;
  /** Also return `modes` and `matrix`. */
  readonly matrix?: boolean;
}

export interface MapOptions extends Options {
  /** An object, or `name=from:to:points`. */
  readonly x: MapAxis | string;
  readonly y: MapAxis | string;
  readonly sampling?: Sampling;
}

export interface PatternOptions extends Options {
  /** In place of the case's first frequency. */
  readonly frequency?: Quantity;
}

export interface CompareOptions extends Options {
  /** How far back along the guide, from the aperture, the data were measured. */
  readonly referencePlane?: Quantity;
}

export interface SweepResult extends StudyResult {
  /** In hertz. */
  readonly frequency: number[];
  readonly ka: number[];
  /** β/α of the first incident mode. */
  readonly gamma: Complex[];
  /** (1 − Γ)/(1 + Γ). */
  readonly admittance: Complex[];
  /** The converged method's estimate of the error of Γ. */
  readonly error?: number[];
  /** Points really solved. */
  readonly solves: number;
  readonly modes?: string[];
  /** [point][i][j]: reflected mode i for incident mode j. */
  readonly matrix?: Complex[][][];
}

export interface MapResult extends StudyResult {
  readonly x: { readonly name: string; readonly values: number[] };
  readonly y: { readonly name: string; readonly values: number[] };
  /** [y][x]. */
  readonly gamma: Complex[][];
  readonly error?: number[][];
  readonly solves: number;
}

export interface CompareResult extends StudyResult {
  readonly frequency: number[];
  /** At the aperture, in the case's convention. */
  readonly measured: Complex[];
  readonly gamma: Complex[];
  readonly error?: number[];
  /** Of |measured − Γ|. */
  readonly rms: number;
  readonly max: number;
}

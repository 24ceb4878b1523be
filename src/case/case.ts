/** The case as it is written, and as it is once checked. */
import type { FlangeModel } from "../physics/flange.js";
import type { LayerModel, MaterialModel } from "../physics/material.js";
import type { IncidentWave, Problem } from "../solver/problem.js";
import type { ArrayModel } from "./array.js";
import type { Spacing } from "./range.js";
import type { ShapeKind, Size } from "./shapes.js";
import type { InputWarning } from "./warnings/warning.js";

/** A number in SI units, or a string with its unit: `"22.86 mm"`, `"10 GHz"`. */
export type Quantity = number | string;

/** A number, `[re, im]`, or a string such as `"4-0.1j"`. */
export type ComplexInput = number | string | readonly number[];

export type Range =
  Quantity | readonly Quantity[] | { from: Quantity; to: Quantity; points: number; spacing?: Spacing };

/** A rectangle's inner sides, a circular guide's bore, or a coax's inner conductor and the bore of its outer one. */
export type SizeInput =
  { a: Quantity; b: Quantity } | { diameter: Quantity } | { innerDiameter: Quantity; outerDiameter: Quantity };

interface DebyeInput {
  epsStatic: Quantity;
  epsInfinity: Quantity;
  relaxationTime: Quantity;
}

export interface MaterialInput {
  eps?: ComplexInput;
  mu?: ComplexInput;
  /** ε″/ε′, with a real `eps`. */
  lossTangent?: number | string;
  /** In S/m; adds σ/(ωε₀) to ε″. */
  conductivity?: number | string;
  /** In place of `eps`: ε = epsInfinity + (epsStatic − epsInfinity)/(1 + jωτ). */
  debye?: DebyeInput;
  /** In place of `eps`: the same with (jωτ)^(1 − alpha). */
  coleCole?: DebyeInput & { alpha: Quantity };
  /** In place of `eps`: ε = epsInfinity + Σ delta/(1 + (jωτ)^(1 − alpha))^beta. */
  relaxations?: {
    epsInfinity: Quantity;
    terms: readonly { delta: Quantity; relaxationTime: Quantity; alpha?: Quantity; beta?: Quantity }[];
  };
  /** In place of `eps`, `mu` or both: linear between its rows. */
  table?: readonly { frequency: Quantity; eps?: ComplexInput; mu?: ComplexInput }[];
  /** In place of `eps`: a built-in liquid, tissue or solid, such as `"water"` or `"FR4"`. */
  material?: string;
  /** Of a built-in material, in °C. */
  temperature?: Quantity;
  /** Of `"saline"`, in mol/L. */
  concentration?: Quantity;
  /** Of `"seawater"`, in g/kg. */
  salinity?: Quantity;
}

/** A slab, or a resistive film in ohms per square, which needs no thickness. */
export type LayerInput = MaterialInput &
  ({ thickness: Quantity } | { sheetResistance: Quantity; thickness?: Quantity });

export type FlangeInput =
  | "conductor"
  | "PEC"
  | "metal"
  | { z?: ComplexInput }
  | { conductivity: number | string }
  | { coating: MaterialInput & { thickness: Quantity } }
  | { corrugations: { depth: Quantity; grooveFraction?: number | string } }
  | { table: readonly { frequency: Quantity; z: ComplexInput }[] };

/** Equal apertures, by their centres or on a grid, with x along the broad wall. */
export interface ArrayInput {
  /** [x, y] of each. */
  positions?: readonly (readonly Quantity[])[];
  lattice?: "rectangular" | "triangular";
  columns?: number;
  rows?: number;
  /** Between neighbours, unless `pitchX` or `pitchY` says otherwise. */
  pitch?: Quantity;
  pitchX?: Quantity;
  pitchY?: Quantity;
  /** The wave sent into each guide. With neither this nor `scan`, the `element` is driven alone. */
  amplitudes?: readonly ComplexInput[];
  /** The beam's direction in degrees: θ from broadside, and φ from x. */
  scan?: { theta: Quantity; phi?: Quantity };
  /** The aperture whose active reflection is Γ, counted from 0. */
  element?: number;
}

/** The case file: what the page, the command line and the library all take. */
export interface CaseFile {
  version?: number;
  /** Free text, which is kept with the case. */
  name?: string;
  notes?: string;
  guide: string | (MaterialInput & ({ name: string } | SizeInput));
  flange?: FlangeInput;
  layers?: readonly LayerInput[];
  /** A material, `"conductor"`, `"air"`, or the name of a built-in material. */
  medium?: MaterialInput | string;
  array?: ArrayInput;
  frequency?: Range;
  ka?: Range;
  modes?: readonly string[] | { maxM: number; maxN: number };
  tolerance?: number;
  incident?: Readonly<Record<string, ComplexInput>>;
  convention?: Convention;
}

export type Convention = "engineering" | "physics";

export type { FlangeModel, LayerModel, MaterialModel };

/** `a` is the unit of length: a rectangle's broad wall, or the outer radius. `b` is the other wall, or the inner radius. */
export interface Guide extends Size {
  kind: ShapeKind;
  name?: string;
  filling: MaterialModel;
}

/** A checked case: plain data in SI units, with every complex value for e^{+jωt}. */
export interface Case {
  guide: Guide;
  flange: FlangeModel;
  layers: LayerModel[];
  medium: MaterialModel | "conductor";
  array?: ArrayModel;
  /** In hertz, in the case's order. */
  frequency: Float64Array;
  ka: Float64Array;
  /** Present where the frequencies are evenly spaced in their logarithm. */
  spacing?: "log";
  method: Problem["method"];
  incident: IncidentWave[];
  /** The convention of the inputs as written, and of the results. */
  convention: Convention;
  /** Bare numbers in the file that were probably meant in other units. */
  unitWarnings?: readonly InputWarning[];
}

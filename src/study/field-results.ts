/** What the studies of one frequency return, in the units and the packing of results.ts. */
import type { Complex } from "../math/complex.js";
import type { Cells } from "../solver/field-grid.js";
import type { StudyResult } from "./results.js";

export interface PowerShares {
  readonly reflected: number;
  readonly radiated: number;
  readonly surfaceWave: number;
  readonly absorbed: number;
}

/** An array's `element` driven alone, as its own pattern would give it. */
export interface EmbeddedPattern {
  readonly ePlane: number[];
  readonly hPlane: number[];
  /** The share of its incident power that is radiated. */
  readonly radiated: number;
}

export interface PatternResult extends StudyResult {
  readonly frequency: number;
  /** Degrees from broadside, −90 to 90. */
  readonly theta: number[];
  /** dBi. */
  readonly ePlane: number[];
  readonly hPlane: number[];
  /** At broadside, linear, over the radiated power. */
  readonly directivity: number;
  /** The same in the strongest direction, which need not lie in either cut. */
  readonly peakDirectivity: number;
  /** That direction in degrees: from broadside, 0 to 90, and from x toward y, 0 to 360. */
  readonly peakTheta: number;
  readonly peakPhi: number;
  /** At broadside and at the peak: linear, over the incident power, so that mismatch and loss count against it. */
  readonly realisedGain: number;
  readonly peakRealisedGain: number;
  readonly power: PowerShares;
  /** Of an array: the part of `power.reflected` that leaves through other guides than that of `element`. */
  readonly otherGuides?: number;
  /** Of an array that is scanned off both principal planes: the cut at the scan's φ, in dBi. */
  readonly scanPlane?: number[];
  /** Of an array that has an excitation. */
  readonly embedded?: EmbeddedPattern;
}

/** The tangential E in the aperture, at the centres of a grid of cells. */
export interface AperturePicture extends StudyResult, Cells {
  readonly frequency: number;
  /** Complex, relative to the peak of the incident field, and 0 on the flange. */
  readonly ex: Float64Array;
  readonly ey: Float64Array;
}

/** What truncation costs at one frequency. */
export interface ConvergenceResult extends StudyResult {
  readonly frequency: number;
  readonly converged: { readonly gamma: Complex; readonly error: number };
  /** Growing sets of modes, with each one's distance from the converged Γ. */
  readonly truncations: { readonly modes: number; readonly gamma: Complex; readonly error: number }[];
  /** How far Γ moves when this one mode joins the incident ones; the largest first. */
  readonly effects: { readonly mode: string; readonly change: number }[];
}

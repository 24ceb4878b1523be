/** What a design is asked for, and what it gives: SI units, and complex values in the case's time convention. */
import type { Quantity } from "../../case/case.js";
import type { ParameterQuantity } from "../../case/parameters.js";
import type { PowerShares } from "../field-results.js";
import type { Effort, StudyResult } from "../results.js";

export const AIMS = ["match", "bandwidth", "power", "coupling", "scan"] as const;

/**
 * The least worst |Γ|, the widest band under a limit, or the most radiated power where that is least. For an array also
 * the least worst coupling, or the least worst active reflection of any element over a scan range.
 */
export type AimName = (typeof AIMS)[number];

/** In degrees: θ from broadside, and φ from x. */
export interface Direction {
  readonly theta: number;
  readonly phi: number;
}

export type ScanRange = Record<keyof Direction, readonly [from: number, to: number]>;

/** Where an array is worst. Apertures count from 0. */
export interface Where extends Partial<Direction> {
  readonly frequency: number;
  /** The guide that the wave leaves through. */
  readonly element: number;
  /** Under the aim `coupling`: the one that is driven. */
  readonly from?: number;
}

export interface DesignSettings {
  /** The bounds of each parameter, by its path. */
  readonly vary: Readonly<Record<string, readonly [from: Quantity, to: Quantity]>>;
  readonly aim?: AimName;
  /** For the aim `scan`: the widest θ, `{theta: [0, 60], phi: 90}`, or `"theta=0:60,phi=90"`. By default 45°, all round. */
  readonly scan?: number | string | Partial<Record<keyof Direction, Quantity | readonly [Quantity, Quantity]>>;
  /** Of |Γ|, for the bandwidth and the yield: `0.1`, `"-20 dB"` or `"VSWR 1.22"`. */
  readonly limit?: Quantity;
  /** How far each value may be off either way, by its path: `"0.05 mm"` or `"2%"`. With any, the yield is given. */
  readonly tolerances?: Readonly<Record<string, Quantity>>;
  readonly seed?: number | string;
  /** Multiplies the number of designs that the search starts from. */
  readonly effort?: number | string;
}

export interface DesignParameter {
  readonly path: string;
  /** For people: "Re ε of layer 1". */
  readonly label: string;
  readonly quantity: ParameterQuantity;
}

export interface Band {
  readonly from: number;
  readonly to: number;
}

/** A design, before it is verified. */
export interface Sketch {
  /** By the paths of `vary`. */
  readonly values: Record<string, number>;
  /** The largest |Γ| over the case's frequencies; under an array's aims, the largest coupling or active reflection. */
  readonly worst: number;
}

export interface Design extends Sketch {
  /** With a limit: the widest band under it, if there is any. */
  readonly band?: Band;
  /** Under the aim `power`: the least radiated share of the incident power. */
  readonly radiated?: number;
  /** At the middle of the band, or of the case's range. */
  readonly power: PowerShares;
}

export interface Sensitivity extends DesignParameter {
  /** The ± that was tried. */
  readonly tolerance: number;
  /** Whether it was given, and so counts in the yield. */
  readonly stated: boolean;
  /** How much the worst |Γ| rises with the value that much lower, and that much higher. */
  readonly below: number;
  readonly above: number;
  /** Under the aim `power`: the most that the least radiated share falls. */
  readonly radiatedLoss?: number;
}

export interface Yield {
  /** Of the trials, the share whose worst |Γ| is within the limit over the band. */
  readonly share: number;
  readonly limit: number;
  readonly band: Band;
  readonly trials: number;
  /** The worst |Γ| that half of the trials stay within, and 95% of them. */
  readonly median: number;
  readonly percentile95: number;
}

export interface Curve {
  readonly frequency: Float64Array;
  readonly gamma: Float64Array;
}

export interface PackedDesign extends StudyResult, Effort, Design, Curve {
  readonly aim: AimName;
  /** Under the aim `scan`. */
  readonly scan?: ScanRange;
  /** Under the aims `coupling` and `scan`: where `worst` is. `gamma` is then the worst value at each frequency. */
  readonly where?: Where;
  readonly seed: number;
  readonly limit?: number;
  readonly parameters: (DesignParameter & { readonly bounds: readonly [from: number, to: number] })[];
  /** The converged method's estimate of the error of `worst`. */
  readonly error?: number;
  /** The check between the case's frequencies: its number of points, and the largest |Γ| with its place. */
  readonly fine: { readonly points: number; readonly worst: number; readonly frequency: number };
  /** Where the power goes, across the band. */
  readonly budget: (PowerShares & { readonly frequency: number })[];
  /** The best of the other minima, best first. */
  readonly rivals: Design[];
  readonly sensitivity: Sensitivity[];
  readonly yield?: Yield;
}

/** A design, with Γ at the points of its check. */
export interface Optimum {
  readonly design: PackedDesign;
  readonly curve: Curve;
}

/** The best design so far. It may come from a cheaper model, and from some of the frequencies. */
export interface BestSoFar extends Sketch {
  readonly curve: Curve;
}

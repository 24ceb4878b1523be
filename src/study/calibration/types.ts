/** A calibration at the aperture, as plain data. */
import type { Case } from "../../case/case.js";
import type { Measurement } from "../measurement.js";

/** What a standard puts before the aperture. A flange of its own replaces the probe's. */
export type Load = "short" | (Pick<Case, "layers" | "medium"> & Partial<Pick<Case, "flange">>);

export interface Standard {
  /** For people, and unique within a calibration. */
  readonly name: string;
  readonly load: Load;
}

export interface MeasuredStandard extends Standard {
  /** As the analyser read it. */
  readonly measurement: Measurement;
}

export interface Calibration<Kind extends Standard = MeasuredStandard> {
  readonly standards: readonly Kind[];
  readonly warnings: readonly string[];
}

/** A standard's readings at the sample's frequencies. */
export interface AlignedStandard extends Standard {
  readonly raw: Float64Array;
  /** At each point, the error of `raw` that comes from interpolating it. */
  readonly blur: Float64Array;
}

/** A standard by the model, for e^{+jωt}. */
export interface StandardModel {
  readonly gamma: Float64Array;
  readonly error: Float64Array;
  /** Of a reference liquid: the change of Γ for each °C, and for one standard deviation of its ε. */
  readonly byTemperature?: Float64Array;
  readonly byReference?: Float64Array;
}

export interface SolvedStandard extends AlignedStandard, StandardModel {}

/** How well each standard agrees with the others. */
export interface StandardReport {
  readonly name: string;
  /** The rms and the largest |corrected reading − model|. Three standards always agree, and leave only rounding. */
  readonly rms: number;
  readonly max: number;
}

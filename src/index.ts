export { InputError } from "./case/input-error.js";
export { compare } from "./library/compare.js";
export { release } from "./library/engines.js";
export { fit, fitJoint } from "./library/fit.js";
export { map, mapPacked, scan, scanPacked } from "./library/map.js";
export { optimize } from "./library/optimize.js";
export { pattern } from "./library/pattern.js";
export { predict } from "./library/predict.js";
export * from "./library/read.js";
export { sweep, sweepPacked } from "./library/sweep.js";

export type {
  ArrayInput,
  CaseFile,
  ComplexInput,
  Convention,
  FlangeInput,
  MaterialInput,
  Quantity,
} from "./case/case.js";
export type { CurveFitResult, FitOptions, FitResult, JointMeasurement } from "./library/fit.js";
export type { OptimizeOptions, OptimizeResult } from "./library/optimize.js";
export type { PredictOptions, PredictResult } from "./library/predict.js";
export type * from "./library/types.js";
export type { Complex } from "./math/complex.js";
export type { BackendChoice } from "./engine/engine.js";
export type { StandardReport } from "./study/calibration/types.js";
export type { Bounds, Concern, FitSolution, FitUnknown, FitValue } from "./study/fit/types.js";
export type { AimName, Band, Design, Sensitivity, Sketch, Yield } from "./study/design/types.js";
export type { EmbeddedPattern, PatternResult, PowerShares } from "./study/field-results.js";
export type { MapAxis, PackedMap, PackedScan, PackedSweep, Sampling } from "./study/results.js";

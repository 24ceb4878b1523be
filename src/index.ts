export { InputError } from "./case/input-error.js";
export { compare } from "./library/compare.js";
export { release } from "./library/engines.js";
export { fit } from "./library/fit.js";
export { map, mapPacked } from "./library/map.js";
export { pattern } from "./library/pattern.js";
export * from "./library/read.js";
export { sweep, sweepPacked } from "./library/sweep.js";

export type { CaseFile, ComplexInput, Convention, FlangeInput, MaterialInput, Quantity } from "./case/case.js";
export type { CurveFitResult, FitOptions, FitResult } from "./library/fit.js";
export type * from "./library/types.js";
export type { Complex } from "./math/complex.js";
export type { BackendChoice } from "./engine/engine.js";
export type { Bounds, Concern, FitSolution, FitUnknown, FitValue } from "./study/fit/types.js";
export type { PatternResult, PowerShares } from "./study/field-results.js";
export type { MapAxis, PackedMap, PackedSweep, Sampling } from "./study/results.js";

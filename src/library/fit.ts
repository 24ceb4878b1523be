import type { CaseFile, Quantity } from "../case/case.js";
import { field, isRecord, optional } from "../case/fields.js";
import { InputError } from "../case/input-error.js";
import { parseLength, parseNumber } from "../case/units.js";
import { show } from "../case/wording.js";
import { curveLists } from "../io/fit-writer.js";
import { unpack, type Complex } from "../math/complex.js";
import { runFit } from "../study/fit/fit.js";
import { runCurveFit } from "../study/fit/per-frequency.js";
import type { Bounds, FitValue, PackedCurveFit, PackedFit } from "../study/fit/types.js";
import type { Measurement } from "../study/measurement.js";
import { withEngine } from "./engines.js";
import type { MeasuredData } from "./measured-data.js";
import { caseFor, packMeasurement } from "./measurement.js";
import { flagOption, optionOf, optionsWith } from "./options.js";
import type { Options } from "./types.js";

export interface FitOptions extends Options {
  /** The unknowns: paths into the case, or `referencePlane`. A string may hold several, with commas between. */
  readonly solve: string | readonly string[];
  /** As `{"layers.0.eps.re": [2, 10], "layers.0.thickness": ["1 mm", null]}`. */
  readonly bounds?: Bounds;
  /** How far back along the guide the data were measured; the first guess, if it is an unknown. */
  readonly referencePlane?: Quantity;
  /** The standard deviation of each part of the measured Γ. By default it is estimated from the data. */
  readonly noise?: number | string;
  /** Fit each frequency on its own. */
  readonly perFrequency?: boolean;
}

interface Curves {
  readonly frequency: number[];
  /** Moved to the aperture. */
  readonly measured: Complex[];
  /** The fitted model. */
  readonly gamma: Complex[];
  /** The model's own error of Γ. */
  readonly error: number[];
}

export interface FitResult extends Omit<PackedFit, keyof Curves>, Curves {}

export interface CurveFitResult extends Omit<PackedCurveFit, keyof Curves | "values" | "uncertainty">, Curves {
  /** By path, and then by frequency. */
  readonly values: Record<string, FitValue[]>;
  readonly uncertainty: Record<string, FitValue[]>;
}

function parsePaths(value: unknown, field: string): string[] {
  const paths: unknown = typeof value === "string" ? value.split(",").map((path) => path.trim()) : value;
  if (Array.isArray(paths) && paths.every((path) => typeof path === "string")) return paths;
  throw new InputError(`expected the unknowns, such as ["layers.0.eps"], not ${show(value)}.`, { field });
}

const readOptions = optionsWith({
  solve: field(parsePaths),
  bounds: optionOf<Bounds>('an object such as {"layers.0.eps.re": [2, 10]}', isRecord),
  referencePlane: optional(parseLength),
  noise: optional(parseNumber),
  perFrequency: flagOption,
});

async function run<Result extends PackedFit | PackedCurveFit>(
  study: (...inputs: Parameters<typeof runFit>) => Promise<Result>,
  file: CaseFile,
  measurement: Measurement,
  options: FitOptions,
): Promise<Result> {
  const checked = readOptions(options);
  const c = caseFor(file, measurement);
  return withEngine(checked, (engine) => study(c, measurement, engine, checked));
}

export const fitPacked = (file: CaseFile, measurement: Measurement, options: FitOptions): Promise<PackedFit> =>
  run(runFit, file, measurement, options);

export const curveFitPacked = (
  file: CaseFile,
  measurement: Measurement,
  options: FitOptions,
): Promise<PackedCurveFit> => run(runCurveFit, file, measurement, options);

const curvesOf = ({ frequency, measured, gamma, error }: PackedFit | PackedCurveFit): Curves => ({
  frequency: Array.from(frequency),
  measured: unpack(measured),
  gamma: unpack(gamma),
  error: Array.from(error),
});

/** Finds the values of the unknowns that best explain measured data. The case's own are the first guess. */
export function fit(
  file: CaseFile,
  data: MeasuredData,
  options: FitOptions & { perFrequency?: false },
): Promise<FitResult>;
export function fit(
  file: CaseFile,
  data: MeasuredData,
  options: FitOptions & { perFrequency: true },
): Promise<CurveFitResult>;
export function fit(file: CaseFile, data: MeasuredData, options: FitOptions): Promise<FitResult | CurveFitResult>;
export async function fit(
  file: CaseFile,
  data: MeasuredData,
  options: FitOptions,
): Promise<FitResult | CurveFitResult> {
  const measurement = packMeasurement(data);
  if (readOptions(options ?? {}).perFrequency) {
    const curve = await curveFitPacked(file, measurement, options);
    return { ...curve, ...curvesOf(curve), ...curveLists(curve) };
  }
  const result = await fitPacked(file, measurement, options);
  return { ...result, ...curvesOf(result) };
}

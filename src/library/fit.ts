import type { CaseFile } from "../case/case.js";
import { field, isRecord, list, optional, record } from "../case/fields.js";
import { InputError } from "../case/input-error.js";
import { parseNumber } from "../case/units.js";
import { show } from "../case/wording.js";
import { listedFit, type Listed, type ListedCurves } from "../io/lists.js";
import { runFit } from "../study/fit/fit.js";
import { runCurveFit } from "../study/fit/per-frequency.js";
import { ofMember } from "../study/fit/setup.js";
import type { Bounds, FitSettings, PackedCurveFit, PackedFit } from "../study/fit/types.js";
import { withEngine } from "./engines.js";
import { bandOption, experimentOf, MEASUREMENT_OPTIONS, type PackedMeasurement } from "./experiment.js";
import type { MeasuredData } from "./measured-data.js";
import { packMeasurement } from "./measurement.js";
import { flagOption, optionOf, optionsWith } from "./options.js";
import type { CompareOptions } from "./types.js";

export interface FitOptions extends CompareOptions, Pick<FitSettings, "sums" | "uncertainty"> {
  /** The unknowns: paths into the case, or `referencePlane`. A string may hold several, with commas between. */
  readonly solve: string | readonly string[];
  /** As `{"layers.0.eps.re": [2, 10], "layers.0.thickness": ["1 mm", null]}`. */
  readonly bounds?: Bounds;
  /** The standard deviation of each part of each reading. By default it is estimated from the data. */
  readonly noise?: number | string;
  /** Fit each frequency on its own. */
  readonly perFrequency?: boolean;
}

/** One measurement of a joint fit. What it leaves out comes from the fit's options. */
export interface JointMeasurement extends Pick<CompareOptions, "referencePlane" | "standards" | "temperature"> {
  readonly case: CaseFile;
  readonly data: MeasuredData;
}

export type FitResult = Listed<PackedFit>;
export type CurveFitResult = ListedCurves<PackedCurveFit>;

function parsePaths(value: unknown, field: string): string[] {
  const paths: unknown = typeof value === "string" ? value.split(",").map((path) => path.trim()) : value;
  if (Array.isArray(paths) && paths.every((path) => typeof path === "string")) return paths;
  throw new InputError(`expected the unknowns, such as ["layers.0.eps"], not ${show(value)}.`, { field });
}

/** The options that say what is sought, and how well the rest is known. @internal */
export const UNKNOWN_OPTIONS = {
  solve: field(parsePaths),
  sums: optionOf<FitSettings["sums"]>('an object such as {"layers.0.thickness+layers.1.thickness": "5 mm"}', isRecord),
  uncertainty: optionOf<FitSettings["uncertainty"]>('an object such as {"layers.0.thickness": "0.02 mm"}', isRecord),
};

const readOptions = optionsWith({
  ...UNKNOWN_OPTIONS,
  ...MEASUREMENT_OPTIONS,
  band: bandOption,
  bounds: optionOf<Bounds>('an object such as {"layers.0.eps.re": [2, 10]}', isRecord),
  noise: optional(parseNumber),
  perFrequency: flagOption,
});

const readFields = record(
  {
    case: field((file) => file as CaseFile),
    data: field((data) => packMeasurement(data as MeasuredData)),
    ...MEASUREMENT_OPTIONS,
  },
  "{case, data}",
);

function readMeasurement(value: unknown): PackedMeasurement {
  const { case: file, data: measurement, ...how } = readFields(value);
  return { file, measurement, ...how };
}

const readMeasurements = list(readMeasurement, 100, "[{case, data}, {case, data}]");

export async function fitPacked(
  measurements: readonly PackedMeasurement[],
  options: FitOptions,
): Promise<PackedFit | PackedCurveFit> {
  const checked = readOptions(options ?? {});
  const experiments = measurements.map((own, member) => {
    try {
      return experimentOf(own, checked);
    } catch (error) {
      if (!(error instanceof InputError) || measurements.length === 1) throw error;
      throw new InputError(ofMember(member, measurements.length, error.message));
    }
  });
  const run = checked.perFrequency ? runCurveFit : runFit;
  return withEngine<PackedFit | PackedCurveFit>(checked, (engine) => run(experiments, engine, checked));
}

type OverBand = FitOptions & { perFrequency?: false };
type PerFrequency = FitOptions & { perFrequency: true };
type EitherResult = FitResult | CurveFitResult;

/** Finds the values of the unknowns that best explain measured data. The case's own are the first guess. */
export function fit(file: CaseFile, data: MeasuredData, options: OverBand): Promise<FitResult>;
export function fit(file: CaseFile, data: MeasuredData, options: PerFrequency): Promise<CurveFitResult>;
export function fit(file: CaseFile, data: MeasuredData, options: FitOptions): Promise<EitherResult>;
export async function fit(file: CaseFile, data: MeasuredData, options: FitOptions) {
  return listedFit(await fitPacked([{ file, measurement: packMeasurement(data) }], options));
}

/** The same for several measurements, each with its own case. A path is shared by all, and `2:path` is the second's. */
export function fitJoint(measurements: readonly JointMeasurement[], options: OverBand): Promise<FitResult>;
export function fitJoint(measurements: readonly JointMeasurement[], options: PerFrequency): Promise<CurveFitResult>;
export function fitJoint(measurements: readonly JointMeasurement[], options: FitOptions): Promise<EitherResult>;
export async function fitJoint(measurements: readonly JointMeasurement[], options: FitOptions) {
  return listedFit(await fitPacked(readMeasurements(measurements), options));
}

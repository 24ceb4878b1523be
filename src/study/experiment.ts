/** From a measurement as it was read to Γ in the guide: the steps that a comparison and a fit share. */
import type { Case } from "../case/case.js";
import { cutoffFrequency } from "../case/guide.js";
import { attempt, InputError } from "../case/input-error.js";
import { exceeds } from "../case/limits.js";
import { withFrequencies } from "../case/problem.js";
import { formatFrequency } from "../case/units.js";
import { formatCount } from "../case/wording.js";
import type { Engine } from "../engine/engine.js";
import { modeName } from "../physics/modes.js";
import type { Control } from "../solver/control.js";
import { matched, noStandardsForArrays } from "./array-measurement.js";
import { correct, type Correction } from "./calibration/correct.js";
import { checkDistinctFiles, diagnose } from "./calibration/diagnosis.js";
import { align } from "./calibration/grids.js";
import { checkStandards, solveStandards } from "./calibration/standards.js";
import type { AlignedStandard, Calibration, SolvedStandard } from "./calibration/types.js";
import { describePoints, keepWhere, liesWithin, span } from "./frequencies.js";
import { rawWarnings, type Measurement } from "./measurement.js";
import { moveToAperture, referredToLine } from "./reference-plane.js";

/** In hertz. An end that is null is open. */
export type Band = readonly [from: number | null, to: number | null];

/** A measurement, and what was measured. */
export interface Experiment {
  readonly c: Case;
  readonly measurement: Measurement;
  /** With one, the measurement is raw. */
  readonly calibration?: Calibration;
  /** How far back along the guide the measurement was made, in metres. */
  readonly referencePlane?: number;
}

/** The points of an experiment that can be used, and its case at their frequencies. */
export interface Selection {
  readonly c: Case;
  readonly measurement: Measurement;
  readonly referencePlane: number;
  readonly standards?: readonly AlignedStandard[];
}

export interface Reading extends Selection {
  /** Γ at the reference plane, which a calibration puts at the aperture. */
  readonly gamma: Float64Array;
  readonly standards?: readonly SolvedStandard[];
  readonly correction?: Correction;
  /** Whether the standards got a warning that touches the whole calibration. It is among the measurement's. */
  readonly standardsWarned?: boolean;
}

const CURE = "Check the case's guide and the file's frequency unit.";
/** Standards must read this many times the noise apart. Any nearer, and the noise is a tenth of what the calibration rests on. */
const DISTINCT = 10;

function inBand(measurement: Measurement, [from, to]: Band): Measurement {
  const kept = keepWhere(measurement, (value) => liesWithin(value, from ?? 0, to ?? Infinity));
  if (kept.frequency.length > 0) return kept;
  const cause = `no measured point lies in it: the measurement is at ${span(measurement.frequency)}`;
  throw new InputError(`${cause}. Give each end with its unit, as 9GHz.`, { field: "band" });
}

/** The part of a measurement at which every incident mode propagates. */
function aboveCutoff(c: Case, measurement: Measurement): Measurement {
  const { frequency, warnings } = measurement;
  const { mode, cutoff } = c.incident
    .map(({ mode }) => ({ mode, cutoff: cutoffFrequency(c, mode) }))
    .reduce((highest, other) => (other.cutoff > highest.cutoff ? other : highest));
  const first = frequency.findIndex((value) => exceeds(value, cutoff));
  if (first === 0) return measurement;
  const limit = `the cutoff of ${modeName(mode)} in ${c.guide.name ?? "this guide"}, ${formatFrequency(cutoff, 5)}`;
  if (first < 0) throw new InputError(`the measurement, at ${span(frequency)}, lies below ${limit}. ${CURE}`);
  const dropped = `Left out ${formatCount(first)} of ${formatCount(frequency.length)} measured points, below ${limit}.`;
  return { ...keepWhere(measurement, (_, point) => point >= first), warnings: [...warnings, dropped] };
}

/** The case at the measured frequencies. If they are out of bounds, the message blames the file and not the case. */
function atMeasurement(c: Case, { frequency }: Measurement): Case {
  const { value, fault } = attempt(() => withFrequencies(c, frequency));
  if (!fault) return value;
  if (fault.field !== "frequency") throw fault;
  throw new InputError(`the measurement, at ${span(frequency)}, does not suit the case: ${fault.reason} ${CURE}`);
}

export const noPlaneBehindStandards = (field: string): InputError =>
  new InputError("standards already put the reference plane at the aperture. Leave the plane out.", { field });

/** Checks all that can be checked without solving. */
export function select({ calibration, referencePlane = 0, ...given }: Experiment, band?: Band): Selection {
  const { c, measurement } = matched(given.c, given.measurement);
  const usable = aboveCutoff(c, band ? inBand(measurement, band) : measurement);
  if (!calibration) {
    const modelled = atMeasurement(c, usable);
    // Throws if no wave gets as far as the reference plane.
    moveToAperture(c, usable, referencePlane);
    return { c: modelled, measurement: referredToLine(c, usable), referencePlane };
  }
  if (c.array) throw noStandardsForArrays();
  if (referencePlane !== 0) throw noPlaneBehindStandards("referencePlane");
  checkDistinctFiles(calibration.standards);
  const { sample, standards } = align(usable, calibration.standards);
  const modelled = atMeasurement(c, sample);
  const warnings = [
    ...rawWarnings(sample),
    ...calibration.standards.flatMap(({ name, measurement }) =>
      rawWarnings(measurement).map((text) => `${name}: ${text}`),
    ),
    ...calibration.warnings,
    ...checkStandards(modelled, standards),
  ];
  return { c: modelled, measurement: { ...sample, warnings }, referencePlane, standards };
}

/** A selection's reading, once its standards are solved. */
export function readingOf(selection: Selection, standards?: readonly SolvedStandard[]): Reading {
  if (!standards) return { ...selection, standards, gamma: selection.measurement.gamma };
  const correction = correct(selection.measurement.gamma, standards);
  return { ...selection, standards, correction, gamma: correction.gamma };
}

/** Applies the calibration, if there is one. */
export async function read(selection: Selection, engine: Engine, control: Control): Promise<Reading> {
  const { c, measurement, standards } = selection;
  if (!standards) return readingOf(selection);
  const models = await solveStandards(c, standards, engine, control);
  const solved = standards.map((standard, k) => ({ ...standard, ...models[k] }));
  const faults = diagnose(solved);
  const warnings = [...measurement.warnings, ...faults];
  const reading = readingOf({ ...selection, measurement: { ...measurement, warnings } }, solved);

  const { sampleNoise, standardsNoise } = reading.correction!;
  const sound = (point: number) => Number.isFinite(sampleNoise[point] + standardsNoise[point]);
  const broken = [...c.frequency.keys()].filter((point) => !sound(point));
  if (broken.length === 0) return { ...reading, standardsWarned: faults.length > 0 };
  const cause = `Two standards read exactly alike at ${describePoints(c.frequency, broken)}`;
  if (broken.length === c.frequency.length) throw new InputError(`${cause}. Check the files.`, { field: "standards" });
  const kept = keepWhere(measurement, (_, point) => sound(point));
  const rest = { ...kept, warnings: [...kept.warnings, `${cause}, which are left out.`] };
  const own = standards.map((one) => ({ ...one, measurement: { ...measurement, gamma: one.raw } }));
  const { sample, standards: aligned } = align(rest, own);
  return read({ ...selection, c: atMeasurement(c, sample), measurement: sample, standards: aligned }, engine, control);
}

/** The points at which the noise of the raw readings swamps the difference between standards, and a sentence on them. */
export function tooAlike({ c, standards, correction }: Reading, noiseAt: (point: number) => number) {
  const points = [...(correction?.separation.keys() ?? [])].filter(
    (point) => correction!.separation[point] < DISTINCT * noiseAt(point),
  );
  if (points.length === 0) return { points, warnings: [] };
  const [first, second] = correction!.closest[points[0]].map((k) => standards![k].name);
  const warning =
    `At ${describePoints(c.frequency, points)}, ${first} and ${second} are too alike to calibrate: they read less ` +
    `than ${DISTINCT} times the noise apart. Limit the band, or add a standard that differs more there, such as saline.`;
  return { points, warnings: [warning] };
}

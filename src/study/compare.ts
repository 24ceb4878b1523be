/** The model beside a measurement, at the measurement's frequencies. */
import type { Case } from "../case/case.js";
import { convertPacked } from "../case/convention.js";
import { caseWarnings } from "../case/warnings.js";
import type { Engine } from "../engine/engine.js";
import { complexAt, distance } from "../math/complex.js";
import { within, type Control } from "../solver/control.js";
import type { Calibration, StandardReport } from "./calibration/types.js";
import { read, select, tooAlike, type Band, type Reading } from "./experiment.js";
import type { Measurement } from "./measurement.js";
import { moveToAperture } from "./reference-plane.js";
import type { Comparison } from "./results.js";
import { complexCurve, FEWEST_POINTS, typicalNoise } from "./scatter.js";
import { runSweep } from "./sweep.js";
import { entryOf, measuredEntries } from "./two-port.js";

export interface CompareOptions extends Control {
  /** How far back along the guide the measurement was made, in metres. */
  readonly referencePlane?: number;
  readonly calibration?: Calibration;
  readonly band?: Band;
}

export interface CalibratedComparison extends Comparison {
  /** With a calibration: how well each standard agrees with the others. */
  readonly standards?: StandardReport[];
}

function calibrationWarnings(reading: Reading): string[] {
  const { c, gamma, correction } = reading;
  if (!correction || c.frequency.length < FEWEST_POINTS) return [];
  const spreads = correction.sampleNoise.map((own, point) => Math.hypot(own, correction.standardsNoise[point]));
  const noise = typicalNoise(complexCurve(c.frequency, gamma, spreads));
  return tooAlike(reading, () => noise).warnings;
}

/** Of |measured − Γ|, over all points of all the curves. */
export function differenceOf(curves: readonly Pick<Comparison, "measured" | "gamma">[]): { rms: number; max: number } {
  let [squares, max, count] = [0, 0, 0];
  for (const { measured, gamma } of curves) {
    for (let point = 0; point < measured.length / 2; point++, count++) {
      const difference = distance(complexAt(measured, point), complexAt(gamma, point));
      squares += difference ** 2;
      max = Math.max(max, difference);
    }
  }
  return { rms: Math.sqrt(squares / count), max };
}

export async function runCompare(
  c: Case,
  measurement: Measurement,
  engine: Engine,
  { referencePlane, calibration, band, ...control }: CompareOptions = {},
): Promise<CalibratedComparison> {
  const share = calibration ? 0.7 : 0;
  const selection = select({ c, measurement, calibration, referencePlane }, band);
  const reading = await read(selection, engine, within(control, 0, share));
  const sweep = await runSweep(reading.c, engine, within(control, share, 1));
  const { backend, frequency, gamma, coupling, error } = sweep;
  // Both guides of a pair are equally long, so a transmission travels as far as a reflection does.
  const moved = (values: Float64Array) =>
    convertPacked(moveToAperture(c, { frequency, gamma: values }, reading.referencePlane), c.convention);
  const measured = moved(reading.gamma);
  const matrix = reading.measurement.coupling;
  const entries =
    matrix &&
    measuredEntries(matrix).map((entry) => {
      const curves = { measured: moved(entryOf(matrix, entry)), gamma: entryOf(coupling!, entry) };
      return { ...entry, ...curves, ...differenceOf([curves]) };
    });
  const ofData = [...reading.measurement.warnings, ...calibrationWarnings(reading)];
  return {
    backend,
    frequency,
    measured,
    gamma,
    error,
    ...differenceOf(entries ?? [{ measured, gamma }]),
    ...(entries && { entries }),
    ...(reading.correction && { standards: reading.correction.standards }),
    warnings: [...new Set([...caseWarnings(reading.c), ...ofData, ...sweep.warnings])],
  };
}

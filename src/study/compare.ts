/** The model beside a measurement, at the measurement's frequencies. */
import type { Case } from "../case/case.js";
import { convertPacked } from "../case/convention.js";
import { cutoffFrequency } from "../case/guide.js";
import { InputError } from "../case/input-error.js";
import { exceeds } from "../case/limits.js";
import { withFrequencies } from "../case/problem.js";
import { formatFrequency } from "../case/units.js";
import { formatCount } from "../case/wording.js";
import { complexAt, distance } from "../math/complex.js";
import { modeName } from "../physics/modes.js";
import type { Control } from "../solver/control.js";
import type { Engine } from "../engine/engine.js";
import { moveToAperture } from "./reference-plane.js";
import type { Measurement } from "./measurement.js";
import type { Comparison } from "./results.js";
import { runSweep } from "./sweep.js";

export interface CompareOptions extends Control {
  /** How far back along the guide the measurement was made, in metres. */
  readonly referencePlane?: number;
}

function span(frequency: Float64Array): string {
  const [from, to] = [frequency[0], frequency[frequency.length - 1]].map((value) => formatFrequency(value));
  return from === to ? from : `${from} to ${to}`;
}

const CURE = "Check the case's guide and the file's frequency unit.";

/** The part of a measurement at which every incident mode propagates. */
export function aboveCutoff(c: Case, measurement: Measurement): Measurement {
  const { frequency, gamma, warnings } = measurement;
  const { mode, cutoff } = c.incident
    .map(({ mode }) => ({ mode, cutoff: cutoffFrequency(c, mode) }))
    .reduce((highest, other) => (other.cutoff > highest.cutoff ? other : highest));
  const first = frequency.findIndex((value) => exceeds(value, cutoff));
  if (first === 0) return measurement;
  const limit = `the cutoff of ${modeName(mode)} in ${c.guide.name ?? "this guide"}, ${formatFrequency(cutoff, 5)}`;
  if (first < 0) throw new InputError(`the measurement, at ${span(frequency)}, lies below ${limit}. ${CURE}`);
  const dropped = `Left out ${formatCount(first)} of ${formatCount(frequency.length)} measured points, below ${limit}.`;
  return { frequency: frequency.slice(first), gamma: gamma.slice(2 * first), warnings: [...warnings, dropped] };
}

/** The case at the measured frequencies. A fault in them is the file's, not that of the case's own range. */
export function atMeasurement(c: Case, { frequency }: Measurement): Case {
  try {
    return withFrequencies(c, frequency);
  } catch (error) {
    if (!(error instanceof InputError) || error.field !== "frequency") throw error;
    throw new InputError(`the measurement, at ${span(frequency)}, does not suit the case: ${error.reason} ${CURE}`);
  }
}

export async function runCompare(
  c: Case,
  measurement: Measurement,
  engine: Engine,
  { referencePlane = 0, signal, onProgress }: CompareOptions = {},
): Promise<Comparison> {
  const usable = aboveCutoff(c, measurement);
  const modelled = atMeasurement(c, usable);
  const measured = convertPacked(moveToAperture(c, usable, referencePlane), c.convention);
  const { backend, frequency, gamma, error, warnings } = await runSweep(modelled, engine, { signal, onProgress });

  let [squares, max] = [0, 0];
  for (let point = 0; point < frequency.length; point++) {
    const difference = distance(complexAt(measured, point), complexAt(gamma, point));
    squares += difference ** 2;
    max = Math.max(max, difference);
  }
  const rms = Math.sqrt(squares / frequency.length);
  return { backend, frequency, measured, gamma, error, rms, max, warnings: [...usable.warnings, ...warnings] };
}

/** What both kinds of measured file come to, and the checks that they share. */
import { InputError } from "../../case/input-error.js";
import { formatFrequency, formatNumber } from "../../case/units.js";
import { counted } from "../../case/wording.js";
import { abs, add, distance, polar, scale, setComplex, ZERO, type Complex } from "../../math/complex.js";
import type { Measurement } from "../../study/measurement.js";
import { groupByFrequency } from "../frequency-order.js";
import type { NumberReader } from "./numbers.js";

export interface TraceRequest {
  /** From 1. */
  readonly port: number;
  /** The power of ten of the frequency unit, for a file that states none. */
  readonly unit?: number;
}

/** The values of a line of the file, as text. */
export interface Row {
  readonly cells: string[];
  readonly line: number;
}

/** A point of the trace, in the file's order. */
export interface Sample {
  readonly frequency: number;
  readonly gamma: Complex;
  readonly line: number;
}

export interface Trace {
  readonly samples: Sample[];
  readonly warnings: string[];
}

/** Real and imaginary parts; magnitude and degrees; decibels and degrees. */
export type PairFormat = "RI" | "MA" | "DB";

/** Past this the values are no reflection at all. Analysers write 9.91e37 for a point that failed. */
const IMPOSSIBLE_MAGNITUDE = 1e3;
/** A calibrated measurement of a passive load stays under this. */
const PASSIVE_MAGNITUDE = 1.05;
/** Readings at one frequency that are further apart belong to different traces. */
const REPEATABILITY = 0.05;

export function readMagnitude(read: NumberReader, cell: string, line: number, inDecibels: boolean): number {
  if (inDecibels) return /^-inf(inity)?$/i.test(cell) ? 0 : 10 ** (read(cell, line) / 20);
  const magnitude = read(cell, line);
  if (magnitude >= 0) return magnitude;
  throw new InputError(
    `the magnitude ${magnitude} is negative. If the values are in dB, or are real parts, say so in the header.`,
    { line },
  );
}

export function readPair(read: NumberReader, format: PairFormat, first: string, second: string, line: number): Complex {
  if (format === "RI") return [read(first, line), read(second, line)];
  return polar(readMagnitude(read, first, line, format === "DB"), (read(second, line) * Math.PI) / 180);
}

function checkSample({ frequency, gamma, line }: Sample): void {
  if (frequency < 0) throw new InputError("the frequency is negative. Correct it, or remove the line.", { line });
  if (abs(gamma) < IMPOSSIBLE_MAGNITUDE) return;
  const size = Number.isFinite(abs(gamma)) ? formatNumber(abs(gamma), 3) : "infinite";
  throw new InputError(
    `this is no reflection coefficient: its magnitude is ${size}. Check the header, or remove the line.`,
    { line },
  );
}

function meanOf(repeats: Sample[]): Complex {
  const [first] = repeats;
  const stray = repeats.find(({ gamma }) => distance(gamma, first.gamma) > REPEATABILITY);
  if (stray) {
    throw new InputError(
      `${formatFrequency(first.frequency)} is repeated from line ${first.line} with a different value. ` +
        "Keep one trace in the file, and save its frequencies with all their digits.",
      { line: stray.line },
    );
  }
  if (repeats.every(({ gamma }) => distance(gamma, first.gamma) === 0)) return first.gamma;
  return scale(repeats.map(({ gamma }) => gamma).reduce(add, ZERO), 1 / repeats.length);
}

/** Checks the samples, sorts them and merges repeated frequencies. */
export function toMeasurement({ samples, warnings }: Trace): Measurement {
  samples.forEach(checkSample);
  const { order, starts } = groupByFrequency(samples.map((sample) => sample.frequency));
  const count = starts.length - 1;
  if (count === 1 && samples.length > 2) {
    throw new InputError("every line has the same frequency, as in a time or power sweep. Save a frequency sweep.", {
      line: samples[1].line,
    });
  }
  const frequency = new Float64Array(count);
  const gamma = new Float64Array(2 * count);
  for (let point = 0; point < count; point++) {
    const repeats: Sample[] = [];
    for (let at = starts[point]; at < starts[point + 1]; at++) repeats.push(samples[order[at]]);
    frequency[point] = repeats[0].frequency;
    setComplex(gamma, point, repeats.length === 1 ? repeats[0].gamma : meanOf(repeats));
  }

  const remarks = [...warnings];
  if (count < samples.length) {
    const [lines, points] = [counted(samples.length, "reading"), counted(count, "point")];
    remarks.push(`Readings at a repeated frequency were averaged: ${lines} give ${points}.`);
  }
  const active = samples.find((sample) => abs(sample.gamma) > PASSIVE_MAGNITUDE);
  if (active) {
    remarks.push(
      `|Γ| is ${formatNumber(abs(active.gamma), 3)} on line ${active.line}, more than a passive load reflects. ` +
        "Check the calibration and the format of the data.",
    );
  }
  return { frequency, gamma, warnings: remarks };
}

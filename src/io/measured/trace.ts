/** What all kinds of measured file come to, and the checks that they share. */
import { InputError } from "../../case/input-error.js";
import { formatFrequency, formatNumber } from "../../case/units.js";
import { counted } from "../../case/wording.js";
import { abs, add, distance, scale, setComplex, ZERO, type Complex } from "../../math/complex.js";
import { span } from "../../study/frequencies.js";
import type { Measurement } from "../../study/measurement.js";
import { groupByFrequency } from "../frequency-order.js";
import type { Evidence } from "./evidence.js";
import type { NumberReader } from "./numbers.js";
import type { Parameter } from "./parameter.js";
import type { DataFormat, PhaseUnit, TraceRequest } from "./request.js";

/** The values of a line of the file, as text. */
export interface Row {
  readonly cells: string[];
  readonly line: number;
  /** Each cell's own line, in a row that was put together from several blocks. */
  readonly lines?: readonly number[];
}

/** A point of the trace, in the file's order. */
export interface Sample {
  readonly frequency: number;
  readonly gamma: Complex;
  readonly line: number;
}

/** Another of the file's traces, to be read only if it is needed. */
export interface OtherTrace {
  readonly name: string;
  /** If it is a port's reflection. */
  readonly port?: number;
  /** If it is an entry of the same S matrix: the ports that it leads to and from. */
  readonly ends?: readonly [to: number, from: number];
  /** That port's reference, in ohms. */
  readonly impedance?: number;
  /** Whether it is worked out from Z or Y data, and so does not show which traces were measured. */
  readonly derived?: boolean;
  /** Given `warnings`, it checks the trace as one that will be used, and adds to them. */
  gamma(warnings?: string[]): Complex[];
}

export interface Trace extends Pick<Measurement, "impedance" | "renormalised" | "warnings"> {
  readonly samples: Sample[];
  /** For the summary: the trace, the form of its values, and the frequency unit. */
  readonly name: string;
  readonly form: string;
  readonly unit: string;
  readonly format: DataFormat;
  /** The parameter that the file says this is, and where it says so. */
  readonly named?: { readonly parameter: Parameter; readonly source: string };
  /** The port, if the file says that this is its reflection. */
  readonly port?: number;
  readonly evidence: Evidence;
  readonly others?: () => Iterable<OtherTrace>;
  /** The table's columns that were read, from 1: the frequency's first. */
  readonly columns?: readonly number[];
}

export function formName(format: DataFormat, unit?: PhaseUnit, size = format === "db" ? "dB" : "magnitude"): string {
  return format === "ri" ? "real and imaginary parts" : `${size} and ${unit === "rad" ? "radians" : "degrees"}`;
}

/** A file's own word on its form outweighs the user's, which may be meant for another file of the command. */
export function unusedFormat(request: TraceRequest, format: DataFormat, form: string): string | undefined {
  if ((request.format ?? format) === format) return undefined;
  return `The file says that it holds ${form}, so the form that was chosen (--data-format ${request.format}) is not used.`;
}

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
export function toMeasurement(trace: Trace): Measurement {
  const { samples, warnings, name, form, unit, impedance, renormalised } = trace;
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
    remarks.push(
      `Readings at a repeated frequency were averaged: ${lines} give ${points}. If they are different designs, keep one.`,
    );
  }
  const active = samples.find((sample) => abs(sample.gamma) > PASSIVE_MAGNITUDE);
  const passivityWarning =
    active &&
    `|Γ| is ${formatNumber(abs(active.gamma), 3)} on line ${active.line}, more than a passive load reflects. ` +
      "Check the calibration and the form of the data, and that they are not an impedance.";
  return {
    frequency,
    gamma,
    ...(impedance && { impedance }),
    ...(renormalised && { renormalised }),
    summary: `${name} as ${form}, frequency in ${unit}: ${counted(count, "point")}, ${span(frequency)}`,
    warnings: remarks,
    ...(passivityWarning && { warnings: [...remarks, passivityWarning], passivityWarning }),
  };
}

/** Weighs a trace against the file's evidence and its own values, before it is taken as a reflection. */
import { attempt, InputError } from "../../case/input-error.js";
import { formatNumber } from "../../case/units.js";
import { listOf } from "../../case/wording.js";
import { abs, distance, ONE, type Complex } from "../../math/complex.js";
import { quote, type Evidence } from "./evidence.js";
import { isReflection } from "./parameter.js";
import { CHOICE, type DataFormat } from "./request.js";
import type { OtherTrace, Trace } from "./trace.js";

/** Below any analyser's noise: −180 dB. */
const NOTHING = 1e-9;
/** A constant that is this small, −100 dB, is a placeholder too. */
const FLOOR = 1.001e-5;
/** Values with a positive real part that are mostly larger than this are ohms. */
const OHMS = 10;
/** A stimulus that stays below this many hertz is seconds or dBm. */
const LOWEST_BAND = 1e6;

/** The value of a list that keeps to it within 1%, if it is above 0. */
export function steadyValue(values: readonly number[]): number | undefined {
  const [first] = values;
  return first > 0 && values.every((value) => Math.abs(value - first) <= 0.01 * first) ? first : undefined;
}

/** What analysers write for a trace that they did not measure: 0, −200 dB, or zeros that stand for dB. */
export function isPlaceholder(gamma: readonly Complex[], format: DataFormat): boolean {
  const [first] = gamma;
  if (gamma.every((value) => abs(value) < NOTHING)) return true;
  const isConstant = gamma.length > 1 && gamma.every((value) => distance(value, first) === 0);
  return isConstant && (abs(first) < FLOOR || (format === "db" && distance(first, ONE) === 0));
}

const wasMeasured = (other: OtherTrace, format: DataFormat): boolean =>
  attempt(() => !isPlaceholder(other.gamma(), format)).value ?? false;

/** Refuses a trace that holds nothing, if the file has any that do. */
export function checkUnmeasured(
  { name, others, format }: Pick<Trace, "name" | "others" | "format">,
  holds: string,
): void {
  const measured = [...(others?.() ?? [])].filter((other) => !other.derived && wasMeasured(other, format));
  if (measured.length === 0) return;
  const reflection = measured.find(({ port }) => port);
  const names = measured.slice(0, 4).map((other) => other.name);
  const cure = reflection
    ? `${reflection.name} was: choose ${CHOICE.port(reflection.port!)}.`
    : `The file has data for ${listOf(names, "and")}, but for no port's reflection. Measure ${name}, and export it again.`;
  throw new InputError(`${name} was never measured: it is ${holds} throughout. ${cure}`);
}

function unmeasured(trace: Trace): string | undefined {
  const gamma = trace.samples.map((sample) => sample.gamma);
  if (!isPlaceholder(gamma, trace.format)) return undefined;
  const size = abs(gamma[0]);
  const holds =
    size > 0 && trace.format === "db" ? `${formatNumber(20 * Math.log10(size), 3)} dB` : formatNumber(size, 3);
  checkUnmeasured(trace, holds);
  return `The reflection is ${holds} throughout, as analysers write for a trace that was never measured.`;
}

/** Refuses a file that calls itself a time or power sweep. It is called where the values do not show a sweep of frequency. */
export function checkSweep({ otherSweep }: Evidence): void {
  if (!otherSweep) return;
  throw new InputError(`this is a time or power sweep, by ${quote(otherSweep)}. Save a frequency sweep.`);
}

function otherSweep({ samples, evidence }: Trace): string | undefined {
  if (!evidence.otherSweep) return undefined;
  const frequency = samples.map((sample) => sample.frequency);
  if (frequency.some((value) => value <= 0) || frequency.every((value) => value < LOWEST_BAND)) checkSweep(evidence);
  return `This may be a time or power sweep, by ${quote(evidence.otherSweep)}. It is read as a frequency sweep.`;
}

/** A passive load's impedance and admittance have no negative real part, so one such value turns the refusal into a warning. */
function converted({ samples, evidence }: Trace): string | undefined {
  const cure = "Export the S parameter itself, with any conversion turned off.";
  if (samples.some(({ gamma }) => gamma[0] < 0)) {
    if (!evidence.converted) return;
    return `The data may be an impedance or an admittance, by ${quote(evidence.converted)}. They are read as the reflection, as a real part is negative.`;
  }
  if (evidence.converted) {
    throw new InputError(`the data are an impedance or an admittance, by ${quote(evidence.converted)}. ${cure}`);
  }
  const large = samples.filter(({ gamma }) => abs(gamma) > OHMS);
  if (samples.length < 3 || large.length <= samples.length / 2) return;
  const size = formatNumber(abs(large[0].gamma), 3);
  const reason = `this is no reflection coefficient: at a magnitude of ${size}, it looks like an impedance in ohms.`;
  throw new InputError(`${reason} ${cure}`, { line: large[0].line });
}

/** Only a warning: behind a coupler or a circulator, an analyser's S21 is the reflection. */
function transmission({ named, evidence }: Trace): string | undefined {
  const cure = "It is read as the reflection: check that you exported the right trace.";
  if (named) {
    const { parameter, source } = named;
    return isReflection(parameter)
      ? undefined
      : `The trace is ${parameter.name}, a transmission, by ${source}. ${cure}`;
  }
  if (!evidence.transmission || evidence.reflection) return undefined;
  return `The trace may be ${evidence.transmission.value}, by ${quote(evidence.transmission)}. ${cure}`;
}

const scaled = ({ evidence }: Trace) =>
  evidence.scaled && `The values may be scaled, by ${quote(evidence.scaled)}. They are read as they stand.`;

/** Throws if the trace is no reflection against frequency, and returns the warnings that remain. */
export const weigh = (trace: Trace): string[] =>
  [otherSweep, unmeasured, converted, transmission, scaled].flatMap((check) => check(trace) ?? []);

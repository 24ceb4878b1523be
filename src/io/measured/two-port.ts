/** What a file holds beside its first reflection: how many ports, and all of a two-port. */
import { attempt } from "../../case/input-error.js";
import { listOf } from "../../case/wording.js";
import { complexAt, setComplex } from "../../math/complex.js";
import type { Measurement } from "../../study/measurement.js";
import { ENTRIES, placeOf } from "../../study/two-port.js";
import type { TraceRequest } from "./request.js";
import { toMeasurement, type OtherTrace, type Trace } from "./trace.js";
import { isPlaceholder } from "./verdict.js";

/** One entry, through the checks of any trace. */
function readEntry(trace: Trace, name: string, other?: OtherTrace): { gamma?: Float64Array; warnings: string[] } {
  const without = (reason: string) => ({ warnings: [`${name} is left out: ${reason}`] });
  if (!other) return without("the file does not hold it.");
  const { value, fault } = attempt(() => {
    const warnings: string[] = [];
    const values = other.gamma(warnings);
    if (isPlaceholder(values, trace.format))
      return without("it holds what analysers write for a trace that was never measured.");
    const samples = trace.samples.map((sample, at) => ({ ...sample, gamma: values[at] }));
    return toMeasurement({ ...trace, samples, warnings });
  });
  // A fault here must not stop the use of the first reflection.
  return fault ? without(fault.message) : value;
}

function twoPortOf(trace: Trace, first: Measurement, others: OtherTrace[]): Pick<Measurement, "coupling" | "twoPort"> {
  const coupling = new Float64Array(4 * first.gamma.length);
  const [names, warnings]: string[][] = [[], []];
  for (const entry of ENTRIES) {
    const { name, i, j } = entry;
    const other = others.find(({ ends }) => ends![0] === i + 1 && ends![1] === j + 1);
    const { gamma, warnings: own } = entry === ENTRIES[0] ? first : readEntry(trace, name, other);
    warnings.push(
      ...own.filter((text) => !first.warnings.includes(text)).map((text) => (gamma ? `${name}: ${text}` : text)),
    );
    if (!gamma) continue;
    names.push(name);
    first.frequency.forEach((_, point) => setComplex(coupling, placeOf(point, entry), complexAt(gamma, point)));
  }
  const summary = first.summary!.replace(trace.named!.parameter.name, listOf(names, "and"));
  const impedance = others.find(({ port }) => port === 2)?.impedance;
  return { coupling, twoPort: { summary, warnings, ...(impedance && impedance !== first.impedance && { impedance }) } };
}

/** A trace as a measurement, with the rest of the file's matrix if no one trace was asked for. */
export function withOtherPorts(trace: Trace, { port, columns }: TraceRequest): Measurement {
  const first = toMeasurement(trace);
  const chosen = columns ? (trace.port ?? port) : port;
  if (chosen) return { ...first, port: chosen };
  if (trace.port !== 1 || !trace.named) return first;
  const others = [...(trace.others?.() ?? [])].filter(({ ends }) => ends);
  const ports = others.reduce((most, { ends }) => Math.max(most, ...ends!), 1);
  if (ports === 1) return first;
  return { ...first, ports, ...(ports === 2 && twoPortOf(trace, first, others)) };
}

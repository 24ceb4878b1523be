/** Picks the columns that hold one port's reflection. */
import { InputError } from "../../case/input-error.js";
import { listOf, show } from "../../case/wording.js";
import type { Heading, Kind } from "./csv-heading.js";
import type { Table } from "./csv-table.js";

export interface Columns {
  readonly frequency: Heading;
  /** The real and imaginary parts, or a magnitude and a phase. */
  readonly parts: readonly [Heading, Heading];
  readonly warnings: string[];
}

const PAIRS: readonly (readonly [Kind[], Kind[]])[] = [
  [["real"], ["imaginary"]],
  [
    ["magnitude", "decibels", "returnLoss", "vswr"],
    ["degrees", "radians", "angle"],
  ],
];
const PART_KINDS = PAIRS.flat(2);
/** Names for the reflection, the best first: a comparison holds the measurement beside the model's Γ. */
const REFLECTIONS = [/^measured/, /^(gamma|γ|rho|ρ|refl\w*)( |$)/, /^$/];
const OTHER_QUANTITIES =
  /(^| )(z|y|zin|yin|ω|ohms?|siemens|imped\w*|admit\w*|eps\w*|ε|permit\w*|mu|μ|trans\w*|gain|insertion|dbm|dbi|from|port)( |$)/;

/** Marks of a linear value that is not Γ's own: its square, or in percent or an analyser's milli-units. */
const RESCALED = /\^\s*2|\*\*\s*2|²|squared|%|percent|\bmU\b/i;

/** The columns of each trace. A bare `Phase` belongs to the trace before it, and a lone leading `Mag` to the first. */
function tracesOf(headings: Heading[]): Map<string, Heading[]> {
  const traces = new Map<string, Heading[]>();
  let name = "";
  for (const heading of headings) {
    if (!heading.kind || !PART_KINDS.includes(heading.kind)) continue;
    name = heading.trace || name;
    if (!traces.has(name)) traces.set(name, []);
    traces.get(name)!.push(heading);
  }
  const [first, second] = traces.values();
  if (first === traces.get("") && first?.length === 1 && second?.length === 1 && pairOf([...first, ...second])) {
    second.push(...first);
    traces.delete("");
  }
  return traces;
}

function pairOf(parts: Heading[]): [Heading, Heading] | undefined {
  for (const kinds of PAIRS) {
    const [first, second] = kinds.map((wanted) => parts.find(({ kind }) => wanted.includes(kind!)));
    if (first && second) return [first, second];
  }
  return undefined;
}

/** The traces that may be the port's reflection, the likeliest first. */
function candidates(traces: Map<string, Heading[]>, port: number): string[] {
  const names = [...traces.keys()];
  const portsOf = (name: string) => traces.get(name)![0].ports;
  const exact = names.filter((name) => portsOf(name)?.every((end) => end === port));
  if (exact.length > 0 || port > 1) return exact;
  const others = names.filter((name) => !portsOf(name) && !OTHER_QUANTITIES.test(name));
  const reflections = REFLECTIONS.flatMap((pattern) => others.filter((name) => pattern.test(name)));
  return reflections.length > 0 || names.some(portsOf) ? reflections : others;
}

const listed = (headings: Heading[]) =>
  listOf(
    headings.slice(0, 6).map(({ text }) => show(text)),
    "and",
  );

export function chooseColumns({ headings, line }: Table, port: number): Columns {
  const frequency = headings.find(({ kind }) => kind === "frequency");
  if (!frequency) {
    const axis = headings.find(({ kind }) => kind === "otherAxis") ?? headings[0];
    throw new InputError(`this is a sweep of ${show(axis.text)}, not of frequency. Save a frequency sweep.`, { line });
  }

  const traces = tracesOf(headings);
  const names = candidates(traces, port);
  const name = names.find((candidate) => pairOf(traces.get(candidate)!));
  if (name === undefined && names.length > 0) {
    const parts = traces.get(names[0])!;
    const isMagnitude = PAIRS[1][0].includes(parts[0].kind!);
    const lack = isMagnitude ? "a magnitude alone, with no phase" : "only one part of a complex value";
    throw new InputError(`${listed(parts)} gives ${lack}. Save magnitude and phase, or real and imaginary parts.`, {
      line,
    });
  }
  if (name === undefined) {
    const found = listed(headings.filter((heading) => heading !== frequency));
    throw new InputError(
      `no columns are known to hold S${port}${port}: the header has ${found}. ` +
        `Choose another port, or name them as "Re S${port}${port}" and "Im S${port}${port}", or with (dB) and (deg).`,
      { line },
    );
  }

  const all = traces.get(name)!;
  const parts = pairOf(all)!;
  const rescaled = parts.find(({ kind, text }) => /real|imaginary|magnitude/.test(kind!) && RESCALED.test(text));
  if (rescaled) {
    const reason = `${show(rescaled.text)} is squared or scaled. Save it as a plain ratio, or in dB.`;
    throw new InputError(reason, { line });
  }
  const certain = all[0].ports || REFLECTIONS.some((pattern) => pattern.test(name));
  const rivals = names.length > 1 || all.some((other) => other !== parts[0] && other.kind === parts[0].kind);
  const warnings = certain && !rivals ? [] : [`The columns ${listed(parts)} are taken as the reflection.`];
  // Some files give each trace its own frequencies.
  const own = headings.findLast(({ kind, column }) => kind === "frequency" && column < parts[0].column);
  return { frequency: own && !own.trace.match(/\p{L}/u) ? own : frequency, parts, warnings };
}

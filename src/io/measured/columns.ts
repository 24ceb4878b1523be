/** Picks the columns that hold one port's reflection. */
import { InputError } from "../../case/input-error.js";
import { counted, listOf, show } from "../../case/wording.js";
import { isNumeric } from "./cells.js";
import { quote } from "./evidence.js";
import { isAxis, isPart, isPhase, isSize, pairOf, type Heading } from "./heading.js";
import { isReflection, numberedName, portNumbers } from "./parameter.js";
import { CHOICE, type ColumnName, type TraceRequest } from "./request.js";
import { frequencyOf, holdsComplex, type Table } from "./table.js";
import type { OtherTrace } from "./trace.js";

export interface Columns {
  readonly frequency: Heading;
  /** Two parts, whose headings may not give their form, or one column of complex numbers. */
  readonly parts: readonly Heading[];
  readonly warnings: string[];
}

/** The columns of one quantity. */
export interface Group {
  readonly headings: Heading[];
  /** The port, if it is a reflection in a port's first mode. */
  readonly port?: number;
  /** The ports that it leads to and from, if it is between their first modes. */
  readonly ends?: OtherTrace["ends"];
}

/** Names for the reflection, the best first: a comparison holds the measurement beside the model's Γ. */
const REFLECTIONS = [/^measured/, /^(gamma|γ|rho|ρ|refl\w*|отражен\S*|ко|г)( |$)/, /^$/];
const OTHER_QUANTITIES =
  /(^| )(eps\w*|ε|permit\w*|mu|μ|trans\w*|thru|through|gain|insertion|dbm|dbi|from|port|sdd|scc|sdc|scd|передач\S*|кп)( |$)/;
const ROW_NUMBER = /^(no|nr|n|pnt|points?|index|idx|row|unnamed 0)$/;

export const listed = (headings: readonly Heading[]): string =>
  listOf(
    headings.slice(0, 6).map(({ text, column }) => (text ? show(text) : `column ${column + 1}`)),
    "and",
  );

/** A bare `Phase` belongs to the trace before it, and a lone leading `Mag` to the first. */
export function groupsOf(table: Table): Group[] {
  const traces = new Map<string, Heading[]>();
  let key = "";
  for (const heading of table.headings) {
    const { trace, design, parameter, converted, text } = heading;
    const continues = text === "" && traces.get(key)?.length === 1;
    if (isAxis(heading) || !(isPart(heading) || parameter || continues || holdsComplex(table, heading))) continue;
    key = trace ? [trace, design, converted].join("|") : key;
    if (!traces.has(key)) traces.set(key, []);
    traces.get(key)!.push(heading);
  }
  const [first, second] = traces.values();
  if (first === traces.get("") && first?.length === 1 && second?.length === 1 && pairOf([...first, ...second])) {
    second.push(...first);
    traces.delete("");
  }
  const numbers = portNumbers(table.headings.flatMap(({ parameter }) => parameter ?? []));
  return [...traces.values()].map((headings) => {
    const { parameter } = headings[0];
    if (!parameter?.ends.every(({ mode }) => mode === 1)) return { headings };
    const [to, from] = parameter.ends.map(({ port }) => numbers.get(port)!);
    return { headings, port: isReflection(parameter) ? to : undefined, ends: [to, from] };
  });
}

/** The columns that give a group's complex value, if it has both parts. */
export function partsOf(table: Table, { headings }: Group): Heading[] | undefined {
  const complex = headings.find((heading) => holdsComplex(table, heading));
  const [first, second] = headings;
  const isUntold = headings.length === 2 && !first.kind && (!second.kind || isPhase(second));
  return complex ? [complex] : (pairOf(headings) ?? (isUntold ? headings : undefined));
}

/** The groups that may be the port's reflection, the likeliest first. */
function candidates(all: Group[], port: number | undefined): Group[] {
  const groups = all.filter(({ headings }) => !headings.every(({ converted }) => converted));
  const exact = groups.filter((group) => group.port === (port ?? 1));
  if (exact.length > 0 || (port ?? 1) > 1) return exact;
  const others = groups.filter(({ headings: [{ parameter, trace }] }) => !parameter && !OTHER_QUANTITIES.test(trace));
  const reflections = REFLECTIONS.flatMap((pattern) =>
    others.filter(({ headings }) => pattern.test(headings[0].trace)),
  );
  if (reflections.length > 0) return reflections;
  if (all.every(({ headings }) => !headings[0].parameter)) return others;
  if (port) return [];
  // A port with a name has no number to go by. A title may be wrong, or be that of a reflectometer's S21.
  const loose = groups.filter(
    ({ headings: [{ label, parameter }] }) => label || /\D/.test(parameter?.ends[0].port ?? ""),
  );
  return [
    ...loose.filter((group) => group.port),
    ...loose.filter(({ port, headings: [first] }) => !port && first.label && first.parameter),
  ];
}

/** The columns of numbers whose headings say nothing that is understood. */
function untoldColumns({ headings, rows }: Table, frequency: Heading): Heading[] {
  return headings.filter(
    (heading) =>
      heading.column > frequency.column &&
      !isAxis(heading) &&
      !ROW_NUMBER.test(heading.trace) &&
      isNumeric(rows[0].cells[heading.column] ?? ""),
  );
}

function loneValue(parts: readonly Heading[], line: number): InputError {
  const lack =
    parts[0].kind && !isSize(parts[0]) ? "only one part of a complex value" : "a magnitude alone, with no phase";
  return new InputError(`${listed(parts)} gives ${lack}. Save magnitude and phase, or real and imaginary parts.`, {
    line,
  });
}

const CONVERTED = "an impedance or an admittance, not the reflection";

/** Why no group will do, and what would. */
function noReflection(table: Table, groups: Group[], values: Heading[], port = 1): InputError {
  const { line } = table;
  const other = groups.find((group) => group.port && !group.headings[0].converted && partsOf(table, group));
  const converted = values.filter((heading) => heading.converted);
  if (converted.length > 0 && !other) {
    const cure = "Export the S parameter itself, with any conversion turned off.";
    return new InputError(`the values under ${listed(converted)} are ${CONVERTED}. ${cure}`, { line });
  }
  const names = [...new Set(groups.flatMap(({ headings }) => headings[0].parameter?.name ?? []))].slice(0, 6);
  const found = names.length > 0 ? `the file has ${listOf(names, "and")}` : `the header has ${listed(values)}`;
  const cure = other
    ? `Choose ${CHOICE.port(other.port!)}.`
    : names.length > 0
      ? "Export the reflection."
      : `If it is among them, choose ${CHOICE.columns} and ${CHOICE.format}.`;
  return new InputError(`no columns are known to hold ${numberedName(port)}: ${found}. ${cure}`, { line });
}

/** Says which columns were taken, unless they are plainly the reflection and have no rival. */
function remarksOn(parts: Heading[], group: Group, rivals: Group[]): string[] {
  const [first] = group.headings;
  const taken = `The ${parts.length > 1 ? `columns ${listed(parts)} are` : `column ${listed(parts)} is`} taken as the reflection.`;
  const designs = rivals.filter(({ headings: [{ trace }] }) => trace === first.trace).length;
  if (designs > 1) {
    const which = first.design ? `That with ${show(first.design)}` : "The first";
    return [
      `The file holds ${first.trace} for ${designs} designs or runs. ${which} is read. For another, choose ${CHOICE.columns}.`,
    ];
  }
  const isNamed = first.parameter || REFLECTIONS.some((pattern) => pattern.test(first.trace));
  const isRepeated = group.headings.some((other) => !parts.includes(other) && other.kind === parts[0].kind);
  return isNamed && rivals.length === 1 && !isRepeated ? [] : [taken];
}

function inferColumns(table: Table, port: number | undefined): Columns {
  const { headings, line } = table;
  const other = headings.find(({ kind }) => kind === "otherAxis");
  const isBare = !other && !isPart(headings[0]) && /^$|^x$/.test(headings[0].trace);
  const frequency = frequencyOf(table) ?? (isBare ? headings[0] : undefined);
  if (!frequency) {
    const reason = other
      ? `this is a sweep of ${show(other.text)}, not of frequency. Save a frequency sweep.`
      : `no heading is known to name the frequency. Choose ${CHOICE.columns} and ${CHOICE.format}.`;
    throw new InputError(reason, { line });
  }

  const groups = groupsOf(table);
  const likely = candidates(groups, port);
  const group = likely.find((candidate) => partsOf(table, candidate));
  if (group) {
    const parts = partsOf(table, group)!;
    const converted = parts.filter((part) => part.converted);
    if (converted.length > 0) throw noReflection(table, [], converted);
    // Some files give each trace its own frequencies.
    const own = headings.findLast(({ kind, column }) => kind === "frequency" && column < parts[0].column);
    const warnings = remarksOn(parts, group, likely);
    return { frequency: own && !/\p{L}/u.test(own.trace) ? own : frequency, parts, warnings };
  }

  const values = untoldColumns(table, frequency);
  const isOpen = ({ parameter, label, converted, trace }: Heading) =>
    (!parameter || label) && !converted && !OTHER_QUANTITIES.test(trace);
  if ((port ?? 1) === 1 && values.every(isOpen)) {
    if (values.length === 1) throw loneValue(values, line);
    if (values.length === 2 && !values[0].kind) return { frequency, parts: values, warnings: [] };
  }
  if (likely.length > 0 && likely[0].headings.filter(({ kind }) => !kind).length < 2)
    throw loneValue(likely[0].headings, line);
  throw noReflection(
    table,
    likely.length > 0 ? [] : groups,
    headings.filter((heading) => heading !== frequency),
    port,
  );
}

function namedColumns({ headings }: Table, names: readonly ColumnName[]): Columns {
  const [frequency, ...parts] = names.map((name) => {
    const heading =
      typeof name === "number"
        ? headings[name - 1]
        : headings.find(({ text }) => text.toLowerCase() === name.toLowerCase());
    if (heading) return heading;
    const reason = `there is no column ${show(name)}: the table has ${counted(headings.length, "column")}, counted from 1.`;
    throw new InputError(reason, { field: "columns" });
  });
  const faults = [
    frequency.kind && frequency.kind !== "frequency" && `${listed([frequency])} is not a frequency`,
    parts.some(({ converted }) => converted) && `the columns that were chosen hold ${CONVERTED}`,
    parts.every(({ parameter }) => parameter) &&
      parts[0].trace !== parts.at(-1)!.trace &&
      `${listed(parts)} belong to different traces`,
  ];
  const warnings = faults.flatMap((fault) => (fault ? `By the headings, ${fault}.` : []));
  return { frequency, parts: pairOf(parts) ?? parts, warnings };
}

export function chooseColumns(table: Table, { columns, port }: TraceRequest): Columns {
  const chosen = columns ? namedColumns(table, columns) : inferColumns(table, port);
  const { frequency, parts } = chosen;
  if (parts.length === 1 && !holdsComplex(table, parts[0])) throw loneValue(parts, table.line);
  const scaled = [frequency, ...parts].find((heading) => heading.scaled);
  if (scaled) {
    const cure = scaled === frequency ? "Save it in Hz or GHz." : "Save it as a plain ratio, in dB, or in degrees.";
    throw new InputError(`${show(scaled.text)} is squared or scaled. ${cure}`, { line: table.line });
  }
  return chosen;
}

/** Where the file names the chosen columns' parameter. */
export const sourceOf = ({ label, text }: Heading): string => (label ? quote(label) : `the heading ${show(text)}`);

/** What every format but Touchstone comes to: columns of numbers under headings, and what the file says of them. */
import { splitComplex } from "./cells.js";
import { readEvidence, tidyNotes, type Evidence, type Note } from "./evidence.js";
import { isAxis, isPart, readHeading, type Heading } from "./heading.js";
import { findParameter } from "./parameter.js";
import type { Row } from "./trace.js";

export interface Table {
  readonly headings: readonly Heading[];
  /** The header's line. */
  readonly line: number;
  readonly rows: Row[];
  readonly evidence: Evidence;
  /** The values that tell this table's design from the others'. */
  readonly variables: ReadonlyMap<string, string>;
  readonly warnings: readonly string[];
}

/** Enough to see what a column holds. */
export const SAMPLE_ROWS = 50;

export const holdsComplex = ({ rows }: Pick<Table, "rows">, { column }: Heading): boolean =>
  rows.slice(0, SAMPLE_ROWS).some(({ cells }) => splitComplex(cells[column] ?? ""));

export const frequencyOf = ({ headings }: Pick<Table, "headings">): Heading | undefined =>
  headings.find(({ kind }) => kind === "frequency");

const MAX_VARIABLES = 200;

/** `d = 3`, as in MDIF's `VAR d(real) = 3` and CST's `Parameters = {d=3; h=1}`. */
function variablesIn(notes: readonly Note[]): Map<string, string> {
  const assignments = notes.flatMap(({ text }) => [
    ...text.matchAll(/(?<![\w$])([a-z_$][\w$]{0,40})(?:\(\w+\))? ?= ?("[^"]*"|[^;,{}=\s]+)/gi),
  ]);
  return new Map(assignments.slice(0, MAX_VARIABLES).map(([, name, value]) => [name, value]));
}

const TRACE_NUMBER = /^(?:(?:trace|trc|tr) )?(\d+)$/;

/** What the lines above a header call each numbered trace: in one row, or in a line each, as `Trace 2: S11`. */
function namesByNumber(notes: readonly Note[], { traces }: Evidence): Map<number, [string, Note]> {
  const names = new Map<number, [string, Note]>();
  for (const note of notes) {
    for (const [, number, name] of note.text.matchAll(/\b(?:trace|trc|tr)\W?(\d+)\W{1,4}(S\d\d)\b/gi))
      names.set(Number(number), [name, note]);
  }
  if (names.size === 0) traces?.value.forEach((name, at) => names.set(at + 1, [name, traces]));
  return names;
}

/** Gives the columns that name no parameter the one that a title or a row of parameters names for them. */
function labelled(headings: readonly Heading[], notes: readonly Note[], evidence: Evidence): readonly Heading[] {
  const { traces, graphs } = evidence;
  if (!traces || headings.some(({ parameter }) => parameter)) return headings;
  const byNumber = namesByNumber(notes, evidence);
  const unnamed = new Map(
    headings.filter((heading) => !isAxis(heading) && heading.trace === "").map((heading, at) => [heading, at]),
  );
  // One name for all, one for each column, or one for each pair.
  const share = traces.value.length === 1 ? Infinity : unnamed.size / traces.value.length;

  return headings.map((heading) => {
    const number = isPart(heading) ? Number(TRACE_NUMBER.exec(heading.trace)?.[1]) : NaN;
    const shared = unnamed.has(heading) && [1, 2, Infinity].includes(share);
    const [name, label] = shared
      ? [traces.value[Math.floor(unnamed.get(heading)! / share)], traces]
      : (byNumber.get(number) ?? []);
    if (name === undefined) return heading;
    const graph = graphs?.value[number - 1] ?? "";
    const converted = [heading, readHeading(name, 0), readHeading(/smith/i.test(graph) ? "" : graph, 0)].some(
      (source) => source.converted,
    );
    const parameter = findParameter(name);
    return { ...heading, trace: parameter?.name ?? `from ${name}`, parameter, label, converted };
  });
}

interface Source extends Pick<Table, "headings" | "line" | "rows"> {
  /** The table's own titles and comments. */
  readonly notes: readonly Note[];
  /** What the file says of all its tables. */
  readonly shared?: Evidence;
  readonly warnings?: readonly string[];
}

export function tableOf({ headings, line, rows, notes, shared, warnings = [] }: Source): Table {
  const tidy = tidyNotes(notes);
  const evidence = { ...shared, ...readEvidence(tidy) };
  return { headings: labelled(headings, tidy, evidence), line, rows, evidence, variables: variablesIn(tidy), warnings };
}

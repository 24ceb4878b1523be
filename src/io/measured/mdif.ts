/** MDIF, both ADS's typed columns and the `ACDATA` form: blocks from BEGIN to END, each under its VAR lines. */
import { InputError } from "../../case/input-error.js";
import { counted } from "../../case/wording.js";
import { readEvidence, tidyNotes, type Evidence, type Note } from "./evidence.js";
import { readHeading } from "./heading.js";
import { unitName } from "./numbers.js";
import { numberedName } from "./parameter.js";
import { tableOf, type Table } from "./table.js";
import { cellsOf, portsFromData } from "./touchstone-layout.js";
import { DEFAULT_OPTIONS, parseOptions, resistanceOf, type Options } from "./touchstone-options.js";
import type { Row } from "./trace.js";

/** An analyser's CSV has BEGIN too, but no format line or option line under it. */
export const MDIF_MARK =
  /^[ \t]*BEGIN[ \t]+(?:ACDATA\b|\S.*\n(?:[ \t]*(?:(?:!|VAR\b|REM\b).*)?\n){0,20}[ \t]*(?:%|#[ \t(]*(?:AC|[kmgt]?hz)\b))/im;

const PARTS = { ri: ["real", "imag"], ma: ["mag", "deg"], db: ["dB", "deg"] };
/** Noise parameters have an n11 too, which is no S11. */
const OTHER_BLOCKS = /^(NDATA|IMTDATA|GCOMP\d)$/i;

interface Block {
  readonly name: string;
  readonly line: number;
  readonly notes: Note[];
  /** The format lines' entries. */
  readonly names: string[];
  readonly data: Row[];
  options?: Options;
}

function readBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  let notes: Note[] = [];
  let open: Block | undefined;
  for (const [index, whole] of text.split("\n").entries()) {
    const [line, content] = [index + 1, whole.split("!", 1)[0].trim()];
    if (!/[^\s,;]/.test(content) || /^(VAR|REM)\b/i.test(content)) (open?.notes ?? notes).push({ text: whole, line });
    else if (/^BEGIN\b/i.test(content)) {
      if (open) break;
      blocks.push((open = { name: content.slice(5).trim(), line, notes, names: [], data: [] }));
      notes = [];
    } else if (!open) notes.push({ text: whole, line });
    else if (/^END/i.test(content)) open = undefined;
    else if (OTHER_BLOCKS.test(open.name)) continue;
    else if (content.startsWith("#")) {
      // "# AC( GHz S MA R 50 FC 1 0 )" wraps a Touchstone option line. Others set attributes.
      const options = content.replace(/^#\s*(?:AC)?\s*\(?|\bFC\b.*|\)$/gi, " ");
      if (!content.includes("=")) open.options = { ...DEFAULT_OPTIONS, ...parseOptions(`#${options}`, line) };
    } else if (open.data.length === 0 && /^[%a-z]/i.test(content)) {
      for (const name of content.match(/(?:\[[^[\]]*\]|\([^()]*\)|[^\s%,;\\])+/g) ?? []) open.names.push(name);
    } else open.data.push({ cells: cellsOf(content), line });
  }
  if (open)
    throw new InputError("this MDIF block has no END. It may be cut short: export it again.", { line: open.line });
  return blocks.filter(({ data }) => data.length > 0);
}

/** A block without a format line is in Touchstone's order. */
function defaultNames(data: Row[]): string[] {
  const ports = portsFromData(data);
  const entries = Array.from({ length: ports ** 2 }, (_, at) => [1 + Math.floor(at / ports), 1 + (at % ports)]);
  return ["F", ...entries.map(([i, j]) => (ports === 2 ? numberedName(j, i) : numberedName(i, j)))];
}

/** The headings of the one or two columns that an entry of the format line stands for. */
function headingsFor(entry: string, options?: Options): string[] {
  const [, name, type = ""] = /^(.*?)(?:\((real|complex|int(?:eger)?|string|[0-4])\))?$/i.exec(entry)!;
  const heading = readHeading(name.slice(0, 200), 0);
  if (heading.kind === "frequency") {
    const unit = heading.unit === undefined ? (options?.unit ?? (type ? 0 : undefined)) : undefined;
    return [unit === undefined ? name : `${name} (${unitName(unit)})`];
  }
  const parts = PARTS[options?.format ?? "ri"];
  const [half, i, j, axis] = /^n(\d+?)_?(\d+)([xy])$/i.exec(name) ?? [];
  if (half) {
    const parameter = `${options?.parameter ?? "S"}[${i},${j}]`;
    return [options ? `${parameter} (${parts[Number(/y/i.test(axis))]})` : parameter];
  }
  const isComplex = /^(complex|3)$/i.test(type) || (!type && !heading.kind && (heading.parameter || heading.converted));
  return isComplex ? parts.map((part) => `${name} (${part})`) : [name];
}

/** Joins wrapped lines. A record starts on a new line, so a lost value never shifts those after it. */
function recordsOf(data: Row[], width: number): Row[] {
  const records: Row[] = [];
  for (const { cells, line } of data) {
    const open = records.at(-1);
    if (open && open.cells.length < width) for (const cell of cells) open.cells.push(cell);
    else records.push({ cells, line });
  }
  const odd = records.find(({ cells }) => cells.length !== width);
  if (!odd) return records;
  const reason = `the MDIF format line calls for ${counted(width, "value")} at each point, and this line does not fit it.`;
  throw new InputError(`${reason} Mend the line, or export the file again.`, { line: odd.line });
}

function tableFrom({ line, notes, names, data, options }: Block, preamble: Evidence): Table {
  const texts = (names.length > 0 ? names : defaultNames(data)).flatMap((name) => headingsFor(name, options));
  const value = options && resistanceOf(options, 1);
  const shared = { ...preamble, ...(value && { impedance: { text: `R ${value}`, line, value } }) };
  const headings = texts.map((text, column) => readHeading(text.slice(0, 200), column));
  return tableOf({ headings, line, rows: recordsOf(data, texts.length), notes, shared });
}

export function readMdif(text: string): Table[] {
  const blocks = readBlocks(text);
  if (blocks.length === 0) throw new InputError("this MDIF file has no block of network data. Export it again.");
  const preamble = readEvidence(tidyNotes(blocks[0].notes));
  return blocks.map((block) => tableFrom(block, preamble));
}

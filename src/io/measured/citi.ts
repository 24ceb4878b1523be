/** CITIfile: each package declares its variables and its arrays, and then lists their values in that order. */
import { InputError } from "../../case/input-error.js";
import { counted, formatCount, show } from "../../case/wording.js";
import type { Note } from "./evidence.js";
import { readHeading } from "./heading.js";
import { isNumber } from "./numbers.js";
import { tableOf, type Table } from "./table.js";
import { cellsOf } from "./touchstone-layout.js";
import type { Row } from "./trace.js";

export const CITI_MARK = /^[ \t"]*CITIFILE[ \t,;]+\w/im;

/** What each format's values are called in a heading. */
const PARTS: Record<string, readonly string[] | undefined> = {
  RI: ["real", "imag"],
  MAGANGLE: ["mag", "deg"],
  MA: ["mag", "deg"],
  DBANGLE: ["dB", "deg"],
  DB: ["dB"],
  MAG: ["mag"],
};

interface Package {
  readonly line: number;
  readonly notes: Note[];
  readonly variables: { name: string; count: number; line: number }[];
  readonly arrays: { name: string; format: string; line: number }[];
  /** The variables' values, or `SEG from to count`. */
  readonly lists: Row[][];
  readonly blocks: Row[][];
}

function readPackages(text: string): Package[] {
  const packages: Package[] = [];
  const preamble: Note[] = [];
  let open: Row[] | undefined;
  for (const [index, whole] of text.split("\n").entries()) {
    const [line, content] = [index + 1, whole.replaceAll('"', "").trim()];
    const [word = "", ...rest] = /^[-+.\d]/.test(content) ? [] : content.split(/[\s;]+|(?<!,),+$/).filter(Boolean);
    const keyword = word.toUpperCase();
    const current = packages.at(-1);
    if (keyword === "CITIFILE") {
      packages.push({ line, notes: current ? [] : preamble, variables: [], arrays: [], lists: [], blocks: [] });
      open = undefined;
    } else if (!current || /^([#!]|COMMENT$|NAME$|CONSTANT$)/.test(keyword)) {
      const note = keyword === "CONSTANT" ? rest.join("=") : content.replace(/^COMMENT/i, "");
      (current?.notes ?? preamble).push({ text: note, line });
    } else if (keyword === "VAR") current.variables.push({ name: rest[0] ?? "", count: Number(rest[2]), line });
    else if (keyword === "DATA") {
      current.arrays.push({ name: rest.slice(0, -1).join(" "), format: rest.at(-1)?.toUpperCase() ?? "", line });
    } else if (keyword === "BEGIN") current.blocks.push((open = []));
    else if (/^(VAR|SEG)_LIST_BEGIN$/.test(keyword)) current.lists.push((open = []));
    else if (/^((VAR|SEG)_LIST_)?END$/.test(keyword)) open = undefined;
    else if (/[^\s,;]/.test(content)) {
      if (!open)
        throw new InputError(`${show(content)} is out of place in a CITIfile. Correct it, or remove the line.`, {
          line,
        });
      open.push({ cells: cellsOf(content), line });
    }
  }
  return packages;
}

/** A variable's values. `most` keeps a segment from asking for more than the file has data for. */
function valuesOf(list: Row[], most: number): string[] {
  const values: string[] = [];
  for (const { cells, line } of list) {
    if (cells[0].toUpperCase() !== "SEG") {
      values.push(cells[0]);
      continue;
    }
    const [from, to, count] = cells.slice(1).map(Number);
    if (!Number.isFinite(from + to) || !Number.isInteger(count) || count < 1 || values.length + count > most) {
      const reason = `a segment needs its first and last value and its number of points, here ${formatCount(most)} at most.`;
      throw new InputError(`${reason} The file may be cut short: export it again.`, { line });
    }
    for (let at = 0; at < count; at++) values.push(`${from + (at && ((to - from) * at) / (count - 1))}`);
  }
  return values;
}

function tableFrom({ line, notes, variables, arrays, lists, blocks }: Package): Table {
  const cutShort = (what: string, line: number) =>
    new InputError(`${what} The CITIfile may be cut short: export it again.`, { line });
  if (blocks.length !== arrays.length) {
    throw cutShort(`${counted(arrays.length, "array")} are declared, but the file holds ${blocks.length}.`, line);
  }
  if (lists.length < Math.max(1, variables.length)) {
    throw new InputError("this CITIfile does not list its frequencies. Save it with them, or as Touchstone.", { line });
  }
  const axes = lists.slice(0, variables.length || 1).map((list) => valuesOf(list, blocks[0].length));
  const points = axes.reduce((product, { length }) => product * length, 1);
  variables.forEach(({ name, count, line }, at) => {
    if (count !== axes[at].length)
      throw cutShort(`${show(name)} should have ${count} values, not ${axes[at].length}.`, line);
  });

  const names = variables.length > 0 ? variables.map(({ name }) => name) : ["freq"];
  const texts = names.map((name) => (/^freq/i.test(name) ? `${name} (Hz)` : name));
  const columns = arrays.map(({ name, format, line }, at) => {
    const block = blocks[at];
    if (block.length !== points || points === 0) {
      throw cutShort(`${show(name)} has ${counted(block.length, "value")} for ${counted(points, "point")}.`, line);
    }
    const parts = PARTS[format === "DB" && block[0].cells.length > 1 ? "DBANGLE" : format];
    if (!parts)
      throw new InputError(`the format ${show(format)} is not known. Save RI, MAGANGLE or DBANGLE.`, { line });
    for (const part of parts) texts.push(`${name} (${part})`);
    return block.map(({ cells, line }) => {
      // "1,0" is two values here, though it could be one number.
      const values = cells.length < parts.length ? cells[0].split(",") : cells;
      if (values.length === parts.length && values.every(isNumber)) return { cells: values, line };
      throw new InputError(`${format} data have ${counted(parts.length, "number")} on a line. Correct this one.`, {
        line,
      });
    });
  });

  const rows = blocks[0].map(({ line }, point) => {
    // The last variable runs fastest.
    let stride = points;
    const cells = axes.map((values) => values[Math.floor(point / (stride /= values.length)) % values.length]);
    const lines = cells.map(() => line);
    for (const column of columns) {
      cells.push(...column[point].cells);
      lines.push(...column[point].cells.map(() => column[point].line));
    }
    return { cells, line, lines };
  });
  return tableOf({ headings: texts.map(readHeading), line: arrays[0].line, rows, notes });
}

/** More than any sweep has, and few enough that a row for each point stays small. */
const MAX_VARIABLES = 16;

export function readCiti(text: string): Table[] {
  const packages = readPackages(text).filter(({ arrays }) => arrays.length > 0);
  if (packages.length === 0) throw new InputError("this CITIfile declares no DATA. Export it again.");
  const crowded = packages.find(({ variables }) => variables.length > MAX_VARIABLES);
  if (crowded) throw new InputError(`a CITIfile may sweep ${MAX_VARIABLES} variables at most.`, { line: crowded.line });
  return packages.map(tableFrom);
}

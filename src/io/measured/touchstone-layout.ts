/** Sorts the lines of a Touchstone 1 or 2 file into options, keywords and one record for each frequency. */
import { InputError } from "../../case/input-error.js";
import { show } from "../../case/wording.js";
import { MAX_NOTES, type Note } from "./evidence.js";
import { isNumber } from "./numbers.js";
import { DEFAULT_OPTIONS, parseOptions, type Options } from "./touchstone-options.js";
import type { Row } from "./trace.js";

export interface Layout {
  version: 1 | 2;
  /** As the first option line states them. */
  options?: Partial<Options>;
  ports?: number;
  frequencies?: { count: number; line: number };
  matrix: "full" | "lower" | "upper";
  /** Whether a two-port has S12 before S21, as larger matrices do. */
  byRows?: boolean;
  references?: Row;
  readonly data: Row[];
  readonly notes: Note[];
  /** What follows each "Port Impedance" in HFSS's comments. */
  readonly portImpedances: string[];
  readonly warnings: string[];
}

/** What a spreadsheet leaves of an empty row, its note of the separator, and the fence of pasted text. */
const NO_CONTENT = /^(?:[\s,;]*|sep=.|```\w*)$/;
const NOISE_CELLS = 5;

/** Commas separate values where they cannot be decimal marks. */
export function cellsOf(text: string): string[] {
  if (!/[,;]/.test(text)) return text.split(/\s+/);
  const words = text.split(/[\s;]+|,(?=\s|$)/).filter(Boolean);
  const separated = words.length === 1 && /,.*,/.test(text);
  return words.flatMap((word) => (!separated && isNumber(word) ? word : word.split(","))).filter(Boolean);
}

function countOf(keyword: string, value: string, line: number): number {
  if (/^[1-9]\d{0,8}$/.test(value)) return Number(value);
  throw new InputError(`${show(keyword)} needs a whole number above 0, not ${show(value)}.`, { line });
}

type Section = "data" | "references" | "information" | "noise" | "end";

/** Records a keyword, and returns what the lines after it hold. */
function takeKeyword(layout: Layout, keyword: string, written: string, value: string, line: number): Section {
  if (keyword === "version") {
    if (!/^[12]([.,]\d)?$/.test(value)) {
      throw new InputError(`Touchstone version ${show(value)} is not known. Save the file as 1 or 2.`, { line });
    }
    layout.version = value.startsWith("2") ? 2 : 1;
  } else if (keyword === "number of ports") layout.ports = countOf(written, value, line);
  else if (keyword === "number of frequencies") layout.frequencies = { count: countOf(written, value, line), line };
  else if (keyword === "matrix format") {
    const matrix = (["full", "lower", "upper"] as const).find((known) => known === value.toLowerCase());
    if (!matrix) throw new InputError(`${show(value)} is no matrix format. Use Full, Lower or Upper.`, { line });
    layout.matrix = matrix;
  } else if (keyword === "reference") {
    layout.references = { cells: value ? cellsOf(value) : [], line };
    return "references";
  } else if (keyword === "network data") {
    if (value) layout.data.push({ cells: cellsOf(value), line });
  } else if (keyword === "begin information") return "information";
  else if (keyword === "noise data") return "noise";
  else if (keyword === "end") return "end";
  else if (/^two port (data )?order$/.test(keyword)) layout.byRows = value.startsWith("12");
  else if (keyword === "mixed mode order") {
    throw new InputError("mixed-mode data are not supported. Save single-ended S parameters.", { line });
  } else if (keyword !== "number of noise frequencies") {
    throw new InputError(`${show(written)} is not a Touchstone keyword. Correct it, or remove the line.`, { line });
  }
  return "data";
}

/** The standard lets the first option line rule. One that differs after data have begun is a second file. */
function takeOptions(layout: Layout, text: string, line: number): void {
  const options = parseOptions(text, line);
  const first = (layout.options ??= options);
  const differs = (["unit", "parameter", "format"] as const).some(
    (key) => options[key] !== undefined && options[key] !== (first[key] ?? DEFAULT_OPTIONS[key]),
  );
  if (!differs) return;
  if (layout.data.length > 0) {
    throw new InputError("the options change in the middle of the data. Keep one sweep in the file.", { line });
  }
  layout.warnings.push(
    `The option line on line ${line} differs from the first and is ignored, as Touchstone requires.`,
  );
}

function takeComment({ notes, portImpedances }: Layout, text: string, line: number): void {
  const impedances = /^\s*Port Impedance(?=\s*[-+\d])(.*)/i.exec(text)?.[1];
  if (impedances) portImpedances.push(impedances);
  else if (notes.length < MAX_NOTES) notes.push({ text, line });
}

export function readLayout(text: string): Layout {
  const layout: Layout = { version: 1, matrix: "full", data: [], notes: [], portImpedances: [], warnings: [] };
  let section: Section = "data";
  for (const [index, whole] of text.split("\n").entries()) {
    const line = index + 1;
    const content = whole.split("!", 1)[0].replaceAll('"', "").trim();
    if (whole.includes("!")) takeComment(layout, whole.slice(whole.indexOf("!") + 1), line);
    if (NO_CONTENT.test(content)) continue;
    const [, written, value] = /^(\[[^\]]*\])(.*)/.exec(content) ?? [];
    const keyword = written
      ?.toLowerCase()
      .match(/[a-z]+/g)
      ?.join(" ");
    if (section === "end") {
      layout.warnings.push(`Everything from line ${line} on comes after [End] and is ignored.`);
      break;
    }
    if (section === "information") section = keyword === "end information" ? "data" : section;
    else if (keyword)
      section = takeKeyword(layout, keyword, written, value.replace(/^[\s,;]+|(?<![\s,;])[\s,;]+$/g, ""), line);
    else if (content.startsWith("#")) takeOptions(layout, content, line);
    else if (section === "references" && layout.references!.cells.length < (layout.ports ?? 1)) {
      for (const cell of cellsOf(content)) layout.references!.cells.push(cell);
    } else if (section !== "noise") layout.data.push({ cells: cellsOf(content), line });
  }
  return layout;
}

/** In version 1 a record opens with an odd count of values, the frequency and whole pairs, and goes on in pairs. */
export function portsFromData(data: Row[]): number {
  let values = data[0].cells.length;
  for (let at = 1; at < data.length && data[at].cells.length % 2 === 0; at++) values += data[at].cells.length;
  return Math.max(1, Math.round(Math.sqrt(Math.max(0, values - 1) / 2)));
}

/** Version 1 marks its noise block only by lines of five values, with a frequency that steps back. */
export function withoutNoise(data: Row[], frequencyOf: (row: Row) => number): Row[] {
  const end = 1 + data.findLastIndex(({ cells }) => cells.length !== NOISE_CELLS);
  if (end === 0 || end === data.length) return data;
  const network = data.slice(0, end);
  const first = frequencyOf(data[end]);
  return network.some((row) => row.cells.length % 2 === 1 && frequencyOf(row) >= first) ? network : data;
}

/**
 * How many values each line of a one-port file has after its pair, if all have the same. Whole numbers alone may have
 * been cut at their decimal commas, and a count of the rows would stand where the frequency is looked for.
 */
export function extraColumns(data: Row[]): number {
  const width = data[0].cells.length;
  if (width <= 3 || data.some(({ cells }) => cells.length !== width)) return 0;
  const areWhole = data.every(({ cells }) => cells.every((cell) => /^[+-]?\d+$/.test(cell)));
  const isCount = data.every(
    ({ cells }, at) => /^\d+$/.test(cells[0]) && Number(cells[0]) - at <= 1 && Number(cells[1]) > 1,
  );
  return areWhole || isCount ? 0 : width - 3;
}

/** Joins wrapped lines. A record starts on a new line, so a lost or extra value never shifts those after it. */
export function recordsOf(data: Row[], { version, matrix }: Layout, ports: number): Row[] {
  const size = 1 + (matrix === "full" ? 2 * ports * ports : ports * (ports + 1));
  const miscount = ({ cells, line }: Row, found = cells.length) =>
    new InputError(
      `a ${ports}-port file has ${size} values for each frequency, but this one has ${found}. ` +
        (found === 2 && size === 3
          ? "Γ needs both parts: a magnitude alone has no phase."
          : "Mend the line, or give the file the ending for its number of ports, such as .s2p."),
      { line },
    );
  const records: Row[] = [];
  let open: Row | undefined;
  for (const row of data) {
    if (open && version === 1 && row.cells.length % 2 === 1) throw miscount(open);
    if (open) for (const cell of row.cells) open.cells.push(cell);
    else open = { cells: row.cells.length < size ? [...row.cells] : row.cells, line: row.line };
    if (open.cells.length > size || (open.cells.length % 2 === 0 && (version === 1 || ports === 1))) {
      throw miscount(open);
    }
    if (open.cells.length < size) continue;
    records.push(open);
    open = undefined;
  }
  if (open) throw miscount(open);
  return records;
}

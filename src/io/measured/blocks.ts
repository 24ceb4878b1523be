/** A file as the blocks of data that it holds, whatever its format, and the choice of one. */
import { InputError } from "../../case/input-error.js";
import { counted, formatCount, listOf, shorten, show } from "../../case/wording.js";
import { readProvenance } from "../provenance.js";
import { decodeText, lineAt } from "../text.js";
import { CITI_MARK, readCiti } from "./citi.js";
import { readCsv } from "./csv.js";
import { MDIF_MARK, readMdif } from "./mdif.js";
import { isReflection } from "./parameter.js";
import { regroup } from "./regroup.js";
import { CHOICE, type TraceRequest } from "./request.js";
import { readTable } from "./table-trace.js";
import type { Table } from "./table.js";
import { OPTION_LINE } from "./touchstone-options.js";
import { readTouchstone } from "./touchstone.js";
import type { Trace } from "./trace.js";
import { weigh } from "./verdict.js";

/** One table, design or sheet. */
export interface Block {
  /** Touchstone has none. */
  readonly table?: Table;
  readonly sheet?: string;
  /** About the rest of the file. */
  readonly warnings?: readonly string[];
  read(request: TraceRequest): Trace;
}

/** Short lines take far more memory than their bytes. */
const MAX_LINES = 4_000_000;
const TOUCHSTONE_NAME = /\.(?:[syz]([1-9]\d{0,2})p|snp|ts)$/i;
/** A version keyword, or an option line that leaves everything to the defaults and has numbers under it. */
const TOUCHSTONE_MARK = /^[ \t]*(?:\[version\]|#[ \t]*\n(?:[ \t]*(?:!.*)?\n){0,20}[ \t]*[\d.]+[ \t]+[-+\d.])/im;

function tableBlocks(text: string, read: (text: string) => Table[]): Block[] {
  const { title, convention } = readProvenance(text);
  if (title === "map" || title === "pattern") {
    throw new InputError(`this is a ${title}, not a frequency sweep. Give a file of Γ against frequency.`);
  }
  return regroup(read(text)).map((table) => ({
    table,
    read: (request) => readTable(table, { ...request, convention }),
  }));
}

/** At least one. The contents tell the format, with the name's help for Touchstone. */
export function textBlocks(file: Uint8Array | string, name = ""): Block[] {
  // East Asian keyboards type full-width digits and brackets.
  const text = decodeText(file).replace(/[！-～]/g, (character) => character.normalize("NFKC"));
  if (lineAt(text, text.length) > MAX_LINES) {
    throw new InputError(
      `the file has more than ${formatCount(MAX_LINES)} lines, the limit. Save it with fewer points.`,
    );
  }
  if (CITI_MARK.test(text)) return tableBlocks(text, readCiti);
  if (MDIF_MARK.test(text)) return tableBlocks(text, readMdif);
  const named = TOUCHSTONE_NAME.exec(name.trim());
  if (!named && !OPTION_LINE.test(text) && !TOUCHSTONE_MARK.test(text)) return tableBlocks(text, readCsv);
  return [{ read: (request) => readTouchstone(text, request, named?.[1] ? Number(named[1]) : undefined) }];
}

/** The variables in which the blocks differ. */
export function variedIn(blocks: readonly Block[]): string[] {
  const names = [...(blocks[0].table?.variables ?? [])];
  const varies = ([name, value]: [string, string]) =>
    blocks.some(({ table }) => (table?.variables.get(name) ?? value) !== value);
  return names
    .filter(varies)
    .slice(0, 4)
    .map(([name]) => name);
}

/** What tells a block from the others: `d = 3`, `sheet "Run 2"` or `line 7`. */
export function labelOf({ table, sheet }: Block, varied: readonly string[]): string {
  const values = varied.flatMap((name) => {
    const value = table?.variables.get(name);
    return value === undefined ? [] : `${shorten(name)} = ${shorten(value)}`;
  });
  const place = values.length > 0 ? values : table ? [`line ${table.line}`] : [];
  return [...(sheet === undefined ? [] : [`sheet ${show(sheet)}`]), ...place].join(", ");
}

function weighed(block: Block, request: TraceRequest): Trace {
  try {
    const trace = block.read(request);
    return { ...trace, warnings: [...weigh(trace), ...trace.warnings, ...(block.warnings ?? [])] };
  } catch (error) {
    if (!(error instanceof InputError) || block.sheet === undefined || error.field) throw error;
    throw new InputError(`in sheet ${show(block.sheet)}, ${error.reason}`, { line: error.line });
  }
}

export interface Choice {
  readonly trace: Trace;
  /** The block's index. */
  readonly at: number;
}

/** The first block that holds a reflection, or else the first that reads at all; failing that, the first one's fault. */
function firstReadable(blocks: readonly Block[], request: TraceRequest): Choice {
  let [fallback, fault]: [Choice?, unknown?] = [];
  for (const [at, block] of blocks.entries()) {
    try {
      const trace = weighed(block, request);
      if (!trace.named || isReflection(trace.named.parameter)) return { trace, at };
      fallback ??= { trace, at };
    } catch (error) {
      // Damage in a table of the reflection is no reason to take another design's.
      if (!(error instanceof InputError) || (error.line ?? 0) > (block.table?.line ?? Infinity)) throw error;
      fault ??= error;
    }
  }
  if (fallback) return fallback;
  throw fault;
}

export function chooseBlock(blocks: readonly Block[], request: TraceRequest): Choice {
  const { block } = request;
  if (block && block > blocks.length) {
    const reason = `the file has ${counted(blocks.length, "block")} of data, so there is no block ${block}.`;
    throw new InputError(reason, { field: "block" });
  }
  const { trace, at } = block
    ? { trace: weighed(blocks[block - 1], request), at: block - 1 }
    : firstReadable(blocks, request);
  if (blocks.length === 1) return { trace, at };

  const varied = variedIn(blocks);
  const label = labelOf(blocks[at], varied);
  const count = formatCount(blocks.length);
  const holds =
    varied.length > 0
      ? `${count} designs, which differ in ${listOf(varied.map(show), "and")}. The one with`
      : `${count} tables. The one on`;
  const warnings = block
    ? []
    : [`The file has ${holds} ${label} is used. You can choose ${CHOICE.block(blocks.length)}.`];
  return { trace: { ...trace, name: `${trace.name} (${label})`, warnings: [...trace.warnings, ...warnings] }, at };
}

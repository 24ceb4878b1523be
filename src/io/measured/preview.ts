/** The top of a file's table, in which a user picks the columns and their form. */
import { labelOf, variedIn, type Block } from "./blocks.js";

const ROWS = 4;
const MAX_COLUMNS = 200;
const MAX_BLOCKS = 500;

export interface Preview {
  /** What tells each block from the others, and the number of the one shown, from 1. */
  readonly blocks: readonly string[];
  readonly block: number;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly rowCount: number;
  /** The columns that were read, from 1: the frequency's first. */
  readonly columns?: readonly number[];
}

/** Touchstone has none: its layout leaves nothing to pick. */
export function previewOf(blocks: readonly Block[], at: number, columns?: readonly number[]): Preview | undefined {
  const { table } = blocks[at] ?? blocks[(at = 0)];
  if (!table) return undefined;
  const varied = variedIn(blocks);
  const headings = table.headings.slice(0, MAX_COLUMNS);
  return {
    blocks: blocks.slice(0, MAX_BLOCKS).map((block) => labelOf(block, varied)),
    block: at + 1,
    headings: headings.map(({ text, label, trace }) => (label ? `${text} (${trace})` : text)),
    rows: table.rows.slice(0, ROWS).map(({ cells }) => headings.map(({ column }) => cells[column] ?? "")),
    rowCount: table.rows.length,
    columns,
  };
}

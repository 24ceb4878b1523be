/** An .xlsx workbook's sheets, as text with tabs. Import this file on demand: its libraries are large. */
import { strFromU8, Unzip, UnzipInflate, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { InputError } from "../../case/input-error.js";
import { formatCount } from "../../case/wording.js";
import { MAX_FILE_BYTES } from "../text.js";

/** Deflate grows a piece a thousandfold at most, so a false size in the archive is caught within 16 MiB. */
const PIECE = 1 << 14;
const MAX_PARTS = 10_000;
/** The library fills the whole rectangle of each sheet, however few cells are set. */
const MAX_CELLS = 16_000_000;
/** The limit of the .xlsx format. */
const MAX_ROWS = 1 << 20;

const damaged = () =>
  new InputError("this is an archive, but no .xlsx workbook that can be read. Unpack it, or save the sheet as CSV.");

const tooLarge = (limit: string) =>
  new InputError(`the workbook is too large: unpacked, it passes the limit of ${limit}. Save the sheet as CSV.`);

/** Counts what a workbook grows to, against the limit of any file. */
function byteBudget(): (bytes: number) => void {
  let spent = 0;
  return (bytes) => {
    if ((spent += bytes) > MAX_FILE_BYTES) throw tooLarge(`${MAX_FILE_BYTES / 2 ** 20} MiB`);
  };
}

function concatenate(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

/** The XML parts. Their real size is counted as they grow, for the size that an archive declares may be false. */
function unpack(bytes: Uint8Array): Record<string, Uint8Array> {
  const parts = new Map<string, Uint8Array>();
  const spend = byteBudget();
  const archive = new Unzip((file) => {
    if (!/^xl\/.*\.(xml|rels)$/.test(file.name)) return;
    if (parts.size >= MAX_PARTS) throw tooLarge(`${formatCount(MAX_PARTS)} parts`);
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      spend(chunk.length);
      chunks.push(chunk);
      if (final) parts.set(file.name, concatenate(chunks));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PIECE)
    archive.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
  return Object.fromEntries(parts);
}

/** The number of cells up to a sheet's last row and column. */
function extentOf(xml: string): number {
  let [rows, lastRow, lastColumn] = [0, 0, 1];
  for (const [, tag, attributes] of xml.matchAll(/<(?:\w+:)?(row|c)\b([^<>]*)/g)) {
    if (tag === "row") rows++;
    const address = /\br\s*=\s*["']([^"']*)/.exec(attributes)?.[1];
    if (address === undefined) continue;
    const [, letters, row] = /^([A-Z]{0,3})(\d+)$/.exec(address) ?? [];
    if (!(Number(row) <= MAX_ROWS)) throw damaged();
    lastRow = Math.max(lastRow, Number(row));
    lastColumn = Math.max(
      lastColumn,
      [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
  }
  return Math.max(rows, lastRow) * lastColumn;
}

async function readCells(bytes: Uint8Array) {
  try {
    const parts = unpack(bytes);
    const cells = Object.values(parts).reduce((sum, part) => sum + extentOf(strFromU8(part)), 0);
    if (cells > MAX_CELLS) throw tooLarge(`${formatCount(MAX_CELLS)} cells`);
    // Stored, not deflated: the library then unpacks nothing unchecked, and starts no worker.
    return await readXlsxFile(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
}

/** A row of the sheet is a line of the text, so that a message's line is the row's number. */
export async function readSheets(bytes: Uint8Array): Promise<{ sheet: string; text: string }[]> {
  // Many cells may share one long string.
  const spend = byteBudget();
  const textOf = (cell: unknown) => {
    const text = cell instanceof Date ? cell.toJSON() : `${cell ?? ""}`;
    spend(1 + (text?.length ?? 0));
    return text?.replace(/[\r\n]/g, " ") ?? "";
  };
  return (await readCells(bytes)).map(({ sheet, data }) => ({
    sheet,
    text: data.map((row) => row.map(textOf).join("\t").trimEnd()).join("\n"),
  }));
}

/** The one place where a file's bytes become text. */
import { InputError } from "../case/input-error.js";

const MEBIBYTE = 2 ** 20;
export const MAX_FILE_BYTES = 64 * MEBIBYTE;

/** Refuses a file by its size alone, so that a caller need not read it first. */
export function checkFileSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new InputError(
    `the file is too large: ${Math.ceil(bytes / MEBIBYTE)} MiB, and the limit is ${MAX_FILE_BYTES / MEBIBYTE} MiB. ` +
      "Save it with fewer points or ports.",
  );
}

const startsWith = (bytes: Uint8Array, signature: number[]) => signature.every((byte, at) => bytes[at] === byte);

/** An .xlsx workbook is a zip archive. */
export const isZip = (file: Uint8Array | string): boolean =>
  typeof file !== "string" && startsWith(file, [0x50, 0x4b, 0x03, 0x04]);

/** The container of an .xls workbook, and of an .xlsx that has a password. */
const isCompoundFile = (bytes: Uint8Array) => startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0]);

/** Guesses a legacy encoding. Cyrillic words are runs of high bytes, while accented Latin letters stand among ASCII ones. */
function codePage(bytes: Uint8Array): string {
  const isAscii = (byte: number) => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
  let lead = 0;
  for (let at = 1; at < Math.min(bytes.length, 1 << 16); at++) {
    const [low, high] = [Math.min(bytes[at - 1], bytes[at]), Math.max(bytes[at - 1], bytes[at])];
    if (high >= 0xc0) lead += low >= 0xc0 ? 1 : -Number(isAscii(low));
  }
  return lead > 0 ? "windows-1251" : "windows-1252";
}

/** Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  const head = bytes.subarray(0, 4096);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, at) => byte === 0 && at % 2 === parity).length);
  if (Math.abs(odd - even) <= head.length / 4) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeBytes(bytes: Uint8Array): string {
  if (isCompoundFile(bytes) || isZip(bytes)) {
    throw new InputError(
      "this is a spreadsheet workbook or an archive, not text. Unpack it, or save the sheet as CSV.",
    );
  }
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const marked = startsWith(bytes, [0xef, 0xbb, 0xbf]);
    return new TextDecoder(marked ? "utf-8" : codePage(bytes)).decode(bytes);
  }
}

/** Instruments pad files with NUL, and DOS ends them with Ctrl-Z. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && "\0\x1a".includes(text[end - 1])) end--;
  return text.slice(0, end);
}

/** The line, from 1, that holds the character at `offset`. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** UTF-8, UTF-16, Latin-1 or Windows-1251, with or without a byte-order mark, as text whose lines end in \n. */
export function decodeText(file: Uint8Array | string): string {
  checkFileSize(file.length);
  const text = withoutPadding(typeof file === "string" ? file : decodeBytes(file))
    .replaceAll("\ufeff", "")
    .replace(/\r\r?\n|\r/g, "\n");
  if (text.trim() === "") throw new InputError("the file is empty.");
  if (text.includes("\0")) {
    throw new InputError("the file holds binary data. Save it as plain text, in UTF-8.", {
      line: lineAt(text, text.indexOf("\0")),
    });
  }
  return text;
}

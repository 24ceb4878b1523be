import { crc32 } from "./crc32.js";

/** The signature and the IHDR chunk, which must come first. */
const HEADER_BYTES = 33;

/** The image with a text chunk added: tEXt, which every reader knows, or iTXt if the text is not ASCII. */
export function withPngText(png: Uint8Array, keyword: string, text: string): Uint8Array<ArrayBuffer> {
  if (png.length < HEADER_BYTES || String.fromCharCode(...png.subarray(1, 4), ...png.subarray(12, 16)) !== "PNGIHDR") {
    throw new Error("The image is not a PNG.");
  }
  if (!/^[ -~]{1,79}$/.test(keyword)) throw new Error("A PNG keyword is 1 to 79 ASCII characters.");
  // After its keyword, iTXt says: not compressed, no method, no language, no translation.
  const chunk = /^[\n -~]*$/.test(text) ? `tEXt${keyword}\0${text}` : `iTXt${keyword}\0\0\0\0\0${text}`;
  const body = new TextEncoder().encode(chunk);
  const result = new Uint8Array(png.length + body.length + 8);
  const view = new DataView(result.buffer);
  const bodyEnd = HEADER_BYTES + 4 + body.length;
  result.set(png.subarray(0, HEADER_BYTES));
  view.setUint32(HEADER_BYTES, body.length - 4);
  result.set(body, HEADER_BYTES + 4);
  view.setUint32(bodyEnd, crc32(body));
  result.set(png.subarray(HEADER_BYTES), bodyEnd + 4);
  return result;
}

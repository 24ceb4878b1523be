import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { withPngText } from "../../src/io/png.js";

const pixel = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==",
  "base64",
);

function chunksOf(bytes) {
  const png = Buffer.from(bytes);
  const chunks = [];
  for (let at = 8; at < png.length; at += png.readUInt32BE(at) + 12) {
    const body = png.subarray(at + 4, at + 8 + png.readUInt32BE(at));
    expect(png.readUInt32BE(at + 4 + body.length)).toBe(crc32(body));
    chunks.push(body.toString());
  }
  return chunks;
}

test.each([
  ["WR-90", "tEXtcase\0WR-90"],
  ["10 µm", "iTXtcase\0\0\0\0\x0010 µm"],
])("%s becomes a valid chunk after the header", (text, chunk) => {
  expect(chunksOf(withPngText(pixel, "case", text))).toEqual(chunksOf(pixel).toSpliced(1, 0, chunk));
});

test("anything else is refused", () => {
  expect(() => withPngText(new Uint8Array(50), "case", "")).toThrow(/not a PNG/);
});

import { expect, test } from "vitest";
import { decodeText, MAX_FILE_BYTES } from "../../src/io/text.js";
import { ENCODINGS, refusal } from "./support.js";

test.each(Object.entries(ENCODINGS))("%s decodes with any line end", (_, encode) => {
  for (const end of ["\n", "\r\n", "\r", "\r\r\n"]) {
    expect(decodeText(encode(`10 µm${end}${end}90°${end}`))).toBe("10 µm\n\n90°\n");
  }
});

test("padding at the end is dropped", () => {
  expect(decodeText(Buffer.from(`a\n\x1a${"\0".repeat(99)}`))).toBe("a\n");
});

test.each([
  [new Uint8Array(0), /empty/],
  [" \n", /empty/],
  [Buffer.from("PK\x03\x04rest"), /save the sheet as CSV/],
  [Buffer.from("one\ntwo\0three"), /line 2: .*binary/],
  [new Uint8Array(MAX_FILE_BYTES + 1), /limit is 64 MiB/],
])("refusal %#", (bytes, message) => {
  expect(refusal(() => decodeText(bytes)).message).toMatch(message);
});

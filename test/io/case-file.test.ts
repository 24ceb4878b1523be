import fc from "fast-check";
import { expect, test } from "vitest";
import { readCaseFile, writeCaseFile } from "../../src/io/case-file.js";
import { ENCODINGS, refusal } from "./support.js";

const file = { guide: "WR-90", layers: [{ thickness: "10 µm", eps: [4, -0.1] }, { thickness: 1e-3 }] };

test.each(Object.entries(ENCODINGS))("a saved case reads back from %s, with its version", (_, encode) => {
  expect(readCaseFile(encode(writeCaseFile(file)))).toEqual({ version: 1, ...file });
});

test.each([
  ['{\n"guide": "WR-90"\n"ka": 4\n}', 3, /comma is missing on line 2/],
  ['{\n"guide": "WR-90",\n}', 3, /comma on line 2/],
  ['{"ka": [\n4,\n]}', 3, /comma on line 2/],
  ['{\n"guide": WR-90\n}', 2, /double quotes/],
  ["{\n\n'guide': 1}", 3, /straight double quotes/],
  ['{\n“guide”: "WR-90"}', 2, /straight double quotes/],
  ['{\n"guide": "WR-90,\n"ka": 4}', 2, /closing quote/],
  ['{\n"ka": 4\n\n', 2, /missing }/],
  ['{\n"ka": [4', 2, /missing ]/],
  ['{\n"ka" 4}', 2, /colon/],
  ['{\n"ka": 4,5}', 2, /decimal mark/],
  ['{\n"ka": .5}', 2, /0\.5/],
  ['{\n"ka": 4 // why\n}', 2, /no comments/],
  ['{"ka": 4}\n}', 2, /after the end/],
  ['{\n\u00a0"ka": 4}', 2, /no-break/],
  ['{\n"ka": 4,\n"flange": {},\n"k\\u0061": 5}', 4, /"ka" is repeated from line 2/],
  ["[".repeat(100_000), 1, /nested/],
])("broken file %# names its line and cause", (text, line, message) => {
  expect(refusal(() => readCaseFile(text))).toMatchObject({ line, reason: expect.stringMatching(message) });
});

test("a damaged file reads as JSON.parse reads it, or is refused with a line", () => {
  const text = writeCaseFile(file);
  const piece = fc.string({ unit: fc.constantFrom(...'{}[]",:\\/\n\t\v .-+0e\u2028u'), maxLength: 3 });
  const damage = fc.property(fc.nat(text.length), fc.nat(4), piece, (at, cut, inserted) => {
    const damaged = text.slice(0, at) + inserted + text.slice(at + cut);
    let parsed;
    try {
      parsed = JSON.parse(damaged);
    } catch {
      expect(refusal(() => readCaseFile(damaged)).line).toBeGreaterThan(0);
      return;
    }
    expect(readCaseFile(damaged)).toEqual(parsed);
  });
  fc.assert(damage, { seed: 1, numRuns: 2000 });
});

import fc from "fast-check";
import { deflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { crc32 } from "../../src/io/crc32.js";
import { decodeLink, encodeLink } from "../../src/io/link.js";
import { refusal } from "./support.js";

const file = { guide: "WR-90", flange: { z: "0.1+0.5j" }, layers: [{ thickness: "10 µm" }] };
const link = encodeLink(file);

test("any case comes back from a link that needs no escaping", () => {
  const roundTrip = fc.property(fc.jsonValue({ stringUnit: "binary" }), (guide) => {
    const text = encodeLink({ guide });
    expect(encodeURIComponent(text)).toBe(text);
    expect(JSON.stringify(decodeLink(text))).toBe(JSON.stringify({ guide }));
  });
  fc.assert(roundTrip, { seed: 2 });
});

test("format 1 is deflate, base64url and CRC-32, whoever writes it", () => {
  expect(crc32(Buffer.from("123456789"))).toBe(0xcbf43926);
  const packed = deflateRawSync(JSON.stringify(file));
  expect(decodeLink(`v1.${packed.toString("base64url")}.${crc32(packed).toString(16).padStart(8, "0")}`)).toEqual(file);
});

test("a link survives mail and punctuation", () => {
  expect(decodeLink(`#${link.slice(0, 30)}%0A ${link.slice(30)}).`)).toEqual(file);
});

test("a link that is cut or changed anywhere never gives another case", () => {
  for (let at = 0; at < link.length; at++) {
    expect(refusal(() => decodeLink(link.slice(0, at))).message).toMatch(/damaged/);
    const changed = link.slice(0, at) + (link[at] < "Q" ? "z" : "A") + link.slice(at + 1);
    expect(refusal(() => decodeLink(changed)).message).toMatch(/damaged/);
  }
});

test("a later format is refused by name", () => {
  expect(refusal(() => decodeLink("v2.anything")).message).toMatch(/format 2, from a later/);
});

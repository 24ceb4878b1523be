import { expect } from "vitest";
import { InputError } from "../../src/case/input-error.js";
import { unpack } from "../../src/math/complex.js";

export const textOf = (chunks) => [...chunks].join("");

/** The InputError that `action` throws. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("The input was accepted.");
}

export function expectTrace(measurement, frequency, gamma, digits = 12) {
  expect([...measurement.frequency]).toEqual(frequency);
  expect(unpack(measurement.gamma)).toEqual(gamma.map((value) => value.map((part) => expect.closeTo(part, digits))));
}

const utf16 = (text) => Buffer.from(text, "utf16le");

export const ENCODINGS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE with a mark": (text) => utf16(`\ufeff${text}`),
  "UTF-16BE with a mark": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16LE": utf16,
  "UTF-16BE": (text) => utf16(text).swap16(),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
};

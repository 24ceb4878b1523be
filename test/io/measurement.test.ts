import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/case/input-error.js";
import { readMeasurement } from "../../src/io/measurement.js";
import { abs, arg, polar } from "../../src/math/complex.js";
import { ENCODINGS, expectTrace, refusal } from "./support.js";

const PARTS = {
  RI: { headings: ["Re S11", "Im S11"], of: (gamma) => gamma },
  MA: { headings: ["S11 (mag)", "S11 (°)"], of: (gamma) => [abs(gamma), (arg(gamma) * 180) / Math.PI] },
  DB: { headings: ["S11(DB)", "S11(DEG)"], of: (gamma) => [20 * Math.log10(abs(gamma)), (arg(gamma) * 180) / Math.PI] },
};
const UNITS = { Hz: 1e6, kHz: 1e3, MHz: 1, GHz: 1e-3 };

const point = fc.record({
  megahertz: fc.integer({ min: 1, max: 999_999 }),
  gamma: fc.tuple(fc.integer({ min: 1, max: 1000 }), fc.nat(359)).map(([size, turn]) => polar(size / 1000, turn)),
});
const style = fc.record({
  points: fc.uniqueArray(point, { minLength: 2, maxLength: 6, selector: ({ megahertz }) => megahertz }),
  separator: fc.constantFrom("touchstone", ",", ";", "\t"),
  format: fc.constantFrom(...Object.keys(PARTS)),
  unit: fc.constantFrom(...Object.keys(UNITS)),
  mark: fc.constantFrom(".", ","),
  end: fc.constantFrom("\n", "\r\n", "\r"),
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
  repeat: fc.boolean(),
});

function written({ points, separator, format, unit, mark, end, encoding, repeat }) {
  const cell = (value) => {
    const text = String(value).replace(".", mark);
    return separator === "," && mark === "," ? `"${text}"` : text;
  };
  const touchstone = separator === "touchstone";
  const header = touchstone
    ? `# ${unit} S ${format} R 50`
    : [`Freq (${unit})`, ...PARTS[format].headings].join(separator);
  const rows = [...points, ...(repeat ? points.slice(0, 1) : [])].map(({ megahertz, gamma }) =>
    [Number((megahertz * UNITS[unit]).toFixed(3)), ...PARTS[format].of(gamma)]
      .map(cell)
      .join(touchstone ? " " : separator),
  );
  return ENCODINGS[encoding](["! mesuré à 20 °C", header, ...rows, ""].join(end));
}

test("every way of writing a trace gives the same trace", () => {
  const same = fc.property(style, (given) => {
    const rising = given.points.toSorted((a, b) => a.megahertz - b.megahertz);
    const frequency = rising.map(({ megahertz }) => megahertz * 1e6);
    expectTrace(
      readMeasurement(written(given)),
      frequency,
      rising.map(({ gamma }) => gamma),
    );
  });
  fc.assert(same, { seed: 5, numRuns: 500 });
});

test("a damaged file gives a sound result or an InputError", () => {
  const samples = [
    "[Version] 2.0\n# GHz Z RI R 50\n[Number of Ports] 2\n[Reference] 50\n25\n[Matrix Format] Lower\n[Network Data]\n1 9 1 2 3\n4 5\n[End]",
    "# GHz Y MA\n1 1 2 3 4 5 6 7 8\n2 1 2 3 4 5 6 7 8\n1 2 3 4 5\n",
    'BEGIN\nFreq,"A,1"(REAL),"A,1"(IMAG)\nHz,,\n1,2,3\n4,5,6\nEND\nBEGIN\nTime(s),S11(DB)\n1,2\nEND',
  ].map((text) => Buffer.from(text));
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc.constantFrom(...'\n,;"#![] \t-e0', "\n\n", "e999", "GHz", "Freq,Re\n").map((text) => Buffer.from(text)),
  );
  const damage = fc.array(fc.tuple(fc.nat(500), fc.nat(12), piece), { minLength: 1, maxLength: 4 });
  const names = fc.constantFrom(undefined, "a.s1p", "a.s2p", "a.ts");
  const sound = fc.property(
    fc.oneof(style.map(written), fc.constantFrom(...samples)),
    damage,
    names,
    (file, edits, name) => {
      const bytes = edits.reduce((whole, [place, cut, inserted]) => {
        const at = place % (whole.length + 1);
        return Buffer.concat([whole.subarray(0, at), inserted, whole.subarray(at + cut)]);
      }, file);
      let result;
      try {
        result = readMeasurement(bytes, { name });
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      const { frequency, gamma } = result;
      expect(frequency.length).toBeGreaterThan(0);
      expect(gamma).toHaveLength(2 * frequency.length);
      expect([...frequency, ...gamma].every(Number.isFinite)).toBe(true);
      expect(frequency.every((value, at) => at === 0 || value > frequency[at - 1])).toBe(true);
    },
  );
  fc.assert(sound, { seed: 6, numRuns: 3000 });
});

test.each(["1", " ", ",", '"', "\n", "#\n", "! \n", "1,", "[", "(", "# R 1", '"a"b', "f,t\n1,1\n", "s "])(
  "a long run of %j is refused, wherever it stands",
  (piece) => {
    const run = piece.repeat(200_000 / piece.length);
    for (const start of ["", "# GHz RI ", "# GHz RI\n1 ", "Freq (Hz),Re,Im\n1,0,0\n2,"]) {
      expect(refusal(() => readMeasurement(`${start}${run}x\n?,1,1`)).message.length).toBeLessThan(400);
    }
  },
);

test("a file of too many lines is refused before it is parsed", () => {
  expect(refusal(() => readMeasurement("1\n".repeat(4_000_001))).message).toMatch(/4,000,000 lines/);
});

import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { comparisonCsv, mapCsv, sweepCsv } from "../../src/io/csv-writer.js";
import { comparisonJson, mapJson, sweepJson } from "../../src/io/json-writer.js";
import { patternCsv, patternJson } from "../../src/io/pattern-writer.js";
import { readMeasurement } from "../../src/io/measurement.js";
import { matrixTouchstone, sweepTouchstone } from "../../src/io/touchstone-writer.js";
import { abs2, conj, pack, unpack } from "../../src/math/complex.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { runPattern } from "../../src/study/pattern.js";
import { runSweep } from "../../src/study/sweep.js";
import { expectTrace, refusal, textOf } from "./support.js";

const file = { guide: "WR-90" };
const common = { backend: "cpu", warnings: ["Careful, Γ; really."] };
const counting = (length) => new Float64Array(length).map((_, at) => (at + 1) / 64);
const sweepOf = (frequency, gamma) => ({
  ...common,
  frequency: Float64Array.from(frequency),
  ka: counting(frequency.length),
  gamma,
  admittance: counting(gamma.length),
  solves: 2,
});
const sweep = { ...sweepOf([9e9, 1e10], counting(4)), modes: ["TE10", "TE11,2"], matrix: counting(16) };
const [x, y] = [Float64Array.of(1, 2, 3), Float64Array.of(-1, 1)];
const map = {
  ...common,
  x: { name: "z.re", values: x },
  y: { name: "z.im", values: y },
  gamma: counting(12),
  error: counting(6),
  solves: 6,
};
const power = { reflected: 0.25, radiated: 0.75, surfaceWave: 0, absorbed: 0 };
const peak = { peakDirectivity: 5, peakTheta: 3, peakPhi: 45, realisedGain: 3, peakRealisedGain: 3.75 };
const pattern = {
  ...common,
  ...peak,
  frequency: 1e10,
  theta: [0, 9],
  ePlane: [6, 5],
  hPlane: [6, 4],
  directivity: 4,
  power,
};
const comparison = { ...sweepOf([9e9, 1e10], counting(4)), measured: counting(4).reverse(), rms: 0.1, max: 0.2 };

/** As a plain consumer reads it: skip `#` lines, split at commas. */
function plainRows(chunks) {
  const [header, ...rows] = textOf(chunks)
    .trimEnd()
    .split("\n")
    .filter((line) => !line.startsWith("#"));
  return rows.map((row) => Object.fromEntries(row.split(",").map((cell, at) => [header.split(",")[at], Number(cell)])));
}

describe("JSON", () => {
  test("a sweep nests its matrix as [point][i][j]", () => {
    const json = JSON.parse(textOf(sweepJson(sweep, file)));
    expect(Object.keys(json).join()).toBe("backend,frequency,ka,gamma,admittance,solves,modes,matrix,warnings,case");
    expect(json).toMatchObject({ ...common, frequency: [9e9, 1e10], gamma: unpack(sweep.gamma), case: file });
    expect(json.matrix[1][0][1]).toEqual([11 / 64, 12 / 64]);
    expect(json.matrix.flat(3)).toEqual([...sweep.matrix]);
  });

  test("one point and one mode keep their nesting", () => {
    const single = { ...sweepOf([9e9], counting(2)), modes: ["TE10"], matrix: Float64Array.of(1, 2) };
    expect(JSON.parse(textOf(sweepJson(single, file))).matrix).toEqual([[[[1, 2]]]]);
  });

  test("a map is [y][x]", () => {
    const json = JSON.parse(textOf(mapJson(map, file)));
    expect(json.x).toEqual({ name: "z.re", values: [1, 2, 3] });
    expect([json.gamma[1][0], json.error[0][2]]).toEqual([[7 / 64, 8 / 64], 3 / 64]);
  });

  test("patterns and comparisons have their keys", () => {
    expect(JSON.parse(textOf(patternJson(pattern, file)))).toMatchObject(pattern);
    const expected = { measured: unpack(comparison.measured), gamma: unpack(comparison.gamma), rms: 0.1, max: 0.2 };
    expect(JSON.parse(textOf(comparisonJson(comparison, file)))).toMatchObject(expected);
  });
});

describe("CSV", () => {
  test("a plain consumer finds one header and numbers", () => {
    expect(plainRows(sweepCsv(sweep, file))[1]).toMatchObject({ frequency_hz: 1e10, TE10_from_TE11_2_re: 11 / 64 });
    expect(plainRows(mapCsv(map, file))[3]).toEqual({
      "z.re": 1,
      "z.im": 1,
      gamma_re: 7 / 64,
      gamma_im: 8 / 64,
      error: 4 / 64,
    });
    expect(plainRows(patternCsv(pattern, file))[1]).toEqual({ theta_deg: 9, e_plane_dbi: 5, h_plane_dbi: 4 });
    expect(plainRows(comparisonCsv(comparison, file))[0].difference).toBeCloseTo(Math.hypot(3, 1) / 64, 15);
  });

  test("users' text comes back whole, and makes no line, no formula and no quoted cell", () => {
    const text = fc.string({ unit: fc.constantFrom(...'=+-@,;" \t\n\r\\aµ\u2028') });
    const inert = fc.property(text, text, (guide, warning) => {
      const noted = { guide, flange: { z: [1, -2] } };
      const csv = textOf(sweepCsv({ ...sweep, warnings: [warning] }, noted));
      expect(csv).toMatch(/^(#[ -~]*\n){5}frequency_hz/);
      expect(JSON.parse(/^# case: (.*)/m.exec(csv)[1])).toEqual({ version: 1, ...noted });
      for (const delimiter of ",;") {
        const cells = Papa.parse(csv, { delimiter }).data.slice(0, 5).flat();
        expect(cells.filter((cell) => /^[=+\-@"]|\n/.test(cell))).toEqual([]);
      }
    });
    fc.assert(inert, { seed: 3, numRuns: 300 });
  });

  test("a comparison reads back as its measurement, and a map does not", () => {
    expectTrace(readMeasurement(textOf(comparisonCsv(comparison, file))), [9e9, 1e10], unpack(comparison.measured));
    const overFrequency = { ...map, x: { name: "frequency", values: x } };
    expect(refusal(() => readMeasurement(textOf(mapCsv(overFrequency, file)))).message).toMatch(/is a map/);
  });
});

test.each([sweepCsv, sweepTouchstone])("what %o writes reads back exactly, in either convention", (write) => {
  const part = fc.double({ min: -0.7, max: 0.7, noNaN: true }).map((value) => value + 0);
  const point = fc.record({ at: fc.double({ min: 1, max: 1e22, noNaN: true }), gamma: fc.tuple(part, part) });
  const points = fc.uniqueArray(point, { minLength: 1, selector: ({ at }) => at });
  const roundTrip = fc.property(points, fc.constantFrom("engineering", "Physics"), (given, convention) => {
    const gamma = pack(given.map(({ gamma }) => (convention === "Physics" ? conj(gamma) : gamma)));
    const written = { ...file, convention, frequency: { from: "9 GHz", to: "10 GHz", points: 2 } };
    const read = readMeasurement(
      textOf(
        write(
          sweepOf(
            given.map(({ at }) => at),
            gamma,
          ),
          written,
        ),
      ),
    );
    const rising = given.toSorted((a, b) => a.at - b.at);
    expect([read.frequency, read.gamma]).toEqual([
      Float64Array.from(rising, ({ at }) => at),
      pack(rising.map(({ gamma }) => gamma)),
    ]);
    // Any number may be drawn here, so the values themselves may be doubted; the file's form may not.
    expect(read.warnings.filter((warning) => !/throughout, as analysers write/.test(warning))).toEqual([]);
  });
  fc.assert(roundTrip, { seed: 4, numRuns: 200 });
});

test.each([sweepCsv, sweepJson, sweepTouchstone])("%o streams, and writes nothing if a value is NaN", (write) => {
  const long = sweepOf(counting(20_000), counting(40_000));
  const chunks = [...write(long, file)];
  expect(chunks.length).toBeGreaterThan(5);
  expect(Math.max(...chunks.map((chunk) => chunk.length))).toBeLessThan(70_000);
  long.gamma[39_999] = NaN;
  expect(() => write(long, file)[Symbol.iterator]().next()).toThrow(/gamma.* is not a finite number/);
});

describe("the matrix in Touchstone", () => {
  const dataLines = (text) => text.split("\n").filter((line) => /^[ \d]/.test(line));
  const valuesOf = (text) => dataLines(text).join(" ").trim().split(/\s+/).map(Number);

  async function solved(overrides) {
    const written = { ...file, flange: { z: 0.5 }, ...overrides };
    const engine = await createEngine({ backend: "cpu", threads: 1 });
    const result = await runSweep(checkCase(written), engine, { matrix: true });
    return { engine, written, result, text: textOf(matrixTouchstone(result, written)) };
  }

  test("is symmetric, wraps at four pairs, and its first column holds the reflected power", async () => {
    const modes = ["TE10", "TE30", "TE12", "TM12", "TE50"];
    const { engine, written, text } = await solved({ modes, frequency: "35 GHz" });
    expect(dataLines(text).map((line) => line.trim().split(" ").length)).toEqual([9, 2, 8, 2, 8, 2, 8, 2, 8, 2]);
    const s = unpack(valuesOf(text).slice(1));
    s.forEach(([re, im], at) =>
      expect(s[5 * (at % 5) + Math.floor(at / 5)]).toEqual([expect.closeTo(re, 9), expect.closeTo(im, 9)]),
    );
    const { power } = await runPattern(checkCase(written), engine);
    expect(s.slice(0, 5).reduce((sum, entry) => sum + abs2(entry), 0)).toBeCloseTo(power.reflected, 7);
    expect(text).not.toMatch(/cut off/);
  });

  test("two ports go by columns", () => {
    const text = textOf(
      matrixTouchstone({ ...sweep, modes: ["TE20", "TE01"] }, { guide: { a: 0.04, b: 0.02 }, ka: 7 }),
    );
    expect(
      valuesOf(text)
        .slice(1, 9)
        .map((value) => Math.round(64 * value)),
    ).toEqual([1, 2, 5, 6, 3, 4, 7, 8]);
  });

  test("is for e^{+jωt}, sorted, finite at a cutoff, and says which modes are cut off", async () => {
    const given = { modes: ["TE10", "TE30", "TM12"], ka: [10, 3 * Math.PI, 5, 10] };
    const { text, result } = await solved(given);
    expect(valuesOf(text)).toHaveLength(3 * 19);
    expect(valuesOf(text).every(Number.isFinite)).toBe(true);
    expect(dataLines((await solved({ ...given, convention: "physics" })).text)).toEqual(dataLines(text));
    expect(text).toContain(`TM12 is cut off up to and including ${result.frequency[0]} Hz`);
    const rising = [2, 1, 0];
    const diagonal = rising.map((point) => unpack(result.matrix)[9 * point + 4]);
    expectTrace(
      readMeasurement(text, { port: 2 }),
      rising.map((point) => result.frequency[point]),
      diagonal,
    );
  });
});

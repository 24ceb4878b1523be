// Whole files, in forms that instruments and simulators write. All but one hold the same reflection.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readMeasurement } from "../../../src/io/measurement.js";
import { expectTrace, refusal } from "../support.js";

const FREQUENCY = [8.2e9, 9.6e9, 11e9, 12.4e9];
const GAMMA = [
  [0.31, -0.42],
  [-0.12, -0.55],
  [-0.48, -0.2],
  [-0.35, 0.33],
];

const contents = (name) => readFileSync(new URL(`inputs/${name}`, import.meta.url));
const read = (name, options = {}) => readMeasurement(contents(name), { name, ...options });

test.each([
  ["anritsu-traces.csv"],
  ["citifile.cti"],
  ["complex-cell.txt"],
  ["copper-mountain.csv"],
  ["cyrillic-headings.csv"],
  ["hfss-port-names.csv"],
  ["hfss-variables.csv"],
  ["mdif.mdf"],
  ["scaled-heading.csv"],
  ["two-blocks.txt"],
  ["five-column-s1p.s1p", /extra columns are ignored/],
  ["hertz-unstated.csv", /Hz is assumed/],
  ["r-i-headings.csv", /Hz is assumed/],
  ["parameter-sweep.csv", /2 designs, which differ in "d \[mm\]".*d \[mm\] = 3 is used/],
])("%s is read", (name, warning = undefined) => {
  const measurement = read(name);
  expectTrace(measurement, FREQUENCY, GAMMA, 6);
  expect(measurement.warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
  expect(measurement.summary).toMatch(/^S11 .*as .*, frequency in [MG]?Hz.*: 4 points, 8.2 GHz to 12.4 GHz$/);
});

test.each(["title-names-other-trace.prn", "transmission-in-s1p.s1p"])("%s is flagged as S21", (name) => {
  expect(read(name)).toMatchObject({
    summary: expect.stringMatching(/^S21/),
    warnings: [expect.stringMatching(/S21, a transmission.*line/)],
  });
});

test.each([
  ["unmeasured-port.s2p", /S11 was never measured.*data for S21/],
  ["time-sweep.s1p", /time sweep, in seconds/],
  ["converted-trace.csv", /an impedance or an admittance/],
  ["bare-s11-column.csv", /magnitude alone/],
  ["ena-formatted.csv", /--data-format/],
  ["unwrapped-radians.csv", /degrees or radians.*--phase-unit/],
])("%s is refused", (name, message) => {
  expect(refusal(() => read(name)).message).toMatch(message);
});

test("the cure that a message names works", () => {
  const ena = read("ena-formatted.csv", { dataFormat: "ri" });
  expectTrace(ena, FREQUENCY, GAMMA);
  expect(ena.warnings).toEqual([]);
  const [re, im] = read("unwrapped-radians.csv", { phaseUnit: "rad" }).gamma.slice(-2);
  expect([re, im]).toEqual([expect.closeTo(0.245537, 5), expect.closeTo(-0.030191, 5)]);
  expect(read("unwrapped-radians.csv", { dataFormat: "ma" }).warnings).toEqual([expect.stringMatching(/radians/)]);
  expect(read("parameter-sweep.csv", { block: 2 })).toMatchObject({ gamma: { 0: 0.35 }, warnings: [] });
});

test("a solver's 50 Ω is a true one", () => {
  expect(read("referred-to-50-ohm.s1p")).toMatchObject({ impedance: 50, renormalised: true });
});

test("Russian is read in Windows-1251 too", () => {
  const encode = (character) => character.charCodeAt(0) - (character > "~" ? 0x350 : 0);
  expectTrace(readMeasurement(Uint8Array.from(contents("cyrillic-headings.csv").toString(), encode)), FREQUENCY, GAMMA);
});

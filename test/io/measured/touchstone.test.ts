import { expect, test } from "vitest";
import { readMeasurement } from "../../../src/io/measurement.js";
import { expectTrace, refusal } from "../support.js";

const FREQUENCY = [8.2e9, 1e10];
const GAMMA = [
  [0, -0.1],
  [-0.5, 0],
];
const RI = "8.2 0 -0.1\n10 -0.5 0\n";
const MA = "8.2 0.1 -90\n10 0.5 180\n";
const TWO_PORT = "# GHz S RI\n8.2 0 -0.1 1 2 3 4 0.3 0.4\n10 -0.5 0 1 2 3 4 0.1 0.2\n";
const VERSION_2 = "[Version] 2.0\n# GHz S RI\n[Number of Ports] 1\n[Number of Frequencies] 2\n";

test.each([
  ["RI", `# GHz S RI R 50\n${RI}`],
  ["DB in MHz", `# MHz S DB\n8200 -20 -90\n1e4 ${20 * Math.log10(0.5)} 180`],
  ["options in any order and case", `  #r 75 ri s ghz ! why\n${RI}`],
  ["options missing", `#\n${MA}`],
  ["a repeated option line", `# GHz RI R (10+10j)\n# GHz RI R (20+20j)\n8.2 0 -0.1\n# GHz RI\n10 -0.5 0`],
  ["HFSS comments", "# GHZ S MA\n8.2 0.1 -90 ! a\n! Gamma ! 0 59\n! Port Impedance0 29\n\n\t10\t0.5\t180\n"],
  ["decimal commas", "# GHz S RI R 50,0\n8,200 0,000 -0,100\n10,000 -5,0E-01 0\n"],
  ["commas between values", "# GHz RI\n8.2,0,-0.1\n10, -0.5, 0\n"],
  ["descending and repeated frequencies", `# GHz RI\n10 -0.5 0\n${RI}`],
  ["normalised Z", `# GHz Z RI R 75\n8.2 ${0.99 / 1.01} ${-0.2 / 1.01}\n10 ${1 / 3} 0`],
  ["normalised Y", `# GHz Y RI R 75\n8.2 ${0.99 / 1.01} ${0.2 / 1.01}\n10 3 0`],
  ["two ports and noise", `${TWO_PORT}! noise\n9 0.7 0.6 69 0.4\n18 2.7 0.4 -33 0.4\n`],
  ["version 2", `${VERSION_2}[Begin Information]\n[Any] thing\n[End Information]\n[NETWORK DATA]\n${RI}[End]`],
  [
    "Z in ohms",
    `${VERSION_2.replace(" S ", " Z ")}[Reference]\n30\n[Network Data]\n8.2 ${29.7 / 1.01} ${-6 / 1.01}\n10 10 0`,
  ],
  [
    "Y in siemens",
    `${VERSION_2.replace("S RI", "Y RI R 10")}[Network Data]\n8.2 ${0.099 / 1.01} ${0.02 / 1.01}\n10 0.3 0`,
  ],
  [
    "version 2 noise",
    `[Version] 2.1\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n${TWO_PORT}[Noise Data]\n20 1 1 1 1\n[End]`,
  ],
])("%s", (_, text) => {
  expectTrace(readMeasurement(text), FREQUENCY, GAMMA);
});

test("a port is chosen, whatever the case of the name", () => {
  expectTrace(readMeasurement(TWO_PORT, { name: "A.S2P", port: 2 }), FREQUENCY, [
    [0.3, 0.4],
    [0.1, 0.2],
  ]);
  expect(refusal(() => readMeasurement(TWO_PORT, { port: 3 })).message).toMatch(/2 ports, so there is no port 3/);
});

test.each([
  ["Full", "1 .11 0 .12 0 .13 0\n.21 0 .22 0 .23 0\n.31 0 .32 0 .33 0"],
  ["Lower", "1 .11 0\n.21 0 .22 0\n.31 0 .32 0 .33 0"],
  ["Upper", "1 .11 0 .12 0 .13\n0 .22 0 .23 0\n.33 0"],
])("a %s matrix gives each port's own entry", (format, data) => {
  const text = `[Version] 2.0\n# RI\n[Number of Ports] 3\n[Reference] 50\n75 25\n[Matrix Format] ${format}\n${data}`;
  for (const port of [1, 2, 3]) expectTrace(readMeasurement(text, { port }), [1e9], [[0.11 * port, 0]]);
});

test("Z and Y of a two-port are converted as a matrix", () => {
  // A shunt z = j has S11 = −1/(1 + 2j), and a series z = j has S11 = j/(2 + j).
  expectTrace(readMeasurement("# Z RI\n1 0 1 0 1 0 1 0 1"), [1e9], [[-0.2, 0.4]]);
  expectTrace(readMeasurement("# Y RI\n1 0 -1 0 1 0 1 0 -1", { port: 2 }), [1e9], [[0.2, 0.4]]);
  // A 50 Ω shunt between ports of 50 Ω and 25 Ω: each port sees the shunt beside the other.
  const unequal = "[Version] 2.0\n# Z RI\n[Number of Ports] 2\n[Reference] 50 25\n1 50 0 50 0 50 0 50 0";
  expectTrace(readMeasurement(unequal), [1e9], [[-0.5, 0]]);
  expectTrace(readMeasurement(unequal, { port: 2 }), [1e9], [[0, 0]]);
});

test("−inf dB is zero", () => {
  expectTrace(readMeasurement("# DB\n1 -inf 0"), [1e9], [[0, 0]]);
});

test.each([
  [MA, /no option line/],
  [`# GHz RI\n# MHz MA\n${RI}`, /line 2 differs from the first/],
  ["# GHz RI\n8.2 0.01 -0.1\n8.2 -0.01 -0.1\n10 -0.5 0", /averaged: 3 readings give 2/],
  [`${VERSION_2}${RI}[End]\n11 0 0`, /line 8 on/],
])("a judgement is told to the user: %#", (text, warning) => {
  const measurement = readMeasurement(text, { name: "a.s1p" });
  expectTrace(measurement, FREQUENCY, GAMMA);
  expect(measurement.warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  [RI, 1, /no option line/],
  ["# GHz RI\n8.2 0 -0.1\n10 -0.5\n11 0 0", 3, /has 2/],
  ["# GHz DB\n8.2 -20\n10 -6\n11 -3", 2, /magnitude alone/],
  [`${TWO_PORT}11 0 0`, 2, /1-port file has 3 values.*has 9/],
  ["# GHz RI\n8.2 0 -0.1\n10 O.5 0", 3, /"O.5" is not a number/],
  ["# GHz RI\n8.2 nan 0", 2, /not a number/],
  ["# GHz RI\n8.2 1e999 0", 2, /out of range/],
  ["# GHz RI\n8.2 9.91e37 0", 2, /no reflection coefficient/],
  ["# GHz Z RI\n8.2 -1 0", 2, /no reflection coefficient/],
  ["# GHz\n8.2 -20 10", 2, /negative.*dB/],
  ["# GHz RI\n-1 0 0", 2, /frequency is negative/],
  ["# MHz RI\n8,200 0.5 0", 2, /may be 8200/],
  [`!\n# GHz S IR\n${RI}`, 2, /"IR" is not an option/],
  [`# GHz MHz\n${MA}`, 1, /unit twice/],
  [`# GHz H RI\n${RI}`, 1, /H parameters/],
  [`# GHz RI\n${RI}# MHz RI\n11000 0 0`, 4, /change in the middle/],
  [`# GHz RI\n${RI}8.2 0.5 0`, 4, /repeated from line 2/],
  ["# GHz RI\n9 0 0\n9 0 0.01\n9 0 0", 3, /time or power sweep/],
  [`${VERSION_2}8.2 0 0`, 4, /promises 2 frequencies but holds 1/],
  [`${VERSION_2}[Mixed-Mode Order] D1,2\n${RI}`, 5, /mixed-mode/],
  [`[Version] 3.0\n${RI}`, 1, /version "3.0"/],
])("refusal %# names the line and the cause", (text, line, message) => {
  const error = refusal(() => readMeasurement(text, { name: "a.s1p" }));
  expect(error).toMatchObject({ line, reason: expect.stringMatching(message) });
});

test("a two-port file that is cut short is not taken for noise, nor a one-port file for a two-port", () => {
  expect(refusal(() => readMeasurement(`${TWO_PORT}11 0.1 0.2 1 2`)).line).toBe(4);
  expect(refusal(() => readMeasurement(`# RI\n${RI}11 0 0`, { name: "a.s2p" })).line).toBe(2);
});

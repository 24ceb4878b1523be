import { expect, test } from "vitest";
import { readMeasurement } from "../../../src/io/measurement.js";
import { compare, readMeasurement as read } from "../../../src/index.js";
import { arg, complexAt } from "../../../src/math/complex.js";
import { refusal } from "../support.js";

const ROWS = "8.2,0.3,-0.1\n10,0.2,0.4\n12,0.1,0.5\n";
const table = (above, header = "Freq (GHz),Real,Imag") => `${above}\n${header}\n${ROWS}`;
const touchstone = (above, options = "GHz S RI R 50") => `${above}\n# ${options}\n${ROWS}`;
const both = (remark) => [table(`! ${remark}`), touchstone(`! ${remark}`)];

test.each([
  ...[
    "S12",
    "Measurement: S21",
    "Trace 2 = S[2,1]",
    "Parameter S_21",
    "freq re:Trc1_S21 im:Trc1_S21",
    "Insertion loss of the slab",
  ]
    .flatMap(both)
    .map((text) => [text, /(is|may be) (S21|S12|a transmission).* on line 1/]),
  [touchstone("! Correction: S11(Full 2 Port) S21(Full 2 Port)\n! S1P File: Measurement: S21"), /is S21.*line 2/],
  [table("!PARAMETER:,S21", "FREQ1.GHZ,REAL1,IMAG1"), /is S21/],
  ...both("Scale factor: 1000").map((text) => [text, /may be scaled/]),
  ...both("Sweep type: Power").map((text) => [text, /may be a time or power sweep/]),
  ["! Conversion: Y\n# GHz RI\n8.2 -0.001 0.2\n10 0.002 0.3", /may be an impedance or an admittance.*line 1/],
  ["# GHz RI\n8.2 0 0\n10 0 0", /0 throughout/],
])("doubt %# is told", (text, warning) => {
  expect(readMeasurement(text).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each(
  [
    "Anritsu MS46122B, S/N 21; Copper Mountain S5048",
    "S11 of sample S21",
    "Measurement: S22",
    "Gated in the time domain; sweep time: 20 ms",
    "A 50 ohm transmission line, at 25 degrees C",
    "Impedance: 50 ohm",
    "Scale: 10 dB/div, scale factor 1",
    "Conversion: Off",
  ].flatMap(both),
)("harmless remark %# raises none", (text) => {
  expect(readMeasurement(text)).toEqual(expect.not.objectContaining({ renormalised: true }));
  expect(readMeasurement(text).warnings).toEqual([]);
});

test.each([
  ...["Z<-S11", "Z11", "Y(1,1)", "S11 (Ohm)", "S11 [mS]", "S11 R+jX", "Zin", "Admittance"].map((name) => [
    table("", `Freq (GHz),Re ${name},Im ${name}`),
    /an impedance or an admittance/,
  ]),
  ...[
    "Conversion: Z:Reflection",
    "Measurement: Y11",
    "Trc1 Z←S11",
    "Impedance",
    "Input impedance, normalised",
    "Admittance of the probe",
  ]
    .flatMap(both)
    .map((text) => [text, /an impedance or an admittance, by/]),
  [table("!PARAMETER:,S11\n!GRAPH:,IMPEDANCE", "FREQ1.GHZ,REAL1,IMAG1"), /an impedance/],
  ["S11 Smith Chart\nFreq (GHz),Real,Imag\n8,40,-20\n9,55,3\n10,61,12", /looks like an impedance in ohms/],
  ...["1000*re(S11)", "re(S11) x1e3", "re(S11)/10", "-re(S11)", "re(S11/S21)", "re(conjg(S11))", "re(S11)+1"].map(
    (name) => [table("", `Freq (GHz),${name},Im S11`), /squared or scaled/],
  ),
  [table("", "Frequency (rad/s),Re,Im"), /scaled/],
  [touchstone("", "ns S RI R 50"), /time sweep/],
  [touchstone("", "dBm S RI R 50"), /power sweep/],
  [touchstone("! CW Time Sweep", "Hz S RI"), /time or power sweep, by "CW Time Sweep"/],
  [touchstone("! Time domain: bandpass impulse", "Hz S RI"), /time or power sweep/],
  [table("! Sweep type: CW time", "Stimulus,Re,Im"), /time or power sweep/],
  [table("", "Stimulus(s),S11(Real),S11(Imag)"), /not of frequency/],
  [table("", "Stimulus(dBm),S11(Real),S11(Imag)"), /not of frequency/],
  [table("", "trigger,reTrc1_S11,imTrc1_S11"), /name the frequency/],
])("what is no reflection against frequency is refused: %#", (text, message) => {
  expect(refusal(() => readMeasurement(text)).message).toMatch(message);
});

const polarRows = (phases) => phases.map((phase, at) => `${8 + at},0.5,${phase}`).join("\n");
const BARE = "Freq (GHz),Mag,Phase\n";
const WRAPPED = polarRows([-1, -2, -3, 2.3, 1.3]);

test.each([
  [BARE + polarRows([-170, -179, 172]), -170 / 180, undefined],
  [BARE + polarRows([-75, -76, -77]), -75 / 180, /could be radians/],
  [`# phase in radians\n${BARE}${polarRows([-9, -11, -13])}`, 2 - 9 / Math.PI, /read in radians/],
  [`! angles in rad\n# GHz MA\n${WRAPPED}`, -1 / Math.PI, /read in radians/],
  [`# GHz MA\n${WRAPPED}`, -1 / 180, /could be radians/],
  [`Freq (GHz),Mag,Phase (deg)\n${WRAPPED}`, -1 / 180, /wraps at ±π/],
])("the unit of phase %# is judged", (text, halfTurns, warning) => {
  const { gamma, warnings } = readMeasurement(text);
  expect(arg(complexAt(gamma, 0))).toBeCloseTo(halfTurns * Math.PI, 12);
  expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

const TWO_PORT = "8.2 .1 0 .2 0 .2 0 .3 0\n";
const hfss = (above, ohms) =>
  `! Exported from HFSS 2023\n${above}\n${ohms.map((z, at) => `${8 + at} .1 0\n! Port Impedance${z} 0`).join("\n")}`;
const cst = (a, b) =>
  `#"Frequency / GHz"\t"S1,1 [Re]"\t"S1,1 [Im]"\t"Ref.Imp. [Re]"\t"Ref.Imp. [Im]"\n8\t.1\t0\t${a}\t0\n9\t.2\t0\t${b}\t0`;

test.each([
  [touchstone("", "GHz RI R 75"), 1, 75, undefined],
  [touchstone("", "GHz RI"), 1, 50, undefined],
  [`# GHz RI R 50 75\n${TWO_PORT}`, 2, 75, undefined],
  [`[Version] 2.0\n# RI R 50\n[Number of Ports] 2\n[Reference] 60\n25\n${TWO_PORT}`, 2, 25, undefined],
  [touchstone("! Data renormalized to 75 ohms", "GHz RI R 75"), 1, 75, true],
  [touchstone("! Renormalization: off"), 1, 50, undefined],
  [touchstone("! TOUCHSTONE file generated by CST Studio Suite"), 1, 50, true],
  [touchstone("! TOUCHSTONE file generated by CST Studio Suite", "GHz S RI R 0"), 1, undefined, undefined],
  [hfss("# GHz RI R 50", [50, 50]), 1, 50, true],
  [hfss("# GHz RI R 50", [600, 500]), 1, undefined, undefined],
  [hfss("!Data is not renormalized\n# GHz RI", [49.2, 49.2]), 1, 49.2, undefined],
  [cst(50, 50), 1, 50, true],
  [cst(600, 500), 1, undefined, undefined],
  [table("# Reference impedance: 75 ohm"), 1, 75, undefined],
  [table(""), 1, undefined, undefined],
])("the reference impedance of file %# is kept", (text, port, impedance, renormalised) => {
  const measurement = readMeasurement(text, { port });
  expect([measurement.impedance, measurement.renormalised]).toEqual([impedance, renormalised]);
});

test.each(["Renormalized to 50 ohm", "Normed to 50 Ohms"])("data are flagged on a hollow guide: %s", async (remark) => {
  const data = read(touchstone(`! ${remark}`));
  const { warnings } = await compare({ guide: "WR-90", modes: ["TE10"] }, data, { backend: "cpu" });
  expect(warnings).toEqual([expect.stringMatching(/renormalised to a true 50 Ω/)]);
  expect(data.warnings).toEqual([]);
});

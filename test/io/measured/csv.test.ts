import { expect, test } from "vitest";
import { readMeasurement } from "../../../src/io/measurement.js";
import { expectTrace, refusal } from "../support.js";

const FREQUENCY = [8.2e9, 1e10];
const GAMMA = [
  [0, -0.1],
  [-0.01, 0],
];
const HEADER = "Frequency (GHz),Re S11,Im S11\n";
const RI = "8.2,0,-0.1\n10,-0.01,0\n";
const DB = "8.2,-20,-90\n10,-40,180\n";
const MA = "8.2,0.1,-90\n10,0.01,180\n";
const PNA = "BEGIN CH1_DATA\nFreq(Hz),S11(DB),S11(DEG)\n8200000000,-20,-90\n1e10,-40,180\nEND\n";
const semicolons = (text) => text.replaceAll(",", ";").replaceAll(".", ",");

test.each([
  ["an analyser's block", `!CSV A.01.01\n!Date: Monday, "June\n\n${PNA}`],
  ["semicolons and decimal commas", semicolons(HEADER + RI)],
  ["tabs", (HEADER + RI).replaceAll(",", "\t")],
  ["spaces", "Freq (GHz) ReS11 ImS11\n8.2 0 -0.1\n10  -0.01 0\n"],
  ["aligned columns", "Frequency (GHz)   Re S11   Im S11\n---\n8.2   0 -0.1\n10   -0.01   0\n"],
  ["quoted decimal commas", `${HEADER}"8,2","0","-0,1"\n10,"-0,01",0\n`],
  [
    "titles and empty rows",
    `"Probe, open",,\nSweep type,Frequency\nPoints,2\nSpan,8.2,10\n,,\n${HEADER},,\n${RI}\n,,\n`,
  ],
  ["a title with a stray quote", `"Probe 2\n${HEADER}${RI}`],
  ["ditto marks", 'Freq (GHz),Re,Im,Note\n8.2,0,-0.1,"\n10,-0.01,0,"\n'],
  ["a remark among the data", `${HEADER}8.2,0,-0.1\n! marker frequency, dB\n10,-0.01,0`],
  ["another column in hertz", "IFBW (Hz),Stimulus (GHz),Re,Im\n10,8.2,0,-0.1\n20,10,-0.01,0"],
  ["frequencies for each trace", "F1 (GHz),Re S21,Im S21,F2 (GHz),Re S11,Im S11\n1,0,0,8.2,0,-0.1\n2,0,0,10,-0.01,0"],
  ["a heading on two lines", `"Frequency\n(GHz)",Re S11,Im S11\n${RI}`],
  ["a header in a comment", `# by numpy\n# freq_ghz,real,imag\n${RI}`],
  ["a row of units", `Frequency,S11,S11\nGHz,dB,deg\n${DB}`],
  ["a row of units that repeats the header", `Freq(GHz),S11(DB),S11(DEG)\nGHz,-,-\n${DB}`],
  ["one heading over two columns", `Frequency,S11,\n(GHz),Re,Im\n${RI}`],
  ["units in the cells", "Frequency,S11 dB,Phase\n8200 MHz,-20 dB,-90°\n10 GHz,-40 dB,180°"],
  ["the unit above the header", `! FREQ UNIT GHz\nFreq,Re,Im\n${RI}`],
  ["thousands separators", 'Freq (Hz),Re,Im\n"8,200,000,000",0,−0.1\n10 000 000 000,-0.01,0'],
  ["dots for thousands", "Freq (MHz);Re;Im\n8.200;0;-0,1\n10.000,0;-0,01;0"],
  ["columns in any order", "No,Im S11,S21 Re,S21 Im,Note,Re S11,f / GHz\n1,-0.1,9,9,ok,0,8.2\n2,0,9,9,,-0.01,10"],
  ["Rohde & Schwarz headings", "freq[GHz];re:Trc1_S11;im:Trc1_S11;\n8.2;0;-0.1;\n10;-0.01;0;\n"],
  ["HFSS headings", `"Freq [GHz]","dB(S(1,1)) []","ang_deg(S(1,1)) [deg]"\n${DB}`],
  ["scikit-rf headings", `Freq(GHz),S11 Log Mag(dB),S11 Phase(deg)\n${DB}`],
  ["symbols", `f (GHz),|S11|,∠S11 (°)\n${MA}`],
  ["Γ", `f (GHz),Re Γ,Im Γ\n${RI}`],
  ["a bare phase past a turn", `FreqGHz,S11 Magnitude,Phase\n${MA}`],
  ["radians", `Freq (GHz),Mag,Phase (rad)\n8.2,0.1,${-Math.PI / 2}\n10,0.01,${Math.PI}`],
  ["return loss", "Freq (GHz),Return Loss (dB),Phase (deg)\n8.2,20,-90\n10,40,180"],
  ["a power ratio in dB", `Freq (GHz),|S11|² (dB),S11 (deg)\n${DB}`],
  ["return loss before a named phase", "Freq (GHz),Return Loss (dB),S11 (deg)\n8.2,20,-90\n10,40,180"],
  ["VSWR", `Freq (GHz),VSWR,Phase (deg)\n8.2,${1.1 / 0.9},-90\n10,${1.01 / 0.99},180`],
  ["a repeated header", `${HEADER}8.2,0,-0.1\n${HEADER}10,-0.01,0`],
  [
    "our own export, saved again by a spreadsheet",
    `"# convention: physics exp(-iwt)";;\n${semicolons(`${HEADER}8.2,0,0.1\n10,-0.01,0`)}`,
  ],
])("%s", (_, text) => {
  const measurement = readMeasurement(text, { name: "a.csv" });
  expectTrace(measurement, FREQUENCY, GAMMA);
  expect(measurement.warnings.filter((warning) => !/holds no data/.test(warning))).toEqual([]);
});

test("a port and a missing unit can be given", () => {
  const text = "Freq,Re S11,Im S11,Re S22,Im S22\n8.2,1,0,0,-0.1\n10,1,0,-0.01,0";
  expectTrace(readMeasurement(text, { port: 2, frequencyUnit: "ghz" }), FREQUENCY, GAMMA);
  expect(refusal(() => readMeasurement(text, { frequencyUnit: "mm" })).field).toBe("frequencyUnit");
  expect(refusal(() => readMeasurement(text, { port: 0 })).field).toBe("port");
});

test.each([
  [`Freq(GHz),"A,1"(REAL),"A,1"(IMAG)\n${RI}`, /"A,1\(REAL\)" and "A,1\(IMAG\)" are taken/],
  [PNA.replaceAll("S11", "S21") + PNA, /2 tables. The one on line 7/],
  [PNA + PNA.replace("-20", "-3"), /2 tables. The one on line 2/],
  [`${HEADER}${RI}Measured on Monday`, /Line 4 holds no data/],
])("a judgement is told to the user: %#", (text, warning) => {
  const measurement = readMeasurement(text);
  expectTrace(measurement, FREQUENCY, GAMMA);
  expect(measurement.warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ["Title\nFrequency,Re S11,Im S11\n500,0,0.1\n750,0.1,0", 2, /no frequency unit/],
  ["Freq(GHz),S11(DB)\n8.2,-20\n10,-40", 1, /magnitude alone/],
  ["Freq(GHz),S11(DB),S21(DEG)\n8.2,-20,5", 1, /magnitude alone/],
  ["Freq(GHz),S11(DB),Trc2 S21 (DB),Phase\n8.2,-20,-3,50", 1, /magnitude alone/],
  [`!\nBEGIN\nTime(s),S11(DB),S11(DEG)\n${DB}END`, 3, /sweep of "Time\(s\)", not of frequency/],
  [`Power(dBm),S11(DB),S11(DEG)\n${DB}`, 1, /not of frequency/],
  [`Freq (GHz),Re S21,Im S21\n${RI}`, 1, /no columns are known to hold S11/],
  [`Freq (GHz),Re Z11,Im Z11\n${RI}`, 1, /an impedance/],
  [`Freq (GHz),Real (Ohm),Imag (Ohm)\n${RI}`, 1, /an impedance/],
  [`Freq (GHz),Formatted Data,Formatted Data\n${RI}`, 1, /--data-format/],
  ["Freq (GHz),Mag,Phase\n8.2,0.1,-1.5\n10,0.1,3", 1, /degrees or radians/],
  [`Freq (GHz),S11 Mag,S11 Phase\n${DB}`, 2, /negative.*dB/],
  [`\n${RI}`, 2, /column 2 and column 3.*--data-format/],
  ...["|S11|^2", "|S11|²", "S11 Mag (%)", "S11 Lin (mU)"].map((heading) => [
    `Freq (GHz),${heading},S11 (deg)\n${MA}`,
    1,
    /squared or scaled/,
  ]),
  [`Freq (GHz),Return Loss (dB),S21 (deg)\n${DB}`, 1, /no columns/],
  ["Freq (GHz),S11\n8.2,high", 2, /only one plain number.*each part/],
  [`${HEADER}${RI}11`, 4, /1 value under 3/],
  [HEADER, 1, /no data/],
  [`${HEADER}8,2,0,-0,1`, 2, /5 values under 3 headings.*semicolons/],
  [`${HEADER}${RI}11,0.5`, 4, /2 values under 3/],
  [`${HEADER}${RI}11,,0`, 4, /missing/],
  [`"Two\nlines"\n${HEADER}${RI}11,#DIV/0!,0`, 6, /not a number/],
  [`${HEADER}8.2,0,0\n#NAME?,0,0\n10,0,0`, 3, /not a number/],
  [`${HEADER}8.2,0,0\noverload\n10,0,0`, 3, /among the data/],
  ['Freq (MHz),Re,Im\n"8,200",0.5,0', 2, /may be 8200/],
])("refusal %# names the line and the cause", (text, line, message) => {
  expect(refusal(() => readMeasurement(text))).toMatchObject({ line, reason: expect.stringMatching(message) });
});

import { expect, test } from "vitest";
import { readMeasurement } from "../../../src/io/measurement.js";
import { expectTrace, refusal } from "../support.js";

const FREQUENCY = [8.2e9, 1e10];
const GAMMA = [
  [0, -0.1],
  [-0.01, 0],
];
const RI = "8.2,0,-0.1\n10,-0.01,0\n";
const DB = "8.2,-20,-90\n10,-40,180\n";
const MA = "8.2,0.1,-90\n10,0.01,180\n";
/** With a trace before the reflection. */
const second = (rows) => rows.replace(/^([^,]+),/gm, "$1,0.7,0.2,");
const parted = (rows, by) => rows.replaceAll(",", by);
const inHertz = (rows) => rows.replace(/^[^,\n]+/gm, "$&e9");
const cst = (heading, values, above = "") =>
  `${above}#"Frequency / GHz"\t"${heading}"\n#-----\n8.2\t${values[0]}\n10\t${values[1]}\n`;
const CITI = "CITIFILE A.01.01\nNAME DATA\nVAR Freq MAG 2\n";
const LIST = "VAR_LIST_BEGIN\n8.2e9\n1e10\nVAR_LIST_END\n";
const array = (...lines) => `BEGIN\n${lines.join("\n")}\nEND\n`;

test.each([
  [
    "Anritsu, real and imaginary",
    `!PARAMETER:,S12,S11\n!GRAPH:,REAL.IMAG,REAL.IMAG\nFREQ1.GHZ,REAL1,IMAG1,REAL2,IMAG2\n${second(RI)}`,
  ],
  [
    "Anritsu, a trace for each part",
    `!PARAMETER:,S11,b1/a1,S11\nPNT,FREQ1.GHZ,LOGMAG1,LOGMAG2,PHASE3.DEG\n1,8.2,-20,-3,-90\n2,10,-40,-3,180`,
  ],
  [
    "a line for each trace",
    `# Trace 1: S21\n# Trace 2: S11\nFreq (GHz),Trace 1 Re,Trace 1 Im,Trace 2 Re,Trace 2 Im\n${second(RI)}`,
  ],
  ["a row of parameters above the header", `Parameter,S21,,S11,\nFreq (GHz),Re,Im,Re,Im\n${second(RI)}`],
  ["a row of parameters with no key", `,S21,S21,S11,S11\nFreq (GHz),Re,Im,Re,Im\n${second(RI)}`],
  ["Copper Mountain in dB", `! Stimulus(Hz)   S11(dB)   S11(°)\n${inHertz(DB)}`],
  [
    "Copper Mountain with decimal commas",
    "! Stimulus(Hz)   S11[Real]   S11[Imag]\n8,2E+09;  0,0; -1,0E-01\n1,0E+10; -0,01;  0,0",
  ],
  ["Rohde & Schwarz in dB", `freq[GHz];dbTrc1_S11;angTrc1_S11;\n${parted(DB, ";")}`],
  ["capitals", `FREQ[GHZ],RETRC1_S11,IMTRC1_S11\n${RI}`],
  [
    "HFSS's named ports",
    `"Freq [GHz]","re(S(Out,In)) []","im(S(Out,In)) []","re(S(In,In)) []","im(S(In,In)) []"\n${second(RI)}`,
  ],
  [
    "HFSS's second mode first",
    `"Freq [GHz]","re(S(WavePort1:2,WavePort1:2))","im(S(WavePort1:2,WavePort1:2))","re(S(WavePort1:1,WavePort1:1))","im(S(WavePort1:1,WavePort1:1))"\n${second(RI)}`,
  ],
  ["HFSS's terminals", `"Freq [GHz]","dB20(St(Pin_T1,Pin_T1)) []","cang_deg(St(Pin_T1,Pin_T1)) [deg]"\n${DB}`],
  [
    "variables named as parts are",
    `"Freq [GHz]","re(S(1,1)) [] - Phase='0deg' f='2GHz'","im(S(1,1)) [] - Phase='0deg' f='2GHz'"\n${RI}`,
  ],
  ["unquoted commas in headings", `Freq [GHz],re(S(1,1)),im(S(1,1))\n${RI}`],
  ["20 log", `Freq (GHz),20*log10(abs(S11)),angle(S11) (deg)\n${DB}`],
  ["10 log of the power", `Freq (GHz),10*log10(|S11|^2),S11 (deg)\n${DB}`],
  ["a factor on the frequency", `Frequency (x10^9 Hz),Re,Im\n${RI}`],
  ["a reference in the heading", `Freq (GHz),Re S11 (50 ohm),Im S11 (50 ohm)\n${RI}`],
  [
    "CST's complex export",
    `#Parameters = {d=3}\n#"Frequency / GHz"\t"S1(1),1(1) [Re]"\t"S1(1),1(1) [Im]"\n#---\n${parted(RI, "\t")}`,
  ],
  [
    "CST's blocks, the phase first",
    cst("S1,1 [Phase in degrees]", [-90, 180]) + cst("S2,1 [Magnitude]", [1, 1]) + cst("S1,1 [Magnitude]", [0.1, 0.01]),
  ],
  [
    "CST with decimal commas",
    "Frequency / GHz     S1,1/real\n8,2     0\n10     -0,01\n\nFrequency / GHz     S1,1/imag\n8,2     -0,1\n10     0",
  ],
  [
    "blocks under titles",
    "S11 Log Mag\nFrequency (GHz), dB\n8.2,-20\n10,-40\nS11 Phase\nFrequency (GHz), Degrees\n8.2,-90\n10,180",
  ],
  [
    "blocks from BEGIN to END",
    array("Freq(GHz),S11(DB)", "8.2,-20", "10,-40") + array("Freq(GHz),S11(DEG)", "8.2,-90", "10,180"),
  ],
  ["a complex cell with spaces", "Freq (GHz)  S11\n8.2  0.0 - 0.1i\n10  -0.01 + 0.0i"],
  ["NumPy's complex cells", "freq_GHz,s21,s11\n8.2,(1+0j),-0.1j\n10,(1+0j),(-1e-2+0e+00j)"],
  ["j first, and a real cell", "Freq (GHz);Gamma\n8,2;0-j0,1\n10;-0,01"],
  ["a pair in brackets", "Freq (GHz),S11\n8.2,(0.0,-0.1)\n10,(-0.01,0.0)"],
  ["ADS's polar cells", "freq\tS(1,1)\n8.200 GHz\t0.100 / -90.000\n10.00 GHz\t0.010 / 180.000"],
  ["an angle sign", "f (GHz),S11\n8.2,-20 dB ∠ -90°\n10,-40 dB ∠ 180°"],
  [
    "COMSOL's words",
    "% freq (GHz)   S-parameter, 21 component (1)   S-parameter, 11 component (1)\n8.2   1+0i   0-0.1i\n10   1+0i   -0.01+0i",
  ],
  ["Russian, in dB", `Частота, МГц;Модуль S11, дБ;Фаза S11, град.\n8200;-20;-90\n10000;-40;180`],
  ["Russian, in parts", `f, ГГц;Действительная часть;Мнимая часть\n${parted(RI, ";")}`],
  ["the form in a comment", `! Format: dB/Angle\n! Frequency unit: GHz\n${DB}`],
  ["accountants' negatives and full-width digits", "Freq （GHz）,Re,Im\n８．２,0,(0.1)\n10,0.01-,0"],
  ["Touchstone from a spreadsheet", `"! a, b",,\n#,GHz,S,RI,R,50\n,,\n${RI}`],
  [
    "CITIfile with two arrays",
    `${CITI}DATA S[2,1] RI\nDATA S[1,1] DBANGLE\n#NA VERSION 1\n${LIST}${array("1,0", "1,0")}${array("-20, -90", "-40, 180")}`,
  ],
  [
    "CITIfile in segments",
    `${CITI}DATA S MAGANGLE\nSEG_LIST_BEGIN\nSEG 8.2e9 8.2e9 1\nSEG 1e10 1e10 1\nSEG_LIST_END\n${array("0.1,-90", "0.01,180")}`,
  ],
  [
    "MDIF's ACDATA, with noise",
    `BEGIN NDATA\n# GHz S MA R 50\n%F nfmin n11x n11y rn\n9 1 .5 20 1\nEND\nBEGIN ACDATA\n# AC( GHz S DB R 50 FC 1 0 )\n%F n21x n21y\n% n11x n11y\n8.2 -1 5\n-20 -90\n10 -1 6\n-40 180\nEND`,
  ],
  ["MDIF without a format line", `BEGIN ACDATA\n# GHz S MA R 50\n${parted(MA, " ")}END`],
])("%s", (_, text) => {
  const measurement = readMeasurement(text);
  expectTrace(measurement, FREQUENCY, GAMMA);
  expect(measurement.warnings).toEqual([]);
});

const mdif = (d, rows) =>
  `VAR d(real) = ${d}\nBEGIN SP\n% freq(real) S[1,1](complex)\n${parted(inHertz(rows), " ")}END\n`;
const OTHER = "8.2,0.5,0\n10,0.6,0\n";
const cstRun = (d, rows) =>
  `#Parameters = {a=1; d=${d}}\n#"Frequency / GHz"\t"S1,1 [Re]"\t"S1,1 [Im]"\n${parted(rows, "\t")}`;

test.each([
  ["MDIF", mdif(3, RI) + mdif(4, OTHER)],
  ["CST", cstRun(3, RI) + cstRun(4, OTHER)],
  [
    "CITIfile",
    `CITIFILE A.01.00\nVAR d MAG 2\nVAR freq MAG 2\nDATA S[1,1] RI\nVAR_LIST_BEGIN\n3\n4\nVAR_LIST_END\n${LIST}${array("0,-0.1", "-0.01,0", "0.5,0", "0.6,0")}`,
  ],
  ["rows in turn", "Freq (GHz),d,Re,Im\n8.2,3,0,-0.1\n8.2,4,0.5,0\n10,3,-0.01,0\n10,4,0.6,0"],
  ["frequencies of their own", "d,Freq (GHz),Re,Im\n3,8.2,0,-0.1\n3,10,-0.01,0\n4,8.3,0.5,0\n4,9.9,0.6,0"],
])("several designs are named, and any can be chosen: %s", (_, text) => {
  const measurement = readMeasurement(text);
  expectTrace(measurement, FREQUENCY, GAMMA);
  expect(measurement.warnings).toEqual([expect.stringMatching(/2 designs, which differ in "d". The one with d = 3/)]);
  expect([...readMeasurement(text, { block: 2 }).gamma]).toEqual([0.5, 0, 0.6, 0]);
  expect(refusal(() => readMeasurement(text, { block: 3 })).field).toBe("block");
});

test("designs side by side are not mixed", () => {
  const heading = (part, d) => `"${part}(S(1,1)) [] - d='${d}mm'"`;
  const text = `Freq [GHz],${heading("re", 3)},${heading("re", 4)},${heading("im", 4)},${heading("im", 3)}\n8.2,0,1,1,-0.1\n10,-0.01,1,1,0`;
  expectTrace(readMeasurement(text), FREQUENCY, GAMMA);
  expect(readMeasurement(text).warnings).toEqual([expect.stringMatching(/2 designs.*d='3mm'.*--columns/)]);
});

const ena = (trace, a, b) =>
  `"# Trace ${trace}"\nFrequency, Formatted Data, Formatted Data\n8.2e9,${a},0\n1e10,${b},0\n`;

test.each([
  [DB, /--data-format/, { dataFormat: "db" }],
  [`Freq (GHz),S11\n${RI}`, /--data-format/, { dataFormat: "ri" }],
  [`Freq (GHz),S21,S11\n${second(MA)}`, /--data-format/, { dataFormat: "ma" }],
  [`Freq (GHz),S11,Phase (deg)\n${DB}`, /--data-format/, { dataFormat: "db" }],
  [`Freq (GHz),S11 Mag,S11 Phase\n${DB}`, /--data-format db/, { dataFormat: "db" }],
  [second(RI), /--columns.*--data-format/, { columns: "1,4,5", dataFormat: "ri" }],
  [
    `Taajuus,Reaali,Kuvitteellinen\n${RI}`,
    /--columns.*--data-format/,
    { columns: ["taajuus", 2, 3], dataFormat: "ri" },
  ],
  [ena(1, -20, -40) + ena(2, -90, 180), /--columns.*--data-format/, { columns: [1, 2, 5], dataFormat: "db" }],
  [`Freq (GHz),Re S22,Im S22\n${RI}`, /--port 2/, { port: 2 }],
  ["Freq,Re,Im\n0.0082,0,-0.1\n0.01,-0.01,0", /--frequency-unit/, { frequencyUnit: "THz" }],
  ["# GHz DB\n8.2 -200 0 -1 0 -1 0 -20 -90\n10 -200 0 -1 5 -1 5 -40 180", /never measured.*--port 2/, { port: 2 }],
  ["# GHz DB\n8.2 0 0 0 0 0 0 -20 -90\n10 0 0 0 0 0 0 -40 180", /never measured.*--port 2/, { port: 2 }],
  ["# GHz RI\n8.2 nan nan 1 0 1 0 0 -0.1\n10 nan nan 1 0 1 0 -0.01 0", /never measured.*--port 2/, { port: 2 }],
  ["Freq (GHz),Re S11,Im S11,Re S22,Im S22\n8.2,0,0,0,-0.1\n10,0,0,-0.01,0", /never measured.*--port 2/, { port: 2 }],
  [parted(RI, " "), /--data-format/, { name: "a.s1p", dataFormat: "ri" }],
])("refusal %# names a cure that works", (text, cure, options) => {
  expect(refusal(() => readMeasurement(text, { name: options.name })).message).toMatch(cure);
  expectTrace(readMeasurement(text, options), FREQUENCY, GAMMA);
});

test("a file's own form outweighs the one chosen, which may be meant for another file", () => {
  for (const text of [`Freq (GHz),S11 (dB),S11 (deg)\n${DB}`, `# GHz DB\n${DB}`]) {
    const measurement = readMeasurement(text, { dataFormat: "ri" });
    expectTrace(measurement, FREQUENCY, GAMMA);
    expect(measurement.warnings).toEqual([expect.stringMatching(/holds dB and degrees.*ri\) is not used/)]);
  }
});

test.each([
  [ena(1, -20, -40), { dataFormat: "db" }, /magnitude alone/],
  [cst("S1,1 [Magnitude]", [1, 1]) + cst("S1,1 [Phase]", [9, 9]).replace("8.2", "8.3"), {}, /magnitude alone/],
  [cst("S1,1 [Magnitude]", [1, 1]) + cst("S1,1 [Phase]", [9, "x"]), {}, /line 8: "x" is not a number/],
  [`${CITI}DATA S[1,1] RI\n${LIST}${array("1,0")}`, {}, /line 4: .*1 value for 2 points/],
  [`${CITI}DATA S[1,1] RI\n${array("1,0", "1,0")}`, {}, /does not list its frequencies/],
  [
    `${CITI}DATA E[1] RI\nDATA E[2] RI\nSEG_LIST_BEGIN\nSEG 1 2 1e9\nSEG_LIST_END\n${array("1,0").repeat(2)}`,
    {},
    /segment/,
  ],
  [mdif(3, RI).replace("END", ""), {}, /MDIF block has no END/],
  [mdif(3, "8.2,0\n10,0,0\n"), {}, /line 4: the MDIF format line/],
  [RI, { columns: "1,2,4" }, /columns: there is no column 4/],
  [RI, { columns: "1,2,2" }, /columns: .*twice/],
  [RI, { dataFormat: "polar" }, /dataFormat/],
])("refusal %#", (text, options, message) => {
  expect(refusal(() => readMeasurement(text, options)).message).toMatch(message);
});

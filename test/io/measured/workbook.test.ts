import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { readMeasurement, readMeasurementAsync } from "../../../src/io/measurement.js";
import { expectTrace, refusal } from "../support.js";
import { workbook } from "./support.js";

const FREQUENCY = [8.205e9, 1e10];
const GAMMA = [
  [0, -0.1],
  [-0.01, 0],
];
const TABLE = [
  ["Frequency (GHz)", "Re S11", "Im S11"],
  [8.205, 0, -0.1],
  [10, -0.01, 0],
];

test.each([
  [
    "a table after a sheet of notes",
    { Notes: [["Probe 2"]], Empty: [], Data: [["Open"], [], ...TABLE.map((row) => ["", ...row])] },
  ],
  ["numbers kept as text", { Data: TABLE.map((row) => row.map(String)) }],
  ["CSV pasted into one column", { Data: TABLE.map((row) => [row.join(";")]) }],
  ["Touchstone", { Data: [["#", "GHz", "S", "RI", "R", 50], ...TABLE.slice(1)] }],
])("%s", async (_, sheets) => {
  const measurement = await readMeasurementAsync(workbook(sheets));
  expectTrace(measurement, FREQUENCY, GAMMA);
  expect(measurement.warnings).toEqual([]);
});

test("the sheet that was read is named, and another can be chosen", async () => {
  const file = workbook({ Air: TABLE, Water: [TABLE[0], [9, 0.5, 0]] });
  expect((await readMeasurementAsync(file)).warnings).toEqual([expect.stringMatching(/2 tables.*sheet "Air"/)]);
  expect((await readMeasurementAsync(file, { block: 2 })).summary).toMatch(/sheet "Water".*1 point, 9 GHz/);
  expect(refusal(() => readMeasurement(file)).message).toMatch(/readMeasurementAsync/);
});

test("a fault names its sheet and row", async () => {
  const file = workbook({ Air: [[], ...TABLE, [11, "over", 0]] });
  await expect(readMeasurementAsync(file)).rejects.toThrow(/line 5: in sheet "Air", "over" is not a number/);
});

test("a small file cannot grow past the limit, whatever size it declares", async () => {
  const file = zipSync({ "xl/worksheets/sheet1.xml": new Uint8Array(65 * 2 ** 20) }, { level: 1 });
  new DataView(file.buffer).setUint32(22, 100, true);
  await expect(readMeasurementAsync(file)).rejects.toThrow(/limit of 64 MiB/);
});

test.each([
  [workbook({ Far: '<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>' }), /limit of 16,000,000 cells/],
  [workbook({ Far: '<row r="1e9"></row>' }), /no .xlsx workbook/],
  [workbook({ Data: TABLE }).slice(0, 300), /no .xlsx workbook/],
  [zipSync({ "a.s1p": new Uint8Array(9) }), /Unpack it/],
  [workbook({ Empty: [] }), /empty/],
])("refusal %#", async (file, message) => {
  await expect(readMeasurementAsync(file)).rejects.toThrow(message);
});

import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { fit, readMeasurement, release } from "../../src/index.js";
import { flangewave, scratch } from "../support/cli.js";

const [CASE, DATA] = ["fit-slab.json", "synthetic-slab.s1p"].map((name) => resolve("examples", name));
const SOLVE = ["--solve", "layers.0.eps,layers.0.thickness"];
const rowsOf = (csv) =>
  Papa.parse(csv, { header: true, comments: "#", skipEmptyLines: true, dynamicTyping: true }).data;

/** The example with its true thickness, and every tenth point of its data. */
function smallExample() {
  const lines = readFileSync(DATA, "utf8").split("\n");
  const file = { guide: "WR-90", layers: [{ thickness: "3.18 mm", eps: 2 }], medium: "conductor" };
  const text = lines.filter((line, at) => !/^\d/.test(line) || at % 10 === 4).join("\n");
  return { file, text, cwd: scratch({ "case.json": file, "data.s1p": text }) };
}

test("the worked example gives the slab that made it, and the table that the guide shows", async () => {
  const { status, stdout, stderr } = await flangewave(["fit", CASE, DATA, ...SOLVE]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^read .*\n$/)]);
  const numbers = (text) =>
    /layers\.0\.eps +(\S+) - (\S+)j .* ok\n *layers\.0\.thickness +(\S+) mm .* ok/.exec(text).slice(1).map(Number);
  const shown = numbers(readFileSync("docs/fitting.md", "utf8"));
  numbers(stdout).forEach((value, at) => {
    expect(value).toBeCloseTo([4.3, 0.08, 3.18][at], 2);
    expect(value).toBeCloseTo(shown[at], 3);
  });
});

test("JSON is keyed by the paths as given, and has what the library returns", async () => {
  const { file, text, cwd } = smallExample();
  const solve = "Layers.0.Eps,layers[0].thickness";
  const { stdout } = await flangewave(["fit", "case.json", "data.s1p", "--solve", solve, "-f", "json"], { cwd });
  const { case: recorded, ...printed } = JSON.parse(stdout);
  const returned = await fit(file, readMeasurement(text), { solve }).finally(release);
  expect(Object.keys(printed.values)).toEqual(solve.split(","));
  expect(Object.keys(printed).sort()).toEqual(Object.keys(returned).sort());
  expect(printed.values["layers[0].thickness"]).toBeCloseTo(3.18e-3, 4);
  expect(printed.uncertainty["Layers.0.Eps"]).toEqual(
    returned.uncertainty["Layers.0.Eps"].map((part) => expect.closeTo(part, 6)),
  );
  expect(printed.gamma).toHaveLength(11);
  expect(recorded).toMatchObject(file);
});

test("a doubtful value says so in the table, in CSV and on standard error", async () => {
  const { cwd } = smallExample();
  const args = ["fit", "case.json", "data.s1p", "--solve", "layers.0.eps", "--bounds", "layers.0.eps=:4.25"];
  const table = await flangewave(args, { cwd });
  expect(table.status).toBe(0);
  expect(table.stdout).toMatch(/layers\.0\.eps +4\.250* .*DOUBTFUL: .*on a bound/);
  expect(table.stderr).toMatch(/warning: The fit holds Re ε of layer 1 on its bound/);
  const [re, im] = rowsOf((await flangewave([...args, "--format", "csv"], { cwd })).stdout);
  expect(re).toMatchObject({ unknown: "layers.0.eps.re", value: 4.25, concerns: expect.stringContaining("on-bound") });
  expect(im.value).toBeCloseTo(-0.08, 1);
});

test("per frequency, CSV has ε and its uncertainty in each row", async () => {
  const { cwd } = smallExample();
  await flangewave(["fit", "case.json", "data.s1p", "--solve", "layers.0.eps", "--per-frequency", "-o", "eps.csv"], {
    cwd,
  });
  const rows = rowsOf(readFileSync(join(cwd, "eps.csv"), "utf8"));
  expect(rows.map((row) => row.frequency_hz)).toEqual(Array.from({ length: 11 }, (_, at) => 8.2e9 + 0.42e9 * at));
  for (const row of rows) {
    expect(Math.abs(row["layers.0.eps_re"] - 4.3)).toBeLessThan(4 * row["layers.0.eps_uncertainty_re"]);
    expect(row["layers.0.eps_uncertainty_re"]).toBeLessThan(0.03);
    expect(row["layers.0.eps_concerns"]).toBeNull();
  }
});

test.each([
  [[], /--solve/],
  [["--solve", "layers.3.eps"], /layers\.3\.eps: layers count from 0/],
  [[...SOLVE, "--bounds", "layers.0.thickness=1mm"], /--bounds: .* is not path=lower:upper/],
  [[...SOLVE, "--bounds", "layers.0.thickness=5mm:1mm"], /layers\.0\.thickness: the lower bound must come first/],
  [[...SOLVE, "--per-frequency"], /one frequency gives two real numbers/],
])("%j is bad input", async (flags, message) => {
  const { status, stdout, stderr } = await flangewave(["fit", CASE, DATA, ...flags]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});

import Papa from "papaparse";
import { expect, test } from "vitest";
import { map, optimize, release, scan, sweep } from "../../src/index.js";
import { FOUR_MODES } from "../sampling/support.js";
import { flangewave, scratch } from "../support/cli.js";

const FILE = {
  guide: "WR-62",
  layers: [{ thickness: "3 mm" }, { thickness: "2 mm", eps: 3 }],
  frequency: { from: "14 GHz", to: "16 GHz", points: 3 },
  modes: FOUR_MODES,
};
const VARY = "layers.0.thickness=0:12mm,layers.1.eps.re=1.5:10";
const run = (line) => flangewave(line.split(" ").toSpliced(1, 0, "case.json"), { cwd: scratch({ "case.json": FILE }) });
const rowsOf = (csv) =>
  Papa.parse(csv, { header: true, comments: "#", skipEmptyLines: true, dynamicTyping: true }).data;
const printed = async (line) => JSON.parse((await run(`${line} --format json`)).stdout);

test("the command prints what the library returns, and a case that sweeps to the same worst", async () => {
  const json = await printed(`optimize --vary ${VARY} --tolerance layers.0.thickness=0.1mm --limit -15dB --seed 3`);
  const vary = { "layers.0.thickness": [0, "12 mm"], "layers.1.eps.re": [1.5, 10] };
  const seen = [];
  const options = { vary, tolerances: { "layers.0.thickness": 1e-4 }, limit: "-15 dB", seed: 3 };
  const returned = await optimize(FILE, { ...options, onBest: (best) => seen.push(best) });
  expect(json).toEqual({ ...returned, design: { version: 1, ...returned.design }, case: { version: 1, ...FILE } });
  expect(Object.keys(json.values)).toEqual(Object.keys(vary));
  expect(seen.at(-1)).toEqual({ values: json.values, worst: expect.closeTo(json.worst, 4) });

  const written = JSON.parse((await run(`optimize --vary ${VARY} --seed 3 --format case`)).stdout);
  const { gamma } = await sweep(written).finally(release);
  expect(Math.max(...gamma.map((value) => Math.hypot(...value)))).toBeCloseTo(json.worst, 5);
});

test("the table and the CSV have the rivals and the power", async () => {
  const { stdout } = await run(`optimize --vary ${VARY}`);
  expect(stdout).toMatch(/^layers.0.thickness +[\d.]+ mm\n.*\nWorst \|Γ\| +0\.\d+ .*Where the power goes.*Rivals/s);
  const rows = rowsOf((await run(`optimize --vary ${VARY} --format csv`)).stdout);
  expect(rows.map(({ rank }) => rank).slice(0, 2)).toEqual([1, 2]);
  expect(stdout).toContain(rows[1].worst.toFixed(4));
  expect(rows[0].reflected + rows[0].radiated + rows[0].surface_wave + rows[0].absorbed).toBeCloseTo(1, 4);
});

test("scan and the worst of a map have the library's values", async () => {
  const [x, y] = ["layers.0.thickness=0:12mm:4", "layers.1.eps.re=2:3:2"];
  const [line, plane] = [await scan(FILE, { x, worst: true }), await map(FILE, { x, y, worst: true }).finally(release)];
  expect(plane.worst[1]).toEqual(line.worst.map((worst) => expect.closeTo(worst, 9)));
  expect(await printed(`scan --x ${x} --worst`)).toEqual({ ...line, case: { version: 1, ...FILE } });
  expect(await printed(`map --x ${x} --y ${y} --worst`)).toEqual({ ...plane, case: { version: 1, ...FILE } });
  expect(rowsOf((await run(`scan --x ${x} --worst -f csv`)).stdout).map(({ worst }) => worst)).toEqual(line.worst);
  expect((await run(`scan --x ${x}`)).stdout).toMatch(/Best match +\|Γ\| = 0\.\d+ .* at layers.0.thickness = /);
});

test.each([
  ["--vary layers.0.thickness=12mm:0", /--vary layers.0.thickness: the bounds are reversed/],
  ["--vary z.re=-1:1", /--vary z.re: .*passive/],
  ["--vary layers.0.thickness", /--vary: .* is not path=from:to/],
  [`--vary ${VARY} --tolerance layers.4.thickness=1mm`, /--tolerance layers.4.thickness: /],
])("optimize %s is bad input", async (flags, message) => {
  expect(await run(`optimize ${flags}`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test.each([
  [undefined, /^vary: expected values by their paths/],
  [{ vary: VARY, aim: "best" }, /^aim: /],
  [{ vary: VARY, tolerance: {} }, /Did you mean "tolerances"/],
])("the options %j are refused", (options, message) => expect(optimize(FILE, options)).rejects.toThrow(message));

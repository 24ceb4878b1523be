// From raw readings to ε, on the command line and through the library.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import Papa from "papaparse";
import { afterAll, expect, test } from "vitest";
import { compare, fit, fitJoint, predict, readMeasurement, release, sweep } from "../../src/index.js";
import { abs, distance } from "../../src/math/complex.js";
import { rootMeanSquare } from "../../src/math/statistics.js";
import { liquidPermittivity } from "../../src/physics/liquids.js";
import { flangewave, scratch } from "../support/cli.js";

afterAll(release);

const EPS = "medium.eps";
const pathOf = (name) => resolve("examples/synthetic-probe", name);
const PROBE = JSON.parse(readFileSync(pathOf("probe.json"), "utf8"));
const [sample, short, air, water] = ["sample", "short", "air", "water"].map((name) =>
  readMeasurement(readFileSync(pathOf(`${name}.s1p`))),
);
const standardFlags = (files) =>
  Object.entries(files).flatMap(([name, file]) => ["--standard", `${name}=${pathOf(file)}.s1p`]);
const STANDARDS = standardFlags({ short: "short", open: "air", water: "water" });
const CURVE = ["--solve", EPS, "--per-frequency"];
const FIT = ["fit", pathOf("probe.json"), pathOf("sample.s1p")];
const rowsOf = (csv) =>
  Papa.parse(csv, { header: true, comments: "#", skipEmptyLines: true, dynamicTyping: true }).data;

test("the example's readings give methanol, on the command line as in the library", async () => {
  const { status, stdout, stderr } = await flangewave([...FIT, ...STANDARDS, ...CURVE, "-f", "json"]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/warning: No temperature .* water is taken at 25 °C/)]);
  const printed = JSON.parse(stdout);
  const errors = printed.frequency.map((frequency, point) => {
    const truth = liquidPermittivity({ name: "methanol" }, frequency);
    return distance(printed.values[EPS][point], truth) / abs(truth);
  });
  expect(rootMeanSquare(errors)).toBeLessThan(0.005);

  const options = { solve: EPS, perFrequency: true, standards: { short, air, water }, temperature: 25 };
  const returned = await fit(PROBE, sample, options);
  expect(["case", ...Object.keys(returned)].sort()).toEqual(Object.keys(printed).sort());
  expect(returned.values[EPS][50]).toEqual(printed.values[EPS][50].map((part) => expect.closeTo(part, 3)));
  expect([returned.dominant[EPS], returned.warnings]).toEqual([printed.dominant[EPS], []]);
});

test("one command takes many samples, in a band, and its CSV has the laboratory's terms", async () => {
  const flags = [...STANDARDS, ...CURVE, "--temperature", "25", "--band", "1GHz:3GHz", "--noise", "2e-4", "-f", "csv"];
  const rows = rowsOf((await flangewave([...FIT, pathOf("water.s1p"), ...flags])).stdout);
  expect(rows).toHaveLength(2 * sample.frequency.filter((value) => value >= 1e9 && value <= 3e9).length);
  const last = rows.at(-1);
  const [real, imaginary] = liquidPermittivity({ name: "water" }, last.frequency_hz);
  expect([rows[0].sample, last.sample]).toEqual([pathOf("sample.s1p"), pathOf("water.s1p")]);
  expect(last[`${EPS}_prime`]).toBeCloseTo(real, 2);
  expect(last[`${EPS}_tan_delta`]).toBeCloseTo(-imaginary / real, 4);
  expect(last[`${EPS}_sigma_s_per_m`]).toBeCloseTo(-2 * Math.PI * last.frequency_hz * 8.854188e-12 * imaginary, 3);
});

test("a case file describes a standard, and a fourth standard reports each one's residual", async () => {
  const methanol = { medium: { material: "methanol", temperature: 25 } };
  const cwd = scratch({ "methanol.json": methanol, "case.json": { ...PROBE, ...methanol } });
  const flags = [...STANDARDS, ...standardFlags({ "methanol.json": "sample" }), "--temperature", "25", "-f", "json"];
  const printed = JSON.parse(
    (await flangewave(["compare", "case.json", pathOf("sample.s1p"), ...flags], { cwd })).stdout,
  );
  expect(printed.standards.map(({ name }) => name)).toEqual(["short", "open", "water", "methanol.json"]);
  expect(printed.rms).toBeCloseTo(printed.standards[3].rms, 5);
  expect(printed.rms).toBeLessThan(5e-4);

  const standards = Object.entries({ short, air, water }).map(([name, data]) => ({ name, data }));
  const returned = await compare({ ...PROBE, ...methanol }, sample, {
    standards: [...standards, { name: "mine", case: methanol, data: sample }],
    temperature: 25,
  });
  expect(returned.rms).toBeCloseTo(printed.rms, 6);
});

test("a joint fit takes pairs of a case and its data", async () => {
  const slab = (medium, material) => ({
    guide: "WR-90",
    frequency: { from: "8.2 GHz", to: "12.4 GHz", points: 11 },
    modes: { maxM: 3, maxN: 2 },
    layers: [{ thickness: "2 mm", ...material }],
    medium,
  });
  const pairs = [];
  for (const medium of ["conductor", "air"])
    pairs.push({ case: slab(medium, {}), data: await sweep(slab(medium, { eps: "7-0.4j", mu: "1.8-0.9j" })) });
  const [a, b] = pairs.map(({ data: { frequency, gamma } }) =>
    ["# Hz S RI", ...frequency.map((value, point) => [value, ...gamma[point]].join(" "))].join("\n"),
  );
  const cwd = scratch({ "a.json": pairs[0].case, "a.s1p": a, "b.json": pairs[1].case, "b.s1p": b });
  const solve = "layers.0.eps,layers.0.mu";
  const { stdout } = await flangewave(["fit", "a.json", "a.s1p", "b.json", "b.s1p", "--solve", solve, "-f", "json"], {
    cwd,
  });
  for (const { values, measurements } of [JSON.parse(stdout), await fitJoint(pairs, { solve })]) {
    expect(Object.values(values).flat()).toEqual([7, -0.4, 1.8, -0.9].map((part) => expect.closeTo(part, 3)));
    expect(measurements).toHaveLength(2);
  }
});

test("a prediction gives the uncertainty and the depth at each of the case's frequencies", async () => {
  const file = { ...PROBE, frequency: ["1 GHz", "10 GHz"], medium: "muscle" };
  const flags = [
    "--solve",
    EPS,
    "--noise",
    "5e-4",
    "--standard",
    "short,air,water",
    "--temperature",
    "25",
    "-f",
    "csv",
  ];
  const rows = rowsOf((await flangewave(["predict", "-", ...flags], { input: JSON.stringify(file) })).stdout);
  const standards = ["short", "air", "water"];
  const { uncertainty, depth } = await predict(file, { solve: EPS, noise: 5e-4, standards, temperature: 25 });
  expect(rows.map((row) => row.depth_m)).toEqual(depth);
  expect(rows.map((row) => row[`${EPS}_uncertainty_re`])).toEqual(
    uncertainty[EPS].map(([re]) => expect.closeTo(re, 3)),
  );
});

test.each([
  [STANDARDS.slice(0, 4), /takes from 3 to 12 standards/],
  [
    standardFlags({ short: "short", air: "air", watr: "water" }),
    /"watr" is not a known standard\. Did you mean .?water/,
  ],
  [standardFlags({ short: "short", air: "water", water: "air" }), /air and water look swapped/],
  [["--standard", "water"], /--standard: "water" is not name=file/],
  [[...STANDARDS, "--temperature", "298"], /temperature: .*°C/],
  [[...STANDARDS, "--band", "30GHz:"], /band: no measured point lies in it/],
  [[...STANDARDS, "--reference-plane", "5mm"], /standards already put the reference plane at the aperture/],
])("bad input %# names its cause", async (flags, message) => {
  const { status, stdout, stderr } = await flangewave([...FIT, ...CURVE, ...flags]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});

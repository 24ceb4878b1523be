import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { version } from "../../package.json";
import { compare, map, pattern, readMeasurement, sweep } from "../../src/index.js";
import { swiftShaderIcd } from "../browser/harness/chrome.js";
import { flangewave, scratch } from "../support/cli.js";
import { ROOT } from "../support/product.js";

const MODES = ["TE10", "TE30", "TE12", "TM12"];
const CASE = { guide: { a: "22.5 mm", b: "10 mm" }, ka: [3.3, 4.4], modes: MODES };
const MEASURED = "# GHz S RI R 50\n9 0.1 -0.2 0 0 0 0 0.3 0.1\n10 0.1 -0.3 0 0 0 0 0.2 0.1\n";

const run = (line, files = {}, options = {}) =>
  flangewave(line.split(" ").filter(Boolean), {
    cwd: scratch({ "case.json": CASE, "m.s2p": MEASURED, ...files }),
    ...options,
  });

async function output(line, files, options) {
  const { status, stdout, stderr } = await run(line, files, options);
  expect({ status, stderr: stderr.replace(/^read .*\n/gm, "") }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

describe("JSON holds what the library returns, and the case", () => {
  const [x, y] = ["z.re=0:2:3", "z.im=-3:3:2"];
  test.each([
    ["sweep case.json --matrix --sampling every", () => sweep(CASE, { matrix: true, sampling: "every" })],
    [`map case.json --x ${x} --y ${y}`, () => map(CASE, { x, y })],
    ["pattern case.json --frequency 10GHz", () => pattern(CASE, { frequency: 1e10 })],
    [
      "compare case.json m.s2p --port 2 --reference-plane -5mm",
      () => compare(CASE, readMeasurement(MEASURED, { name: "m.s2p", port: 2 }), { referencePlane: -0.005 }),
    ],
  ])("%s", async (line, library) => {
    const expected = JSON.stringify({ ...(await library()), case: { version: 1, ...CASE } });
    const nearly = (key, value) => (typeof value === "number" && key !== "version" ? expect.closeTo(value, 4) : value);
    const varying = { backend: "cpu", solves: expect.any(Number) };
    const result = JSON.parse(await output(`${line} --backend cpu --format json`));
    expect(result).toEqual({ ...JSON.parse(expected, nearly), ...varying, solves: result.solves && varying.solves });
  });
});

describe("tables", () => {
  test("a sweep has aligned columns with units, and says how it was made", async () => {
    const lines = (await output("sweep case.json --backend cpu")).split("\n");
    expect(lines[0].split(/ {2,}/)).toEqual([
      "f (GHz)",
      "ka",
      "Re Γ",
      "Im Γ",
      "|Γ|",
      "dB",
      "phase (°)",
      "Re Y",
      "Im Y",
    ]);
    expect(lines[1]).toMatch(/^ 6.9980 {2}3.3000 {2}-0.09897\d {2}-0.1572\d\d {2}0.1857\d\d {2}-14.62 +-122.19/);
    expect(lines[2]).toHaveLength(lines[0].length);
    expect(lines[4]).toBe("Modal method on the CPU, 2 solves, time factor exp(+jωt).");
  });

  test("a large map says that it is thinned, and finds the best match among all its points", async () => {
    const axes = { x: "z.re=0:2:21", y: "z.im=0:0:1" };
    const sizes = (await map(CASE, axes)).gamma[0].map((gamma) => Math.hypot(...gamma));
    const text = await output(`map case.json --x ${axes.x} --y ${axes.y}`);
    expect(text).toContain("9 × 1 of 21 × 1 points");
    expect(text).toContain(`at z.re = ${sizes.indexOf(Math.min(...sizes)) / 10}, z.im = 0`);
  });

  test("a pattern gives the directivity and the power budget", async () => {
    const text = await output(
      "pattern -",
      {},
      { input: JSON.stringify({ guide: "WR-90", frequency: 1e10, modes: MODES }) },
    );
    expect(text).toMatch(/Directivity +4.420\d \(6.45 dBi\).*\nPeak.*\nReflected +5.86 %\nRadiated +94.14 %/);
    expect(text).toMatch(/Realised gain +4.161\d \(6.19 dBi\)/);
  });
});

describe("formats", () => {
  test.each([
    ["--output r.JSON", /^\{/],
    ["--output r.csv", /^frequency_hz,/m],
    ["--output r.s1p", /^# Hz S RI R 50\n\S+ \S+ \S+\n/m],
    ["--output r.s4p", /Port\[4\] = TM12/],
    ["--output r.s4p --matrix --format s1p", /Port\[4\] = TM12/],
    ["--output r.txt", /^f \(GHz\)/],
    ["--output r.json --format csv", /^frequency_hz,/m],
  ])("%s", async (flags, content) => {
    const cwd = scratch({ "case.json": CASE });
    expect(await output(`sweep case.json ${flags}`, {}, { cwd })).toBe("");
    expect(readFileSync(join(cwd, flags.split(" ")[1]), "utf8")).toMatch(content);
  });

  test("Touchstone is for e^{+jωt}, however the case spells the other convention", async () => {
    const rows = async (convention) =>
      (await output("sweep case.json --format s1p", { "case.json": { ...CASE, convention } })).split("R 50\n").at(-1);
    expect(await rows("Physics")).toBe(await rows("engineering"));
  });

  test("a case in UTF-16 gives the same result", async () => {
    const wide = Buffer.from(`\ufeff${JSON.stringify(CASE, null, 2)}`, "utf16le");
    expect(await output("sweep case.json", { "case.json": wide })).toBe(await output("sweep case.json"));
  });
});

test("a forced GPU runs the shaders, and the command then ends by itself", async () => {
  const env = { ...process.env, VK_ICD_FILENAMES: swiftShaderIcd() };
  const { status, stdout } = await run("sweep case.json --backend gpu --format json", {}, { env });
  const { gamma } = await sweep(CASE, { backend: "cpu" });
  expect({ status, ...JSON.parse(stdout) }).toMatchObject({
    status: 0,
    backend: "gpu",
    gamma: gamma.map((value) => value.map((part) => expect.closeTo(part, 5))),
  });
});

test("a warning goes to standard error, and leaves the result whole", async () => {
  const files = { "low.s1p": "# GHz S RI R 50\n1 0 0\n10 0 0\n" };
  const { status, stdout, stderr } = await run("compare case.json low.s1p --format json", files);
  expect([status, JSON.parse(stdout).frequency]).toEqual([0, [1e10]]);
  expect(stderr).toMatch(/^warning: .*cutoff/m);
});

test("--version and --help succeed, and every command has examples", async () => {
  expect(await output("--version")).toBe(`${version}\n`);
  const commands = [...(await output("--help")).matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  expect(commands).toEqual(expect.arrayContaining(["sweep", "map", "pattern", "compare", "serve"]));
  for (const name of commands) expect(await output(`${name} --help`)).toContain(`Examples:\n  flangewave ${name}`);
});

test.each([
  ["", /Usage/],
  ["swep case.json", /Did you mean sweep/],
  ["sweep", /missing required argument 'case'/],
  ["sweep case.json --matrx", /Did you mean --matrix/],
  ["sweep case.json --backend cuda", /--backend: "cuda" is not known/],
  ["sweep case.json --format jsn", /--format: .*Did you mean "json"/],
  ["sweep absent.json", /absent.json: there is no such file/],
  ["sweep .", /it is a folder/],
  ["sweep broken.json", /broken.json: line 3: broken JSON/],
  ["sweep gain.json", /medium.eps: .*gain/],
  ["sweep case.json --matrix --output r.s1p", /4 ports. End the name in .s4p/],
  ["sweep case.json --format s2p", /4 ports/],
  ["map case.json --x z.re=0:1:2", /--y/],
  ["map case.json --x z.re=0:1 --y z.im=0:1:2", /x: .*name=from:to:points/],
  ["map case.json --x z.re=0:1:2.5 --y z.im=0:1:2", /x\.points: /],
  ["map case.json --x z.re=0:1:9999 --y z.im=0:1:9999", /limit/],
  ["pattern case.json --format s1p", /only a sweep/],
  ["pattern case.json --frequency 10", /did you mean "10 GHz"/],
  ["compare case.json m.s2p --port 3", /m.s2p: .*port/],
  ["compare case.json m.s2p --reference-plane 5GHz", /--reference-plane: /],
  ["serve --port 70000", /--port: /],
])("bad input has status 2 and no stack trace: flangewave %s", async (line, message) => {
  const files = { "broken.json": '{\n"guide":\n}', "gain.json": { guide: "WR-90", medium: { eps: "4+j" } } };
  const { status, stdout, stderr } = await run(line, files);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each(readdirSync(join(ROOT, "examples")).filter((name) => name.endsWith(".json")))(
  "the example %s runs, and warns of nothing but the isotropic model of its grooves",
  async (name) => {
    const { status, stdout, stderr } = await flangewave(["sweep", name, "--format", "json"], {
      cwd: join(ROOT, "examples"),
    });
    expect(status).toBe(0);
    const { gamma, frequency, case: file } = JSON.parse(stdout);
    expect(stderr).toMatch(file.flange?.corrugations ? /^warning: flange\.corrugations: .*isotropic.*\n$/ : /^$/);
    expect(gamma).toHaveLength(frequency.length);
    expect(gamma.every((value) => Math.hypot(...value) > 0 && Math.hypot(...value) < 1)).toBe(true);
  },
);

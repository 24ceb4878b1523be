import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readMeasurement } from "../../src/index.js";
import { PAIR } from "../study/pair-support.js";
import { flangewave, scratch } from "../support/cli.js";

const FILE = { ...PAIR, frequency: ["9 GHz", "11 GHz"] };
const runIn = (cwd) => (line) => flangewave(`${line} --backend cpu`.split(" "), { cwd });

test("a pair's own two-port is compared and fitted whole", async () => {
  const cwd = scratch({ "pair.json": FILE, "guess.json": { ...FILE, array: { rows: 2, pitch: "20 mm" } } });
  const run = runIn(cwd);
  await run("sweep pair.json --output pair.s2p");
  const compared = await run("compare guess.json pair.s2p");
  expect(compared.stderr).toMatch(/read pair.s2p: S11, S21, S12 and S22 as/);
  expect(compared.stdout).toMatch(/^S21 +rms 0\.0[4-7]/m);

  const saved = readMeasurement((await run("compare guess.json pair.s2p --format csv")).stdout);
  expect(saved.coupling).toEqual(readMeasurement(readFileSync(join(cwd, "pair.s2p"))).coupling);

  const { values, entries } = JSON.parse(
    (await run("fit guess.json pair.s2p --solve array.pitch --format json")).stdout,
  );
  expect(values["array.pitch"]).toBeCloseTo(0.018, 6);
  expect(entries.map(({ name, gamma }) => [name, gamma[1].length])).toEqual(
    ["S11", "S21", "S12", "S22"].map((name) => [name, 2]),
  );
});

test("optimize names an array's aim and its worst place, and a bad --scan", async () => {
  const run = runIn(scratch({ "pair.json": FILE }));
  const { stdout } = await run("optimize pair.json --vary array.pitch=15mm:20mm --aim coupling");
  expect(stdout).toMatch(/^array.pitch +20 mm\nWorst coupling .*\nWorst for +apertures 0 and 1, at 9 GHz/);
  const refused = await run("optimize pair.json --vary array.pitch=15mm:20mm --aim scan --scan 100");
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringMatching(/--scan: θ must rise/)]);
});

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { rawReadings } from "../../bench/synthetic.js";
import { abs, distance } from "../../src/math/complex.js";
import { liquidPermittivity } from "../../src/physics/liquids.js";
import { engine } from "../study/fit/support.js";
import { choose, drop, enter, expectAccessible, settled, useBrowser } from "./harness/index.js";
import { button, exported, phase, QUICK, reading, savedCase, select, textbox } from "./sweep-view.js";
import { csvRows, numberIn, touchstoneOf } from "./views.js";

const open = useBrowser();

const example = (name) => readFileSync(`examples/synthetic-probe/${name}`, "utf8");
/** Every fourth point of the synthetic readings, whose sample is methanol at 25 °C. */
const [SHORT, AIR, WATER, METHANOL] = ["short", "air", "water", "sample"].map((name) => {
  const points = example(`${name}.s1p`).match(/^\d.*/gm);
  return ["# Hz S RI R 50", ...points.filter((_, at) => at % 4 === 0)].join("\n");
});
const FILES = { "S11Methanol.s1p": METHANOL, "S11Open.s1p": AIR, "S11Short.s1p": SHORT, "S11Water.s1p": WATER };
const TEMPERATURE = "Temperature of the liquids (°C)";

const region = (page, name) => page.getByRole("region", { name });
const roleOf = (page, name) => page.getByRole("combobox", { name: `Role of ${name}`, exact: true });
const rowsOf = async (page, format) => csvRows({ bytes: Buffer.from((await exported(page, format)).text) });
const deviation = async (page) => parseFloat(await reading(page, /^Against/));

async function use(page, item) {
  await settled(page);
  await button(page, "Use").click();
  await button(page, item).click();
}

/** A case among the files gives the probe. */
async function calibrated(files = FILES) {
  const page = await open({ file: QUICK, view: "probe" });
  await enter(page, TEMPERATURE, "25");
  await drop(page, { ...files, "probe.json": example("probe.json") });
  await region(page, "Cole-Cole plot").waitFor();
  await settled(page);
  return page;
}

test("four files dropped on another view give ε(f), whatever the case's flange, and it outlasts a reload", async () => {
  const page = await open({ file: QUICK });
  await drop(page, FILES);
  const roles = await Promise.all(Object.keys(FILES).map((name) => roleOf(page, name).inputValue()));
  expect(roles).toEqual(["sample", "air", "short", "water"]);
  await page.locator("[aria-current=step]", { hasText: "Choose the probe" }).waitFor();
  await expectAccessible(page);

  await select(page, "Probe size", "By size…");
  await enter(page, "Outer Ø (mm)", "0.4");
  await page
    .getByRole("alert")
    .getByText(/is not under the outer diameter/)
    .waitFor();
  await enter(page, "Outer Ø (mm)", "1.68");
  await enter(page, "Inner Ø (mm)", "0.51");
  await enter(page, "Filling ε", "2.05");
  await page.getByText(/No temperature was given/).waitFor();
  await enter(page, TEMPERATURE, "25");
  expect(await deviation(page)).toBeLessThan(0.6);

  const rows = await rowsOf(page, "CSV");
  expect(rows).toHaveLength(26);
  for (const row of rows) {
    const truth = liquidPermittivity({ name: "methanol" }, row.frequency_hz);
    const found = [row["medium.eps_prime"], -row["medium.eps_double_prime"]];
    expect(distance(found, truth) / abs(truth)).toBeLessThan(0.03);
  }

  await page.reload();
  await page.getByRole("slider", { name: "Cole-Cole plot cursor" }).press("End");
  const [real, gain] = liquidPermittivity({ name: "methanol" }, 20e9);
  const sigma = -gain * 2 * Math.PI * 20e9 * 8.854e-12;
  for (const [name, truth] of Object.entries({ "ε′": real, "ε″": -gain, "tan δ": -gain / real, σ: sigma }))
    expect(parseFloat(await reading(page, name)) / truth).toBeCloseTo(1, 1);
  await select(page, "Check against", "Ethanol");
  expect(await deviation(page)).toBeGreaterThan(30);
  expect(await savedCase(page)).toMatchObject(QUICK);
});

test("the synthetic example runs in one click, says what it is, and leaves nothing behind", async () => {
  const page = await open({ file: QUICK, view: "probe" });
  await enter(page, TEMPERATURE, "19");
  await button(page, "Try a synthetic example").click();
  await page.getByText("Synthetic example, not a measurement").waitFor();
  expect(await deviation(page)).toBeLessThan(0.6);
  expect(await region(page, "Uncertainty budget").innerText()).toMatch(/Largest part: .*reference liquid/);
  expect((await exported(page, "CSV")).text).toContain("# name: Synthetic example");
  await expectAccessible(page);

  await drop(page, { "short.s1p": SHORT });
  await page.getByText("Add air and water").waitFor();
  expect(await textbox(page, TEMPERATURE).inputValue()).toBe("19");
  expect(await page.getByRole("combobox", { name: "Probe size" }).inputValue()).toBe("");
});

test("further samples reuse the calibration, a fourth standard shows residuals, and swapped files are named", async () => {
  const page = await calibrated();
  await drop(page, { "tap water.s1p": WATER });
  await page.getByRole("radio", { name: "tap water.s1p" }).check();
  await page.getByText(/^Against Water/).waitFor();
  expect(await deviation(page)).toBeLessThan(0.1);
  const names = (await rowsOf(page, "CSV of all samples")).map(({ sample }) => sample);
  expect([...new Set(names)]).toEqual(["S11Methanol.s1p", "tap water.s1p"]);

  await select(page, "Role of S11Methanol.s1p", "Methanol");
  const residual = page.getByRole("row", { name: "methanol" }).getByRole("cell").first();
  expect(numberIn(await residual.innerText())).toBeLessThan(1e-3);

  await select(page, "Role of S11Open.s1p", "Short");
  await select(page, "Role of S11Short.s1p", "Air (open)");
  await page
    .getByRole("alert")
    .getByText(/air and short look swapped|short and air look swapped/)
    .waitFor();
  expect(await phase(page)).toBe("Out of date");
  await button(page, "Export").click();
  expect(await button(page, "CSV").isDisabled()).toBe(true);
});

test("a bad point is named and kept out of the material table, which goes into a design", async () => {
  const page = await calibrated({ ...FILES, "S11Methanol.s1p": METHANOL.replace(/ .*(?=(\n.*){10}$)/, " 0.1 0.1") });
  await page.getByText(/1 of 26 frequencies .* outlier/).waitFor();
  await use(page, "As a new layer of the case");
  const { layers } = await savedCase(page);
  expect(layers[0].table).toHaveLength(25);
  expect(parseFloat(layers[0].table[0].eps) / liquidPermittivity({ name: "methanol" }, 2e8)[0]).toBeCloseTo(1, 1);
  await region(page, "Smith chart").waitFor();
  await settled(page);
  expect(await phase(page)).toBe("Up to date");
});

test("the band can be limited, a diameter's ± joins the budget, and a file that is no reading says why", async () => {
  const page = await calibrated();
  await enter(page, "Band from", "5");
  await select(page, "Give a fixed value a ± (1σ)", "± of outer diameter");
  await enter(page, "± of outer diameter", "0.2");
  await region(page, "Uncertainty budget")
    .getByText(/Largest part:.*± of outer diameter/)
    .waitFor();
  const rows = await rowsOf(page, "CSV");
  expect([rows.length, rows[0].frequency_hz >= 5e9]).toEqual([8, true]);

  await drop(page, { "torn.s1p": "# GHz S RI R 50\n9 0.1 0.2\n10 0.1 oops\n" });
  await page
    .getByRole("alert")
    .getByText(/torn\.s1p: line 3/)
    .waitFor();
  expect(await phase(page)).toBe("Up to date");
});

test("the calibration serves the fit view and the sweep's comparison too", async () => {
  const page = await calibrated();
  await enter(page, "Band to", "5");
  await use(page, "Fit a relaxation");
  await region(page, "Fitted values").waitFor();
  expect(parseFloat(await reading(page, "static ε of the medium"))).toBeCloseTo(32.6, 0);
  await page.getByText("Standards: short, air and water").click();
  expect(await roleOf(page, "S11Open.s1p").inputValue()).toBe("air");

  await choose(page, "Case file", "methanol.json", JSON.stringify({ guide: "RG-402", medium: "methanol" }));
  await page.getByRole("tab", { name: "Sweep" }).click();
  await page.getByRole("button", { name: /^Switch to coax .* the calibrated probe/ }).click();
  expect(numberIn(await reading(page, "RMS difference"))).toBeLessThan(1e-3);
  await page.getByRole("checkbox", { name: /^Raw reading/ }).uncheck();
  expect(numberIn(await reading(page, "RMS difference"))).toBeGreaterThan(0.5);
});

test("files that cannot say what they hold are all settled by one choice", async () => {
  const bare = (text) => text.replace(/^#.*/, "Frequency,Formatted Data,Formatted Data").replaceAll(/(?<=\d) /g, ",");
  const tables = Object.entries(FILES).map(([name, text]) => [name.replace("s1p", "csv"), bare(text)]);
  const page = await open({ file: QUICK });
  await drop(page, { ...Object.fromEntries(tables), "probe.json": example("probe.json") });
  await page.getByText("Refused, as S11Short.csv is.").nth(2).waitFor();
  await expectAccessible(page);
  await select(page, "Form", "Real, imaginary");
  expect(await deviation(page)).toBeLessThan(0.6);

  await drop(page, { "later.csv": bare(WATER) });
  await button(page, "Read it as S11Short.csv is read").click();
  await page.getByRole("radio", { name: "later.csv" }).check();
  await select(page, "Check against", "Saline");
  await enter(page, "Strength of Saline, in mol/L", "0");
  expect(await deviation(page)).toBeLessThan(2);
});

test("a waveguide is a probe too, a case may describe a standard, and a new short and air start afresh", async () => {
  const frequency = { from: "8.2 GHz", to: "12.4 GHz", points: 9 };
  const standards = { short: "conductor", air: "air", block: { eps: "9-3j" } };
  const raw = await rawReadings({ guide: "WR-90", medium: { eps: "4-1j" }, frequency }, engine, standards);
  const page = await open({ file: { ...QUICK, medium: standards.block } });
  await drop(page, Object.fromEntries(Object.entries(raw).map(([name, one]) => [`${name}.s1p`, touchstoneOf(one)])));
  await page.getByRole("radio", { name: "Rectangular" }).check();
  await select(page, "Role of block.s1p", "The case's layers and medium");
  await page.getByText("Taken as ε 9-3j.").waitFor();
  expect(parseFloat(await reading(page, "ε′"))).toBeCloseTo(4, 1);
  expect(parseFloat(await reading(page, "ε″"))).toBeCloseTo(1, 1);

  await drop(page, FILES);
  await roleOf(page, "S11Short.s1p").waitFor();
  const roles = ["short.s1p", "sample.s1p", "S11Short.s1p"].map((name) => roleOf(page, name).inputValue());
  expect(await Promise.all(roles)).toEqual(["unused", "unused", "short"]);
});

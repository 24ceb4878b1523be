import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { trueMeasurement, withNoise } from "../../bench/synthetic.js";
import { engine } from "../study/fit/support.js";
import { choose, enter, expectAccessible, settled, useBrowser } from "./harness/index.js";
import { button, exported, phase, QUICK, reading, savedCase, select } from "./sweep-view.js";
import { csvRows, numberIn, touchstoneOf } from "./views.js";

const open = useBrowser();
const SLAB = { guide: "WR-90", layers: [{ thickness: "3.18 mm", eps: 2 }], medium: "conductor" };
/** Every tenth point of the synthetic example, whose slab has ε = 4.3 − 0.08j. */
const DATA = readFileSync("examples/synthetic-slab.s1p", "utf8")
  .split("\n")
  .filter((line, at) => !/^\d/.test(line) || at % 10 === 4)
  .join("\n");

const region = (page, name) => page.getByRole("region", { name });
const eps = async (page) => parseFloat(await reading(page, "ε of layer 1"));

const tick = (page, name) => page.getByRole("checkbox", { name, exact: true }).check();
const band = (from, to) => ({ frequency: { from: `${from} GHz`, to: `${to} GHz`, points: 11 } });

const measure = async (truth, seed = 1) => touchstoneOf(withNoise(await trueMeasurement(truth, engine), 1e-3, seed));

async function fitSlab(data = DATA) {
  const page = await open({ file: SLAB, view: "fit" });
  await choose(page, "Measured file", "slab.s1p", data);
  await page.getByRole("checkbox", { name: "ε of layer 1", exact: true }).check();
  await region(page, "Fitted values").waitFor();
  return page;
}

test("the synthetic example is fitted in one click, and its values go into the case", async () => {
  const page = await open({ view: "fit" });
  await button(page, "Try a synthetic example").click();
  await region(page, "Residual").waitFor();
  expect(await eps(page)).toBeCloseTo(4.3, 2);
  expect(parseFloat(await reading(page, "tan δ of layer 1"))).toBeCloseTo(0.08 / 4.3, 3);
  expect(await reading(page, "thickness of layer 1")).toMatch(/^3\.1[78]\d* mm$/);
  expect(await region(page, "Fitted values").innerText()).not.toContain("Doubtful");
  expect(JSON.parse((await exported(page, "JSON")).text).values["layers.0.thickness"]).toBeCloseTo(3.18e-3, 5);
  await expectAccessible(page);

  await button(page, "Use in the case").click();
  expect(parseFloat((await savedCase(page)).layers[0].eps)).toBeCloseTo(4.3, 2);
});

test("a bad bound keeps the last result, a tight one marks the value, and both outlast a reload", async () => {
  const page = await fitSlab();
  expect(await eps(page)).toBeCloseTo(4.3, 1);
  await enter(page, "Greatest Re ε of layer 1", "four");
  expect(await region(page, "Unknowns").getByRole("alert").innerText()).toMatch(/"four" is not a number/);
  expect(await phase(page)).toBe("Out of date");
  expect(await eps(page)).toBeCloseTo(4.3, 1);
  expect(await button(page, "Use in the case").isDisabled()).toBe(true);

  await enter(page, "Greatest Re ε of layer 1", "4.2");
  await page.reload();
  await page.getByText(/^Doubtful: .*on a bound/).waitFor();
  expect(await eps(page)).toBe(4.2);
  await expectAccessible(page);
});

test("a fit per frequency can be cancelled, and gives a curve and its CSV", async () => {
  const page = await fitSlab();
  await settled(page);
  await page.getByRole("radio", { name: "Per frequency" }).check();
  await button(page, "Cancel").click();
  await button(page, "Cancelled: run again").click();
  await region(page, "Re ε of layer 1 against frequency").waitFor();
  expect(await eps(page)).toBeCloseTo(4.3, 1);
  await region(page, "tan δ of layer 1 against frequency").waitFor();
  await region(page, "Uncertainty of ε of layer 1")
    .getByText(/^Largest part: /)
    .waitFor();
  const { text } = await exported(page, "CSV");
  expect(text).toContain("frequency_hz,layers.0.eps_re,layers.0.eps_im,layers.0.eps_uncertainty_re");
  expect(text.split("\n").filter((line) => /^\d/.test(line))).toHaveLength(11);
});

test("data of another band offer their guide, a flange is named and undone in a click, and air is not doubtful", async () => {
  const page = await open({ file: { ...QUICK, modes: undefined }, view: "fit" });
  await choose(page, "Measured file", "air.s1p", await measure({ guide: "WR-62", ...band(12.4, 18) }));
  await page.getByRole("button", { name: /^Switch to WR-62/ }).click();
  await page.getByText("The flange is taken as Z = 0.1+0.5j").waitFor();
  await button(page, "Make it a perfect conductor").click();
  await page.getByText("The flange is taken as a perfect conductor").waitFor();
  await tick(page, "ε of the medium");
  await region(page, "Fitted values").waitFor();
  expect(await reading(page, "ε of the medium")).toMatch(/^(1\.00|0\.99)\d* \+ 0\.0+j$/);
  expect(await region(page, "Fitted values").innerText()).not.toContain("Doubtful");
});

test("an outlier is named, a band leaves it out, and the ± of a thickness takes over the budget", async () => {
  const page = await fitSlab(DATA.replace(/^(\d\S*) .*/m, "$1 0.9 0.1"));
  await page.getByText(/Left out 1 of 11 frequencies .* as outliers/).waitFor();
  expect(await eps(page)).toBeCloseTo(4.3, 1);
  await page.getByText("Band, noise and ± of fixed values").click();
  await enter(page, "Band from", "8.5");
  await select(page, "Give a fixed value a ± (1σ)", "± of thickness of layer 1");
  await enter(page, "± of thickness of layer 1", "0.05");
  await page.getByText("Largest part: ± of thickness of layer 1").waitFor();
  await page.getByText("Uncertainty budget").click();
  const part = await page.getByRole("row", { name: "± of thickness" }).getByRole("cell").innerText();
  const { budget, outliers, frequency } = JSON.parse((await exported(page, "JSON")).text);
  expect(numberIn(part) / budget["layers.0.eps"]["layers.0.thickness"][0]).toBeCloseTo(1, 1);
  expect([outliers, frequency.length]).toEqual([[], 10]);
  await expectAccessible(page);
});

test("two measurements share ε, one has its own gap, tied to a sum, and both outlast a reload", async () => {
  const slab = (eps, ...more) => ({ ...SLAB, layers: [{ thickness: "3 mm", eps }, ...more], ...band(8.2, 12.4) });
  const page = await open({ file: slab(3), view: "fit" });
  await choose(page, "Measured file", "tight.s1p", await measure(slab("4-0.1j")));
  await button(page, "Add a measurement, for a joint fit").click();
  await page.getByText("Measurement 2 still needs its data").waitFor();
  const guess = { ...slab(3), layers: [{ thickness: "2.8 mm", eps: 3 }, { thickness: "0.5 mm" }] };
  await choose(page, "Case file", "gap.json", JSON.stringify(guess));
  await choose(page, "Measured file", "gap.s1p", await measure(slab("4-0.1j", { thickness: "0.3 mm" }), 2));
  await select(page, "Another unknown, or one measurement's own", "thickness of layer 2 in measurement 2");
  const sum = "thickness of layer 2 in measurement 2 + layer 1 in measurement 2";
  await select(page, "Tie two thicknesses to a known sum", sum);
  await enter(page, sum, "3.3");
  await tick(page, "ε of layer 1");

  await page.reload();
  await region(page, "Residual, measurement 2").waitFor();
  expect(await eps(page)).toBeCloseTo(4, 1);
  expect(parseFloat(await reading(page, "thickness of layer 1 in measurement 2"))).toBeCloseTo(3, 1);
  await expectAccessible(page);

  await button(page, "Use in the cases").click();
  expect((await savedCase(page)).layers).toHaveLength(2);
  await button(page, "Remove measurement 2").click();
  const { layers } = await savedCase(page);
  expect([layers.length, parseFloat(layers[0].eps)]).toEqual([1, expect.closeTo(4, 1)]);
  await page.getByText("tight.s1p", { exact: true }).waitFor();
  expect(await button(page, "Undo").isDisabled()).toBe(true);
});

test("before measuring, the uncertainty follows the noise, and a probe's depth is a few of its radii", async () => {
  const page = await open({ file: { guide: "RG-405", medium: "water", frequency: "3 GHz" }, view: "fit" });
  await page.getByRole("radio", { name: "Before measuring" }).check();
  await tick(page, "ε of the medium");
  await region(page, "Sensing depth").waitFor();
  const predicted = async () => csvRows({ bytes: Buffer.from((await exported(page, "CSV")).text) })[0];
  const usual = await predicted();
  expect(parseFloat(await reading(page, "Sensing depth")) / 1000 / usual.depth_m).toBeCloseTo(1, 1);
  expect(usual.depth_m / 0.84e-3).toSatisfy((radii) => radii > 1 && radii < 20);
  await expectAccessible(page);

  await enter(page, "Noise of Γ", "0.01");
  const key = "medium.eps_uncertainty_re";
  const noisy = await predicted();
  expect(noisy[key] / usual[key]).toBeCloseTo(10, -0.5);
  await tick(page, "Calibrated with short, air and water");
  expect((await predicted())[key]).toBeGreaterThan(1.3 * noisy[key]);
});

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { choose, enter, expectAccessible, settled, useBrowser } from "./harness/index.js";
import { button, exported, phase, reading, savedCase } from "./sweep-view.js";

const open = useBrowser();
const SLAB = { guide: "WR-90", layers: [{ thickness: "3.18 mm", eps: 2 }], medium: "conductor" };
/** Every tenth point of the synthetic example, whose slab has ε = 4.3 − 0.08j. */
const DATA = readFileSync("examples/synthetic-slab.s1p", "utf8")
  .split("\n")
  .filter((line, at) => !/^\d/.test(line) || at % 10 === 4)
  .join("\n");

const region = (page, name) => page.getByRole("region", { name });
const eps = async (page) => parseFloat(await reading(page, "ε of layer 1"));

async function fitSlab() {
  const page = await open({ file: SLAB, view: "fit" });
  await choose(page, "Measured file", "slab.s1p", DATA);
  await page.getByRole("checkbox", { name: "ε of layer 1", exact: true }).check();
  await region(page, "Fitted values").waitFor();
  return page;
}

test("the synthetic example is fitted in one click, and its values go into the case", async () => {
  const page = await open({ view: "fit" });
  await button(page, "Try a synthetic example").click();
  await region(page, "Residual").waitFor();
  expect(await eps(page)).toBeCloseTo(4.3, 2);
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
  const { text } = await exported(page, "CSV");
  expect(text).toContain("frequency_hz,layers.0.eps_re,layers.0.eps_im,layers.0.eps_uncertainty_re");
  expect(text.split("\n").filter((line) => /^\d/.test(line))).toHaveLength(11);
});

import { expect, test } from "vitest";
import { release, scan, sweep } from "../../src/index.js";
import { enter, expectAccessible, saved, settled, useBrowser } from "./harness/index.js";
import { button, facts, phase, QUICK, savedCase, select } from "./sweep-view.js";
import { csvRows, numberIn, painted, tableCell } from "./views.js";

const open = useBrowser();
const FILE = { ...QUICK, layers: [{ thickness: "2 mm", eps: 2 }], frequency: ["9 GHz", "10 GHz", "12 GHz"] };
const worstBox = (page) => page.getByRole("checkbox", { name: "Worst of the band" });
const worstOf = async (file) =>
  Math.max(...(await sweep(file).finally(release)).gamma.map((own) => Math.hypot(...own)));

test("a map of the band's worst reads as the sweeps of its points do", async () => {
  const page = await open({ file: FILE, view: "map" });
  await worstBox(page).check();
  await page.getByText("128 × 128 points").waitFor();
  await painted(page);
  expect(await facts(page)).toContain("the worst of the band's 3 points");
  const best = numberIn(await tableCell(page, "Read-out", "|Γ|", 2));
  await expect
    .poll(async () => numberIn(await tableCell(page, "Read-out", "|Γ|", 1)))
    .toBeCloseTo(await worstOf(FILE), 3);
  await button(page, "Use the best match").click();
  expect(await worstOf(await savedCase(page))).toBeCloseTo(best, 3);
  await select(page, "Horizontal axis", "Frequency");
  expect([await worstBox(page).isChecked(), await worstBox(page).isDisabled()]).toEqual([false, true]);
});

test("one axis plots the library's scan, and its best match becomes the case", async () => {
  const page = await open({ file: FILE, view: "map" });
  await page.getByRole("radio", { name: "One axis" }).click();
  await select(page, "Parameter", "Thickness of layer 1");
  await enter(page, "Axis to", "10 mm");
  await worstBox(page).check();
  await settled(page);
  const { x, worst } = await scan(FILE, { x: "layers.0.thickness=0:10mm:401", worst: true }).finally(release);
  expect(csvRows(await saved(page, "CSV")).map((row) => row.worst)).toEqual(worst.map((own) => expect.closeTo(own, 5)));
  await expectAccessible(page);
  await button(page, "Use the best match").click();
  expect(parseFloat((await savedCase(page)).layers[0].thickness) / 1000).toBeCloseTo(
    x.values[worst.indexOf(Math.min(...worst))],
    8,
  );
  await enter(page, "Axis from", "-1 mm");
  expect(await page.getByRole("region", { name: "Axis" }).getByRole("alert").innerText()).toContain("negative");
  expect(await phase(page)).toBe("Out of date");
});

import { expect, test } from "vitest";
import { optimize, release } from "../../src/index.js";
import { enter, expectAccessible, settled, useBrowser } from "./harness/index.js";
import { button, exported, phase, QUICK, reading, savedCase, select } from "./sweep-view.js";

const open = useBrowser();
const FILE = {
  version: 1,
  guide: "WR-62",
  layers: [{ thickness: "3 mm" }, { thickness: "2 mm", eps: 3 }],
  frequency: { from: "14 GHz", to: "16 GHz", points: 5 },
  modes: QUICK.modes,
};
const region = (page, name) => page.getByRole("region", { name, exact: true });

async function designGap() {
  const page = await open({ file: FILE, view: "design" });
  await select(page, "Add a parameter", "Thickness of layer 1");
  await region(page, "Best design").waitFor();
  return page;
}

test("a design is the library's, goes into the case as one step, and survives a bad bound", async () => {
  const page = await designGap();
  await select(page, "Add a parameter", "Re ε of layer 2");
  await enter(page, "Thickness of layer 1 to", "12");
  await enter(page, "Thickness of layer 1 tolerance", "0.1");
  await page.getByText(/^Yield \d/).waitFor();
  const vary = "layers.0.thickness=0:12mm,layers.1.eps.re=1:10";
  const { values, worst, design } = await optimize(FILE, { vary }).finally(release);
  expect(parseFloat(await reading(page, "Worst |Γ|"))).toBeCloseTo(worst, 3);
  const saved = JSON.parse((await exported(page, "JSON")).text);
  expect([saved.values, saved.sensitivity[0].tolerance]).toEqual([values, 1e-4]);
  await expectAccessible(page);

  await button(page, "Use in the case").click();
  expect(await phase(page)).toBe("Up to date");
  expect(await savedCase(page)).toEqual(design);
  await button(page, "Undo").click();
  expect(await savedCase(page)).toEqual(FILE);

  await enter(page, "Thickness of layer 1 from", "20");
  expect(await region(page, "Parameters").getByRole("alert").innerText()).toMatch(/reversed: 20 mm is above 12 mm/);
  expect([await phase(page), await button(page, "Use in the case").isDisabled()]).toEqual(["Out of date", true]);
});

test("a long search shows its best so far, which a cancel keeps and marks", async () => {
  const page = await designGap();
  await page.getByRole("radio", { name: "Most power" }).check();
  await enter(page, "Effort", "4");
  await region(page, "Best so far, not yet verified").waitFor();
  await button(page, "Cancel").click();
  await settled(page);
  expect(await phase(page)).toBe("Out of date");
  expect(await region(page, "Best so far, not yet verified").isVisible()).toBe(true);
});

import { expect, test } from "vitest";
import { release, sweep } from "../../src/index.js";
import { cpu, noisy, PAIR, touchstone } from "../study/pair-support.js";
import { choose, enter, expectAccessible, settled, useBrowser } from "./harness/index.js";
import { reading, select } from "./sweep-view.js";

const open = useBrowser();
const region = (page, name) => page.getByRole("region", { name, exact: true });
const FILE = { ...PAIR, frequency: ["9 GHz", "10 GHz", "11 GHz"] };

test("a pair's two-port is compared and fitted whole", async () => {
  const data = touchstone(noisy(await sweep(FILE, cpu).finally(release), 1e-3));
  const page = await open({ file: { ...FILE, array: { rows: 2, pitch: "20 mm" } }, view: "fit" });
  await choose(page, "Measured file", "pair.s2p", data);
  await page.getByText(/^S11, S21, S12 and S22 as/).waitFor();
  await page.getByRole("checkbox", { name: "pitch", exact: true }).check();
  await region(page, "Data and fit, S21").waitFor();
  expect(parseFloat(await reading(page, "pitch"))).toBeCloseTo(18, 0);

  await page.getByRole("tab", { name: "Sweep" }).click();
  await region(page, "Measured transmission").waitFor();
  await settled(page);
  expect(await page.getByRole("list", { name: "Difference of each S parameter" }).getByRole("listitem").count()).toBe(
    4,
  );
  await expectAccessible(page);
});

test("a pair is designed for its scan", async () => {
  const page = await open({ file: { ...PAIR, frequency: "10 GHz" }, view: "design" });
  await page.getByRole("radio", { name: "Best scan" }).check();
  await enter(page, "Scan range, in degrees", "30");
  await select(page, "Add a parameter", "Pitch");
  await enter(page, "Pitch from", "13");
  await region(page, "Best design").waitFor();
  await settled(page);
  expect(await reading(page, "Worst for")).toMatch(/^aperture \d, scanned to θ = [\d.]+°/);
  await enter(page, "Scan range, in degrees", "120");
  expect(await region(page, "Aim").getByRole("alert").innerText()).toMatch(/^Scan range: θ must rise/);
});

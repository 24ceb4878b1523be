import { expect, test } from "vitest";
import { release, sweep } from "../../src/index.js";
import { enter, expectAccessible, settled, useBrowser } from "./harness/index.js";
import { button, exported, QUICK, savedCase } from "./sweep-view.js";
import { barsOf, csvRows } from "./views.js";

const open = useBrowser();
const FILE = { ...QUICK, modes: ["TE10"], frequency: ["9 GHz", "10 GHz", "11 GHz"] };

test("a pair is laid out, edited, exported and scanned", async () => {
  const page = await open({ file: FILE, view: "array" });
  const card = page.getByRole("region", { name: "Layout" });
  const layout = card.getByRole("application");
  await button(page, "Make it a pair").click();

  await layout.press("PageDown");
  await layout.press("Shift+ArrowDown");
  expect(await card.getByRole("alert").innerText()).toMatch(/Not changed: apertures 0 .* and 1 .* overlap/);
  await layout.press("ArrowUp");
  await button(page, "Add an aperture").click();
  const centreOf = async (index) => {
    const { x, y, width, height } = await card.locator(`[data-aperture='${index}'] path`).boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const [[, low], [x, y]] = [await centreOf(0), await centreOf(2)];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, (y + low) / 2, { steps: 2 });
  await page.mouse.up();
  const file = await savedCase(page);
  // It was added beside the second, and dragged half way down to the first.
  expect(file.array.positions.map((position) => position.map(parseFloat))).toEqual([
    [0, 0],
    [0, 16],
    [27, 8],
  ]);

  await page.getByText("3 points from").waitFor();
  await settled(page);
  const { coupling } = await sweep(file).finally(release);
  expect(await card.innerText()).toContain(`${(-20 * Math.log10(Math.hypot(...coupling[1][2][0]))).toFixed(1)} dB`);
  expect(csvRows({ bytes: Buffer.from((await exported(page, "CSV")).text) })[2].s3_1_re).toBeCloseTo(
    coupling[2][2][0][0],
    6,
  );
  expect((await exported(page, "Touchstone (.s3p)")).name).toBe("flangewave-array.s3p");

  await page.getByRole("application", { name: /Scan map/ }).click();
  expect((await savedCase(page)).array.scan).toEqual({ theta: 0, phi: 90 });
  await card.getByRole("radio", { name: "Active Γ" }).click();
  await card.getByText("Active |Γ|").waitFor();
  await settled(page);
  await expectAccessible(page);

  await enter(page, "Scan θ from broadside (°)", "30");
  await page.getByRole("tab", { name: "Radiation" }).click();
  await page.getByRole("region", { name: /one aperture alone/ }).waitFor();
  expect((await barsOf(page, "Where the power goes"))["Other guides"]).toBeGreaterThan(0);

  await page.getByRole("tab", { name: "Array" }).click();
  await layout.waitFor();
  await page.getByRole("radio", { name: "One aperture" }).click();
  await button(page, "Make it a pair").waitFor();
});

test("many solves of an array wait to be asked for", async () => {
  const frequency = { from: "9 GHz", to: "10 GHz", points: 31 };
  const page = await open({ file: { ...FILE, frequency, array: { rows: 12, pitch: "15 mm" } } });
  await page.getByText("This needs many solves").waitFor();
  await button(page, "Compute").click();
  await page.getByText("An array has no reflection matrix").waitFor();
});

import { expect, test } from "vitest";
import { distance } from "../../src/math/complex.js";
import converged from "../reference/converged.json";
import modal from "../reference/modal.json";
import { enter, expectAccessible, saved, settled, useBrowser } from "./harness/index.js";
import { facts, QUICK, traceTop } from "./sweep-view.js";
import { barsOf, csvRows, numberIn, tableCell } from "./views.js";

const open = useBrowser();
const reference = (set) => set.find(({ name }) => name === "flange Z = 0.5j").expected.gamma;

test("shows what each set of modes costs at the cursor, and which mode matters most", async () => {
  const page = await open({ view: "convergence", file: { ...QUICK, flange: { z: "0.5j" } } });
  await enter(page, "Frequency", "10 GHz");
  await settled(page);
  expect(await facts(page)).toMatch(/at 10 GHz.*converged error of Γ within.*CPU/s);

  const errorOf = async (row) => numberIn(await tableCell(page, "Γ by each set of modes", row, 2));
  const ofFour = distance(reference(modal)[1], reference(converged)[0]);
  expect(await errorOf("4 modes")).toBeCloseTo(ofFour, 3);
  expect(await errorOf("This case's 4")).toBeCloseTo(ofFour, 3);
  expect(await errorOf("120 modes")).toBeCloseTo(0.019, 3);
  expect(await errorOf("Converged")).toBeLessThanOrEqual(1e-4);
  expect(await traceTop(page, "Error against number of modes")).toBeLessThan(0.3);
  expect(Object.keys(await barsOf(page, "Each higher mode's effect"))[0]).toBe("TM12");

  const four = csvRows(await saved(page, "Save the convergence study as CSV")).find(({ modes }) => modes === 4);
  expect(distance([four.gamma_re, four.gamma_im], reference(modal)[1])).toBeLessThan(1e-6);
  await expectAccessible(page);

  const cursor = page.getByRole("slider", { name: "Error against number of modes chart cursor" });
  await cursor.press("End");
  await page.setViewportSize({ width: 360, height: 740 });
  await page.reload();
  expect(await cursor.getAttribute("aria-valuenow")).toBe("120");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

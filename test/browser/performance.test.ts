import { describe, expect, test } from "vitest";
import { expectAccessible, useBrowser } from "./harness/index.js";
import { button, traceTop } from "./sweep-view.js";
import { barsOf, numberIn } from "./views.js";

const devices = (page) => page.getByRole("region", { name: "Devices" }).innerText();

async function runUntilEveryWay(page) {
  await button(page, "Run the demo").click();
  await page.getByRole("rowheader", { name: "direct" }).first().waitFor();
}

const showFourModes = (page) => page.getByRole("radio", { name: "4", exact: true }).check();

describe("with a software adapter", () => {
  const open = useBrowser({ webgpu: true });

  test("leads with the converged method, runs every way on both devices, says what the adapter is, and copies its report", async () => {
    const page = await open({ view: "performance", permissions: ["clipboard-read", "clipboard-write"] });
    await page.getByRole("radio", { name: "5 s" }).check();
    await runUntilEveryWay(page);
    await page.getByText(/Finished: \d+ rows/).waitFor();
    expect(await devices(page)).toMatch(/swiftshader.*is a software one.*nothing about a real GPU/is);

    const differences = await page
      .getByRole("region", { name: "Timings" })
      .locator("tbody td:last-child")
      .allInnerTexts();
    expect(differences.length).toBeGreaterThanOrEqual(3);
    for (const difference of differences.map(numberIn)) {
      expect(difference).toBeGreaterThan(0);
      expect(difference).toBeLessThan(1e-5);
    }
    expect(Object.keys(await barsOf(page, "The gains apart, with the converged method"))).toContain(
      "Software GPU over one thread",
    );
    await showFourModes(page);
    expect(Object.keys(await barsOf(page, "The gains apart"))).toContain("Software GPU, direct");
    expect(await traceTop(page, "Speed with")).toBeGreaterThan(0);
    await expectAccessible(page);

    await button(page, "Copy the report").click();
    await page.getByText("The report is copied.").waitFor();
    const report = await page.evaluate(() => navigator.clipboard.readText());
    expect(report).toMatch(/software adapter/);
    expect(report.match(/^ *(converged +–|direct|tabulated) /gm)).toHaveLength(differences.length);
  });
});

describe("with no adapter", () => {
  const open = useBrowser();

  test("measures the CPU alone, keeps its rows when cancelled, and shows a report that it cannot copy", async () => {
    const page = await open({ view: "performance", viewport: { width: 360, height: 740 } });
    await page.getByRole("radio", { name: "60 s" }).check();
    await page.reload();
    expect(await page.getByRole("radio", { name: "60 s" }).isChecked()).toBe(true);
    await runUntilEveryWay(page);
    await button(page, "Cancel").press("Enter");
    await page.getByText(/Cancelled after \d+ rows/).waitFor();
    expect(await devices(page)).toMatch(/None.*no GPU adapter.*Only the CPU is measured/s);
    await showFourModes(page);
    const bars = Object.keys(await barsOf(page, "The gains apart"));
    expect(bars.filter((label) => label !== "All threads over one")).toEqual(["Tables, on the CPU"]);

    await page.evaluate(() => (navigator.clipboard.writeText = () => Promise.reject(new Error("denied"))));
    await button(page, "Copy the report").click();
    expect(await page.getByRole("textbox", { name: "Report" }).inputValue()).toMatch(/GPU: none/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await expectAccessible(page);
  });
});

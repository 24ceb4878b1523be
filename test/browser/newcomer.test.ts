// What a new user types by habit, and expects of the page.
import { expect, test } from "vitest";
import { choose, enter, settled, useBrowser } from "./harness/index.js";
import { button, facts, messages, phase, QUICK, savedCase, select, textbox } from "./sweep-view.js";

const open = useBrowser();
const Z = "Flange Z / Z₀";
const SLAB = { ...QUICK, layers: [{ thickness: "1 mm", eps: 2 }] };

test("what is typed by habit is understood, and the field says how", async () => {
  const page = await open({ file: { ...SLAB, layers: [...SLAB.layers, { thickness: "0.002" }] } });
  const understood = page.locator(".understood");
  expect(await textbox(page, "Layer 2 Thickness").inputValue()).toBe("2 mm");

  await textbox(page, "Layer 1 Thickness").fill("3");
  expect([await understood.innerText(), await textbox(page, "Layer 1 Thickness").inputValue()]).toEqual([
    "= 3 mm",
    "3",
  ]);
  for (const [name, text, shown] of [
    ["From", "9", "9 GHz"],
    ["To", "12G", "12 GHz"],
    ["Cursor", "10,5", "10.5 GHz"],
    ["Layer 1 ε", "fr4", "FR-4"],
  ]) {
    await enter(page, name, text);
    expect(await textbox(page, name).inputValue()).toBe(shown);
  }
  await page
    .getByRole("group", { name: "Layer 1" })
    .getByText(/^Typical values for FR-4.*RF View/)
    .waitFor();
  await enter(page, Z, "50 ohm");
  expect(await understood.innerText()).toBe("= 0.1327");
  await enter(page, Z, "pec");
  const model = page.getByRole("combobox", { name: "Flange model" }).locator(":checked");
  expect(await model.innerText()).toBe("Perfect conductor");
  await enter(page, Z, "2j");
  await select(page, "Flange model", "Perfect conductor");
  await select(page, "Layer 2 given as", "Common solid");
  await page.getByRole("slider", { name: "Layer 2 ε′ slider" }).press("Home");
  await settled(page);
  expect([await phase(page), await page.locator(".note.warning").count()]).toEqual(["Up to date", 0]);
  const { flange, layers, frequency } = await savedCase(page);
  expect({ flange, layers, frequency }).toEqual({
    flange: { z: 0 },
    layers: [
      { thickness: "3 mm", material: "FR-4" },
      { thickness: "0.002", eps: "1-4.1e-4j" },
    ],
    frequency: { from: "9 GHz", to: "12 GHz", points: 201 },
  });

  await enter(page, "To", "15");
  for (const place of ["aside", "main"])
    await page
      .locator(place)
      .getByText(/leaves the band of WR-90/)
      .waitFor();
});

test("a link carries the view's settings, Open takes data, and a dismissed banner stays away", async () => {
  const page = await open({ file: SLAB, view: "map", permissions: ["clipboard-read", "clipboard-write"] });
  await select(page, "Points of the map", "32 × 32");
  await select(page, "Horizontal axis", "Thickness of layer 1");
  await enter(page, "Horizontal axis to", "4");
  await enter(page, "Frequency", "9");
  await button(page, "Copy link").click();
  const link = await page.evaluate(() => navigator.clipboard.readText());

  const other = await open({ file: QUICK });
  await messages(other)
    .getByText(/WebGPU|adapter/)
    .waitFor();
  await button(other, "Dismiss").click();
  await other.goto(link);
  expect(await textbox(other, "Horizontal axis to").inputValue()).toBe("4 mm");
  expect(await textbox(other, "Frequency").inputValue()).toBe("9 GHz");
  await settled(other);
  expect(await facts(other)).toContain("32 × 32 points");
  expect(await messages(other).innerText()).toBe("");

  await choose(other, "Case file", "probe.s1p", "# GHz S RI R 50\n10 0 0\n");
  await other.getByText("RMS difference").waitFor();
  await other.goto(link.slice(0, -9));
  await messages(other)
    .getByText(/settings in this address are damaged/)
    .waitFor();
});

/** Records each state of the page from now on: where the first chart lies, the status, Γ and the matrix. */
function record() {
  const text = (selector) => document.querySelector(selector)?.textContent;
  globalThis.states = [];
  new MutationObserver(() =>
    states.push({
      top: document.querySelector("main canvas")?.getBoundingClientRect().top,
      phase: text("main [role=status]")?.trim(),
      facts: text("[aria-label='About this result']"),
      size: text("[aria-label='Read-out'] dd")?.slice(0, 5),
      entry: text("[aria-label='Matrix entries'] td")?.slice(0, 5),
    }),
  ).observe(document.body, { subtree: true, childList: true, characterData: true });
}

async function statesDuring(page, act) {
  await settled(page);
  await page.evaluate(record);
  await act();
  await settled(page);
  return page.evaluate(() => states);
}

test("the charts hold still as the status changes, and the matrix is never another case's", async () => {
  const page = await open({ file: QUICK, viewport: { width: 1000, height: 800 } });
  await page.getByRole("checkbox", { name: "15 modes" }).check();
  const states = await statesDuring(page, async () => {
    for (const text of ["2j", "-1", "1"]) {
      await enter(page, Z, text);
      await settled(page);
    }
  });
  const seen = (key) => new Set(states.map((state) => state[key]));
  expect(seen("phase")).toEqual(new Set(["Computing", "Out of date", "Up to date"]));
  expect([seen("top").size, seen("size").size]).toEqual([1, 3]);
  for (const { size, entry } of states) if (entry !== "…") expect(Math.abs(entry - size)).toBeLessThan(0.0011);
  expect(states.at(-1).entry).not.toBe("…");
});

test("a preview is not called converged", async () => {
  const page = await open({ file: { guide: "WR-90", frequency: "10 GHz" }, view: "radiation" });
  await settled(page);
  await page.evaluate(record);
  await page.getByRole("tab", { name: "Map" }).click();
  await page.getByText("512 × 512 points").waitFor();
  await settled(page);
  const all = await page.evaluate(() => states.map(({ facts }) => facts ?? ""));
  const previews = all.filter((facts) => facts.includes("verified so far"));
  expect(new Set(previews.map((facts) => facts.split(",")[0]))).toEqual(new Set(["Preview"]));
  expect(await facts(page)).toMatch(/^Converged/);
});

test("on a phone the chart is in sight, and holds still, while a slider moves", async () => {
  const page = await open({ file: SLAB, viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true });
  await settled(page);
  await button(page, "Edit the case").tap();
  await page.evaluate(() => scrollTo(0, 0));
  const slider = page.getByRole("slider", { name: "Layer 1 Thickness slider" });
  await slider.focus();
  const states = await statesDuring(page, () => slider.press("PageUp"));
  const [chart, sheet] = [
    await page.locator("main canvas").first().boundingBox(),
    await page.locator("#inputs").boundingBox(),
  ];
  expect(new Set(states.map(({ top }) => top))).toEqual(new Set([chart.y]));
  expect([chart.y >= 0, chart.y + chart.height <= sheet.y, (await slider.boundingBox()).y < 667]).toEqual([
    true,
    true,
    true,
  ]);
});

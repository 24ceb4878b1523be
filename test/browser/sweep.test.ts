import { expect, test } from "vitest";
import { readMeasurement } from "../../src/io/measurement.js";
import { abs, complexAt, distance } from "../../src/math/complex.js";
import converged from "../reference/converged.json";
import modal from "../reference/modal.json";
import { enter, expectAccessible, saved, settled, useBrowser } from "./harness/index.js";
import {
  button,
  expectGamma,
  exported,
  facts,
  phase,
  QUICK,
  reading,
  select,
  textbox,
  traceTop,
} from "./sweep-view.js";

const open = useBrowser();
const reference = (set, name) => set.find((entry) => entry.name === name);
const chart = (page, title) => page.getByRole("slider", { name: `${title} chart cursor` });
const shownSpan = async (page, title) =>
  Promise.all(["min", "max"].map(async (end) => Number(await chart(page, title).getAttribute(`aria-value${end}`))));

test("opens on a converged WR-90 sweep of 2,001 points, with its error", async () => {
  const page = await open();
  await settled(page);
  expect(await facts(page)).toMatch(
    /Converged.*2,001 points from \d+ solves.*error of Γ within.*10⁻[⁴⁵].*CPU.*\d m?s/s,
  );
  for (const title of ["Reflection magnitude", "Phase", "Admittance", "Error of Γ", "Smith chart"])
    expect(await traceTop(page, title), title).toBeGreaterThan(0);
  await expectAccessible(page);

  await enter(page, "Flange Z / Z₀", "0");
  await enter(page, "Cursor", "12.4 GHz");
  const expected = reference(converged, "WR-90").expected.gamma[2];
  await expectGamma(page, expected, 1e-3);
  expect(Number(await reading(page, "VSWR"))).toBeCloseTo((1 + abs(expected)) / (1 - abs(expected)), 2);
});

test("the paper's figure lays one mode and four over the converged curve", async () => {
  const page = await open({ file: QUICK });
  await button(page, "Examples").click();
  await expectAccessible(page);
  await button(page, "Figures 2 and 3: a/b = 2.25").click();
  await settled(page);
  // ka = 5
  await enter(page, "Cursor", "10.436 GHz");
  await expectGamma(page, reference(converged, "a/b = 2.25").expected.gamma[3], 1e-3);
  for (const [label, count] of [
    ["1 mode", 1],
    ["4 modes", 4],
  ]) {
    const size = await page.getByRole("row", { name: label }).getByRole("cell").first().innerText();
    expect(Number(size)).toBeCloseTo(
      abs(reference(modal, `a/b = 2.25, ${count} of the four modes`).expected.gamma[3]),
      3,
    );
  }
  expect(await shownSpan(page, "Phase")).toEqual([3.2, 6.2]);
});

test("the charts share one cursor and one zoom, by keyboard and by mouse", async () => {
  const page = await open({ file: QUICK });
  await settled(page);
  await chart(page, "Smith").press("End");
  expect(await textbox(page, "Cursor").inputValue()).toBe("12.4 GHz");
  await chart(page, "Phase").press("+");
  expect(await shownSpan(page, "Admittance")).toEqual([10.3e9, 12.4e9]);

  const { x, y, width, height } = await chart(page, "Reflection magnitude").boundingBox();
  await page.mouse.move(x + 0.3 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.6 * width, y + height / 2, { steps: 4 });
  await page.mouse.up();
  const [from, to] = await shownSpan(page, "Phase");
  expect(to).toBeLessThan(12e9);
  expect((to - from) / 2.1e9).toBeCloseTo(1, 6);
  expect(await textbox(page, "Cursor").inputValue()).toBe("12.4 GHz");

  await page.mouse.click(x + 0.6 * width, y + height / 2);
  const cursor = Number(await chart(page, "Smith").getAttribute("aria-valuenow"));
  expect(cursor > from && cursor < to).toBe(true);
  await page.mouse.wheel(0, -100);
  await expect.poll(async () => (await shownSpan(page, "Phase"))[0]).toBeGreaterThan(from);
  await button(page, "Show all of Phase").click();
  expect(await shownSpan(page, "Reflection magnitude")).toEqual([8.2e9, 12.4e9]);
});

test("draws a resonance far narrower than a pixel among 1,000,001 points", async () => {
  // Z is constant but for 20 kHz of the 4.2 GHz, where it raises |Γ| above all the rest.
  const rows = [
    [8e9, "0.1"],
    [10e9, "0.1"],
    [10.00001e9, "0.1+3j"],
    [10.00002e9, "0.1"],
    [13e9, "0.1"],
  ];
  const flange = { table: rows.map(([frequency, z]) => ({ frequency, z })) };
  const page = await open({ file: { guide: "WR-90", modes: ["TE10"], flange } });
  await enter(page, "Points", "1000001");
  await enter(page, "Cursor", "10.00001 GHz");
  const peak = Number(await reading(page, "|Γ|"));
  await enter(page, "Cursor", "9 GHz");
  expect(peak).toBeGreaterThan(1.5 * Number(await reading(page, "|Γ|")));
  expect(await facts(page)).toContain("1,000,001 points");
  const drawn = await chart(page, "Reflection magnitude")
    .locator("canvas")
    .evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height / 3);
      const columns = new Set();
      for (let at = 0; at < data.length; at += 4)
        if (data[at + 2] - data[at] > 120) columns.add((at / 4) % canvas.width);
      return columns.size;
    });
  // In the top third of the chart there is the needle and nothing else.
  expect(drawn).toBeGreaterThan(0);
  expect(drawn).toBeLessThan(12);
});

test("long work dims the curve that it will replace, and can be cancelled", async () => {
  const page = await open({ file: { guide: "WR-90", frequency: { from: 9e9, to: 12e9, points: 500_001 } } });
  await settled(page);
  const opacity = () =>
    chart(page, "Phase")
      .locator("canvas")
      .evaluate((canvas) => getComputedStyle(canvas).opacity);
  await select(page, "Sampling", "Every point");
  await expect.poll(opacity, { timeout: 60_000 }).not.toBe("1");
  expect(await phase(page)).toBe("Computing");
  await page.waitForFunction(() => document.querySelector("progress")?.value > 0);
  await button(page, "Cancel").click();
  expect(await phase(page)).toBe("Out of date");
  await select(page, "Sampling", "Interpolate");
  await settled(page);
  expect(await facts(page)).toContain("500,001 points");
  expect(await opacity()).toBe("1");
});

test("a drag shows curves as it goes, and ends on the picture that typing its last value gives", async () => {
  const file = { ...QUICK, flange: { z: "0.1+0.9j" } };
  const pictures = (page) => page.locator("canvas").evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
  const page = await open({ file });
  await settled(page);
  await page.evaluate(() => document.fonts.ready);
  const typed = await pictures(page);
  const shown = await page.getByRole("slider", { name: "Flange Im slider" }).evaluate(async (slider) => {
    const readings = new Set();
    for (let position = 70; position <= 130; position += 2) {
      slider.value = String(position);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve, 20));
      readings.add(document.querySelector("[aria-label=Read-out] dl").textContent);
    }
    return readings.size;
  });
  expect(shown).toBeGreaterThan(2);
  await settled(page);
  const differing = async () => (await pictures(page)).filter((picture, at) => picture !== typed[at]).length;
  await expect.poll(differing, { timeout: 20_000 }).toBe(0);
});

test("shows the reflection matrix at the cursor, and exports each format with its case", async () => {
  const { case: file, expected } = reference(modal, "a/b = 2.25, 4 of the four modes");
  const page = await open({ file });
  await settled(page);
  await chart(page, "Phase").press("Home");
  await page.getByRole("radio", { name: "Re, Im" }).check();
  await settled(page);
  const cells = await page.getByRole("region", { name: "Reflection matrix" }).getByRole("cell").allInnerTexts();
  expect(cells).toHaveLength(16);
  expect(parseFloat(cells[0].replace("−", "-"))).toBeCloseTo(expected.gamma[0][0], 4);

  for (const [format, extension] of [
    ["Touchstone (.s1p)", "s1p"],
    ["Touchstone matrix (.sNp)", "s4p"],
    ["CSV", "csv"],
  ]) {
    const { name, text } = await exported(page, format);
    expect(name.split(".").at(-1)).toBe(extension);
    expect(text).toContain('"a": "22.5 mm"');
    const { gamma } = readMeasurement(text, { name });
    expected.gamma.forEach((value, at) => expect(distance(complexAt(gamma, at), value)).toBeLessThan(1e-6));
  }
  for (const title of ["Phase", "Smith chart"]) {
    const { bytes } = await saved(page, `Save ${title} as PNG`);
    // Twice the pixels of the screen, with margins of 16.
    const { width } = await page.getByRole("region", { name: title }).locator("> div").boundingBox();
    expect(bytes.readUInt32BE(16)).toBe(Math.floor(2 * (width + 32)));
    expect(bytes.toString("latin1")).toMatch(/^.PNG.*"a": "22.5 mm"/s);
  }
});

test("fits a phone's width, with its inputs a tap away", async () => {
  const file = { ...QUICK, layers: [{ thickness: "1 mm", eps: 2 }] };
  const page = await open({ file, viewport: { width: 320, height: 640 }, hasTouch: true });
  await settled(page);
  await button(page, "Pin trace").tap();
  await button(page, "Edit the case").tap();
  await enter(page, "Layer 1 Thickness", "2 mm");
  await settled(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  await expectAccessible(page);
});

test("a logarithmic sweep is read, zoomed and panned by ratios, until its axis is switched", async () => {
  const frequency = { from: "1 MHz", to: "10 GHz", points: 401, spacing: "log" };
  const page = await open({
    file: { guide: { innerDiameter: "1 mm", outerDiameter: "3 mm" }, frequency, modes: ["TEM"] },
  });
  await settled(page);
  const plot = chart(page, "Reflection magnitude");
  const { x, y, width, height } = await plot.boundingBox();
  const clickMiddle = async () => {
    await page.mouse.click(x + (width + 58) / 2, y + height / 2);
    return Number(await plot.getAttribute("aria-valuenow"));
  };
  expect(Math.log10(await clickMiddle())).toBeCloseTo(8, 0);

  await plot.press("+");
  const [from, to] = await shownSpan(page, "Phase");
  expect(to / from).toBeCloseTo(100, 6);
  await settled(page);
  await page.mouse.move(x + 100, y + 50);
  await page.mouse.down();
  await page.mouse.move(x + 200, y + 50, { steps: 5 });
  await page.mouse.up();
  const panned = await shownSpan(page, "Phase");
  expect(panned[0]).toBeLessThan(0.8 * from);
  expect(panned[1] / panned[0]).toBeCloseTo(100, 3);

  await plot.press("0");
  await page.getByRole("radio", { name: "Lin", exact: true }).check();
  await settled(page);
  expect((await clickMiddle()) / 1e10).toBeCloseTo(0.5, 1);
});

// Reading a design off the sweep.
import { expect, test } from "vitest";
import { sweep } from "../../src/index.js";
import { enter, expectAccessible, settled, useBrowser } from "./harness/index.js";
import { button, QUICK, reading, textbox, traceTop } from "./sweep-view.js";

const open = useBrowser();

/** It is best matched within the band. */
const ABSORBER = {
  ...QUICK,
  flange: { z: 0 },
  layers: [{ thickness: "3 mm", eps: 7, lossTangent: 0.3 }],
  medium: "conductor",
};

test("markers, a limit, a fixed scale and a named pin read a design, and outlast a reload", async () => {
  const { frequency, gamma } = await sweep(ABSORBER, { backend: "cpu" });
  const levels = gamma.map((value) => 20 * Math.log10(Math.hypot(...value)));
  const best = Math.min(...levels);
  const limit = (best + 0.5).toFixed(1);
  const within = frequency.filter((_, at) => levels[at] <= limit);

  const page = await open({ file: ABSORBER });
  await page.getByRole("radio", { name: "dB" }).check();
  await enter(page, "Cursor", "9.04");
  await button(page, "Marker here").click();
  await button(page, "Marker at the best match").click();
  await button(page, "Limit, scale").click();
  await enter(page, "Limit", limit);
  await page.getByRole("checkbox", { name: "Fix the scale" }).check();
  await enter(page, "Top", "-100");
  await page.getByRole("alert").getByText("above the bottom").waitFor();
  await enter(page, "Top", "60");
  await enter(page, "Bottom", "-20");
  await button(page, "Pin trace").click();
  await button(page, "Name pin 1").click();
  await page.keyboard.type("<b>first</b>: try");
  await page.keyboard.press("Enter");
  await page.reload();
  await settled(page);

  const marker = async (name) =>
    (await page.getByRole("table", { name: "Markers" }).getByRole("row", { name }).innerText()).replaceAll("−", "-");
  expect(await marker("M1")).toContain(`${await reading(page, "|Γ| in dB")} dB`);
  expect(await marker("M2")).toContain(`${best.toFixed(2)} dB`);
  expect(await textbox(page, "Limit").inputValue()).toBe(`${limit} dB`);
  const [, from, to] = /([\d.]+) GHz to ([\d.]+) GHz/.exec(
    await page.getByRole("note", { name: "Bandwidth" }).innerText(),
  );
  for (const gap of [within[0] - from * 1e9, to * 1e9 - within.at(-1)])
    expect(Math.abs(gap / 21e6 - 0.5)).toBeLessThan(0.53);
  expect(await traceTop(page, "Reflection magnitude")).toBeGreaterThan(0.55);
  await page.getByRole("row", { name: "<b>first</b>: try" }).waitFor();
  await expectAccessible(page);
});

test("the phase unwraps, a short trace is enlarged on the Smith chart, and the paper's figures are read in ka", async () => {
  const page = await open({ file: { ...QUICK, flange: { z: 0 }, layers: [{ thickness: "6.5 mm", material: "FR4" }] } });
  const chart = page.getByRole("slider", { name: "Phase chart cursor" });
  const phase = async () => {
    await settled(page);
    return parseFloat((await chart.getAttribute("aria-valuetext")).split(": ")[1].replace("−", "-"));
  };
  await enter(page, "Cursor", "12.4");
  const wrapped = await phase();
  await page.getByRole("checkbox", { name: "Unwrap" }).check();
  expect(await phase()).toBeCloseTo(wrapped + 360, 0);

  // The opening case's whole trace is a few pixels long, below the middle. Its enlargement lies above.
  await button(page, "Examples").click();
  await button(page, "Inductive flange").click();
  await settled(page);
  expect(await traceTop(page, "Smith chart")).toBeLessThan(0.3);

  await button(page, "Examples").click();
  await page.getByRole("button", { name: /^Figures 2 and 3/ }).click();
  await settled(page);
  await enter(page, "Cursor", "4,5");
  expect(await textbox(page, "Cursor").inputValue()).toBe("ka 4.5");
  // ka c / 2πa
  await page.getByText("Γ at 9.392412 GHz").waitFor();
  expect(await traceTop(page, "Smith chart")).toBeGreaterThan(0.5);
});

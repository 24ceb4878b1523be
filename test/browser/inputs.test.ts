import { expect, test } from "vitest";
import { INTRICATE } from "../app/cases.js";
import { choose, enter, expectAccessible, settled, useBrowser } from "./harness/index.js";
import { button, expectGamma, messages, phase, QUICK, savedCase, select, shownGamma, textbox } from "./sweep-view.js";

const open = useBrowser();

/** The message that is tied to an input marked as invalid. */
const faultOf = (page, name) =>
  textbox(page, name).evaluate(
    (input) =>
      input.ariaInvalid === "true" && document.getElementById(input.getAttribute("aria-describedby")).textContent,
  );

test("bad input gets its message beside the field, and the last result stays, marked, over a reload too", async () => {
  const page = await open({ file: QUICK });
  const before = await shownGamma(page);
  await enter(page, "Flange Z / Z₀", "-1+2j");
  for (const step of [async () => {}, () => page.reload()]) {
    await step();
    expect(await shownGamma(page)).toEqual(before);
    expect(await textbox(page, "Flange Z / Z₀").inputValue()).toBe("-1+2j");
    expect(await faultOf(page, "Flange Z / Z₀")).toMatch(/Re z ≥ 0/);
    expect(await phase(page)).toBe("Out of date");
  }
  await expectAccessible(page);
  await button(page, "Go to the input at fault").click();
  await page.keyboard.press("Control+A");
  await page.keyboard.type("2j");
  await page.keyboard.press("Enter");
  expect(await shownGamma(page)).not.toEqual(before);
  expect(await phase(page)).toBe("Up to date");
});

test("each kind of fault is explained at the field that caused it", async () => {
  const page = await open({ file: { ...QUICK, layers: [{ thickness: "1 mm" }] } });
  for (const [name, text, message] of [
    ["From", "1", /cutoff is 6\.557/],
    ["Points", "1e9", /limit/],
    ["Layer 1 ε", "4+0.1j", /gain.*convention/],
    ["Layer 1 Thickness", "<b>3</b> mm", /"<b>3<\/b> mm" is not a length/],
    ["Modes", "TE10, TE10", /repeated/],
    ["TE10 Amplitude", "", /needed/],
  ]) {
    const good = await textbox(page, name).inputValue();
    await enter(page, name, text);
    expect(await faultOf(page, name), name).toMatch(message);
    await page.keyboard.press("Control+Z");
    expect(await textbox(page, name).inputValue()).toBe(good);
  }
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a case file that is opened and saved loses nothing, and an edit changes only its own value", async () => {
  const page = await open({ file: QUICK });
  await choose(page, "Case file", "probe.json", Buffer.from(`\uFEFF${JSON.stringify(INTRICATE)}`, "utf16le"));
  await textbox(page, "Frequencies").waitFor();
  await settled(page);
  await expectAccessible(page);
  for (const input of await page.getByRole("textbox").all()) await input.focus();
  expect(await savedCase(page)).toEqual(INTRICATE);
  await enter(page, "Medium Static ε", "30");
  const medium = { ...INTRICATE.medium, debye: { ...INTRICATE.medium.debye, epsStatic: 30 } };
  expect(await savedCase(page)).toEqual({ ...INTRICATE, medium });

  const [re, im] = await shownGamma(page);
  await select(page, "Time convention", "Engineering, exp(+jωt)");
  await expectGamma(page, [re, -im], 1e-12);
});

test("a broken case file is refused by its line, and the case stays", async () => {
  const page = await open({ file: QUICK });
  await choose(page, "Case file", "broken.json", '{\n  "guide": "WR-90"\n  "flange": {}\n}');
  await messages(page)
    .getByText(/broken\.json was not opened: line 3/)
    .waitFor();
  expect(await savedCase(page)).toMatchObject(QUICK);
});

test("layers are added, slid, reordered and removed, and the drawing follows", async () => {
  const page = await open({ file: QUICK });
  await page.getByRole("radio", { name: "Conductor" }).check();
  await button(page, "Add layer").click();
  await select(page, "Layer 2 given as", "Debye relaxation");
  await page.getByRole("slider", { name: "Layer 1 ε′ slider" }).press("End");
  await page.getByRole("slider", { name: "Layer 1 ε″ slider" }).press("Home");
  await page.getByRole("img", { name: /2 layers, then a conductor/ }).waitFor();
  await button(page, "Move Layer 1 outward").press("Enter");
  await expect.poll(() => page.locator(":focus").getAttribute("aria-label")).toBe("Move Layer 2 inward");
  expect((await savedCase(page)).layers).toMatchObject([{ debye: { epsStatic: 78.4 } }, { eps: "100" }]);

  await button(page, "Remove Layer 1").click();
  expect((await savedCase(page)).layers).toEqual([{ thickness: "3 mm", eps: "100" }]);
});

test("every choice of form leads to a case that is solved", async () => {
  const page = await open({ file: QUICK });
  const radio = (group, name) => page.getByRole("radiogroup", { name: group }).getByRole("radio", { name }).check();
  for (const step of [
    () => select(page, "Guide size", "WR-28 (26.5 – 40 GHz)"),
    () => select(page, "Guide size", "By size…"),
    () => page.getByRole("checkbox", { name: "Filled" }).check(),
    () => enter(page, "Filling ε", "2"),
    () => select(page, "Flange model", "Metal, by conductivity"),
    () => select(page, "Flange model", "Thin coating on metal"),
    () => select(page, "Flange model", "Corrugations"),
    () => select(page, "Flange model", "Table of Z against frequency"),
    () => radio("Medium", "Material"),
    () => select(page, "Medium given as", "ε′ and conductivity"),
    () => radio("Range in", "ka"),
    () => radio("Range as", "List"),
    () => enter(page, "Values of ka", "5.5"),
    () => radio("Method", "Up to m, n"),
    () => button(page, "Add mode").click(),
    () => radio("Method", "Converged"),
  ]) {
    await step();
    await settled(page);
    expect([await phase(page), ...(await page.getByRole("alert").allInnerTexts())], String(step)).toEqual([
      "Up to date",
    ]);
  }
  expect(await savedCase(page)).toMatchObject({ guide: { a: "7.112 mm", eps: 2 }, ka: [5.5], incident: { TE20: 0.3 } });
});

test("a coax in a liquid is set up by pointing, with its warnings beside their fields", async () => {
  const page = await open({ file: { ...QUICK, name: "<b>probe</b>" } });
  const pick = (name) => page.getByRole("radio", { name, exact: true }).check();
  const warning = page.locator("aside .note.warning");
  await pick("Coaxial");
  await pick("Liquid");
  await select(page, "Medium material", "Saline");
  await enter(page, "Medium Temperature (°C)", "60");
  expect(await warning.last().textContent()).toMatch(/holds from 5 to 35 °C/);
  await select(page, "Medium material", "Water");
  await select(page, "Guide size", "By size…");
  await enter(page, "Outer diameter", "6 mm");
  expect(await warning.textContent()).toMatch(/TE11 above 19/);
  await page.getByRole("button", { name: /^Sweep its band/ }).click();
  expect(await warning.count()).toBe(0);
  await enter(page, "Case Notes", "two\nlines");
  await settled(page);
  await expectAccessible(page);
  expect(await savedCase(page)).toMatchObject({
    name: "<b>probe</b>",
    notes: "two\nlines",
    guide: { innerDiameter: "0.9144 mm", outerDiameter: "6 mm", eps: 2.1 },
    medium: { material: "water", temperature: 60 },
    frequency: { from: "100 MHz", to: "17 GHz", spacing: "log" },
  });
});

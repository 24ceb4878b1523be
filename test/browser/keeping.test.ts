import { expect, test } from "vitest";
import { decodeLink, encodeLink } from "../../src/io/link.js";
import { choose, enter, settled, useBrowser } from "./harness/index.js";
import { button, messages, phase, QUICK, reading, savedCase, shownGamma, textbox } from "./sweep-view.js";

const open = useBrowser();
const Z = "Flange Z / Z₀";
const linkedCase = (page) => decodeLink(new URL(page.url()).hash);

test("the address reproduces the case and the view in another browser", async () => {
  const page = await open({ file: QUICK, permissions: ["clipboard-read", "clipboard-write"] });
  await enter(page, Z, "0.3-1j");
  await expect.poll(() => linkedCase(page)).toEqual({ ...QUICK, flange: { z: "0.3-1j" } });
  await page.getByRole("tab", { name: "Sweep" }).press("End");
  const tab = await page.getByRole("tab", { selected: true }).innerText();
  await button(page, "Copy link").click();
  await messages(page).getByText("copied").waitFor();

  const other = await open({ file: QUICK });
  await other.goto(await page.evaluate(() => navigator.clipboard.readText()));
  expect(await other.getByRole("tab", { selected: true }).innerText()).toBe(tab);
  expect(tab).not.toBe("Sweep");
  expect(await textbox(other, Z).inputValue()).toBe("0.3-1j");
});

test("a reload loses neither pins, settings nor what was only just typed", async () => {
  const page = await open({ file: QUICK });
  await enter(page, "Cursor", "9.04 GHz");
  const pinned = Number(await reading(page, "|Γ|"));
  await button(page, "Pin trace").click();
  await page.getByRole("radio", { name: "VSWR" }).check();
  await page.getByRole("checkbox", { name: "1 mode" }).check();
  await button(page, "Dark theme").click();
  await textbox(page, Z).fill("2j");
  await page.reload();

  await settled(page);
  expect(await textbox(page, Z).inputValue()).toBe("2j");
  expect(await textbox(page, "Cursor").inputValue()).toBe("9.04 GHz");
  expect(await page.getByRole("radio", { name: "VSWR" }).isChecked()).toBe(true);
  expect(await page.locator("html").getAttribute("data-theme")).toBe("dark");
  await page.getByRole("row", { name: "1 mode" }).waitFor();
  expect(Number(await page.getByRole("row", { name: "Pin 1" }).getByRole("cell").first().innerText())).toBeCloseTo(
    pinned,
    4,
  );
  await button(page, "Pin 1: Z 0.1+0.5j").click();
  expect(await textbox(page, Z).inputValue()).toBe("0.1+0.5j");
});

test("undo and redo step through the edits, and a link that replaces the case is one of them", async () => {
  const page = await open({ file: QUICK });
  const first = await shownGamma(page);
  await enter(page, Z, "2j");
  const second = await shownGamma(page);
  await page.evaluate((link) => (location.hash = link), encodeLink({ ...QUICK, guide: "WR-62" }));
  await page.getByRole("img", { name: /15.8 × 7.899 mm/ }).waitFor();
  await button(page, "Undo").click();
  expect(await shownGamma(page)).toEqual(second);
  await page.keyboard.press("Control+Z");
  expect(await shownGamma(page)).toEqual(first);
  await page.keyboard.press("Control+Shift+Z");
  expect(await shownGamma(page)).toEqual(second);
});

test.each([
  ["cut short", encodeLink(QUICK).slice(0, -12), /damaged or cut short/],
  ["of a case that is not valid", encodeLink({ guide: "WR-91" }), /not a standard guide/],
])("a link that is %s gives a message and a working page", async (_, link, message) => {
  const page = await open({ file: QUICK });
  await settled(page);
  const [address] = page.url().split("#");
  await page.goto("about:blank");
  await page.goto(`${address}#${link}`);
  await messages(page).getByText(message).waitFor();
  await settled(page);
  expect(await savedCase(page)).toMatchObject(QUICK);
});

test.each([
  ["not JSON", "{oops"],
  ["of the wrong shape", '{"version": 1, "value": 7}'],
  ["of a later version", '{"version": 2, "value": {}}'],
])("stored state that is %s gives one message and a working page", async (_, damaged) => {
  const page = await open({ file: QUICK });
  await button(page, "Pin trace").click();
  await enter(page, "Cursor", "9 GHz");
  await settled(page);
  await page.evaluate((text) => Object.keys(localStorage).forEach((key) => localStorage.setItem(key, text)), damaged);
  await page.reload();
  await messages(page)
    .getByText(/damaged/)
    .waitFor();
  await settled(page);
  expect(await phase(page)).toBe("Up to date");
  expect(await savedCase(page)).toMatchObject(QUICK);
});

function fillStorage() {
  Storage.prototype.setItem = IDBObjectStore.prototype.put = () => {
    throw new DOMException("Full", "QuotaExceededError");
  };
}

function blockStorage() {
  const get = () => {
    throw new DOMException("Blocked", "SecurityError");
  };
  for (const name of ["localStorage", "indexedDB"]) Object.defineProperty(window, name, { get });
}

test.each([
  ["full", fillStorage],
  ["blocked", blockStorage],
])("storage that is %s is said to be, and the address still keeps the case", async (_, script) => {
  const page = await open({ file: QUICK, prepare: (context) => context.addInitScript(script) });
  await enter(page, Z, "2j");
  await choose(page, "Measured file", "probe.s1p", "# GHz S RI R 50\n10 0 0\n");
  await reading(page, "RMS difference");
  await messages(page)
    .getByText(/storage is full or blocked/)
    .waitFor();
  await page.reload();
  expect(await textbox(page, Z).inputValue()).toBe("2j");
});

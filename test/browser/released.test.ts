// What a release left in a user's browser and address bar.
import { describe, expect, test } from "vitest";
import { filesOf, RELEASES } from "../released/support.js";
import { settled, useBrowser } from "./harness/index.js";
import { messages, QUICK, reading, savedCase } from "./sweep-view.js";
import { numberIn } from "./views.js";

const open = useBrowser();

/** The first release kept one record, and its fixture has that one's `key`. */
async function plant({ localStorage: items, indexedDB: { database, store, key, record, records } }) {
  localStorage.clear();
  Object.assign(localStorage, items);
  const withBytes = (name, value) => (name === "bytes" ? new TextEncoder().encode(value) : value);
  const opening = indexedDB.open(database);
  opening.onupgradeneeded = () => opening.result.createObjectStore(store);
  await new Promise((resolve) => (opening.onsuccess = resolve));
  const transaction = opening.result.transaction(store, "readwrite");
  for (const [name, kept] of Object.entries(records ?? { [key]: record }))
    transaction.objectStore(store).put(JSON.parse(JSON.stringify(kept), withBytes), name);
  await new Promise((resolve) => (transaction.oncomplete = resolve));
}

/** Each number is `[value, tolerance]`. A term is in a read-out, and a row's number is in its first cell. */
async function expectShown(page, { terms = {}, rows = {}, checked = [], fields = {} } = {}) {
  const control = (name, role, other) =>
    page
      .getByRole(role, { name, exact: true })
      .or(page.getByRole(other, { name, exact: true }))
      .first();
  const expectNear = (name, text, [value, tolerance]) =>
    expect(Math.abs(numberIn(text) - value), `${name} is ${text}`).toBeLessThan(tolerance);
  for (const [name, was] of Object.entries(terms)) expectNear(name, await reading(page, name), was);
  for (const [name, was] of Object.entries(rows))
    expectNear(name, await page.getByRole("row", { name }).getByRole("cell").first().innerText(), was);
  for (const name of checked) expect(await control(name, "radio", "checkbox").isChecked(), name).toBe(true);
  for (const [name, value] of Object.entries(fields))
    expect(await control(name, "textbox", "combobox").inputValue(), name).toBe(value);
}

describe.each(RELEASES)("from release %s", (release) => {
  const { text, json } = filesOf(release);
  const { visits } = json("page.json");

  test.each(visits)("$storage opens whole in every view", async (visit) => {
    const kept = json(visit.storage);
    const page = await open({ file: QUICK });
    const [home] = page.url().split("#");
    // A file of the same origin that runs no script.
    await page.goto(`${home}icon.svg`);
    await page.evaluate(plant, kept);
    await page.goto(home);

    for (const [name, shown] of Object.entries(visit.views)) {
      await page.getByRole("tab", { name }).click();
      await page.getByText("Loading…").first().waitFor({ state: "detached" });
      await expectShown(page, shown);
    }
    await settled(page);
    expect(await savedCase(page)).toEqual(json(visit.case));
    expect(await page.locator("html").getAttribute("data-theme")).toBe(visit.theme);
    // Whatever a view could not restore, it would have reported and removed.
    expect(await messages(page).innerText()).not.toMatch(/not restored/);
    expect(await page.evaluate(() => Object.keys(localStorage))).toEqual(
      expect.arrayContaining(Object.keys(kept.localStorage)),
    );
  });

  test.each(visits)("$link opens its case, its view and that view's settings", async (visit) => {
    const page = await open({ file: QUICK });
    await page.goto(page.url().split("#")[0] + text(visit.link).trim());
    expect(await page.getByRole("tab", { selected: true }).innerText()).toBe(visit.linkedView);
    expect(await savedCase(page)).toEqual(json(visit.case));
    await expectShown(page, visit.linkedSettings);
  });
});

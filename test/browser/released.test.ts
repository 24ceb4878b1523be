// What a release left in a user's browser and address bar.
import { describe, expect, test } from "vitest";
import { filesOf, RELEASES } from "../released/support.js";
import { settled, useBrowser } from "./harness/index.js";
import { messages, QUICK, reading, savedCase, textbox } from "./sweep-view.js";
import { numberIn } from "./views.js";

const open = useBrowser();

async function plant({ localStorage: items, indexedDB: { database, store, key, record } }) {
  localStorage.clear();
  Object.assign(localStorage, items);
  record.value.bytes = new TextEncoder().encode(record.value.bytes);
  const opening = indexedDB.open(database);
  opening.onupgradeneeded = () => opening.result.createObjectStore(store);
  await new Promise((resolve) => (opening.onsuccess = resolve));
  const transaction = opening.result.transaction(store, "readwrite");
  transaction.objectStore(store).put(record, key);
  await new Promise((resolve) => (transaction.oncomplete = resolve));
}

describe.each(RELEASES)("from release %s", (release) => {
  const { text, json } = filesOf(release);
  const file = json("cases/slab-on-metal.json");

  test("the storage opens whole in every view, and a link opens its case and its view", async () => {
    const kept = json("page/storage.json");
    const page = await open({ file: QUICK });
    const [home] = page.url().split("#");
    async function tab(name) {
      await page.getByRole("tab", { name }).click();
      await page.getByText("Loading…").waitFor({ state: "detached" });
    }
    const checked = (role, name) => page.getByRole(role, { name, exact: true }).first().isChecked();
    // A file of the same origin that runs no script.
    await page.goto(`${home}icon.svg`);
    await page.evaluate(plant, kept);
    await page.goto(home);

    expect(numberIn(await reading(page, "RMS difference"))).toBeCloseTo(kept.shown.rms, 4);
    for (const [name, size] of Object.entries(kept.shown.sizes))
      expect(Number(await page.getByRole("row", { name }).getByRole("cell").first().innerText())).toBeCloseTo(size, 3);
    expect(await savedCase(page)).toEqual(file);
    expect(await page.locator("html").getAttribute("data-theme")).toBe("dark");
    expect(await checked("radio", "dB")).toBe(true);
    await tab("Radiation");
    await tab("Convergence");
    await tab("Performance");
    expect(await checked("radio", /^5/)).toBe(true);
    await tab("Fit");
    expect(await checked("checkbox", "ε of layer 1")).toBe(true);
    expect(await textbox(page, "Greatest Re ε of layer 1").inputValue()).toBe("6");
    await tab("Map");
    expect(await textbox(page, "Horizontal axis from").inputValue()).toBe("0.3");
    await settled(page);
    // Whatever a view could not restore, it would have reported and removed.
    expect(await messages(page).innerText()).not.toMatch(/not restored/);
    expect(await page.evaluate(() => Object.keys(localStorage))).toEqual(
      expect.arrayContaining(Object.keys(kept.localStorage)),
    );

    const other = await open({ file: QUICK });
    await other.goto(home + text("page/link.txt").trim());
    expect(await other.getByRole("tab", { selected: true }).innerText()).toBe("Map");
    expect(await savedCase(other)).toEqual(file);
  });
});

/** Reads the sweep view as a user would. */
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { distance } from "../../src/math/complex.js";
import { saved, settled } from "./harness/index.js";

/** A case that is solved in a moment. */
export const QUICK = { guide: "WR-90", flange: { z: "0.1+0.5j" }, modes: ["TE10", "TE30", "TE12", "TM12"] };

export const facts = (page: Page) => page.getByRole("list", { name: "About this result" }).innerText();
export const phase = (page: Page) => page.getByRole("tabpanel").getByRole("status").innerText();
export const messages = (page: Page) => page.getByRole("region", { name: "Messages" });
export const textbox = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true });
export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const select = (page: Page, name: string, label: string) =>
  page.getByRole("combobox", { name, exact: true }).selectOption({ label });

/** The value under a heading of the read-out or the measured data. */
export async function reading(page: Page, heading: string | RegExp): Promise<string> {
  await settled(page);
  const term = page.getByRole("term").and(page.getByText(heading, { exact: true }));
  return (await term.locator("+ dd").innerText()).replaceAll("−", "-");
}

export async function shownGamma(page: Page) {
  const [re, sign, im] = (await reading(page, /^Γ at/)).split(" ");
  return [Number(re), parseFloat(sign + im)] as const;
}

export async function expectGamma(page: Page, expected, tolerance: number) {
  expect(distance(await shownGamma(page), expected)).toBeLessThan(tolerance);
}

export async function savedCase(page: Page) {
  return JSON.parse((await saved(page, "Save")).bytes.toString());
}

export async function exported(page: Page, format: string) {
  await settled(page);
  await button(page, "Export").click();
  const { name, bytes } = await saved(page, format);
  return { name, text: bytes.toString() };
}

/** The share of a chart's height, from its top, at which the main trace's colour is first found. */
export async function traceTop(page: Page, title: string): Promise<number> {
  const canvas = page.getByRole("region", { name: title }).locator("canvas").last();
  return canvas.evaluate((element: HTMLCanvasElement) => {
    const { data } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
    const colour = getComputedStyle(element).getPropertyValue("--trace-0").trim();
    const wanted = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
    for (let at = 0; at < data.length; at += 4)
      if (data[at + 3] > 200 && wanted.every((part, k) => Math.abs(data[at + k] - part) < 12)) return at / data.length;
    return NaN;
  });
}

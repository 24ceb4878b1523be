/** Reads the views that show pictures and tables, as a user would. */
import Papa from "papaparse";
import type { Page } from "playwright-core";
import { settled } from "./harness/index.js";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Waits for the result, and for its picture. */
export async function painted(page: Page): Promise<void> {
  await settled(page);
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
}

/** The number that a text starts with, as the page sets it: −0.5, or 2.5×10⁻⁴. */
export function numberIn(text: string): number {
  const plain = text.replace("−", "-").replace(/(×|^)10(?=⁻)/, (_, times) => (times ? "e" : "1e"));
  return parseFloat(plain.replace("⁻", "-").replace(/[⁰¹²³⁴-⁹]/g, (digit) => String(SUPERSCRIPTS.indexOf(digit))));
}

export function tableCell(page: Page, region: string, row: string, column: number): Promise<string> {
  const heading = page.getByRole("region", { name: region }).getByRole("rowheader", { name: row, exact: true });
  return heading.locator("~ td").nth(column).innerText();
}

/** What a bar chart says of each bar. */
export async function barsOf(page: Page, title: string): Promise<Record<string, number>> {
  const label = await page.getByRole("region", { name: title }).getByRole("img").getAttribute("aria-label");
  const bars = label.split("; ").map((bar) => bar.split(": "));
  return Object.fromEntries(bars.map(([name, text]) => [name, numberIn(text)]));
}

export const csvRows = ({ bytes }: { bytes: Buffer }) =>
  Papa.parse<Record<string, number>>(bytes.toString(), {
    header: true,
    comments: "#",
    delimiter: ",",
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;

export function touchstoneOf({ frequency, gamma }): string {
  const lines = Array.from(frequency, (value, at) => `${value} ${gamma[2 * at]} ${gamma[2 * at + 1]}`);
  return ["# Hz S RI R 50", ...lines].join("\n");
}

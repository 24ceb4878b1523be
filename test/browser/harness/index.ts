/** The built page in a real browser. A console error or a request to another host fails the test that caused it. */
import { AxeBuilder } from "@axe-core/playwright";
import { readFile } from "node:fs/promises";
import type { Browser, BrowserContext, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { encodeLink } from "../../../src/io/link.js";
import { builtPage } from "../../support/product.js";
import { launchChrome } from "./launch.js";
import { serveFolder } from "./server.js";

const PATIENCE_MS = 60_000;

interface Visit extends BrowserContextOptions {
  /** The case to open, through a link. */
  file?: Parameters<typeof encodeLink>[0];
  view?: string;
  /** Runs before the page loads: the place for routes and init scripts. */
  prepare?: (context: BrowserContext) => Promise<unknown>;
  /** The console errors that the test brings about on purpose. */
  expectErrors?: RegExp;
}

/** Without and with WebGPU. They serve every test file of this process, and end with it. */
const browsers = new Map<boolean, Promise<Browser>>();

async function sharedBrowser(webgpu: boolean): Promise<Browser> {
  if (!(await browsers.get(webgpu))?.isConnected()) browsers.set(webgpu, launchChrome({ webgpu }));
  return browsers.get(webgpu)!;
}

/** Call at the top of a test file or a `describe`. Each `open` has its own storage, and is closed after the test. */
export function useBrowser({ webgpu = false } = {}) {
  let browser: Browser;
  let server: Awaited<ReturnType<typeof serveFolder>>;
  let faults: string[] = [];

  beforeAll(async () => {
    server = await serveFolder(await builtPage());
    browser = await sharedBrowser(webgpu);
  });

  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    const found = faults;
    faults = [];
    expect(found).toEqual([]);
  });

  afterAll(() => server?.close());

  return async function open({ file, view, prepare, expectErrors, ...options }: Visit = {}): Promise<Page> {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
    context.setDefaultTimeout(PATIENCE_MS);
    context.on("console", (message) => {
      if (message.type() === "error" && !expectErrors?.test(message.text())) faults.push(`console: ${message.text()}`);
    });
    context.on("weberror", (error) => faults.push(`uncaught: ${error.error().stack}`));
    await context.route(
      ({ protocol, href }) => protocol.startsWith("http") && !href.startsWith(server.url),
      (route) => {
        faults.push(`request outside the page's folder: ${route.request().url()}`);
        return route.abort();
      },
    );
    await prepare?.(context);
    const page = await context.newPage();
    await page.goto(`${server.url}${view ? `?view=${view}` : ""}${file ? `#${encodeLink(file)}` : ""}`);
    await page.locator("#not-started").waitFor({ state: "detached" });
    return page;
  };
}

/** Waits until the view has a status line and none of its work is running. */
export async function settled(page: Page): Promise<void> {
  await page.waitForFunction(
    () => document.querySelector("[data-state]") && !document.querySelector("[data-state=busy]"),
  );
}

/** Types into a text field and leaves it, as a user would. */
export async function enter(page: Page, label: string, text: string): Promise<void> {
  const field = page.getByRole("textbox", { name: label, exact: true });
  await field.fill(text);
  await field.blur();
}

/** The file that a click on the named button saves. */
export async function saved(page: Page, button: string | RegExp): Promise<{ name: string; bytes: Buffer }> {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button, exact: true }).click(),
  ]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

/** Chooses a file in the picker with this label: "Case file" or "Measured file". */
export function choose(page: Page, label: string, name: string, contents: string | Buffer): Promise<void> {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) };
  return page.getByLabel(label, { exact: true }).setInputFiles(file);
}

/** Drops files on the page, all at once. They are given by name. */
export async function drop(page: Page, files: Record<string, string>): Promise<void> {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

/** Runs axe on the page as it stands, in the light and the dark theme. */
export async function expectAccessible(page: Page): Promise<void> {
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    const { violations } = await new AxeBuilder({ page })
      .setLegacyMode()
      .options({ resultTypes: ["violations"] })
      .analyze();
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
    expect(found, `in the ${colorScheme} theme`).toEqual([]);
  }
}

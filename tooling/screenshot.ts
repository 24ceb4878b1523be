// Retakes the README's picture from the built page: npm run build:page && node tooling/run.js tooling/screenshot.ts
import { launchChrome } from "../test/browser/harness/launch.js";
import { serveFolder } from "../test/browser/harness/server.js";

const [folder = "dist/page"] = process.argv.slice(2);
const server = await serveFolder(folder);
const browser = await launchChrome();
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 960 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(120_000);
  const press = (name: string) => page.getByRole("button", { name }).click();
  await page.goto(server.url);
  await press("Dismiss");
  await press("Examples");
  await press("Slab on metal");
  await press("Pin trace");
  await page.getByRole("textbox", { name: "Layer 1 Thickness" }).fill("2.6 mm");
  await page.getByRole("checkbox", { name: "1 mode" }).check();
  await page.getByRole("radio", { name: "dB" }).check();
  await page.mouse.move(0, 0);
  await page.waitForFunction(() => !document.querySelector("[data-state=busy]"));
  await page.screenshot({ path: "docs/screenshot.png" });
} finally {
  await browser.close();
  server.close();
}

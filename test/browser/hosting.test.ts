// The page where it is put: on a strict server, on one that goes away, or on none.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { builtPage, ROOT } from "../support/product.js";
import { saved, settled, useBrowser } from "./harness/index.js";
import { facts, messages, phase, QUICK } from "./sweep-view.js";
import { painted } from "./views.js";

const open = useBrowser();
const POLICY = /^Content-Security-Policy: (.*)$/m.exec(readFileSync(join(ROOT, "docs/page.md"), "utf8"))[1];

const under = (policy) => (context) =>
  context.route(/\/some\/base\/path\//, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, headers: { ...response.headers(), "content-security-policy": policy } });
  });

test("works under the policy that the manual gives", async () => {
  const page = await open({ prepare: under(POLICY) });
  await settled(page);
  expect([await phase(page), await facts(page)]).toEqual(["Up to date", expect.stringContaining("error of Γ within")]);
  expect((await saved(page, "Save Phase as PNG")).name).toBe("flangewave-phase.png");
  await page.getByRole("tab", { name: "Radiation" }).click();
  await painted(page);
  expect(await messages(page).innerText()).not.toMatch(/thread|worker/);
});

test("each view links to its part of the manual, which is whole under that policy", async () => {
  const page = await open({ file: QUICK, prepare: under(POLICY) });
  const link = page.getByRole("link", { name: /^Manual/ });
  const [manual] = await Promise.all([page.context().waitForEvent("page"), link.click()]);
  expect(await manual.locator("h3#sweep:target").innerText()).toBe("Sweep");
  await manual.waitForFunction(() => document.querySelector("main img").naturalWidth > 0);
  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    const [, part] = (await link.getAttribute("href")).split("#");
    expect(await manual.locator(`h3#${part}`).allInnerTexts()).toEqual([await tab.innerText()]);
  }
});

test.each([
  ["WebAssembly", POLICY.replace(" 'wasm-unsafe-eval'", ""), /add 'wasm-unsafe-eval'/],
  ["workers", POLICY.replace(/worker-src[^;]*/, "worker-src 'none'"), /could not start.*worker-src/],
])("a policy that forbids %s is named, with its cure", async (_, policy, message) => {
  const page = await open({ file: QUICK, prepare: under(policy), expectErrors: /Content Security Policy/ });
  await page.getByRole("alert").getByText(message).waitFor();
  expect(await phase(page)).toBe("Out of date");
});

test("opened as a file, it says how to serve it", async () => {
  const page = await open({ file: QUICK, expectErrors: /CORS|Failed to load/ });
  await page.goto(pathToFileURL(join(await builtPage(), "index.html")).href);
  await page.getByText("flangewave serve --open").waitFor();
  expect(await page.locator("body").innerText()).toContain(POLICY);
});

test("a view's code is fetched when it is first shown, and its absence is explained", async () => {
  const fetched = [];
  const prepare = async (context) => context.on("request", (request) => fetched.push(request.url()));
  const page = await open({ file: QUICK, prepare, expectErrors: /Failed to load/ });
  await settled(page);
  expect(new Set(fetched.join().match(/\w+View(?=-)/g))).toEqual(new Set(["SweepView"]));

  await page.context().route(/MapOrScan/, (route) => route.abort());
  await page.getByRole("tab", { name: "Map" }).click();
  await page.getByRole("alert").getByText("Part of the page did not load").waitFor();
  await page.getByRole("tab", { name: "Sweep" }).click();
  await settled(page);
  expect(await phase(page)).toBe("Up to date");
});

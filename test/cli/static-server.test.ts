import { mkdirSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { servePage } from "../../src/cli/static-server.js";
import { scratch } from "../support/cli.js";

const LONG = "again();\n".repeat(1000);

async function serve() {
  const folder = join(scratch({ "beside.txt": "not the page" }), "page");
  mkdirSync(join(folder, "assets"), { recursive: true });
  writeFileSync(join(folder, "index.html"), "<p>page</p>");
  writeFileSync(join(folder, "assets/main file.js"), "main()");
  writeFileSync(join(folder, "assets/long.js"), LONG);
  const server = await servePage(folder, { port: 0 });
  onTestFinished(server.close);
  return server.url;
}

test("files are served with their types", async () => {
  const url = await serve();
  const [page, script] = await Promise.all([fetch(`${url}?query`), fetch(`${url}assets/main file.js`)]);
  expect([page.headers.get("content-type"), await page.text()]).toEqual(["text/html; charset=utf-8", "<p>page</p>"]);
  expect([script.headers.get("content-type"), await script.text()]).toEqual([
    "text/javascript; charset=utf-8",
    "main()",
  ]);
  expect((await fetch(url, { method: "POST" })).status).toBe(405);
});

test.each([
  ["gzip, deflate, br, zstd", "br", brotliDecompressSync],
  ["br;q=0, GZIP;q=0.5", "gzip", gunzipSync],
  ["identity", undefined, (body) => body],
])("a client that accepts %s gets %s", async (accepted, coding, decode) => {
  const [url, headers] = [await serve(), { "accept-encoding": accepted }];
  const response = await new Promise((resolve) => get(`${url}assets/long.js`, { headers }, resolve));
  const body = await buffer(response);
  expect([response.headers["content-encoding"], body.length < 200]).toEqual([coding, coding !== undefined]);
  expect(decode(body).toString()).toBe(LONG);
});

test.each(["/../beside.txt", "/..%2fbeside.txt", "/%", "/assets/", "/absent.js"])("%s is not found", async (path) => {
  const url = await serve();
  const response = await new Promise((resolve) => get(url, { path }, resolve));
  expect(response.resume().statusCode).toBe(404);
});

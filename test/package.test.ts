// The package as a user gets it: packed, and installed away from the checkout with no network.
import { cpSync, readFileSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { execSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import manifest from "../package.json";
import { addressOf, launch } from "./support/cli.js";
import { builtLibrary, builtPage, builtTypes, ROOT } from "./support/product.js";

const CASE = '{ "guide": "WR-90", "frequency": "10 GHz" }';
const GAMMA = [expect.closeTo(0.058566, 3), expect.closeTo(-0.231379, 3)];

let folder;
let home;
const installed = (path) => join(home, "node_modules/flangewave", path);
const node = (args, options = {}) => launch(process.execPath, args, { cwd: home, ...options });
const command = (args, options = {}) => node([installed(manifest.bin.flangewave), ...args], options);

beforeAll(async () => {
  const dist = await builtLibrary();
  await builtPage();
  await builtTypes();
  folder = await mkdtemp(join(tmpdir(), "flangewave-"));
  home = await mkdtemp(join(folder, "home-"));
  const source = join(folder, "source");
  cpSync(dist, join(source, "dist"), { recursive: true });
  // Without its scripts, because packing would build it again.
  await writeFile(join(source, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  await writeFile(join(home, "package.json"), '{ "type": "module" }');
  const npm = (line, cwd) => execSync(`npm ${line} --offline --silent --cache ../cache`, { cwd });
  npm("pack", source);
  npm(`install --no-audit ../source/flangewave-${manifest.version}.tgz`, home);
});
afterAll(() => folder && rm(folder, { recursive: true, force: true }));

test("the installed command runs a sweep", () => {
  const printed = execSync("npm exec --offline -- flangewave sweep - --format json", { cwd: home, input: CASE });
  expect(JSON.parse(printed)).toMatchObject({ backend: "cpu", gamma: [GAMMA] });
});

test("without the webgpu package, a forced GPU fails and says what to install", async () => {
  const ended = await command(["sweep", "-", "--backend", "gpu"], { input: CASE }).ended;
  expect(ended).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(/npm i(nstall)? webgpu/) });
});

test("it serves the page with no browser at hand, and copes with a busy port", async () => {
  const env = { ...process.env, PATH: "", DISPLAY: ":0" };
  const url = await addressOf(command(["serve", "--open"], { env }));
  const page = await (await fetch(url)).text();
  expect(page).toBe(readFileSync(installed("dist/page/index.html"), "utf8"));
  expect((await fetch(new URL(/src="(.+?\.js)"/.exec(page)[1], url))).status).toBe(200);

  expect(await addressOf(command(["serve"]))).not.toBe(url);
  const refused = await command(["serve", "--port", new URL(url).port]).ended;
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("is in use") });
});

const SCRIPT = `import { sweep } from "flangewave"; console.log(JSON.stringify((await sweep(${CASE})).gamma));`;

test("the library works in Node, and lets the process end", async () => {
  await writeFile(join(home, "script.js"), SCRIPT);
  const { status, stdout, stderr } = await node(["script.js"]).ended;
  expect({ status, stderr, gamma: JSON.parse(stdout) }).toEqual({ status: 0, stderr: "", gamma: [GAMMA] });
});

test("the library bundles for a browser without a warning", async () => {
  await writeFile(join(home, "entry.js"), 'export { sweep } from "flangewave";');
  const warnings = [];
  const lib = { entry: "entry.js", formats: ["es"], fileName: "bundle" };
  const rolldownOptions = { onwarn: ({ message }) => warnings.push(message) };
  await build({ root: home, configFile: false, logLevel: "error", build: { lib, rolldownOptions } });
  expect(warnings).toEqual([]);
  const script = SCRIPT.replace("flangewave", pathToFileURL(join(home, "dist/bundle.js")).href);
  await writeFile(join(home, "bundled.js"), script);
  expect(JSON.parse((await node(["bundled.js"]).ended).stdout)).toEqual([GAMMA]);
});

test.each(["nodenext --module nodenext", "bundler --module esnext"])("the types hold under %s", async (resolution) => {
  await writeFile(
    join(home, "typed.ts"),
    `import { InputError, map, sweep, type CaseFile } from "flangewave";
    const file: CaseFile = ${CASE};
    export const re: number = (await sweep(file, { backend: "cpu" })).gamma[0][0];
    export const im: number = (await map(file, { x: "z.re=0:1:2", y: "z.im=0:1:2" })).gamma[0][0][1];
    export const field: string | undefined = new InputError("").field;
    // @ts-expect-error: no such back end
    await sweep(file, { backend: "cuda" });`,
  );
  const flags = `--strict --noEmit --target es2022 --moduleResolution ${resolution} typed.ts`.split(" ");
  const ended = await node([join(ROOT, "node_modules/typescript/bin/tsc"), ...flags]).ended;
  expect(ended).toMatchObject({ status: 0, stdout: "" });
});

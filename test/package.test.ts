// The package as a user gets it: packed, and installed away from the checkout with no network.
import { cpSync, readFileSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { execSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import webpack from "webpack";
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

test("every function gives the same digits in a production bundle of webpack", async () => {
  await writeFile(
    join(home, "all.js"),
    `import { compare, fit, map, pattern, readMeasurement, sweep } from "flangewave";
    const [file, cpu] = [${CASE}, { backend: "cpu" }];
    const modal = { ...file, modes: ["TE10"], layers: [{ thickness: "2 mm", eps: 3 }] };
    async function main() {
      const band = await sweep({ ...modal, frequency: { from: 9e9, to: 11e9, points: 101 } }, cpu);
      const rows = band.frequency.map((frequency, at) => [frequency, ...band.gamma[at]].join(" "));
      const measured = await readMeasurement(["# Hz S RI R 50", ...rows].join("\\n"));
      return [
        await sweep(file, cpu),
        await map(modal, { ...cpu, x: "z.re=0.1:1:20", y: "z.im=0:1:20" }),
        await pattern(modal, cpu),
        await compare(modal, measured, cpu),
        await fit(modal, measured, { ...cpu, solve: ["layers.0.thickness"] }),
        await sweep({ ...file, guid: 1 }).catch(({ name, message }) => [name, message]),
      ];
    }
    main().then((results) => console.log(JSON.stringify(results)));`,
  );
  const output = { path: join(home, "packed"), filename: "all.cjs" };
  const stats = await promisify(webpack)({
    mode: "production",
    context: home,
    entry: "./all.js",
    output,
    performance: false,
  });
  expect(stats.toString("errors-warnings")).toBe("webpack compiled successfully");
  const [plain, bundled] = await Promise.all(["all.js", "packed/all.cjs"].map((script) => node([script]).ended));
  expect([plain.stderr, bundled.stderr.slice(-500)]).toEqual(["", ""]);
  expect(JSON.parse(plain.stdout)[0].gamma).toEqual([GAMMA]);
  expect(JSON.parse(bundled.stdout)).toEqual(JSON.parse(plain.stdout));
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

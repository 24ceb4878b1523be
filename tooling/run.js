// Bundles a TypeScript script as the library is bundled, then runs it: node tooling/run.js bench/main.ts [arguments]
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "vite";
import { inlinePlugins } from "./plugins.js";

const [entry] = process.argv.splice(2, 1);
// Under node_modules, so that the bundle finds the project's dependencies.
const cache = resolve(import.meta.dirname, "../node_modules/.cache");
mkdirSync(cache, { recursive: true });
const outDir = mkdtempSync(join(cache, "run-"));
process.on("exit", () => rmSync(outDir, { recursive: true, force: true }));

await build({
  configFile: false,
  logLevel: "error",
  publicDir: false,
  plugins: inlinePlugins(),
  build: { ssr: resolve(entry), outDir, target: "node20", rollupOptions: { output: { entryFileNames: "main.mjs" } } },
});
await import(pathToFileURL(join(outDir, "main.mjs")).href);

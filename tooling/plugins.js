// Vite plugins that put generated code inside the bundle, so that the library is one file in any host.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "vite";

const PACKAGES = join(import.meta.dirname, "../node_modules");
const WASM_FLAGS = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--outFile", "out.wasm"];

/** A plugin that loads `file?suffix` as the default export of the text that `make(file)` gives. */
function textModule(suffix, make) {
  return {
    name: `flangewave:${suffix}`,
    enforce: "pre",
    async load(id) {
      if (!id.endsWith(`?${suffix}`)) return null;
      const file = id.slice(0, -suffix.length - 1);
      this.addWatchFile(file);
      return `export default ${JSON.stringify(await make(file))};`;
    },
  };
}

/** Compiles AssemblyScript to WebAssembly with SIMD, as base64. */
async function compileWasm(file) {
  const { default: asc } = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await asc.main([file, ...WASM_FLAGS], {
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw new Error(String(stderr));
  return Buffer.from(binary).toString("base64");
}

/** Compiling takes seconds, so every build and test run shares the outcome until the folder's sources change. */
async function cachedWasm(file) {
  const sources = readdirSync(dirname(file), { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const hash = createHash("sha256").update([file, ...WASM_FLAGS].join());
  hash.update(readFileSync(join(PACKAGES, "assemblyscript/package.json")));
  for (const { parentPath, name } of sources) hash.update(readFileSync(join(parentPath, name)));
  const kept = join(PACKAGES, ".cache/wasm", hash.digest("hex"));
  if (existsSync(kept)) return readFileSync(kept, "utf8");
  const base64 = await compileWasm(file);
  mkdirSync(dirname(kept), { recursive: true });
  // Renamed into place, so that a build running beside this one never reads half of it.
  const draft = `${kept}.${crypto.randomUUID()}`;
  writeFileSync(draft, base64);
  renameSync(draft, kept);
  return base64;
}

/** Bundles a worker's entry into one plain script. */
async function bundleScript(file) {
  const [bundle] = await build({
    configFile: false,
    logLevel: "error",
    publicDir: false,
    plugins: [textModule("wasm", cachedWasm)],
    build: { write: false, target: "es2023", lib: { entry: file, formats: ["iife"], name: "thread" } },
  });
  return bundle.output[0].code;
}

export function inlinePlugins() {
  return [textModule("wasm", cachedWasm), textModule("script", bundleScript)];
}

// Vite plugins that put generated code inside the bundle, so that the library is one file in any host.
import { build } from "vite";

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
  const flags = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--outFile", "out.wasm"];
  const { error, stderr } = await asc.main([file, ...flags], { writeFile: (_, contents) => void (binary = contents) });
  if (error) throw new Error(String(stderr));
  return Buffer.from(binary).toString("base64");
}

/** Bundles a worker's entry into one plain script. */
async function bundleScript(file) {
  const [bundle] = await build({
    configFile: false,
    logLevel: "error",
    publicDir: false,
    plugins: [textModule("wasm", compileWasm)],
    build: { write: false, target: "es2023", lib: { entry: file, formats: ["iife"], name: "thread" } },
  });
  return bundle.output[0].code;
}

export function inlinePlugins() {
  return [textModule("wasm", compileWasm), textModule("script", bundleScript)];
}

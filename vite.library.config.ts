// Builds the library and the command line, each as one file with no dependencies. The page has its own configuration.
import { defineConfig, type Plugin } from "vite";
import { inlinePlugins } from "./tooling/plugins.js";

/**
 * The minifier of webpack 5.114 drops the call in `new Class(() => call(x))` once it has inlined both, and zod makes
 * one such. A bound function is the same thing, in a form that it leaves alone.
 */
const zodForWebpack: Plugin = {
  name: "flangewave:zod-for-webpack",
  transform: {
    filter: { id: /zod\/v4\/core\/schemas\.js$/ },
    handler: (code) => code.replaceAll("cached(() => normalizeDef(def))", "cached(normalizeDef.bind(null, def))"),
  },
};

const oneFile = (name: string, entry: string) => ({
  target: "es2023",
  minify: false,
  license: { fileName: `${name}.licenses.md` },
  rolldownOptions: {
    input: entry,
    external: ["webgpu"],
    // Most of the build is meant to be in the plugins, which compile the WebAssembly.
    checks: { bundlerTimings: false },
    output: { entryFileNames: `${name}.js`, codeSplitting: false },
  },
});

export default defineConfig({
  plugins: [inlinePlugins(), zodForWebpack],
  publicDir: false,
  build: { outDir: "dist", emptyOutDir: false },
  builder: {},
  environments: {
    // Resolved as for a browser, so that it imports none of Node's modules and works in any host.
    client: { build: { ...oneFile("index", "src/index.ts"), lib: { entry: "src/index.ts", formats: ["es"] } } },
    ssr: {
      resolve: { noExternal: true, mainFields: ["module", "main"] },
      build: oneFile("cli", "src/cli/main.ts"),
    },
  },
});

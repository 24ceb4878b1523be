import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig } from "vite";
import { manual } from "./tooling/manual.js";
import { inlinePlugins } from "./tooling/plugins.js";
import { FIRST_VISIT, preload } from "./tooling/preload.js";

// Most of the build is meant to be in the plugins, which compile the WebAssembly.
const rolldownOptions = { checks: { bundlerTimings: false } };

export default defineConfig({
  base: "./",
  publicDir: "static",
  plugins: [svelte(), inlinePlugins(), manual(), preload()],
  worker: {
    format: "es",
    plugins: inlinePlugins,
    // What is loaded later shares code with the entry. It must not import that from the entry itself, which a
    // browser that keeps a worker's script out of its module map would then run twice.
    rolldownOptions: {
      ...rolldownOptions,
      output: {
        codeSplitting: {
          groups: [{ name: "core", tags: ["$initial"], test: (id) => !id.endsWith("/worker/worker.ts") }],
        },
      },
    },
  },
  build: {
    outDir: "dist/page",
    target: "es2023",
    chunkSizeWarningLimit: 1000,
    license: { fileName: "licenses.md" },
    cssCodeSplit: false,
    rolldownOptions: { ...rolldownOptions, output: { codeSplitting: { groups: FIRST_VISIT } } },
  },
});

import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig } from "vite";
import { inlinePlugins } from "./tooling/plugins.js";

// Most of the build is meant to be in the plugins, which compile the WebAssembly.
const rolldownOptions = { checks: { bundlerTimings: false } };

export default defineConfig({
  base: "./",
  publicDir: "static",
  plugins: [svelte(), inlinePlugins()],
  worker: { format: "es", plugins: inlinePlugins, rolldownOptions },
  build: {
    outDir: "dist/page",
    target: "es2023",
    chunkSizeWarningLimit: 1000,
    license: { fileName: "licenses.md" },
    rolldownOptions,
  },
});

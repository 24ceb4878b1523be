import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig } from "vite";
import { inlinePlugins } from "./tooling/plugins.js";

export default defineConfig({
  base: "./",
  publicDir: "static",
  plugins: [svelte(), inlinePlugins()],
  worker: { format: "es", plugins: inlinePlugins },
  build: {
    outDir: "dist/page",
    target: "es2023",
    chunkSizeWarningLimit: 1000,
    license: { fileName: "licenses.md" },
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});

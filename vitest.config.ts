import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig } from "vitest/config";
import { inlinePlugins } from "./tooling/plugins.js";

export default defineConfig({
  plugins: [svelte(), inlinePlugins()],
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: ["test/support/global-setup.ts"],
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});

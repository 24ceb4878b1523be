import { availableParallelism } from "node:os";
import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig } from "vitest/config";
import { inlinePlugins } from "./tooling/plugins.js";

/** Each process may start a solver thread for every core, or a browser. */
const MOST_PROCESSES = 6;

const BROWSER = ["test/browser/**/*.test.ts"];
/** These start the built product or a GPU, or replace parts of the platform. */
const SYSTEM = ["test/*.test.ts", "test/{cli,engine,backend/gpu}/**/*.test.ts", "test/**/*{gpu,demo}*.test.ts"];
/** Many solves each. */
const SLOW = ["test/study/fit/**/*.test.ts", "test/**/*.slow.test.ts"];
/** What `npm test` runs of the first two kinds, in about three minutes with the quick tests. `test:rest` runs the others. */
const MAIN = {
  system: [
    "test/backend/gpu/{kernels,shaders}.test.ts",
    "test/guides/round/*gpu*.test.ts",
    "test/cli/commands.test.ts",
  ],
  browser: ["test/browser/{sweep,inputs,scan}.test.ts"],
};

/** Without `isolate`, files share their process, and so its modules, compiled code and browser. */
const project = (name: string, include: string[], exclude: string[], isolate = false) => ({
  plugins: [svelte(), inlinePlugins()],
  test: {
    name,
    include,
    exclude,
    isolate,
    setupFiles: isolate ? [] : ["test/support/after-file.ts"],
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});

export default defineConfig({
  test: {
    globalSetup: ["test/support/global-setup.ts"],
    maxWorkers: Math.min(MOST_PROCESSES, availableParallelism()),
    projects: [
      project("quick", ["test/**/*.test.ts"], [...BROWSER, ...SYSTEM, ...SLOW]),
      project("main-system", MAIN.system, [], true),
      project("main-browser", MAIN.browser, []),
      project("rest-slow", SLOW, [...BROWSER, ...SYSTEM]),
      project("rest-system", SYSTEM, [...BROWSER, ...MAIN.system], true),
      project("rest-browser", BROWSER, MAIN.browser),
    ],
  },
});

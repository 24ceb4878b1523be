import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import config from "../../eslint.config.js";
import { scratch } from "../support/cli.js";

/** Lints files of src/app under the project's own configuration. */
async function cyclesIn(files) {
  const cwd = scratch();
  mkdirSync(join(cwd, "src/app"), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, "src/app", name), text);
  const results = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig: config }).lintFiles("src");
  const cycles = results.flatMap(({ messages }) => messages.filter(({ ruleId }) => ruleId === "flangewave/no-cycle"));
  return cycles.map(({ line, message }) => `${line}: ${message.replace(/src.app./g, "")}`);
}

const FILES = {
  "a.ts": 'export const load = () => import("./B.svelte");',
  "B.svelte": `<!-- it's first -->\n<script lang="ts">\n  import type { C } from "./c.svelte.js";\n</script>\n<p>It's</p>`,
};

test("the linter refuses a cycle through a dynamic import, a component and a type", async () => {
  expect(await cyclesIn({ ...FILES, "c.svelte.ts": 'export type { load as C } from "./a.js";' })).toEqual([
    "3: Import cycle: c.svelte.ts → a.ts → B.svelte.",
    "1: Import cycle: B.svelte → c.svelte.ts → a.ts.",
    "1: Import cycle: a.ts → B.svelte → c.svelte.ts.",
  ]);
});

test("it passes a chain that does not close", async () => {
  expect(await cyclesIn({ ...FILES, "c.svelte.ts": '// import "./a.js";\nexport type C = 1;' })).toEqual([]);
});

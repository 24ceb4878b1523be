import { join } from "node:path";
import { expect, test } from "vitest";
import { launch, scratch } from "../support/cli.js";
import { builtLibrary } from "../support/product.js";

// Only on Linux does Dawn go through Vulkan, whose absence it warns of.
test.runIf(process.platform === "linux")("Dawn's warnings reach a log, but a terminal gets ours alone", async () => {
  const cwd = scratch({ "case.json": { guide: "WR-90", frequency: "10 GHz", modes: ["TE10"] } });
  const env = { ...process.env, VK_ICD_FILENAMES: join(cwd, "none.json"), NODE: process.execPath };
  Object.assign(env, { CLI: join(await builtLibrary(), "cli.js") });
  // `script`, of util-linux, gives the command a terminal.
  const atTerminal = async (redirection) => {
    const line = `"$NODE" "$CLI" sweep case.json --backend gpu ${redirection}`;
    return (await launch("script", ["--quiet", "--command", line, "/dev/null"], { cwd, env }).ended).stdout;
  };
  expect(await atTerminal("2>&1 | cat")).toMatch(/^(Warning|Error): .*^error: WebGPU found no GPU/ms);
  expect(await atTerminal("")).toMatch(/^error: WebGPU found no GPU[^\n]*\n$/);
});

// The built product, laid out as the package is. Each part is built once a run, when a test first asks for it.
import { execFile } from "node:child_process";
import { copyFileSync, existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { inject } from "vitest";

export const ROOT = resolve(import.meta.dirname, "../..");

function runTool(script, args) {
  const env = { ...process.env, NODE_ENV: "production" };
  return promisify(execFile)(process.execPath, [join(ROOT, "node_modules", script), ...args], { cwd: ROOT, env });
}

const PATIENCE_MS = 200_000;

/** Vite runs one build of a project at a time, so a second one waits for its turn. */
async function vite(...args) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await runTool("vite/bin/vite.js", ["build", "--logLevel", "error", ...args]);
    } catch (error) {
      if (!error.message.includes("another Vite build process") || Date.now() > deadline) throw error;
      await sleep(500 + 1000 * Math.random());
    }
  }
}

function claimFirst(claim) {
  try {
    writeFileSync(claim, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (error.code !== "EEXIST") throw error;
    return false;
  }
}

/** Signal 0 only asks whether the process is there. */
function isHeld(claim) {
  try {
    return process.kill(Number(readFileSync(claim, "utf8")) || process.pid, 0);
  } catch {
    return false;
  }
}

/** Test files run in separate processes: the first to claim a part builds it, and the others wait for its outcome. */
async function once(part, build) {
  const folder = inject("productFolder");
  const outcome = join(folder, `${part}.outcome`);
  const claim = join(folder, `${part}.claim`);
  if (claimFirst(claim)) {
    const fault = await build(join(folder, "dist"), folder).then(
      () => "",
      (error) => `${error.message}\n${error.stdout ?? ""}`,
    );
    writeFileSync(`${outcome}.new`, fault);
    renameSync(`${outcome}.new`, outcome);
  }
  while (!existsSync(outcome) && isHeld(claim)) await sleep(100);
  if (!existsSync(outcome)) throw new Error(`The test that was building the ${part} ended before it was built.`);
  const fault = readFileSync(outcome, "utf8");
  if (fault) throw new Error(`The ${part} did not build: ${fault}`);
  return join(folder, "dist");
}

/** The folder that holds the page's index.html. */
export async function builtPage() {
  return join(await once("page", (dist) => vite("--outDir", join(dist, "page"))), "page");
}

/** The folder that holds index.js and cli.js. */
export function builtLibrary() {
  return once("library", async (dist, folder) => {
    copyFileSync(join(ROOT, "package.json"), join(folder, "package.json"));
    await vite("--config", "vite.library.config.ts", "--outDir", dist);
  });
}

/** The folder that holds index.d.ts. */
export async function builtTypes() {
  const emit = (dist) => runTool("typescript/bin/tsc", ["-p", "tsconfig.types.json", "--outDir", join(dist, "types")]);
  return join(await once("types", emit), "types");
}

// Starts check.js in Deno, whose WebGPU compiles shaders with naga as Firefox does, on Mesa's software driver.
// It installs both from conda-forge the first time.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const PACKAGES = ["deno=2.8.0", "mesa-lavapipe", "libvulkan-loader"];

const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
const prefix = join(cache, "flangewave", PACKAGES.join("_").replaceAll("=", "-"));
/** Written last, so that an install that was cut short is done again. */
const installed = join(prefix, "installed");

function fail(message) {
  console.error(message);
  process.exit(1);
}

if (process.platform !== "linux") fail("The check on naga runs on Linux only.");
if (!existsSync(installed)) {
  rmSync(prefix, { recursive: true, force: true });
  const options = ["--yes", "--quiet", "--prefix", prefix, "--override-channels", "--channel", "conda-forge"];
  const { error, status } = spawnSync("micromamba", ["create", ...options, ...PACKAGES], { stdio: "inherit" });
  const needs = `The check on naga needs ${PACKAGES.join(", ")} from conda-forge`;
  if (error) fail(`${needs}, but micromamba did not start (${error.code}). Install it, and put it on the PATH.`);
  if (status !== 0) fail(`${needs}, and micromamba could not install them.`);
  writeFileSync(installed, "");
}

const drivers = join(prefix, "share/vulkan/icd.d");
const env = {
  ...process.env,
  VK_ICD_FILENAMES: join(
    drivers,
    readdirSync(drivers).find((name) => name.startsWith("lvp_")),
  ),
  LD_LIBRARY_PATH: join(prefix, "lib"),
  DENO_WEBGPU_BACKEND: "vulkan",
  DENO_NO_UPDATE_CHECK: "1",
};
const flags = ["--no-config", "--no-lock", "--unstable-webgpu", "--allow-read", "--allow-env", "--allow-sys"];
const check = join(import.meta.dirname, "check.js");
const { error, status } = spawnSync(join(prefix, "bin/deno"), ["run", ...flags, check], { env, stdio: "inherit" });
if (error) fail(`Deno did not start (${error.code}). Delete ${prefix} to install it again.`);
process.exit(status ?? 1);

import { chromium } from "playwright-core";
import { findChrome } from "./chrome.js";

const QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
/** The software adapter, so that the tests see the same device on every machine. */
const WEBGPU = ["--enable-unsafe-webgpu", "--use-webgpu-adapter=swiftshader"];

const exit = () => process.exit(143);

/** Without `webgpu` the API is there but gives no adapter, as on a machine with no GPU. */
export function launchChrome({ webgpu = false } = {}) {
  const { executablePath, env } = findChrome();
  const args = [...QUIET, ...(webgpu ? WEBGPU : ["--disable-gpu"])];
  // An ordinary exit has Playwright end the browser and remove its profile; its own answer to the signal never exits.
  process.off("SIGTERM", exit).on("SIGTERM", exit);
  return chromium.launch({ executablePath, args, handleSIGTERM: false, env: { ...process.env, ...env } });
}

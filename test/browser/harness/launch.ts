import { chromium } from "playwright-core";
import { findChrome } from "./chrome.js";

const QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
/** The software adapter, so that the tests see the same device on every machine. */
const WEBGPU = ["--enable-unsafe-webgpu", "--use-webgpu-adapter=swiftshader"];

/** Without `webgpu` the API is there but gives no adapter, as on a machine with no GPU. */
export function launchChrome({ webgpu = false } = {}) {
  const { executablePath, env } = findChrome();
  const args = [...QUIET, ...(webgpu ? WEBGPU : ["--disable-gpu"])];
  return chromium.launch({ executablePath, args, env: { ...process.env, ...env } });
}

// Preloaded into a measured process, to print its peak memory in KiB at exit.
import { existsSync, readFileSync } from "node:fs";
import { isMainThread } from "node:worker_threads";

// On Linux maxRSS starts from the parent's, so the kernel's own figure for this process is used.
const STATUS = "/proc/self/status";
const peak = () =>
  existsSync(STATUS) ? readFileSync(STATUS, "utf8").match(/VmHWM:\s*(\d+)/)[1] : process.resourceUsage().maxRSS;

if (isMainThread) process.on("exit", () => console.error("peak", peak()));

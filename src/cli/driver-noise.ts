/** Dawn and the Vulkan drivers print warnings on a good run, straight to file descriptor 2. They have no switch for it. */
import { closeSync, openSync } from "node:fs";
import { devNull } from "node:os";
import { mayUseDawn } from "../backend/gpu/node-adapter.js";
import type { BackendChoice } from "../engine/engine.js";

const STANDARD_ERROR = 2;

/**
 * At a terminal Node writes through a descriptor of its own, so descriptor 2 can be turned to the null device and our
 * messages still arrive. A file or a pipe keeps the warnings. Call it before any thread starts: another `open` between
 * the two steps would take the descriptor.
 */
export function hideDriverNoise(backend: BackendChoice): void {
  if (process.platform !== "linux" || backend === "cpu" || !mayUseDawn(backend === "gpu")) return;
  const { isTTY, _handle: terminal } = process.stderr as { isTTY?: boolean; _handle?: { fd?: number } };
  if (!isTTY || !((terminal?.fd ?? -1) > STANDARD_ERROR)) return;
  closeSync(STANDARD_ERROR);
  openSync(devNull, "w");
}

// Test files that share a process leave it as they found it, so that their order cannot matter.
import { afterAll, vi } from "vitest";
import { release } from "../../src/library/engines.js";

afterAll(async () => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
  await release();
});

import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { progressBar } from "../../src/cli/terminal.js";

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubEnv("TERM", "xterm");
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

function framesOf(isTTY, milliseconds) {
  const frames = [];
  const bar = progressBar("Sweeping", { isTTY, columns: 32, write: (frame) => frames.push(frame) });
  vi.advanceTimersByTime(milliseconds);
  bar.update(0.5);
  bar.update(0.6);
  bar.clear();
  return frames;
}

test("long work at a terminal gets a bar that fits the line, is not redrawn at once, and is wiped", () => {
  expect(framesOf(true, 2000)).toEqual(["\r\x1b[KSweeping ██████░░░░░  50%  2 s", "\r\x1b[K"]);
});

test("quick work gets none, and neither does a pipe", () => {
  expect([framesOf(true, 100), framesOf(false, 2000)]).toEqual([[], []]);
});

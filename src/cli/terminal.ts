/** Standard error: messages, and a progress bar at a terminal. */

const QUIET_MS = 400;
const FRAME_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** A message may quote a file's name or text, whose control characters must not reach the terminal. */
export function tell(message: string): void {
  process.stderr.write(`${message.replace(/[^\P{Cc}\n]/gu, "?")}\n`);
}

export interface ProgressBar {
  update(fraction: number): void;
  clear(): void;
}

type Terminal = Pick<NodeJS.WriteStream, "isTTY" | "columns" | "write">;

/** Shows nothing for quick work, or where standard error is not a terminal. */
export function progressBar(label: string, terminal: Terminal = process.stderr): ProgressBar {
  const visible = terminal.isTTY && process.env.TERM !== "dumb";
  const start = performance.now();
  let nextFrame = start + QUIET_MS;
  let drawn = false;
  return {
    update(fraction) {
      const now = performance.now();
      if (!visible || now < nextFrame) return;
      nextFrame = now + FRAME_MS;
      const figures = `${String(Math.floor(100 * fraction)).padStart(3)}%  ${Math.round((now - start) / 1000)} s`;
      const width = Math.max(0, Math.min(40, (terminal.columns || 80) - label.length - figures.length - 4));
      const bar = "█".repeat(Math.round(width * fraction)).padEnd(width, "░");
      terminal.write(`${CLEAR_LINE}${label} ${bar} ${figures}`);
      drawn = true;
    },
    clear() {
      if (drawn) terminal.write(CLEAR_LINE);
      drawn = false;
    },
  };
}

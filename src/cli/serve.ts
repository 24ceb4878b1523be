import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { parseInteger } from "../case/units.js";
import { servePage, type PageServer } from "./static-server.js";
import { examplesHelp } from "./study.js";
import { errorCode } from "./system-error.js";
import { tell } from "./terminal.js";

/** Always the same where it is free, because a browser keeps saved work by port. */
const USUAL_PORT = 4173;
const PORTS_TRIED = 20;

/** Beside the built command. */
const PAGE = join(import.meta.dirname, "page");

const isUnavailable = (error: unknown) => ["EADDRINUSE", "EACCES"].includes(errorCode(error) ?? "");

async function serveOn(port: number): Promise<PageServer> {
  return servePage(PAGE, { port }).catch((error) => {
    if (!isUnavailable(error)) throw error;
    const cause = errorCode(error) === "EACCES" ? "is not open to this user" : "is in use";
    throw new Error(`port ${port} ${cause}. Choose another with --port, or leave it out to take a free one.`);
  });
}

async function serveOnFreePort(): Promise<PageServer> {
  for (let port = USUAL_PORT; port < USUAL_PORT + PORTS_TRIED; port++) {
    try {
      return await servePage(PAGE, { port });
    } catch (error) {
      if (!isUnavailable(error)) throw error;
    }
  }
  return serveOn(0);
}

/** Without a desktop there is no browser to open, and the printed address must do. */
function openBrowser(url: string): void {
  const { platform, env } = process;
  const opener = platform === "darwin" ? "open" : platform === "win32" ? "explorer" : "xdg-open";
  if (opener === "xdg-open" && !env.DISPLAY && !env.WAYLAND_DISPLAY) return;
  spawn(opener, [url], { stdio: "ignore", detached: true })
    .on("error", () => tell("No browser could be started. Open the address in one."))
    .unref();
}

export function serveCommand(): Command {
  return new Command("serve")
    .description("Serve the page on localhost.")
    .option("-p, --port <number>", `0 takes any free one (default: ${USUAL_PORT}, or the next that is free)`, (value) =>
      parseInteger(value, "--port", 0, 65535),
    )
    .option("--open", "open the page in the browser")
    .addHelpText("after", examplesHelp("serve", ["--open", "--port 8080"]))
    .action(async ({ port, open }: { port?: number; open?: boolean }) => {
      if (!existsSync(join(PAGE, "index.html"))) throw new Error('the page is not built. Run "npm run build".');
      const { url } = await (port === undefined ? serveOnFreePort() : serveOn(port));
      process.stdout.write(`Flangewave is at ${url}\nPress Ctrl-C to stop.\n`);
      if (open) openBrowser(url);
    });
}

/** Serves the built page to this machine alone. */
import { readdir, readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, relative, sep } from "node:path";

export interface PageServer {
  readonly url: string;
  close(): Promise<void>;
}

const MEDIA_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".webmanifest": "application/manifest+json",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".ico": "image/x-icon",
  ".woff2": "font/woff2",
};

/** The folder's files by address. They are read once, so no request ever reaches the file system. */
async function readSite(folder: string): Promise<Map<string, Buffer>> {
  const site = new Map<string, Buffer>();
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const path = join(entry.parentPath, entry.name);
    site.set(encodeURI(`/${relative(folder, path).replaceAll(sep, "/")}`), await readFile(path));
  }
  return site;
}

function respond(site: Map<string, Buffer>, { method, url = "/" }: IncomingMessage, response: ServerResponse): void {
  const path = url.split("?")[0].replace(/\/$/, "/index.html");
  const body = site.get(path);
  if (method !== "GET" && method !== "HEAD") response.writeHead(405, { Allow: "GET, HEAD" }).end();
  else if (!body) response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
  else {
    response.writeHead(200, {
      "Content-Type": MEDIA_TYPES[extname(path)] ?? "text/plain; charset=utf-8",
      "Content-Length": body.length,
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
    });
    response.end(body);
  }
}

/** Port 0 takes any free port. */
export async function servePage(folder: string, { port }: { port: number }): Promise<PageServer> {
  const site = await readSite(folder);
  const server = createServer((request, response) => respond(site, request, response));
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", resolve));
  return {
    url: `http://localhost:${(server.address() as AddressInfo).port}/`,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}

/** Serves the built page to this machine alone. */
import { readdir, readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, relative, sep } from "node:path";
import { codingFor, CODINGS, type Coding } from "./compression.js";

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

const ALREADY_COMPRESSED = /\.(png|woff2?)$/;

/** A file as it is, and in each coding. */
type Bodies = { plain: Buffer } & Partial<Record<Coding, Buffer>>;

async function bodiesOf(path: string): Promise<Bodies> {
  const bodies: Bodies = { plain: await readFile(path) };
  if (ALREADY_COMPRESSED.test(path)) return bodies;
  for (const coding of Object.keys(CODINGS) as Coding[]) bodies[coding] = await CODINGS[coding](bodies.plain);
  return bodies;
}

/** The folder's files by address. They are read once, so no request ever reaches the file system. */
async function readSite(folder: string): Promise<Map<string, Bodies>> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  const bodies = await Promise.all(paths.map(bodiesOf));
  return new Map(paths.map((path, at) => [encodeURI(`/${relative(folder, path).replaceAll(sep, "/")}`), bodies[at]]));
}

function respond(site: Map<string, Bodies>, request: IncomingMessage, response: ServerResponse): void {
  const { method, url = "/", headers } = request;
  const path = url.split("?")[0].replace(/\/$/, "/index.html");
  const bodies = site.get(path);
  if (method !== "GET" && method !== "HEAD") response.writeHead(405, { Allow: "GET, HEAD" }).end();
  else if (!bodies) response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
  else {
    const coding = codingFor(headers["accept-encoding"]);
    const coded = coding && bodies[coding];
    const body = coded ?? bodies.plain;
    response.writeHead(200, {
      "Content-Type": MEDIA_TYPES[extname(path)] ?? "text/plain; charset=utf-8",
      "Content-Length": body.length,
      ...(coded && { "Content-Encoding": coding }),
      Vary: "Accept-Encoding",
      // An asset's name holds the hash of its contents.
      "Cache-Control": path.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache",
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

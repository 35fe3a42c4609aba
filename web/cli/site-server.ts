import { once } from "node:events";
import { readFile, realpath } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";

const LOOPBACK: string = "127.0.0.1";

/** Any other name is some site's own, which it has pointed here so that its pages may read the answers. */
const LOCAL_HOST: RegExp = /^(127\.0\.0\.1|\[::1\]|([\w-]+\.)*localhost)(:\d+)?$/i;

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".csv": "text/csv; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".ttf": "font/ttf",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

export interface SiteServer {
  readonly url: string;
  close(): Promise<void>;
}

/** Serves the files inside a folder, and nothing else, on loopback. Port 0 takes any free port. */
export async function serveSite(folder: string, port: number): Promise<SiteServer> {
  const root = await realpath(folder);
  const server = createServer((request, response) => void respond(root, request, response));
  server.listen(port, LOOPBACK);
  await once(server, "listening");
  return { url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`, close: () => close(server) };
}

async function close(server: Server): Promise<void> {
  server.close();
  server.closeAllConnections();
  await once(server, "close");
}

async function respond(root: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (!LOCAL_HOST.test(request.headers.host ?? "")) {
    response
      .writeHead(403, { "Content-Type": "text/plain" })
      .end(`Tickpad answers only as ${LOOPBACK} or localhost.\n`);
    return;
  }
  if (request.method !== "GET" && request.method !== "HEAD") {
    response.writeHead(405, { Allow: "GET, HEAD" }).end();
    return;
  }
  const file = await readSiteFile(root, request.url ?? "/");
  if (file === null) {
    response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    return;
  }
  response.writeHead(200, {
    "Content-Type": CONTENT_TYPES[extname(file.path)] ?? "application/octet-stream",
    "Content-Length": file.bytes.length,
    "Cache-Control": "no-cache",
    "X-Content-Type-Options": "nosniff",
  });
  response.end(file.bytes);
}

async function readSiteFile(root: string, url: string): Promise<{ path: string; bytes: Buffer } | null> {
  try {
    const requested = decodeURIComponent(url.split("?", 1)[0] ?? "/");
    // Judged after ".." and links are resolved, so that neither leads out of the site.
    const path = await realpath(join(root, requested, requested.endsWith("/") ? "index.html" : ""));
    return path.startsWith(root + sep) ? { path, bytes: await readFile(path) } : null;
  } catch {
    // Bad percent-encoding, a missing file and a folder all name no file of the site.
    return null;
  }
}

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

/** Gives the file at a decoded path, which has no slash in front, or undefined. */
type ReadFile = (path: string) => Promise<Blob | undefined>;
/** Says whether it has taken the request. */
type Intercept = (url: string, response: ServerResponse) => boolean;

const PORTS_TO_TRY: number = 20;

/** Serves on loopback. Port 0 takes any free port. */
export async function serveFiles(read: ReadFile, port: number, intercept?: Intercept): Promise<SiteServer> {
  const server = createServer((request, response) => void respond(read, intercept, request, response));
  server.listen(port, LOOPBACK);
  await once(server, "listening");
  return { url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`, close: () => close(server) };
}

/** Serves the files inside a folder, and nothing else. */
export async function serveSite(folder: string, port: number): Promise<SiteServer> {
  const root = await realpath(folder);
  return serveFiles(async (requested) => {
    // Judged after ".." and links are resolved, so that neither leads out of the site.
    const path = await realpath(join(root, requested));
    return path.startsWith(root + sep) ? new Blob([await readFile(path)]) : undefined;
  }, port);
}

/** Saved scripts belong to an origin, port included, so the choice is predictable rather than random. */
export async function onFirstFreePort(
  chosen: number | undefined,
  usual: number,
  serve: (port: number) => Promise<SiteServer>,
): Promise<SiteServer> {
  const [firstPort, lastPort] = [chosen ?? usual, chosen ?? usual + PORTS_TO_TRY - 1];
  for (let port = firstPort; port <= lastPort; port++) {
    try {
      return await serve(port);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") {
        throw new Error(`Cannot listen on port ${port}: ${(error as Error).message}`);
      }
    }
  }
  const taken = firstPort === lastPort ? `Port ${firstPort} is` : `Ports ${firstPort} to ${lastPort} are`;
  throw new Error(`${taken} already in use. Choose another with --port, or use --port 0 for any.`);
}

async function close(server: Server): Promise<void> {
  server.close();
  server.closeAllConnections();
  await once(server, "close");
}

async function respond(
  read: ReadFile,
  intercept: Intercept | undefined,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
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
  if (intercept?.(request.url ?? "/", response)) return;
  const file = await readSiteFile(read, request.url ?? "/");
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

async function readSiteFile(read: ReadFile, url: string): Promise<{ path: string; bytes: Buffer } | null> {
  try {
    const requested = decodeURIComponent(url.split("?", 1)[0] ?? "/");
    const path = requested.slice(1) + (requested.endsWith("/") ? "index.html" : "");
    const content = await read(path);
    return content === undefined ? null : { path, bytes: Buffer.from(await content.arrayBuffer()) };
  } catch {
    // Bad percent-encoding, a missing file and a folder all name no file of the site.
    return null;
  }
}

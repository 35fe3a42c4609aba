import { once } from "node:events";
import { createServer } from "node:http";

/**
 * A static host on loopback, which counts what it sends. A test may change any of its settings at any time. By default
 * it shows only what a browser would: other sites may read from it, and neither Content-Range nor ETag is there.
 * `intercept` sees each request first, and returns true if it has taken that over.
 */
export async function startStaticHost(bytes, settings = {}) {
  const host = {
    bytes,
    ranges: true,
    allowsHead: true,
    exposes: false,
    headers: {},
    sent: 0,
    requests: [],
    ...settings,
  };
  const server = createServer((request, response) => {
    host.requests.push(`${request.method} ${request.headers.range ?? ""}`.trim());
    if (host.intercept?.(request, response)) return;
    const answer = (status, headers, body = new Uint8Array()) => {
      const all = { "Access-Control-Allow-Origin": "*", "Content-Length": body.length, ...host.headers, ...headers };
      response.writeHead(status, all).end(body);
      if (request.method === "GET") host.sent += body.length;
    };
    if (request.method !== "GET" && !(request.method === "HEAD" && host.allowsHead)) return answer(405);
    const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? "") ?? [];
    if (first === undefined || !host.ranges) return answer(200, {}, host.bytes);
    const size = host.bytes.length;
    const [start, end] = [Number(first), Math.min(last === "" ? size : Number(last) + 1, size)];
    if (start >= size) return answer(416);
    answer(
      206,
      host.exposes && { "Content-Range": `bytes ${start}-${end - 1}/${size}` },
      host.bytes.subarray(start, end),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return Object.assign(host, {
    url: `http://127.0.0.1:${server.address().port}/data.parquet`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  });
}

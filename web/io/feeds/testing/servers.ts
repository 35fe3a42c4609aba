import { once } from "node:events";
import { createServer } from "node:http";
import { WebSocketServer } from "ws";

/**
 * A loopback server of both kinds of feed. `sockets` and `streams` list the connections in order. `answer` may deal
 * with a request itself and return true. A WebSocket is turned away at `/private` and `/busy`.
 */
export async function startFeedServer(answer = () => false) {
  const sockets = [];
  const streams = [];
  const server = createServer((request, response) => {
    if (answer(request, response)) return;
    response.writeHead(200, { "Content-Type": "text/event-stream; charset=utf-8" }).flushHeaders();
    streams.push(response);
  });
  const verifyClient = ({ req }, done) =>
    req.url.startsWith("/busy")
      ? done(false, 429, undefined, { "Retry-After": "40" })
      : done(!req.url.startsWith("/private"), 401);
  new WebSocketServer({ server, verifyClient }).on("connection", (socket) => {
    socket.received = [];
    socket.on("message", (data) => socket.received.push(String(data))).on("error", () => {});
    sockets.push(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${server.address().port}`;
  const close = () => {
    for (const socket of sockets) socket.terminate();
    server.close().closeAllConnections();
  };
  return { ws: `ws://${host}`, http: `http://${host}`, sockets, streams, close };
}

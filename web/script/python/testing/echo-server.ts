import { createServer } from "node:http";
import { text } from "node:stream/consumers";

/** Serves the files by name, and under /echo a request as JSON. /slow never answers, and /closed allows no other site. */
export async function startEchoServer(files = {}) {
  const asked = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const name = new URL(url, "http://localhost").pathname.slice(1);
    asked.push(name);
    if (name === "slow") return;
    for (const allowed of name === "closed" ? [] : ["Origin", "Headers", "Methods"]) {
      response.setHeader(`Access-Control-Allow-${allowed}`, "*");
    }
    if (name !== "echo") return void response.writeHead(name in files ? 200 : 404).end(files[name]);
    const body = await text(request);
    response.writeHead(200, { "Content-Type": "application/json" }).end(JSON.stringify({ method, url, headers, body }));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    asked,
    close: () => {
      server.closeAllConnections();
      server.close();
    },
  };
}

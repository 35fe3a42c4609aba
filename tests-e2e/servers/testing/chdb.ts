import { once } from "node:events";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { text } from "node:stream/consumers";

const { Session } = createRequire(import.meta.url)("chdb");

/**
 * Today's ClickHouse, which chdb runs in this process. It has no HTTP interface, so this passes each query on, and
 * leaves out logins, settings and cancelling. `queries` has each one's text.
 */
export async function startChdb() {
  const session = new Session();
  const queries = [];
  let turn = Promise.resolve();
  const run = (query, format = "TabSeparated") => {
    const result = turn.then(() => session.queryAsync(query, { format }));
    turn = result.catch(() => {});
    return result;
  };
  const server = createServer(async (request, response) => {
    response.setHeader("Access-Control-Allow-Origin", "*");
    response.setHeader("Access-Control-Allow-Headers", "Authorization");
    const asked = new URL(request.url, "http://localhost").searchParams.get("query");
    const query = asked ?? (await text(request));
    if (query === "") return response.end();
    try {
      const result = await run(query);
      queries.push(query);
      response.end(result.bytes());
    } catch (error) {
      response.writeHead(500).end(error.message);
    }
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    queries,
    sql: async (query) => (await run(query)).text().trimEnd(),
    async remove() {
      server.closeAllConnections();
      await Promise.all([once(server.close(), "close"), turn]);
      session.cleanup();
    },
  };
}

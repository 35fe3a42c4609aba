// Stands in for ClickHouse where a test is about the bytes or the requests, and not about the SQL. That is run on real
// servers by `npm run test:servers`.

import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

const TRADES = { Id: "Int32", Sym: "String", Size: "Int32", Price: "Float64" };
const ARRAYS = { Int32: Int32Array, Int64: BigInt64Array, Float64: Float64Array };

function varint(value) {
  return value < 128
    ? Buffer.of(value)
    : Buffer.concat([Buffer.of((value % 128) + 128), varint(Math.floor(value / 128))]);
}

function string(value) {
  return Buffer.concat([varint(Buffer.byteLength(value)), Buffer.from(value)]);
}

function cells(type, values) {
  const inner = /^Nullable\((.*)\)$/.exec(type)?.[1];
  if (inner !== undefined) {
    const filled = values.map((value) => value ?? (inner === "String" ? "" : 0));
    return Buffer.concat([Buffer.from(values.map((value) => value === null)), cells(inner, filled)]);
  }
  if (type === "String") return Buffer.concat(values.map(string));
  return Buffer.from(ARRAYS[type].from(values, type === "Int64" ? BigInt : Number).buffer);
}

/** A Native block for a query, from a type for each of its outputs and rows as arrays. */
export function blockFor(query, types, rows) {
  const [list] = /^SELECT .*?^FROM/ms.exec(query);
  const names = list.match(/(?<= AS )_\d+(?=,?$)/gm);
  const columns = types.flatMap((type, at) => [
    string(names[at]),
    string(type),
    cells(
      type,
      rows.map((row) => row[at]),
    ),
  ]);
  return Buffer.concat([varint(types.length), varint(rows.length), ...columns]);
}

/** Every table has the `columns`. `answer` gets each query for rows, and the response. `requests` lists all. */
export async function startFakeClickHouse(columns = TRADES, answer = undefined) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const parameters = Object.fromEntries(new URL(request.url, "http://localhost").searchParams);
    const query = parameters.query ?? (await text(request));
    requests.push({ method: request.method, headers: request.headers, parameters, query });
    response.setHeader("Access-Control-Allow-Origin", "*");
    if (query.startsWith("SELECT version()")) return response.end("26.7.1\t2\t\n");
    if (query.endsWith("JSONCompact"))
      return response.end(JSON.stringify({ data: query.startsWith("DESCRIBE") ? Object.entries(columns) : [] }));
    if (!query.endsWith("FORMAT Native")) return response.end();
    if (answer !== undefined) return answer(query, response, parameters);
    response.end(query.endsWith("LIMIT 2\nFORMAT Native") ? blockFor(query, ["Int64"], [[0]]) : "");
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    requests,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

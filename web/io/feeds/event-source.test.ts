import { expect, test } from "vitest";
import { start, until } from "./testing/feed-rig.ts";

test("each request bypasses the HTTP cache", async () => {
  const { connection } = await start("http");
  expect((await connection(0)).req.headers).toMatchObject({ "cache-control": "no-cache", accept: "text/event-stream" });
});

test.each([
  ["an event with only an id", "id: 7\n\n", "7"],
  ["such an event after one with data", "id: 6\ndata: {}\n\nid: 7\n\ndata: {}\n\n", "7"],
  ["an event that ends in carriage returns", "id: 7\rdata: {}\r\r", "7"],
  ["an empty id", "id\n\n", undefined],
  ["an empty id with data", "id:\ndata: {}\n\n", undefined],
  ["an id with NUL", "id: 7\0\ndata: {}\n\n", "0"],
  ["an unfinished event", "id: 6\n\nid: 7\ndata: {}\n", "6"],
  ["a byte order mark", "\uFEFFid: 7\ndata: {}\n\n", "7"],
])("the id to resume from, after %s", async (_, text, id) => {
  const { connection, reach, advance } = await start("http", 'lastEventId: "0"');
  (await connection(0)).end(text);
  await reach("waiting");
  await advance("PT0.5S");
  // The id also outlasts a connection that names none.
  (await connection(1)).end("data: {}\n\n");
  await reach("waiting");
  await advance("PT1S");
  expect((await connection(2)).req.headers["last-event-id"]).toBe(id);
});

test("an event that is too long ends its connection", async () => {
  const { connection, table } = await start("http");
  (await connection(0)).write(`data: ${"x".repeat(2 ** 20)}\n`.repeat(17));
  await until(() => table.status().state === "waiting");
  expect(table.status()).toMatchObject({ messages: 0, lastProblem: expect.stringContaining("too long") });
});

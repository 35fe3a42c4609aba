import { expect, test } from "vitest";
import { start, until } from "./testing/feed-rig.ts";

/** Closes a connection from the server's side, and gives the state in which that leaves the feed. */
async function closeWith({ table, advance }, socket, code) {
  socket.close(code, "Bad key");
  await until(() => table.status().state !== "open");
  await advance(0);
  return table.status().state;
}

test.each([1002, 1003, 1007, 1008, 1009, 3000, 3003])("the close code %i fails a feed with no rows", async (code) => {
  const rig = await start("ws");
  const socket = await rig.connection(0);
  socket.send('{"error":"Who are you?"}');
  expect(await closeWith(rig, socket, code)).toBe("closed");
  expect(rig.table.error.message).toContain(`refused the connection with the code ${code} (Bad key).`);
});

test.each([1000, 1001, 1011, 1012, 1013, 1014, 3008, 4000])("the close code %i is a drop", async (code) => {
  const rig = await start("ws");
  expect(await closeWith(rig, await rig.connection(0), code)).toBe("waiting");
  expect(rig.lines).toEqual([expect.stringContaining(`the code ${code} (Bad key). Trying again`)]);
  await rig.advance("PT0.5S");
  await rig.connection(1);
});

test("a refusal closes a feed that has rows, and keeps them", async () => {
  const rig = await start("ws", 'send: "key"');
  const socket = await rig.connection(0);
  socket.send('{"Sym":"A"}');
  expect(await closeWith(rig, socket, 1008)).toBe("closed");
  await rig.advance("PT1M");
  expect([rig.table.size, rig.table.error, rig.table.status().state]).toEqual([1, null, "closed"]);
  expect(rig.lines).toEqual([expect.stringMatching(/has closed. .+ 1008 \(Bad key\).$/)]);
});

test("a function as send gets one chance to replace a key that has expired", async () => {
  const rig = await start("ws", "send: () => String(now())");
  const socket = await rig.connection(0);
  socket.send('{"Sym":"A"}');
  expect(await closeWith(rig, socket, 1008)).toBe("waiting");
  await rig.advance("PT0.5S");
  expect(await closeWith(rig, await rig.connection(1), 1008)).toBe("closed");
  expect([rig.table.size, rig.table.error]).toEqual([1, null]);
});

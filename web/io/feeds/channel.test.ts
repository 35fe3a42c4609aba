import { expect, onTestFinished, test } from "vitest";
import { createScriptRig } from "../../script/testing/script-rig.ts";
import { COLUMNS, start, until } from "./testing/feed-rig.ts";
import { startFeedServer } from "./testing/servers.ts";

async function open(script) {
  const server = await startFeedServer();
  onTestFinished(server.close);
  const rig = await createScriptRig();
  await rig.run(script.replace("URL", server.ws));
  return { ...rig, server, socket: rig.get("socket") };
}

test("one socket logs in, answers pings and feeds two tables, also after a drop", async () => {
  const { server, socket, get, advance, lines } = await open(`
    socket = webSocket("URL", {
      send: "hello",
      onOpen: (own) => own.send({ login: 1 }),
      onMessage(message, own) {
        if (message === "ping") own.send("pong");
        if (message.ask) own.reconnect();
      },
    });
    socket.send("early");
    const tableOf = (channel) => socket.table({ ${COLUMNS}, when: (message) => message.channel === channel });
    trades = tableOf("trades");
    quotes = tableOf("quotes");`);
  const first = await until(() => server.sockets[0]);
  for (const text of [
    '{"channel":"trades","Size":1}',
    "ping",
    '{"channel":"quotes","Size":2}',
    '{"channel":"trades","ask":1,"Size":9}',
  ])
    first.send(text);
  await until(() => socket.status().state === "waiting" && first.received.length === 4);
  expect(first.received).toEqual(["hello", '{"login":1}', "early", "pong"]);

  get("quotes").disconnect();
  get("trades").send([1]);
  await advance("PT0.5S");
  const second = await until(() => server.sockets[1]);
  for (const channel of ["quotes", "trades"]) second.send(JSON.stringify({ channel, Size: 3 }));
  await until(() => socket.status().messages === 6 && second.received.length === 3);
  await advance(0);
  expect(second.received).toEqual(["hello", '{"login":1}', "[1]"]);
  expect(["trades", "quotes"].map((name) => get(name).toColumns().Size)).toEqual([[1, 3], [2]]);
  expect(get("trades").status()).toMatchObject({ state: "open", badMessages: 0, skippedMessages: 3 });
  expect(lines).toEqual([expect.stringContaining("The script dropped"), expect.stringContaining("Connected again")]);

  socket.disconnect();
  expect(() => socket.send("late")).toThrow("has closed");
  expect(() => socket.table({ columns: { X: "int" } })).toThrow("has closed");
});

test("a callback that throws is reported with its line, and the rows still come", async () => {
  const { connection, arrive, table, lines } = await start(
    "ws",
    "onMessage: (message) => message.a.b, onOpen: async () => { throw new Error('No key'); }",
  );
  (await connection(0)).send('{"Size":1}');
  await arrive(1);
  expect([table.size, lines]).toEqual([
    1,
    [expect.stringMatching(/^Line 2: No key/), expect.stringMatching(/^Line 2: /)],
  ]);
});

test("a socket stays open for its tables, and closes with the last of them and its scope", async () => {
  const { server, run, socket } = await open(`
    [outer, inner] = [new LivenessScope(), new LivenessScope()];
    socket = inner.open(() => webSocket("URL"));
    t = outer.open(() => socket.table({ ${COLUMNS} }));
    inner.release();`);
  await until(() => socket.status().state === "open");
  await run("outer.release()");
  await until(() => server.sockets[0]?.readyState === 3);
});

test("a refused socket fails each of its tables, or with none is reported", async () => {
  const { socket, get, advance, lines } = await open(
    `socket = webSocket("URL/private"); t = socket.table({ ${COLUMNS}, keyCols: "Sym" })`,
  );
  await until(() => socket.status().state === "closed");
  await advance(0);
  expect([get("t").error.message, lines.length]).toEqual([expect.stringContaining("401"), 1]);
  const bare = await open('socket = webSocket("URL/private")');
  await until(() => bare.lines[0]?.includes("Cannot connect"));
});

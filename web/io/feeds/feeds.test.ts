import { describe, expect, onTestFinished, test } from "vitest";
import { createScriptRig } from "../../script/testing/script-rig.ts";
import { COLUMNS, start, until } from "./testing/feed-rig.ts";
import { startFeedServer } from "./testing/servers.ts";

describe("webSocketTable", () => {
  test("takes rows in each form, and leaves out the whole of a bad message", async () => {
    const { server, connection, arrive, table, lines } = await start("ws");
    const socket = await connection(0);
    const messages = [
      '{"Sym":"A","Size":9007199254740993,"Other":[{}]}',
      '[{"Sym":"lost","Size":1},{"Sym":"lost","Size":"many"}]',
      '[{"Sym":"B"},{"Size":"2"}]',
      '{"Sym":"lost"',
      "[1]",
      '{"type":"heartbeat"}',
      Buffer.from('{"Sym":"é"}\n{"Sym":"D"}'),
    ];
    for (const message of messages) socket.send(message);
    await arrive(7);
    expect(table.toColumns()).toEqual({
      Sym: ["A", "B", null, "é", "D"],
      Size: [9007199254740993n, null, 2, null, null],
    });
    expect(table.status()).toMatchObject({ rows: 5, badMessages: 3, skippedMessages: 1, droppedRows: 0 });
    expect(lines).toEqual([
      `Feed ${server.ws}/feed: Message 2 is bad (1 so far). Its line 1 has "many" in the column Size, whose type is long.`,
    ]);
  });

  test.each([
    ['kind: "blink"', ["C"]],
    ["capacity: 2", ["B", "C"]],
    ['kind: "appendOnly"', ["A", "B", "C"]],
  ])("with %s", async (options, expected) => {
    const { connection, arrive, table } = await start("ws", options);
    const socket = await connection(0);
    socket.send('[{"Sym":"A"},{"Sym":"B"}]');
    await arrive(1);
    socket.send('{"Sym":"C"}');
    await arrive(2);
    expect(table.toColumns().Sym).toEqual(expected);
  });

  test.each([
    [
      'path: "data.rows", keys: { Sym: "of.s", Size: ["q.1"] }',
      '{"data":{"rows":[{"of":{"s":"A"},"q.1":9007199254740993}]}}',
    ],
    ["map: (message) => (message.ok ? null : { Sym: message[0], Size: message[1] })", '["A",9007199254740993]'],
  ])("finds rows with %s", async (options, message) => {
    const { connection, arrive, table, lines } = await start("ws", options);
    const socket = await connection(0);
    socket.send('{"ok":true}');
    socket.send(message);
    await arrive(2);
    expect([table.toRows(), lines]).toEqual([[{ Sym: "A", Size: 9007199254740993n }], []]);
  });

  test("reports a map that throws once a minute, and keys that never match", async () => {
    const { connection, arrive, advance, lines } = await start("ws", "map: (message) => message.data.rows");
    const socket = await connection(0);
    for (let count = 0; count < 100; count++) socket.send("{}");
    for (let count = 0; count < 20; count++) socket.send('{"data":{"rows":{"sym":"A"}}}');
    await arrive(120);
    await advance("PT1M");
    socket.send("{}");
    await arrive(121);
    expect(lines).toEqual([
      expect.stringMatching(/\(1 so far\). The function map threw TypeError/),
      expect.stringContaining("Check the options path and keys"),
      expect.stringContaining("(101 so far)"),
    ]);
  });

  test("drops the rows that overflow its buffer, and runs in flat memory", async () => {
    const { connection, arrive, table, lines, stats } = await start("ws", "maxBufferedRows: 5000, capacity: 2");
    const socket = await connection(0);
    const used = [];
    for (let round = 1; round <= 8; round++) {
      socket.send(JSON.stringify(Array.from({ length: 5001 }, (_, Size) => ({ Sym: `${round}:${Size}`, Size }))));
      socket.send('{"Size":0}');
      await arrive(round * 2);
      used.push(stats().usedBytes);
    }
    expect(table.toColumns().Sym).toEqual(["8:4998", "8:4999"]);
    expect(table.status()).toMatchObject({ rows: 40_000, droppedRows: 16 });
    expect(lines).toEqual([expect.stringContaining("Rows were dropped (1 so far)")]);
    expect(used[7]).toBeLessThan(used[3] * 1.05);
  });

  test("reconnects with a delay that doubles until a row comes, and subscribes each time", async () => {
    const options = 'retryMs: 1000, maxRetryMs: 3000, send: ["hello", { id: 9007199254740993n }]';
    const { connection, arrive, reach, advance, table, lines } = await start("ws", options);
    for (const [index, seconds] of [1, 2, 3, 1].entries()) {
      const socket = await connection(index);
      await until(() => socket.received.length === 2);
      expect(socket.received).toEqual(["hello", '{"id":9007199254740993}']);
      socket.send(index === 3 ? '{"Sym":"A"}' : '{"error":"Too many connections"}');
      await arrive(index + 1);
      socket.terminate();
      await reach("waiting");
      await advance(`PT${seconds / 2}S`);
      expect(table.status().state).toBe("waiting");
      await advance(`PT${seconds / 2}S`);
    }
    await connection(4);
    expect([table.size, table.status().connections]).toEqual([1, 5]);
    const attempt = [/feed: The connection broke. Trying again in [\d.]+ s.$/, /feed: Connected again.$/];
    expect(lines).toEqual(
      Array(4)
        .fill(attempt.map((line) => expect.stringMatching(line)))
        .flat(),
    );
  });

  test("leaves a silent connection, and keeps trying a server that is gone", async () => {
    const { server, connection, arrive, reach, advance, table } = await start("ws", "idleTimeoutMs: 1000");
    const socket = await connection(0);
    await advance("PT0.9S");
    socket.send("{}");
    await arrive(1);
    await advance("PT0.9S");
    expect(table.status().state).toBe("open");
    await advance("PT0.1S");
    expect(table.status()).toMatchObject({ state: "waiting", lastProblem: expect.stringContaining("Nothing arrived") });
    server.close();
    await advance("PT0.5S");
    await reach("waiting");
    expect(table.status().lastProblem).toMatch(/out of reach.*again in 0\.[5-9]\d* s/);
  });

  test("without reconnect, keeps its rows when the server closes", async () => {
    const { connection, reach, advance, table, lines } = await start("ws", "reconnect: false");
    const socket = await connection(0);
    socket.send('{"Sym":"A"}');
    socket.close(4000, "Done");
    await reach("closed");
    await advance(0);
    expect([table.size, lines]).toEqual([1, [expect.stringContaining("the code 4000 (Done)")]]);
  });

  test("works in a thread", async () => {
    const server = await startFeedServer();
    onTestFinished(server.close);
    const { run, get, advance } = await createScriptRig();
    await run(`t = await runInWorker((url) => webSocketTable(url, { ${COLUMNS} }), "${server.ws}")`);
    (await until(() => server.sockets[0])).send('{"Sym":"A","Size":1}');
    await until(() => advance("PT0.1S").then(() => get("t").size > 0));
    expect(get("t").toRows()).toEqual([{ Sym: "A", Size: 1 }]);
  });
});

describe("eventSourceTable", () => {
  test("takes the chosen events, and resumes after the last id when the server says", async () => {
    const options = 'events: ["trade", "message"], headers: { Authorization: "Bearer x" }, lastEventId: "0"';
    const { connection, arrive, reach, advance, table } = await start("http", options);
    const first = await connection(0);
    first.write(': hello\nretry: 2000\n\nevent: trade\ndata: {"Sym":\r\ndata: "A"}\r\n\r\ndata: oops\n\n');
    first.write('event: quote\nid: €7\ndata: {"Sym":"other"}\n\ndata: {"Sym":"B"}\n\nid: 8\ndata: {"Sym":"cut');
    await arrive(3);
    first.destroy();
    await reach("waiting");
    await advance("PT1.9S");
    expect(table.status().state).toBe("waiting");
    await advance("PT1.1S");
    const second = await connection(1);
    second.write('data: {"Sym":"C"}\n\n');
    await arrive(4);
    expect([table.toColumns().Sym, table.status().badMessages]).toEqual([["A", "B", "C"], 1]);
    expect(first.req.headers).toMatchObject({ authorization: "Bearer x", "last-event-id": "0" });
    expect(Buffer.from(second.req.headers["last-event-id"], "latin1").toString()).toBe("€7");
  });

  test("outlasts a busy server, and stops at 204", async () => {
    const statuses = [503, 204];
    const answer = (_, response) => response.writeHead(statuses.shift()).end();
    const { reach, advance, table, lines } = await start("http", "", { answer });
    await reach("waiting");
    await advance("PT0.5S");
    await reach("closed");
    await advance(0);
    expect([table.error, ...lines]).toEqual([null, expect.stringContaining("503"), expect.stringContaining("no more")]);
  });
});

test.each([
  ["ws", "", { path: "/private" }, "/private. The server answered 401."],
  ["ws", 'protocols: "a b"', {}, "protocols are not valid"],
  ["ws", 'send: () => { throw new Error("No token"); }', {}, "No token"],
  ["http", "", { answer: (_, response) => response.writeHead(404).end() }, "/feed. The server answered 404."],
  ["http", "", { answer: (_, response) => response.setHeader("Content-Type", "text/html").end() }, "with text/html"],
])("a first %s connection that is refused fails the table (%#)", async (kind, options, server, message) => {
  const { reach, advance, table, lines } = await start(kind, options, server);
  await reach("closed");
  await advance(0);
  expect(table.error.message).toContain(message);
  expect(lines).toEqual([expect.stringMatching(/^Line 2: Cannot connect/)]);
  expect(lines[0]).not.toContain("SECRET");
});

describe.each(["ws", "http"])("a %s connection closes", (kind) => {
  test.each([
    ["with its scope", (rig) => rig.run("scope.release()")],
    ["on disconnect", (rig) => rig.table.disconnect()],
    ["with its runtime", (rig) => rig.close()],
  ])("%s", async (_, end) => {
    const rig = await start(kind);
    const connection = await rig.connection(0);
    const closed = new Promise((resolve) => connection.on("close", resolve));
    await end(rig);
    await closed;
    expect([rig.table.status().state, rig.lines]).toEqual(["closed", []]);
  });
});

test("a dropped table closes its connection and frees its memory", async () => {
  const server = await startFeedServer();
  onTestFinished(server.close);
  const { run, stats } = await createScriptRig();
  await run(`t = webSocketTable("${server.ws}", { ${COLUMNS} })`);
  const socket = await until(() => server.sockets[0]);
  const { usedBytes } = stats();
  await run("t = null");
  await until(() => gc() ?? socket.readyState === socket.CLOSED);
  expect(stats().nodes).toBe(0);
  expect(stats().usedBytes).toBeLessThan(usedBytes);
});

test("wrong arguments are refused before anything connects", async () => {
  const server = await startFeedServer();
  onTestFinished(server.close);
  const { run } = await createScriptRig();
  const socket = (options) => `webSocketTable("${server.ws}", { ${options} })`;
  const cases = [
    [`webSocketTable("${server.http}?key=SECRET", {})`, /starts with wss:\/\/ or ws:\/\/.$/],
    [socket(""), "A feed needs columns"],
    [socket(`${COLUMNS}, kind: "ring"`), "A ring needs the option capacity"],
    [socket(`${COLUMNS}, retryMS: 1`), /no option retryMS.*retryMs/],
    [socket(`${COLUMNS}, keys: { size: "q" }`), 'Unknown column "size"'],
    [`eventSourceTable("${server.http}", { ${COLUMNS}, headers: { Key: "SE\\nCRET" } })`, /"Key" has a character/],
  ];
  for (const [script, message] of cases) await expect(run(script)).rejects.toThrow(message);
  expect([server.sockets, server.streams]).toEqual([[], []]);
});

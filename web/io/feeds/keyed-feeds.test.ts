import { expect, onTestFinished, test } from "vitest";
import { ROUNDS } from "../../operators/testing/property.ts";
import { createRandom } from "../../operators/testing/random.ts";
import { createScriptRig } from "../../script/testing/script-rig.ts";
import { start, until } from "./testing/feed-rig.ts";
import { startFeedServer } from "./testing/servers.ts";

const BOOK = 'keyCols: "Sym", deleteWhen: "Size == 0", path: "rows", resetWhen: (message) => message.isWhole';
const sorted = (table) => table.toRows().map(Object.values).map(String).sort();
const SEEDS = Array.from({ length: 2 * ROUNDS }, (_, index) => index + 1);

test.each(SEEDS)("a keyed feed, and a sum over it, follow their model (%i)", async (seed) => {
  const random = createRandom(seed);
  const { connection, arrive, table } = await start("ws", BOOK);
  const [socket, total, model] = [await connection(0), table.view("Size").sumBy(), new Map()];
  for (let sent = 1; sent <= 300; sent++) {
    const count = random.below(random.chance(0.01) ? 6000 : 5);
    const rows = Array.from({ length: count }, () => ({ Sym: `S${random.below(12)}`, Size: random.below(3) }));
    const [isWhole, isBad] = [random.chance(0.1), random.chance(0.1)];
    socket.send(JSON.stringify({ isWhole, rows: isBad ? [...rows, { Sym: "S1", Size: "many" }] : rows }));
    if (isWhole && !isBad) model.clear();
    for (const { Sym, Size } of isBad ? [] : rows) model[Size === 0 ? "delete" : "set"](Sym, Size);
    if (!random.chance(0.3)) continue;
    await arrive(sent);
    expect(sorted(table)).toEqual([...model].map(String).sort());
    expect(total.toColumns().Size[0] ?? 0).toBe([...model.values()].reduce((sum, size) => sum + size, 0));
  }
});

test.each(SEEDS.slice(0, ROUNDS))(
  "an order book equals its server's after a hundred drops, gaps and bad messages (%i)",
  async (seed) => {
    const random = createRandom(seed);
    const server = await startFeedServer();
    onTestFinished(server.close);
    const rig = await createScriptRig();
    await rig.run(`book = webSocketTable("${server.ws}", {
    columns: { Sym: "String", Price: "double", Size: "double" }, path: "levels", messageKeys: { Sym: "symbol" },
    keyCols: ["Sym", "Price"], deleteWhen: "Size == 0", resetWhen: (message) => message.type === "snapshot",
    sequence: "seq", maxRetryMs: 100 })`);
    const [book, levels] = [rig.get("book"), new Map()];
    let [seq, socket, last] = [0, undefined, ""];
    const textOf = (type, rows) =>
      JSON.stringify({ type, seq, symbol: "ACME", levels: rows.map((row) => row.map(String)) });
    const change = () => {
      const rows = Array.from({ length: 1 + random.below(3) }, () => [100 + random.below(20) / 4, random.below(3)]);
      for (const [price, size] of rows) levels[size === 0 ? "delete" : "set"](price, size);
      seq++;
      last = textOf("update", rows);
      return last;
    };
    const faults = [
      () => socket.terminate(),
      change,
      () => socket.send(change().slice(0, -3)),
      () => socket.send(change().replace(/"\d"\]\]/, '"lots"]]')),
      () => socket.send(last),
      () => socket.send("pong"),
    ];
    const expected = () =>
      Array.from(levels, (level) => `ACME,${level}`)
        .sort()
        .join();
    let checkedSeq = -1;
    for (let round = 0; round < 150; round++) {
      await until(async () => {
        await rig.advance("PT0.1S");
        if (socket !== server.sockets.at(-1)) {
          socket = server.sockets.at(-1);
          // Now and then the snapshot itself is spoilt.
          socket.send(random.chance(0.1) ? "{" : textOf("snapshot", [...levels]));
          socket.send(change());
        }
        checkedSeq = seq;
        return book.status().state === "open" && socket?.readyState === 1 && sorted(book).join() === expected();
      });
      socket.send(change());
      faults[round % faults.length]();
      socket.send(change());
    }
    expect(checkedSeq).toBeGreaterThan(300);
    expect(book.status().connections).toBeGreaterThan(90);
    expect(rig.lines.join("\n")).toMatch(/Messages were missed: number \d+ came after \d+/);
  },
);

test("numbers that name the one before may jump, and without resets a new connection starts afresh", async () => {
  const { connection, arrive, reach, advance, table, lines } = await start(
    "ws",
    'sequence: "u", previousSequence: "pu"',
  );
  const send = (socket, ...pairs) => pairs.map(([pu, u]) => socket.send(JSON.stringify({ pu, u, Size: u })));
  send(await connection(0), [0, 5], [5, 9], [5, 9], [10, 12], [12, 13]);
  await reach("waiting");
  await advance("PT0.5S");
  send(await connection(1), [20, 21]);
  await arrive(5);
  expect([table.toColumns().Size, lines[0]]).toEqual([[5, 9, 21], expect.stringContaining("number 12 came after 9")]);
});

test("a numbering that starts again is reported, and a few repeats are not", async () => {
  const { connection, arrive, lines } = await start("ws", 'keyCols: "Sym", sequence: "seq"');
  const socket = await connection(0);
  const send = (...numbers) => numbers.map((seq) => socket.send(JSON.stringify({ seq, Sym: "A", Size: seq })));
  for (let seq = 500; seq < 512; seq++) send(seq, seq);
  send(512);
  await arrive(25);
  expect(lines).toEqual([]);
  send(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
  await arrive(35);
  expect(lines).toEqual([expect.stringContaining("10 messages in a row were skipped")]);
});

test("a reset needs no keys, and is one update", async () => {
  const { connection, arrive, table, run, get } = await start(
    "ws",
    'path: "rows", resetWhen: (message) => message.isWhole, capacity: 3',
  );
  await run("sizes = []; listen(t, () => sizes.push(t.size))");
  const socket = await connection(0);
  const steps = [
    [false, "AB", "AB"],
    [false, "CD", "BCD"],
    [true, "E", "E"],
    [true, "", ""],
  ];
  for (const [index, [isWhole, letters, expected]] of steps.entries()) {
    socket.send(JSON.stringify({ isWhole, rows: [...letters].map((Sym) => ({ Sym })) }));
    await arrive(index + 1);
    expect(table.toColumns().Sym.join("")).toBe(expected);
  }
  expect(get("sizes")).toEqual([2, 3, 1, 0]);
});

test.each([
  ["", '[["A",1],["B","2",0]]', ["A,1", "B,2"]],
  ["keys: { Sym: 2, Size: 0 }", '[[1,0,"A"]]', ["A,1"]],
  ['keys: { Sym: 0, Size: [1, "q"] }', '["A",{"q":7}]', ["A,7"]],
  ["path: 1, keys: { Size: 1 }, messageKeys: { Sym: 0 }", '["A",[[9,1],[9,2]]]', ["A,1", "A,2"]],
  ["path: 1, keys: { Size: 1 }, messageKeys: { Sym: 0 }", '["A",[9,1]]', ["A,1"]],
  [
    'path: ["data", 0, "bids"], messageKeys: { Sym: ["data", 0, "s"] }',
    '{"data":[{"bids":[{"Size":1}],"s":"A"}]}',
    ["A,1"],
  ],
  ['path: "rows", messageKeys: { Sym: "of.s" }', '{"rows":[{"Size":1,"Sym":"no"}]}', [",1"]],
  ['path: "rows", messageKeys: { Sym: "s" }', '{"s":"A","type":"subscribed"}', []],
])("with { %s }, %s has the rows %j", async (options, message, rows) => {
  const { connection, arrive, table, lines } = await start("ws", options);
  (await connection(0)).send(message);
  await arrive(1);
  expect([sorted(table), lines]).toEqual([rows, []]);
});

test.each([
  ['deleteWhen: "Size == 0"', "needs keyCols"],
  ['keyCols: "Sym", deleteWhen: "Sise == 0"', /Unknown column.*Sise/],
  ['keyCols: "Sym", deleteWhen: "Size"', /boolean|true or false/i],
  ['keyCols: "Nope"', 'Unknown column "Nope"'],
  ['keyCols: "Sym", capacity: 5', "neither kind nor capacity"],
  ['kind: "blink", resetWhen: () => true', 'the kind "blink"'],
  ['keys: { Sym: "a" }, messageKeys: { Sym: "b" }', "two places"],
  ["path: -1", "The option path"],
])("{ %s } is refused", async (options, message) => {
  await expect(start("ws", options)).rejects.toThrow(message);
});

// The requests and the tables of remote queries, against a server that gives scripted answers.

import { expect, onTestFinished, test } from "vitest";
import { createCheckableRig } from "../operators/testing/property.ts";
import { createRandom } from "../operators/testing/random.ts";
import { validate } from "../operators/testing/validator.ts";
import { blockFor, startFakeClickHouse } from "./testing/fake-server.ts";

const COLUMNS = { Id: "Int32", Text: "Nullable(String)" };
const TYPES = Object.values(COLUMNS);

async function open(answer, options = {}) {
  const [rig, server] = await Promise.all([createCheckableRig(), startFakeClickHouse(COLUMNS, answer)]);
  onTestFinished(server.close);
  const db = rig.clickHouse(server.url, options);
  /** Lets time pass until the table has taken so many more results. */
  const refresh = async (table, count = 1) => {
    const wanted = table.status().refreshes + count;
    await expect
      .poll(() => rig.advance("PT1S").then(() => table.error ?? table.status().refreshes >= wanted), { interval: 1 })
      .toBe(true);
    await rig.tick();
  };
  return { rig, server, db, refresh, remote: await db.table("t") };
}

const rowsOf = (table) => table.toRows().map(Object.values);

/** The length of the longest common subsequence. */
function commonLength(olds, news) {
  let lengths = Array(news.length + 1).fill(0);
  for (const old of olds) {
    const next = [0];
    for (const [at, each] of news.entries())
      next.push(each === old ? lengths[at] + 1 : Math.max(next[at], lengths[at + 1]));
    lengths = next;
  }
  return lengths.at(-1);
}

test("blocks are read wherever the network cuts them", async () => {
  const { below, pick } = createRandom(1);
  const rows = Array.from({ length: 5000 }, (_, id) => [
    id,
    pick([null, "", "é😀", "x".repeat(id % 500 === 0 ? 70_000 : 130)]),
  ]);
  const { remote } = await open(async (query, response) => {
    const bytes = Buffer.concat([rows.slice(0, 3), [], rows.slice(3)].map((part) => blockFor(query, TYPES, part)));
    for (let start = 0, size = 1; start < bytes.length; start += size, size = 1 + below(start < 200 ? 3 : 20_000)) {
      response.write(bytes.subarray(start, start + size));
      await new Promise(setImmediate);
    }
    response.end();
  });
  expect(rowsOf(await remote.fetch())).toEqual(rows);
});

const WORDS = "Code: 241. DB::Exception: Memory limit exceeded. (MEMORY_LIMIT_EXCEEDED) (version 26.7.1.1)";
const ENDINGS = {
  "plain words": (response) => response.end(WORDS),
  "a marked block": (response) => response.end(`\r\n__exception__\r\ntag\r\n${WORDS}\n90 tag\r\n__exception__\r\n`),
  "a break, and its words only when asked again": (response) => response.destroy(),
};

test.each(Object.keys(ENDINGS).flatMap((ending) => [0, 3, 30].map((cut) => [ending, cut])))(
  "an error after a 200 is the error of the fetch: %s, %i bytes before a block's end",
  async (ending, cut) => {
    const { remote, rig } = await open((query, response, { wait_end_of_query: waits }) => {
      if (waits) return response.writeHead(500).end(WORDS);
      const block = blockFor(query, TYPES, [
        [1, "a text"],
        [2, "another text"],
      ]);
      response.write(block.subarray(0, block.length - cut), () => ENDINGS[ending](response));
    });
    const { usedBytes } = rig.engine.stats();
    await expect(remote.fetch()).rejects.toThrow(/: Memory limit exceeded.*\(code 241\).*raise max_memory_usage/);
    expect(rig.engine.stats().usedBytes).toBeLessThan(usedBytes + 1000);
  },
);

test.each([1, 2, 3])("live changes as few rows as it can, with the seed %i", async (seed) => {
  const { below, chance, pick } = createRandom(seed);
  const isKeyed = seed > 1;
  let rows = [];
  let serial = 0;
  const { remote, rig, refresh } = await open((query, response) => response.end(blockFor(query, TYPES, rows)));
  const table = await remote.live(isKeyed ? { keyCols: "Id" } : {});
  const check = validate(table);
  let counts = [];
  rig.listen(table, (update) => {
    counts = [update.added, update.removed, update.modified].map((read) => read.call(update).Id.length);
  });
  for (let round = 0; round < 25; round++) {
    const olds = rows;
    const news = olds.filter(() => chance(0.9)).map(([id, text]) => [id, chance(0.1) ? pick([null, "a", "b"]) : text]);
    for (let moves = below(3); moves > 0 && news.length > 0; moves--)
      news.splice(below(news.length), 0, ...news.splice(below(news.length), 1));
    for (let adds = below(12); adds > 0; adds--) news.splice(below(news.length + 1), 0, [serial++, null]);
    rows = round % 8 === 7 ? olds : news;
    counts = [0, 0, 0];
    await refresh(table, 2);
    check();
    expect(rowsOf(table)).toEqual(rows);
    const kept = commonLength(...[olds, rows].map((list) => list.map((row) => (isKeyed ? row[0] : row.join()))));
    const changed = rows.filter(([id, text]) => olds.some((old) => old[0] === id && old[1] !== text)).length;
    expect(counts.slice(0, 2)).toEqual([rows.length - kept, olds.length - kept]);
    expect(counts[2]).toBeLessThanOrEqual(isKeyed ? changed : 0);
  }
  expect(rig.failures).toEqual([]);
});

test("follow has each row once, however its answers are cut off, and stays in flat memory while nothing comes", async () => {
  const { chance, below } = createRandom(5);
  let isFirst = true;
  const rows = [];
  const { remote, rig, refresh } = await open((query, response) => {
    const last = Number(/`Id` > \(?(?:toInt\d+\()?(\d+)/.exec(query)?.[1] ?? -1);
    const fresh = rows.filter(([id]) => id > last);
    const bytes = Buffer.concat(fresh.map((row) => blockFor(query, TYPES, [row])));
    if (isFirst || chance(0.5)) response.end(bytes);
    else response.write(bytes.subarray(0, below(bytes.length + 1)), () => response.destroy());
  });
  const table = await remote.follow({ cursor: "Id", maxRetryMs: 500 });
  isFirst = false;
  for (let id = 0; id < 20; id++) {
    rows.push([id, "a"], [id, "b"]);
    await refresh(table);
  }
  await refresh(table, 2);
  expect(rowsOf(table)).toEqual(rows);
  expect(rig.logs.join()).toMatch(/connection broke.*Connected again/);
  const { usedBytes } = rig.engine.stats();
  await refresh(table, 20);
  expect(rig.engine.stats().usedBytes).toBeLessThanOrEqual(usedBytes);
});

test("a released table ends its request on the server, and a password is only in a header", async () => {
  let answers = 1;
  const { remote, rig, server } = await open((_, response) => answers-- > 0 && response.end(), {
    user: "ann",
    password: "sesame",
  });
  const scope = new rig.LivenessScope();
  await scope.open(() => remote.live());
  await expect.poll(() => rig.advance("PT1S").then(() => answers)).toBe(-1);
  const { query_id: id } = server.requests.at(-1).parameters;
  scope.release();
  await expect.poll(() => server.requests.at(-1).query).toContain(`KILL QUERY WHERE query_id = '${id}'`);
  for (const { method, parameters, headers, query } of server.requests) {
    expect(method === "GET" || parameters.readonly === "2").toBe(true);
    expect([headers.authorization, JSON.stringify([parameters, query]).includes("sesame")]).toEqual([
      `Basic ${btoa("ann:sesame")}`,
      false,
    ]);
  }
});

test("mistakes in the arguments are named", async () => {
  const { remote, rig, db } = await open();
  const mistakes = [
    [() => rig.clickHouse("db.example:8123").table("t"), "URL of the server's HTTP interface"],
    [() => rig.clickHouse("http://ann:sesame@db.example").table("t"), "takes no login"],
    [
      () => rig.clickHouse("http://db.example", { password: Promise.resolve("") }).table("t"),
      "a secret needs an await",
    ],
    [() => db.table("t", { types: { Txt: "String" } }), 'Did you mean "Text"?'],
    [() => db.query("SELECT {a:UInt8}", { a: 300 }), "The parameter a is 300, which no UInt8 holds"],
    [() => db.query("SELECT {a:Date}", { a: "2200-01-01" }), "which no Date holds"],
    [() => db.query("SELECT {a:Decimal(9, 2)}", { a: 1.239 }), "holds exactly"],
    [() => db.query("SELECT {a:DateTime}", { a: new Date(1500) }), "which no DateTime holds"],
    [() => db.query("SELECT a FROM t GROUP BY a WITH TOTALS"), "WITH TOTALS"],
    [() => db.query("SELECT {a:String}"), "parameters lack a"],
    [() => db.query("SELECT '{a:String}'", { a: "" }), "does not use the parameter a"],
    [() => db.query("SELECT 1 FORMAT CSV"), "cannot have a FORMAT"],
    [() => remote.follow({}), "needs the option cursor"],
    [() => remote.live({ keyCols: "id" }), 'Did you mean "Id"?'],
    [() => remote.fetch({ limit: 5 }), "fetch has no option limit"],
    [async () => remote.where("Txt == null"), 'Did you mean "Text"?'],
    [async () => remote.size, "count()"],
    [async () => remote.whereIn(rig.timeTable("PT1S").view("Id = i"), "Id"), "snapshot()"],
  ];
  for (const [call, words] of mistakes) await expect(call()).rejects.toThrow(words);
});

test("the text of an error in a row is not taken for the server's", async () => {
  let isCut = true;
  const rows = [
    [1, "Code: 60. DB::Exception: Table x does not exist"],
    [2, "more"],
  ];
  const { remote } = await open((query, response) => {
    const block = blockFor(query, TYPES, rows);
    if (isCut) response.write(block.subarray(0, -3), () => response.destroy());
    else response.end(block);
    isCut = false;
  });
  expect(rowsOf(await remote.fetch())).toEqual(rows);
});

test("a signal ends a request on the server, and the later ones of a live table", async () => {
  let isAnswering = true;
  const { remote, server } = await open((_, response) => isAnswering && response.end());
  const controller = new AbortController();
  const { signal } = controller;
  const table = await remote.live({ signal });
  isAnswering = false;
  const asked = server.requests.length;
  const pending = remote.fetch({ signal });
  await expect.poll(() => server.requests.length).toBeGreaterThan(asked);
  controller.abort(new Error("No longer wanted."));
  await expect(pending).rejects.toThrow("No longer wanted.");
  expect(table.status().state).toBe("closed");
  await expect.poll(() => server.requests.at(-1).query).toContain("KILL QUERY");
});

// The HTTP interface of a real server, from Node.

import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { PASSWORD } from "./testing/clickhouse.ts";
import { runningOn, test } from "./testing/fixtures.ts";

const ENDLESS = 'await db.query("SELECT sum(number) AS Sum FROM system.numbers")';
const EVENTS = "CREATE TABLE events (Id Int64, Kind String) ENGINE = MergeTree ORDER BY Id";
const insertion = (first, count) =>
  `INSERT INTO events SELECT number + ${first}, toString(number % 3) FROM numbers(${count})`;

test("a password logs in, and is in no message and not in the server's log", async ({ server, script }) => {
  const connect = (password) => `db = clickHouse("${server.url}", { user: "reader", password: "${password}" });`;
  await script.run(`${connect(PASSWORD)} println(db, JSON.stringify(db), await db.table("system.one"))`);
  const error = await script.failure(`${connect("sesame two")}\nawait db.table("system.one")`);
  expect(error.message).toMatch(/Wrong password for user reader.*Check the options user and password/);
  expect(error.line).toBe(2);
  expect(script.lines.join()).toContain("dummy: short");
  await expect.poll(() => readFileSync(server.log, "utf8")).toContain("Wrong password");
  expect(script.lines.join() + error.stack + readFileSync(server.log, "utf8")).not.toContain("sesame");
});

test("requests are read-only, also for a user who may send no setting", async ({ server, script }) => {
  await server.sql(EVENTS);
  const level = `(await db.query("SELECT value FROM system.settings WHERE name = 'readonly'"))`;
  for (const [user, value] of Object.entries({ default: "2", locked: "1", closed: "1" })) {
    await script.run(`db = clickHouse("${server.url}", { user: "${user}" })`);
    expect(await script.rows(level)).toEqual([{ value }]);
    expect(
      await script.value('await (await db.table("events")).whereIn(newTable(intCol("Id", 1)), "Id").count()'),
    ).toBe(0);
  }
  for (const query of ["DROP TABLE events", "SELECT 1; DROP TABLE events", "SELECT 1) AS x; DROP TABLE events --"])
    expect((await script.failure(`await db.query("${query}")`)).message).toMatch(/one SELECT|brackets/);
  expect(await server.sql("EXISTS TABLE events")).toBe("1");
});

test("names and values stay text", async ({ server, script }) => {
  await server.sql("CREATE TABLE `a\\` b; --` (`x'); --` String, _1 Int32, `count()` Int32) ENGINE = Memory");
  await server.sql("INSERT INTO `a\\` b; --` VALUES ('\\' OR 1 -- \\\\', 1, 2), ('other', 3, 4)");
  await script.run(
    `db = clickHouse("${server.url}"); name = "a\` b; --"; text = "' OR 1 -- \\\\"; t = await db.table(name);`,
  );
  const row = { x: "' OR 1 -- \\", _1: 1, count: 2 };
  expect(await script.rows('t.where("x == text")')).toEqual([row]);
  expect(await script.rows('t.where("x in text").update("_1 = _1 * count", "count = _1 + count")')).toEqual([
    { ...row, _1: 2, count: 4 },
  ]);
  const own =
    "SELECT _1, '{text:String}' AS Kept FROM {name:Identifier} WHERE `x'); --` = {text:String}; -- {other:Int32}";
  expect(await script.rows(`(await db.query(${JSON.stringify(own)}, { name, text }))`)).toEqual([
    { _1: 1, Kept: "{text:String}" },
  ]);
  expect(script.lines.join()).toContain('"count()" is count');
});

test("an error has the script's line, also after a 200 and some rows", async ({ server, script }) => {
  const late = "SELECT number + throwIf(number = 3000000) AS N, toString(number) AS Text FROM numbers(4000000)";
  await script.run(`db = clickHouse("${server.url}"); late = await db.query("${late}");`);
  const { usedBytes } = script.stats();
  expect(
    await fetch(server.url, { method: "POST", body: `${late} FORMAT Native` }).then(({ body, status }) =>
      body.cancel().then(() => status),
    ),
  ).toBe(200);
  expect(await script.failure("\n\nawait late.fetch()")).toMatchObject({
    line: 3,
    message: expect.stringContaining("failed a check"),
  });
  expect(script.stats().usedBytes).toBeLessThan(usedBytes + 2 ** 22);
  expect(await script.failure('\nawait db.table("nothing")')).toMatchObject({
    line: 2,
    message: expect.stringContaining("default.nothing doesn't exist"),
  });
});

test("a query is ended on the server after a timeout, beyond maxRows, and with the runtime", async ({
  server,
  script,
}) => {
  await script.run(`db = clickHouse("${server.url}", { timeoutMs: 700 })`);
  expect((await script.failure(`await (${ENDLESS}).fetch()`)).message).toContain("raise the option timeoutMs");
  await expect.poll(() => runningOn(server)).toBe(0);
  await script.run(`db = clickHouse("${server.url}")`);
  expect(
    (await script.failure('await (await db.table("system.numbers")).fetch({ maxRows: 100_000 })')).message,
  ).toContain("more than 100,000 rows");
  await script.run(`(${ENDLESS}).fetch().catch(() => {})`);
  await expect.poll(() => runningOn(server)).toBe(1);
  await script.close();
  await expect.poll(() => runningOn(server)).toBe(0);
});

test("through two restarts, follow has each row exactly once, and live catches up", async ({ server, script }) => {
  await server.sql(EVENTS);
  await server.sql(insertion(0, 100_000));
  await script.run(`
    const events = await clickHouse("${server.url}").table("events");
    tape = await events.follow({ cursor: "Id", maxRetryMs: 1000 });
    totals = await events.countBy("Rows").live({ maxRetryMs: 1000 });
    misplaced = tape.where("Id != ii");`);
  const [tape, totals, misplaced] = ["tape", "totals", "misplaced"].map((name) => script.get(name));
  const sizes = script.moved(() => [tape.size, totals.toRows()[0].Rows]);
  for (const size of [100_000, 1_100_000]) {
    await expect.poll(sizes).toEqual([size, size]);
    // The server goes while the answer with these rows is on its way.
    await server.sql(insertion(size, 999_000));
    await script.advance("PT1S");
    await server.stop();
    await expect.poll(script.moved(() => [tape, totals].some((table) => table.status().state === "open"))).toBe(false);
    await server.start();
    await server.sql(insertion(size + 999_000, 1000));
  }
  await expect.poll(sizes).toEqual([2_100_000, 2_100_000]);
  expect([misplaced.size, tape.status().state]).toEqual([0, "open"]);
  expect(script.lines.join()).toMatch(/Trying again.*Connected again/);

  await server.sql("DROP TABLE events");
  await expect.poll(script.moved(() => tape.error?.message)).toContain("doesn't exist");
  expect(script.lines.join("\n")).toMatch(/line 3.*doesn't exist|doesn't exist.*line 3/i);
});

test("each shard aggregates its own rows", async ({ cluster, script }) => {
  for (const { sql } of cluster.shards) await sql(EVENTS).then(() => sql(insertion(0, 1_000_000)));
  await cluster.sql("CREATE TABLE all_events AS events ENGINE = Distributed(pair, default, events)");
  await script.run(`t = await clickHouse("${cluster.url}").table("all_events")`);
  expect(
    await script.rows(
      't.where("Id % 2 == 0").update("Half = Id / 2").aggBy([AggMax("Half"), AggCount("Rows")], "Kind")',
    ),
  ).toEqual([
    { Kind: "0", Half: 499_998, Rows: 333_334 },
    { Kind: "2", Half: 499_999, Rows: 333_334 },
    { Kind: "1", Half: 499_997, Rows: 333_332 },
  ]);
  await expect
    .poll(() => readFileSync(cluster.shards[1].log, "utf8"))
    .toMatch(/executeQuery.*max\(.*FROM default.events +WHERE.*GROUP BY/);
});

test("a profile's limit is an error and no shorter result, and a failed check is named", async ({ server, script }) => {
  await server.sql(EVENTS);
  await server.sql(insertion(0, 300_000));
  await script.run(`t = await clickHouse("${server.url}", { user: "short" }).table("events")`);
  expect((await script.failure('await t.countBy("Rows", "Kind").fetch()')).message).toContain(
    "Limit for rows to read exceeded",
  );
  await script.run(`t = await clickHouse("${server.url}").table("events")`);
  expect((await script.failure('await t.update("X = 5 % Id").fetch()')).message).toContain(
    "An integer is divided by 0. The formula is: X = 5 % Id",
  );
});

// The workbench's sandbox against real servers, with their own CORS.

import { expect } from "@playwright/test";
import { measureWasm } from "../memory-probe.ts";
import { button } from "../testing/workspace-actions.ts";
import { Workbench } from "../workbench.ts";
import { PASSWORD } from "./testing/clickhouse.ts";
import { runningOn, test } from "./testing/fixtures.ts";

const HALF = 500_000_000;

test("a billion rows on two shards are summarised, joined to a ticking table and charted, in under 50 MB", async ({
  page,
  cluster,
}) => {
  test.setTimeout(300_000);
  for (const [index, { sql }] of cluster.shards.entries())
    await sql(
      `CREATE VIEW part AS SELECT toInt64(number + ${index * HALF}) AS Id, toInt32(number % 5) AS Desk, toInt32(number % 1000) AS Size FROM numbers(${HALF})`,
    );
  await cluster.sql("CREATE TABLE trades (Id Int64, Desk Int32, Size Int32) ENGINE = Distributed(pair, default, part)");
  const workbench = new Workbench(page);
  await workbench.runLink(`
    const _trades = await clickHouse("${cluster.url}").table("trades");
    totals = await _trades.aggBy([AggCount("Rows"), AggSum("Size"), AggMax("Last = Id")], "Desk").fetch();
    const _rates = timeTable("PT0.1S").update("Desk = i % 5", "Rate = 1 + i / 100").lastBy("Desk");
    values = totals.naturalJoin(_rates, "Desk", "Rate").update("Value = Size * Rate");
    chart = plot("Value", values, "Desk", "Value").show();
    println(JSON.stringify(totals.dropColumns("Desk").aggBy([AggSum("Rows", "Size"), AggMax("Last")]).toRows()));`);
  await expect(workbench.console).not.toBeEmpty({ timeout: 240_000 });
  await expect(workbench.console).toHaveText('[{"Rows":1000000000,"Size":499500000000,"Last":999999999}]');
  await page.getByRole("tab", { name: "values" }).click();
  await workbench.expectTicking("values");
  await page.getByRole("tab", { name: "chart" }).click();
  const picture = () =>
    page
      .locator("canvas:visible")
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  await expect.poll(picture).not.toBe(await picture());
  const bytes = await measureWasm(page);
  console.log(`WASM memory: ${(bytes / 1e6).toFixed(1)} MB`);
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThan(50e6);
});

test("a server that stops shows as reconnecting, and follow then has each row once", async ({ page, server }) => {
  await server.sql("CREATE TABLE events (Id Int64) ENGINE = MergeTree ORDER BY Id");
  await server.sql("INSERT INTO events VALUES (1), (2)");
  const workbench = new Workbench(page);
  await workbench.runLink(
    `tape = await (await clickHouse("${server.url}").table("events")).follow({ cursor: "Id", refreshIntervalMs: 100, maxRetryMs: 200 })`,
  );
  const ids = async () => (await workbench.rows("tape")).join();
  await expect.poll(ids).toBe("1,2");
  await server.sql("INSERT INTO events VALUES (3)");
  await server.stop();
  await expect(page.getByText(/^Reconnecting/)).toBeVisible();
  await server.start();
  await server.sql("INSERT INTO events VALUES (4)");
  await expect.poll(ids).toBe("1,2,3,4");
  await expect(page.getByText("Live", { exact: true })).toBeVisible();
});

test("Cancel ends the query on the server, and an error in the middle of a result has its line", async ({
  page,
  server,
}) => {
  const workbench = new Workbench(page);
  await workbench.runLink(`const db = clickHouse("${server.url}");
    await (await db.query("SELECT sum(number) AS Sum FROM numbers(1000000000000)")).fetch().catch((error) => println(error.message));
    await (await db.query("SELECT number + throwIf(number = 3000000) AS N FROM numbers(4000000)")).fetch();`);
  await expect.poll(() => runningOn(server)).toBe(1);
  await expect(page.getByText(`Querying ${server.url}`)).toBeVisible();
  await button(page, "Cancel").click();
  await expect(workbench.console).toContainText("It was cancelled.");
  await expect(workbench.console).toContainText(/line 3.*failed a check/i);
  await expect.poll(() => runningOn(server)).toBe(0);
});

test("Stop ends a query on a server that does not notice a closed connection", async ({ page, server }) => {
  const workbench = new Workbench(page);
  await workbench.runLink(
    `await (await clickHouse("${server.url}").query("SELECT sum(number) AS Sum FROM system.numbers")).fetch()`,
  );
  await expect.poll(() => runningOn(server)).toBe(1);
  await workbench.stopButton.click();
  await expect.poll(() => runningOn(server)).toBe(0);
});

test("CORS and logins say what to change, and that change works", async ({ page, server }) => {
  const logins = {
    locked: { user: "locked" },
    closed: { user: "closed" },
    header: { user: "reader", password: PASSWORD },
    url: { user: "reader", password: PASSWORD, passwordInUrl: true },
    wrong: { user: "reader", password: "sesame two", passwordInUrl: true },
  };
  const workbench = new Workbench(page);
  await workbench.runLink(`for (const [name, login] of Object.entries(${JSON.stringify(logins)}))
    println(name + ": " + await clickHouse("${server.url}", login).table("system.one").then((one) => one.count()).catch((error) => error.message));`);
  await expect(workbench.console).toContainText(
    /locked: 1\s*closed: .*\(CORS\).*add_http_cors_header.*header: .*passwordInUrl.*url: 1\s*wrong: .*the password and the database/,
  );
  await expect(workbench.console).not.toContainText("sesame");
});

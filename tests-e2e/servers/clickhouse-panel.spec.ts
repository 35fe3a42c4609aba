import { test as base, expect } from "@playwright/test";
import { choose, clipboardOf, press, sizeOf } from "../grid-actions.ts";
import { Workbench } from "../workbench.ts";
import { startChdb } from "./testing/chdb.ts";
import { startClickHouse } from "./testing/clickhouse.ts";

const test = base.extend({
  permissions: ["clipboard-read", "clipboard-write"],
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  serve: async ({}, use) => {
    const servers = [];
    await use(async (start = startClickHouse) => servers[servers.push(await start()) - 1]);
    for (const server of servers) await server.remove();
  },
});

const TRADES = `CREATE TABLE trades ENGINE = MergeTree ORDER BY Id AS SELECT toInt64(number) AS Id,
  number % 13 = 0 ? NULL : concat('S', toString(number % 5)) AS Sym, number % 3 = 0 ? 'Buy' : 'Sell' AS Side,
  number % 17 = 0 ? NULL : toInt32(number * 37 % 100) AS Size, number % 50 / 4 AS Price,
  toDateTime(1704067200 + number * 9001) AS Time FROM numbers(900)`;

const button = (page, name) => page.getByRole("button", { name, exact: true });
const header = (grid, name) => grid.getByRole("columnheader", { name, exact: true });

async function chooseFor(grid, column, item) {
  await header(grid, column).click({ button: "right" });
  await choose(grid.page(), item);
}

/** Uses each tool of the panel `t`, and after each yields a function that reads the screen. */
async function* tour(workbench) {
  const { page } = workbench;
  const grid = workbench.grid("t");
  // The two bars need not be of one height.
  const top = async () => (await workbench.rows("t")).slice(0, 12);
  yield top;
  await header(grid, "Size").click();
  yield top;
  await grid.getByRole("gridcell").first().click();
  await press(page, "ControlOrMeta+End");
  yield async () => (await workbench.rows("t")).slice(-12);
  await press(page, "ControlOrMeta+Home");
  yield top;
  await button(page, "Filter t").click();
  await page.getByLabel("Search t").fill("sel");
  await page.getByLabel("Filter Price").fill(">2 && <11");
  await press(page, "Enter");
  yield top;
  await button(page, "Totals: t").click();
  yield () => page.getByRole("group", { name: "Totals" }).locator("b").allTextContents();
  await chooseFor(grid, "Id", "Statistics");
  // A deviation is rounded on the way, in another order.
  yield async () =>
    (await page.getByRole("dialog").locator("dd").allTextContents()).map((text) => text.replace(/(\.\d{7})\d+/, "$1"));
  await press(page, "Escape");
  await button(page, "Filter t").click();
  await chooseFor(grid, "Time", "Group by this column");
  yield top;
  await page.getByRole("combobox", { name: "Add to rows" }).selectOption("Sym");
  yield top;
  await grid.getByRole("gridcell", { name: "2024-02" }).click();
  yield top;
  await button(page, "Pivot: t").click();
  await page.getByRole("combobox", { name: "Add to columns" }).selectOption("Side");
  yield top;
}

for (const [version, start] of [
  ["18.16", startClickHouse],
  ["26.7", startChdb],
]) {
  test(`on ${version}, a remote table's panel shows what its fetched copy's does`, async ({ page, context, serve }) => {
    const server = await serve(start);
    await server.sql(TRADES);
    const table = `await clickHouse("${server.url}").table("trades")`;
    const [remote, local] = [new Workbench(page), new Workbench(await context.newPage())];
    await local.runLink(`const t = await (${table}).fetch();`);
    await remote.runLink(`const t = ${table};`);
    const localTour = tour(local);
    let last = [];
    for await (const read of tour(remote)) {
      const { value: readLocal } = await localTour.next();
      await expect(async () => {
        const screen = await readLocal();
        expect([[], last]).not.toContainEqual(screen);
        expect(await read()).toEqual(screen);
        last = screen;
      }).toPass({ intervals: [50], timeout: 20_000 });
    }
    await page.bringToFront();
    await expect(page.getByText(/^Remote, fetched/)).toBeVisible();

    const shown = await remote.rows("t");
    await remote.runButton.click();
    await expect.poll(async () => (await remote.rows("t")).slice(0, 5)).toEqual(shown.slice(0, 5));
    await button(page, "More for t").click();
    await choose(page, "Copy as script");
    await expect.poll(clipboardOf(page)).toContain('.aggBy([AggCount("Count")], "Month", "Sym", "Side")');
    await remote.runLink(`const _t = ${table};\nconst groups = await _${await clipboardOf(page)()}.fetch();`);
    await expect.poll(async () => (await remote.rows("groups"))[0]).toEqual(["2024-01", "null", "Buy", "8"]);
  });
}

test("the end of more than 2³¹ rows is a key away, and a selection is copied from the server", async ({
  page,
  serve,
}) => {
  const server = await serve();
  const workbench = new Workbench(page);
  await workbench.runLink(
    `const t = await clickHouse("${server.url}").query("SELECT number AS N FROM numbers(2200000000)");`,
  );
  const grid = workbench.grid("t");
  await grid.getByRole("gridcell").first().click();
  await expect.poll(() => sizeOf(grid), { timeout: 60_000 }).toBe(2_200_000_000);
  await press(page, "ControlOrMeta+End");
  await expect.poll(async () => (await workbench.rows("t")).at(-1), { timeout: 60_000 }).toEqual(["2199999999"]);
  await press(page, "ControlOrMeta+Home");
  await expect.poll(async () => (await workbench.rows("t"))[0]).toEqual(["0"]);
  await grid.getByRole("gridcell").first().click();
  await press(page, ...Array(30).fill("Shift+PageDown"), "ControlOrMeta+C");
  await expect.poll(clipboardOf(page)).toMatch(/^0\s+1\s+2\s.*\s300\s/s);
});

test("a query that is no longer wanted ends on the server", async ({ page, serve }) => {
  const server = await serve();
  const running = (word) => () =>
    server.sql(`SELECT count() FROM system.processes WHERE query_id LIKE 'tickpad-%' AND query LIKE '%${word}%'`);
  const workbench = new Workbench(page);
  await page.setViewportSize({ width: 390, height: 800 });
  await workbench.runLink(`const t = await clickHouse("${server.url}").query("SELECT number AS N FROM system.numbers");
const other = emptyTable(1).update("X = 1");`);
  await page.getByRole("tab", { name: "t", exact: true }).click();
  const grid = workbench.grid("t");
  await expect(page.getByText("250+ rows")).toBeVisible();
  await expect.poll(running("count(")).toBe("1");

  await header(grid, "N").click();
  await expect.poll(running("ORDER BY")).toBe("1");
  await expect(page.getByText("Loading rows from the server…")).toBeVisible();
  expect(await workbench.rows("t")).toEqual([]);
  await header(grid, "N").click();
  await expect.poll(running("DESC")).toBe("1");
  await expect.poll(running("ORDER BY")).toBe("1");

  await button(page, "Cancel").click();
  await expect.poll(running("")).toBe("0");
  await button(page, "Retry").click();
  await expect.poll(running("")).toBe("2");

  await chooseFor(grid, "N", "Statistics");
  await expect.poll(running("")).toBe("3");
  await press(page, "Escape");
  await expect.poll(running("")).toBe("2");

  await page.getByRole("tab", { name: "other" }).click();
  await expect.poll(running("")).toBe("0");
});

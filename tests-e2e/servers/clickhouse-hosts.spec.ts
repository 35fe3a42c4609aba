// Remote tables from Python, the command, the library, threads and published pages, and where their password may not go.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { unzipSync } from "fflate";
import { decodeShare } from "../../web/workbench/workspace/transfer/share-link.ts";
import { COMMAND, test } from "../folder.ts";
import { startChdb } from "./testing/chdb.ts";
import { PASSWORD, startClickHouse } from "./testing/clickhouse.ts";

const LIBRARY = new URL("../../dist/lib/", import.meta.url);
/** The part of the password that no encoding of a URL changes. */
const TELLTALE = "sesame";
const TRADES = `CREATE TABLE default.trades ENGINE = MergeTree ORDER BY Id AS SELECT toInt64(number) AS Id,
  ['ACME', 'BOLT', 'CORE'][number % 3 + 1] AS Sym, toInt32(number * 7 % 10) AS Size, number / 4 AS unit_price FROM numbers(30)`;
const TOTALS = "Sym   Size\nACME    45\nBOLT    45\nCORE    45\n(3 rows)\n";

let old = null;
let current = null;
const children = [];

test.beforeAll(async () => {
  [old, current] = await Promise.all([startClickHouse(), startChdb()]);
  await Promise.all([old.sql(TRADES), current.sql(TRADES)]);
});
test.afterEach(() => {
  for (const child of children.splice(0)) child.kill("SIGKILL");
});
test.afterAll(() => Promise.all([old.remove(), current.remove()]));

const login = (more = "") => `clickHouse("${old.url}", { user: "reader", password: await secret("DB")${more} })`;
const pythonLogin = (more = "") => `click_house("${old.url}", user="reader", password=secret("DB")${more})`;

/** It does not block, since one of the servers is in this process. */
function start(folder, name, source, ...args) {
  folder.write({ [name]: source });
  const env = { ...process.env, DB: PASSWORD, TZ: "America/New_York", FORCE_COLOR: undefined };
  const options = { cwd: folder.path, env, timeout: 80_000, killSignal: "SIGKILL" };
  const child = spawn(process.execPath, [COMMAND, "run", name, ...args], options);
  children.push(child);
  const seen = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (seen[stream] += text));
  return { child, seen, ended: once(child, "close").then(([status]) => ({ ...seen, status })) };
}

const run = (...args) => start(...args).ended;

test("Python's operations give the same tables on the server and here", async ({ folder }) => {
  const source = `
from tickpad import SortDirection, agg, clickhouse, new_table
from tickpad.filters import Filter, and_, is_null, not_
from tickpad.table import NaturalJoinType, Table, table_diff

remote = clickhouse("${current.url}").table("trades")
local = remote.fetch()
names = new_table({"Sym": ["ACME", "CORE"], "Name": ["Acme", None]})

def above(t, least):
    wanted = ["ACME", "BOLT"]
    return t.where(["Size > least", "Sym in wanted"])

quotes = lambda t: t.where("Id % 4 == 0").view(["Sym", "At = Id", "Bid = unit_price"])
queries = {
    "locals": lambda t: above(t, 4),
    "filters": lambda t: t.where(and_([Filter.from_("Size > 2"), not_(is_null("Sym"))])),
    "one of": lambda t: t.where_one_of(["Size < 2", "Id > 27"]),
    "columns": lambda t: t.update(["V = Size * unit_price"]).drop_columns("Id").rename_columns("S = Sym").move_columns(0, "V"),
    "sorts": lambda t: t.sort(order_by=["Size", "Id"], order=[SortDirection.DESCENDING, SortDirection.ASCENDING]).slice(2, 9),
    "ends": lambda t: t.sort_descending("Id").head(20).tail_pct(0.5).reverse(),
    "distinct": lambda t: t.select_distinct(["Sym"]).sort("Sym"),
    "aggregates": lambda t: t.agg_by([agg.sum_("Total = Size"), agg.count_("N"), agg.max_(["unit_price"])], by="Sym").sort("Sym"),
    "no keys": lambda t: t.agg_by(agg.avg("Size")),
    "all": lambda t: t.agg_all_by(agg.min_(), by=["Sym"]).sort("Sym"),
    "weighted": lambda t: t.weighted_sum_by("Size", by="Sym").sort("Sym"),
    "last": lambda t: t.last_by("Sym").sort("Sym"),
    "counts": lambda t: t.count_by("N", by="Size").sort("Size"),
    "in": lambda t: t.where_in(names, "Sym").where_not_in(quotes(t), "Id = At"),
    "natural": lambda t: t.natural_join(names, on="Sym", joins=["Name"]),
    "last match": lambda t: t.natural_join(quotes(t), on="Sym", type=NaturalJoinType.LAST_MATCH),
    "inner": lambda t: t.join(quotes(t), on=["Sym"], joins="At").sort(["Id", "At"]),
    "as of": lambda t: t.aj(quotes(t), on=["Sym", "Id >= At"], joins="Bid"),
    "only in TypeScript": lambda t: t.would_match("Large = Size > 4"),
}
for name, query in queries.items():
    expected, actual = query(local), query(remote)
    assert expected.size > 0 and actual.count() == expected.size, name
    assert actual.definition == expected.definition, name
    assert not (difference := table_diff(actual.fetch(), expected)), f"{name}: {difference}"
print(len(queries), isinstance(local, Table), remote)`;
  expect(await run(folder, "a.py", source)).toEqual({
    status: 0,
    stderr: "",
    stdout: `19 True Remote table at ${current.url} (Id: long, Sym: String, Size: int, unit_price: double)\n`,
  });
});

test("Python's values arrive as parameters, under their own names", async ({ folder }) => {
  const source = `
import datetime as dt, decimal, uuid
from tickpad import click_house, dtypes

db = click_house("${current.url}")
for kind, value in [
    ("String", "it's \\\\ é"),
    ("Int64", -(2**63) + 1),
    ("Int64", 2**53 + 1),
    ("UInt64", 2**64 - 1),
    ("Int128", -(10**30)),
    ("Float64", 3.0),
    ("Bool", True),
    ("Nullable(String)", None),
    ("Array(Nullable(Int32))", (1, None)),
    ("Array(Array(String))", [["a"], []]),
    ("Date", dt.date(2024, 2, 29)),
    ("DateTime64(6, 'UTC')", dt.datetime(2024, 1, 2, 3, 4, 5, 678901, dt.UTC)),
    ("DateTime('UTC')", dt.datetime(2024, 1, 2, 3)),
    ("Decimal(38, 20)", decimal.Decimal("1.00000000000000000001")),
    ("UUID", uuid.UUID(int=1)),
]:
    table = db.query(f"SELECT toString({{my_value:{kind}}}) AS Text", {"my_value": value})
    print(next(table.fetch().iter_tuple()).Text)
print(db.table("trades", types={"unit_price": dtypes.string, "Id": "int"}).definition)`;
  const { stdout, stderr } = await run(folder, "a.py", source);
  expect(stderr).toBe("");
  expect(stdout.trimEnd().split("\n")).toEqual([
    "it's \\ é",
    "-9223372036854775807",
    "9007199254740993",
    "18446744073709551615",
    `-1${"0".repeat(30)}`,
    "3",
    "true",
    "None",
    "[1,NULL]",
    "[['a'],[]]",
    "2024-02-29",
    "2024-01-02 03:04:05.678901",
    "2024-01-02 08:00:00",
    "1.00000000000000000001",
    "00000000-0000-0000-0000-000000000001",
    expect.stringMatching(/Id: \S*int.*unit_price: \S*string/i),
  ]);
});

test("Python's errors are in its own words, with the line and without the password", async ({ folder }) => {
  const source = `from tickpad import DHError, click_house, empty_table, secret
db = ${pythonLogin(", password_in_url=True")}
trades = db.table("trades")
def show(step):
    try:
        step()
    except DHError as error:
        print(error.root_cause)
show(lambda: trades.fetch(max_rows=3))
show(lambda: trades.live(key_cols="Idd"))
show(lambda: trades.ungroup())
show(lambda: trades.size)
show(lambda: empty_table(1).join(trades))
show(lambda: db.table("none"))
show(lambda: click_house("${old.url}", user="reader", password=secret("DB") + "!", password_in_url=True).table("trades"))
print(db, trades, vars(db), trades.to_sql())
def load():
    return db.query("SELECT throwIf(number = 5) AS X FROM numbers(9)").fetch()
load()`;
  const { status, stdout, stderr } = await run(folder, "a.py", source);
  expect(stdout.split("\n").slice(0, 7)).toEqual([
    expect.stringContaining("raise the option max_rows."),
    expect.stringContaining("which the option key_cols names"),
    "ungroup cannot run on ClickHouse. Fetch first, and do it on the result: table.fetch(). If that is too large, write this step in SQL, with db.query.",
    expect.stringContaining("Use table.count()."),
    expect.stringContaining("with table.fetch() or table.live()."),
    expect.stringContaining("To list the tables: db.query("),
    expect.stringContaining("Check the options user and password."),
  ]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^a\.py:18: DHError: ClickHouse at /)]);
  expect(stdout + stderr).not.toMatch(new RegExp(`${TELLTALE}|await`));
});

test("a script that only fetches ends, and nothing that it prints has the password", async ({ folder }) => {
  const source = `const db = ${login(", passwordInUrl: true")};
    const trades = await db.table("trades");
    const totals = await trades.view("Sym", "Size").sumBy("Sym").sort("Sym").fetch();
    const live = await trades.live();
    live.disconnect();
    const { inspect } = process.getBuiltinModule("node:util");
    const errors = [await db.table("none").catch((error) => error)];
    errors.push(await clickHouse("${old.url}/none", { password: await secret("DB"), passwordInUrl: true }).table("t").catch((error) => error));
    for (const value of [db, trades, live.status(), ...errors])
      console.warn(value, String(value), JSON.stringify(value), inspect(value, { showHidden: true, depth: 9 }));`;
  const { status, stdout, stderr } = await run(folder, "a.ts", source, "--print", "totals");
  expect([status, stdout, stderr]).toEqual([0, TOTALS, expect.stringContaining("Remote table at")]);
  expect(stderr).not.toContain(TELLTALE);
  expect(await run(folder, "a.ts", source, "--print", "trades")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("The rows of trades are on the server."),
  });
});

const FOLLOWERS = {
  "a.ts": (table) => `const source = await ${login()}.table("${table}");
    const tape = await source.follow({ cursor: "Id", refreshIntervalMs: 700 });
    const count = await source.countBy("N").live({ refreshIntervalMs: 700 });
    listen(tape, () => println("rows", tape.size), { doReplay: true });`,
  "thread.ts": (table) => `const { tape, count } = await runInWorker(async () => {
      const source = await ${login()}.table("${table}");
      return { tape: await source.follow({ cursor: "Id" }), count: await source.countBy("N").fetch() };
    });
    listen(tape, () => println("rows", tape.size), { doReplay: true });`,
  "a.py": (table) => `from tickpad import click_house, secret
from tickpad.table_listener import listen
source = ${pythonLogin()}.table("${table}")
tape = source.follow(cursor="Id", refresh_interval_ms=700)
count = source.count_by("N").live(refresh_interval_ms=700)
assert count.status() == {"state": count.status()["state"], "refreshes": 1, "last_problem": None}
count.disconnect()
assert count.status()["state"] == "closed"
handle = listen(tape, lambda update, is_replay: print("rows", tape.size), do_replay=True)`,
};

for (const [name, sourceFor] of Object.entries(FOLLOWERS)) {
  test(`follow keeps ${name} going until Ctrl+C`, async ({ folder }) => {
    const table = name.replace(".", "_");
    await old.sql(`CREATE TABLE ${table} ENGINE = MergeTree ORDER BY Id AS SELECT toInt64(1) AS Id`);
    const { child, seen, ended } = start(folder, name, sourceFor(table), "--print", "tape");
    for (const size of [1, 2]) {
      await expect.poll(() => seen.stdout + seen.stderr, { timeout: 40_000 }).toContain(`rows ${size}`);
      if (size === 1) await old.sql(`INSERT INTO ${table} VALUES (2)`);
    }
    child.kill("SIGINT");
    expect(await ended).toEqual({ status: 0, stderr: "", stdout: expect.stringContaining("Id\n 1\n 2\n(2 rows)") });
  });
}

const SLOW_QUERY = "SELECT sum(sleep(0.1)) AS Slow FROM numbers(60000000)";

for (const [name, source] of [
  ["a.ts", () => `await (await ${login()}.query("${SLOW_QUERY}")).fetch();`],
  ["a.py", () => `from tickpad import click_house, secret\n${pythonLogin()}.query("${SLOW_QUERY}").fetch()`],
]) {
  test(`Ctrl+C ends the query of ${name} on the server`, async ({ folder }) => {
    const running = () =>
      old.sql("SELECT count() FROM system.processes WHERE user = 'reader' AND query LIKE '%Slow%Native%'");
    const { child, ended } = start(folder, name, source());
    await expect.poll(running, { timeout: 40_000 }).toBe("1");
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ status: 0, stderr: expect.stringContaining("had not finished") });
    await expect.poll(running).toBe("0");
  });
}

test("the library has remote tables, which stay in their own thread", async () => {
  const { createRuntime } = await import(new URL("index.js", LIBRARY).href);
  const runtime = await createRuntime();
  try {
    await runtime.run(`db = clickHouse("${old.url}"); trades = await db.table("trades");`);
    expect((await runtime.get("trades").where("Size > 7").fetch()).size).toBe(6);
    for (const value of ["db", "{ trades }"])
      await expect(runtime.run(`await runInWorker(() => 1, ${value})`)).rejects.toThrow("Call clickHouse inside");
    await expect(runtime.run(`await runInWorker(() => clickHouse("${old.url}").table("trades"))`)).rejects.toThrow(
      "Return the table that fetch(), live() or follow() gives.",
    );
  } finally {
    await runtime.close();
  }
});

const APPS = {
  "app.ts": () => `const totals = await (await ${login(", passwordInUrl: true")}.table("trades"))
  .view("Sym", "Size").sumBy("Sym").sort("Sym").live();`,
  "app.py": () => `from tickpad import clickhouse, secret
db = ${pythonLogin(", password_in_url=True").replace("_h", "h")}
totals = db.table("trades").view(["Sym", "Size"]).sum_by("Sym").sort("Sym").live()`,
};

async function expectTotals(workbench) {
  const { page } = workbench;
  await page.getByRole("textbox", { name: "DB" }).fill(PASSWORD, { timeout: 40_000 });
  await page.keyboard.press("Enter");
  await expect.poll(async () => (await workbench.rows("totals"))[0]).toEqual(["ACME", "45"]);
}

for (const [name, source] of Object.entries(APPS)) {
  test(`${name} works as one file, as a site and in <tickpad-app>`, async ({ page, workbench, folder }) => {
    // Python starts in each of two builds and three pages.
    test.slow(name === "app.py");
    cpSync(LIBRARY, folder.at("tickpad"), { recursive: true });
    folder.write({
      [name]: source(),
      [`plain-${name}`]: "x = 1",
      "index.html": `<!doctype html><link rel="icon" href="data:,"><tickpad-app src="${name}"></tickpad-app>
        <script type="module" src="./tickpad/elements.js"></script>`,
    });
    for (const out of ["app.html", "site"]) expect(folder.tickpad("build", name, "--out", out).stderr).toBe("");
    folder.tickpad("build", `plain-${name}`, "--out", "plain");
    const hasPart = (site) => readdirSync(folder.at(`${site}/assets`)).some((file) => /^remote[-.]/.test(file));
    expect([hasPart("site"), hasPart("plain")]).toEqual([true, false]);
    for (const url of [pathToFileURL(folder.at("app.html")).href, await folder.url("site/"), await folder.url("")]) {
      await page.goto(url);
      await expectTotals(workbench);
    }
  });

  test(`the secret of ${name} is in no inspector, link, page or export`, async ({ page, workbench }) => {
    await workbench.runLink(source(), name === "app.py" ? "python" : undefined);
    await expectTotals(workbench);
    await page.getByRole("button", { name: "Inspector" }).click();
    await page
      .getByRole("tabpanel", { name: "Inspector" })
      .getByRole("button", { name: /^totals/ })
      .click();
    await expect(workbench.grid("Rows of totals")).toBeVisible();
    await page.getByRole("button", { name: "Share" }).click();
    await expect(page.getByText("Link copied")).toBeVisible();
    const link = await page.evaluate(() => navigator.clipboard.readText());
    const texts = [JSON.stringify(await decodeShare(link.split("share=")[1])), page.url(), await page.content()];
    for (const [opener, label] of [
      ["Publish", "Download ZIP"],
      ["Workspace", "Export all"],
    ]) {
      await page.getByRole("button", { name: opener }).click();
      const download = page.waitForEvent("download");
      await page.getByRole("button", { name: label }).click();
      const files = unzipSync(readFileSync(await (await download).path()));
      texts.push(Buffer.concat(Object.values(files)).toString());
      await page.keyboard.press("Escape");
    }
    expect(texts.filter((text) => text.includes("reader")).length).toBeGreaterThanOrEqual(3);
    expect(texts.map((text) => text.includes(TELLTALE))).toEqual([false, false, false, false, false]);
  });
}

test("a password that is written out stops Share, Publish and build, and is a warning in other scripts", async ({
  page,
  workbench,
  folder,
}) => {
  const source = `const options = {\n  password: "${PASSWORD}" };`;
  const withServer = `${source}\nclickHouse("${old.url}", options);`;
  const advice = /Line 2: A password is written out.*Use await secret\("DB"\)/;
  await workbench.openLink(withServer);
  await page.evaluate(() => navigator.clipboard.writeText("as it was"));
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByText("No link was copied")).toContainText(advice);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("as it was");
  await page.getByRole("button", { name: "Publish" }).click();
  await expect(page.getByText("cannot be published")).toContainText(advice);

  await workbench.openLink(source);
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByText("Link copied")).toContainText(advice);
  await page.getByRole("button", { name: "Publish" }).click();
  await expect(page.getByRole("dialog", { name: "Publish" }).getByRole("alert")).toContainText(advice);

  folder.write({
    "a.ts": withServer,
    "other.ts": source,
    "a.py": "import login",
    "login.py": `from tickpad import click_house\n\ndb = click_house("${old.url}", password="${PASSWORD}")`,
  });
  const build = (name) => folder.tickpad("build", name, "--out", "out.html");
  expect(build("a.ts")).toMatchObject({ status: 1, stderr: expect.stringMatching(/^a\.ts:2: A password/) });
  expect(build("a.py")).toMatchObject({ status: 1, stderr: expect.stringMatching(/^login\.py:3: .*Use secret\(/) });
  expect(existsSync(folder.at("out.html"))).toBe(false);
  expect(build("other.ts")).toMatchObject({ status: 0, stderr: expect.stringMatching(/^other\.ts:2: warning: /) });
});

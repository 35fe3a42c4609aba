import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { unzipSync } from "fflate";
import { COMMAND, test } from "./folder.ts";
import { Workbench } from "./workbench.ts";

const MARKUP = "</script><!--<img src=x onerror=alert(1)>";
const SALES = `Region,Amount\nNorth,1\nSouth,2\nNorth,4\n${MARKUP},8\n`;
const APP = `import { totals } from "./lib/totals";
// ${MARKUP}
const _sales: Table = await readCsv("./data/a <b> #1.csv");
const Home = ui.component(() => [ui.link("Totals", { to: "/totals" }), ui.table(_sales)]);
const Totals = ui.component(() => [ui.heading("By region"), ui.table(totals(_sales))]);
const app = ui.router(ui.route({ index: true, element: Home }), ui.route({ path: "totals", element: Totals }));`;
const PROJECT = {
  "app.ts": APP,
  "lib/totals.ts": 'export const totals = (t: Table) => t.sumBy("Region");',
  "data/a <b> #1.csv": SALES,
  "unused.csv": "private",
};

async function useApp(page, workbench, url) {
  await page.goto(url);
  await expect.poll(async () => (await workbench.rows("app")).at(-1)).toEqual([MARKUP, "8"]);
  await expect(page.getByRole("button", { name: "Run" })).toHaveCount(0);
  await page.getByRole("link", { name: "Totals" }).click();
  await expect(page).toHaveURL(`${url}#/totals`);
  await page.reload();
  await expect.poll(async () => (await workbench.rows("app"))[0]).toEqual(["North", "5"]);
  await page.goBack();
  await expect(page.getByRole("link", { name: "Totals" })).toBeVisible();
}

test("a built app over a CSV runs under a sub-path, and from disk with no network", async ({
  page,
  context,
  workbench,
  folder,
}) => {
  folder.write(PROJECT);
  const { stdout, stderr, status } = folder.tickpad("build", "app.ts", "--out", "www/a/b");
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toContain("  lib/totals.ts\n  data/a <b> #1.csv");
  expect(readdirSync(folder.at("www/a/b/data"))).toHaveLength(1);
  expect(readdirSync(folder.at("www/a/b/assets")).join()).not.toMatch(/parquet|figure|excel|dock|monaco/);
  await useApp(page, workbench, await folder.url("www/a/b/"));
  await page.goto(pathToFileURL(folder.at("www/a/b/index.html")).href);
  await expect(page.getByRole("alert")).toHaveText(/needs a web server.*as one file\.$/);
  expect(folder.tickpad("build", "app.ts", "--out", "one.html", "--title", MARKUP).status).toBe(0);
  await context.setOffline(true);
  await useApp(page, workbench, pathToFileURL(folder.at("one.html")).href);
  await expect(page).toHaveTitle(MARKUP);
});

test("the market monitor runs from disk, and a table with its tools is at most 600 KB gzipped", async ({
  page,
  context,
  workbench,
  folder,
}) => {
  folder.write({
    "monitor.ts": readFileSync(new URL("../public/examples/market-monitor.tickpad", import.meta.url)),
    "table.ts": 'const sales: Table = await readCsv("a.csv");',
    "a.csv": SALES,
  });
  for (const name of ["monitor", "table"])
    expect(folder.tickpad("build", `${name}.ts`, "--out", `${name}.html`).stderr).toBe("");
  expect(gzipSync(readFileSync(folder.at("table.html"))).length).toBeLessThanOrEqual(600_000);
  await context.setOffline(true);
  await page.goto(pathToFileURL(folder.at("table.html")).href);
  await page.getByRole("button", { name: "More for sales" }).click();
  await expect(page.getByRole("menuitem", { name: /^Download/ })).toHaveText(["Download CSV"]);
  const download = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: "Download CSV" }).click();
  expect(readFileSync(await (await download).path(), "utf8")).toContain("South,2");
  await page.getByRole("button", { name: "Totals: sales" }).click();
  await expect(page.locator("tp-grid")).toContainText("15");
  await page.goto(pathToFileURL(folder.at("monitor.html")).href);
  await expect(page.locator("tp-figure canvas").first()).toBeVisible();
  const cells = () => page.getByRole("gridcell").allTextContents();
  await expect(page.getByRole("gridcell").first()).toBeVisible();
  const before = await cells();
  await expect.poll(cells).not.toEqual(before);
  await expect(workbench.runButton).toHaveCount(0);
});

test("a build that cannot be right says where, and overwrites nothing", ({ folder }) => {
  folder.write({
    "good.ts": 't = emptyTable(1); "secret.txt".length; println(".env"); await download(t, "old.csv");',
    "missing.ts": 'const NAME = "none.csv";\nawait readCsv(NAME);',
    "computed.ts": 'await readCsv("data/" + month + ".csv");',
    "unexported.ts": 'import { gone } from "./good"; gone();',
    "broken.ts": 'import "./sub/bad";',
    "sub/bad.ts": "\n\nlet = = 1",
    "circle.ts": 'import "./sub/other";',
    "sub/other.ts": 'import "../circle";',
    "taken/notes.txt": "mine",
    "mine.html": "mine",
    ".env": "KEY=1",
    "old.csv": "A",
  });
  const outcome = (...args) => {
    const { status, stderr } = folder.tickpad(...args);
    return `${status} ${stderr}`;
  };
  expect(outcome("build", "missing.ts", "--out", "out")).toMatch(/^1 missing.ts:2: There is no file named "none.csv"/);
  expect(outcome("build", "broken.ts", "--out", "out")).toMatch(/^1 sub.bad.ts:3: Syntax error/);
  expect(outcome("build", "circle.ts", "--out", "out")).toMatch(/^1 circle.ts:1: .*in a circle/);
  expect(outcome("run", "circle.ts")).toMatch(/^1 circle.ts:1: .*in a circle/);
  expect(outcome("build", "unexported.ts", "--out", "out")).toMatch(/^1 unexported.ts:1: .*no export named gone/);
  expect(outcome("build", "good.ts", "--out", "app.zip")).toMatch(/^2 .*names an archive/);
  expect(outcome("build", "none.ts", "--out", "out")).toMatch(/^2 .*no file named "none.ts"/);
  expect(outcome("build", "good.ts", "--out", "taken")).toMatch(/^2 .*holds notes.txt, which no build wrote/);
  expect(outcome("build", "good.ts", "--out", "mine.html")).toMatch(/^2 .*is no published page/);
  expect([readdirSync(folder.at("taken")), readdirSync(folder.path).includes("out")]).toEqual([["notes.txt"], false]);
  expect(folder.tickpad("build", "good.ts", "--out", "out", "--include", "taken/*").stdout).toMatch(
    /good.ts\n {2}taken.notes.txt \(4 bytes\)\n$/,
  );
  expect(folder.tickpad("build", "computed.ts", "--out", "out").stdout).toMatch(/computed.ts:1: .*--include/);
  expect(readdirSync(folder.at("out/data"))).toEqual([]);
  folder.write({ "out/index.html": "edited" });
  expect(outcome("build", "good.ts", "--out", "out")).toMatch(/^2 .*index.html, which has changed/);
});

test("tickpad dev runs again when an import is saved, also through an error", async ({ page, workbench, folder }) => {
  folder.write({
    "app.ts": 'import { size } from "./size";\nt = emptyTable(size).view("X = i");',
    "size.ts": "export const size = 1;",
  });
  const server = spawn(process.execPath, [COMMAND, "dev", "app.ts", "--port", "0"], { cwd: folder.path });
  try {
    const [url] = /http:\S+/.exec((await once(server.stdout, "data"))[0]);
    await page.goto(url);
    await expect(workbench.grid("t")).toHaveAttribute("aria-rowcount", "2");
    folder.write({ "size.ts": "\nexport const = <b>" });
    await expect(page.getByRole("alert")).toContainText("size.ts:2: Syntax error");
    folder.write({ "size.ts": "export const size = 3;" });
    await expect(workbench.grid("t")).toHaveAttribute("aria-rowcount", "4");
    expect((await fetch(`${url}size.ts`)).status).toBe(404);
  } finally {
    server.kill();
  }
});

/** A workspace with a file, a secret, a script named helpers, and an open one that uses them all. */
async function prepare(page, workbench) {
  await workbench.runLink('export const totals = (t: Table) => t.sumBy("Region");');
  await page.getByRole("button", { name: "Workspace" }).click();
  await page
    .getByRole("button", { name: /^Rename/ })
    .first()
    .click();
  await page.keyboard.type("helpers\n");
  await expect(page.getByRole("dialog")).toContainText("helpers");
  await page.keyboard.press("Escape");
  await workbench.openLink(`// Sales ${MARKUP}
import { totals } from "./helpers";
const sums = totals(await readCsv("sales.csv"));
const key = newTable({ Length: [(await secret("KEY")).length] });`);
  await workbench.dropFile("sales.csv", SALES);
  await workbench.runButton.click();
  await expect(page.getByRole("alert")).toContainText('wants to import your script "helpers"');
  await page.getByRole("button", { name: "Allow" }).click();
  await page.getByRole("textbox", { name: "KEY" }).fill("hunter2");
  await page.keyboard.press("Enter");
  await workbench.grid("sums").getByRole("columnheader", { name: "Amount" }).click();
  await expect.poll(async () => (await workbench.rows("sums"))[0]).toEqual(["South", "2"]);
}

test("Publish lists what goes in, and its file and its ZIP run with the view and without the secret", async ({
  page,
  context,
  workbench,
  folder,
}) => {
  await prepare(page, workbench);
  await page.getByRole("button", { name: "Publish" }).click();
  const dialog = page.getByRole("dialog", { name: "Publish" });
  await expect(dialog.getByRole("listitem")).toHaveText([/This script/, /helpers/, /sales.csv/]);
  await expect(dialog).toContainText("A visitor is asked for KEY.");
  for (const [label, name] of [
    ["Download HTML", "app.html"],
    ["Download ZIP", "app.zip"],
  ]) {
    const download = page.waitForEvent("download");
    await dialog.getByRole("button", { name: label }).click();
    await (await download).saveAs(folder.at(name));
  }
  const files = Object.entries(unzipSync(readFileSync(folder.at("app.zip"))));
  expect(files.filter(([, bytes]) => Buffer.from(bytes).includes("hunter2"))).toEqual([]);
  folder.write(Object.fromEntries(files.map(([name, bytes]) => [`x/y/${name}`, bytes])));
  for (const url of [await folder.url("x/y/"), pathToFileURL(folder.at("app.html")).href]) {
    await context.setOffline(url.startsWith("file:"));
    await page.goto(url);
    await expect(page).toHaveTitle(`Sales ${MARKUP}`);
    await expect.poll(async () => (await workbench.rows("sums"))[0]).toEqual(["South", "2"]);
    await page.getByRole("textbox", { name: "KEY" }).fill("abc");
    await page.keyboard.press("Enter");
    await expect.poll(() => workbench.rows("key")).toEqual([["3"]]);
  }
});

test("an app's link brings its imports and files, waits for Run, and replaces nothing", { tag: "@slow" }, async ({
  page,
  browser,
  workbench,
}) => {
  await prepare(page, workbench);
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("checkbox", { name: "Open as an app" }).check();
  await page.getByRole("checkbox", { name: /Include sales.csv/ }).check();
  await expect(page.getByText("with its imports (helpers) and 1 file")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const visitor = new Workbench(await (await browser.newContext({ serviceWorkers: "block" })).newPage());
  await visitor.openLink("1");
  await visitor.dropFile("sales.csv", "Region,Amount\nMine,0\n");
  await visitor.page.goto(link);
  await expect(visitor.page.getByRole("heading", { level: 1 })).toHaveText(`Sales ${MARKUP}`);
  await expect(visitor.page.getByRole("button")).toHaveText(["Run"]);
  await visitor.page.getByText("Read the code").click();
  await expect(visitor.page.getByText('t.sumBy("Region")')).toBeVisible();
  await expect(visitor.page.getByRole("grid")).toHaveCount(0);
  await visitor.runButton.click();
  for (const reloads of [false, true]) {
    if (reloads) await visitor.page.reload();
    await expect.poll(async () => (await visitor.rows("sums"))[0]).toEqual(["South", "2"]);
  }
  await visitor.page.getByRole("link", { name: "Edit" }).click();
  await expect(visitor.editor).toContainText("sales (imported).csv");
  await visitor.page.context().close();
});

test("a choice in Share's notice copies the script as it is by then", async ({ page, workbench }) => {
  await workbench.runLink("first = emptyTable(1);");
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.locator(".notice.info")).toContainText("Link copied");
  const copied = () => page.evaluate(() => navigator.clipboard.readText());
  const earlier = await copied();
  await workbench.write('import "./none";');
  await page.getByRole("checkbox", { name: "Open as an app" }).check();
  await expect(page.locator(".notice.warning")).toContainText("It will not run, and has no imported scripts: Line 1");
  await page.getByRole("checkbox", { name: "Open as an app" }).uncheck();
  await workbench.write("second = emptyTable(2);");
  await page.getByRole("checkbox", { name: "Open as an app" }).check();
  await expect(page.locator(".notice.info")).toContainText("Link copied");
  await expect.poll(copied).not.toBe(earlier);
  await page.goto(await copied());
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("second = emptyTable(2);");
});

test("a visitor adds a column from one whose name is like a function's that the page lacks", async ({
  page,
  workbench,
  folder,
}) => {
  folder.write({ "app.ts": 'const days = await readCsv("a.csv");', "a.csv": "BusinessDays\n21\n" });
  folder.tickpad("build", "app.ts", "--out", "app.html");
  await page.goto(pathToFileURL(folder.at("app.html")).href);
  await page.getByRole("button", { name: "Add column: days" }).click();
  await page.getByRole("dialog").getByLabel("Name").fill("Hours");
  await page.getByLabel("Formula").fill("BusinessDays * 8");
  await expect(page.getByRole("dialog")).toContainText("168");
  await page.keyboard.press("Enter");
  await expect.poll(() => workbench.rows("days")).toEqual([["21", "168"]]);
});

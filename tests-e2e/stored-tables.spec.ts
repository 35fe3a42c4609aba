import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { test } from "./folder.ts";
import { cellOf, clipboardOf, paste, press } from "./grid-actions.ts";
import { button, exportAll, listed, openDialog, openSample, pick, sample } from "./testing/workspace-actions.ts";
import { Workbench } from "./workbench.ts";

const STOCK = 't = await storedTable("stock", { Sku: "String", Count: "int" }, { keyCols: "Sku" });';
const expectRows = (workbench, name, text) =>
  expect.poll(async () => (await workbench.rows(name)).join(" ")).toBe(text);

async function enter(workbench, text) {
  await workbench.page.getByLabel("Prompt", { exact: true }).fill(text);
  await press(workbench.page, "Escape", "Enter");
}

test("typed rows are offered a line, outlive Run, show in a second tab, and are cleared and deleted with undo", async ({
  page,
  context,
  workbench,
}) => {
  await page.goto("./#/new");
  await workbench.write('stock = inputTable({ Sku: "String", Count: "int" }, { keyCols: "Sku" });');
  await workbench.runButton.click();
  await button(page, "Add row").click();
  await paste(page, "Sku\tCount\r\nA\t1\r\n=B\t2\r\n");
  await expectRows(workbench, "stock", "A,1 =B,2");
  await button(page, "Store").click();
  await button(page, "Copy, and store its rows").click();
  await expect(workbench.console).toContainText('Stored the rows of stock as "stock".');
  await workbench.write(await clipboardOf(page)());
  await workbench.runButton.click();
  await button(page, "Run anyway").click();
  await expect(button(page, "Store")).toHaveCount(0);
  await expectRows(workbench, "stock", "A,1 =B,2");

  const other = new Workbench(await context.newPage());
  await other.page.goto(page.url());
  await cellOf(other.grid("stock"), "1").click();
  await press(other.page, "7", "Enter");
  await expectRows(workbench, "stock", "A,7 =B,2");
  await other.stopButton.click();
  await expect(other.status).toHaveText("Stopped");
  await other.page.close();

  const dialog = await openDialog(page);
  await listed(dialog, "Stored tables").click();
  await expect(dialog.getByRole("cell")).toHaveText(["A", "7", "=B", "2"]);
  const download = page.waitForEvent("download");
  await button(dialog, "Download CSV").click();
  expect(readFileSync(await (await download).path(), "utf8")).toMatch(/Sku,Count\s+A,7\s+'=B,2/);
  for (const verb of ["Clear", "Delete"]) {
    await button(dialog, verb).click();
    await expect(page.locator("tp-grid .row-count")).toHaveText("0 rows");
    await button(dialog, "Undo").click();
    await expect(page.locator("tp-grid .row-count")).toHaveText("2 rows");
  }
  await expect(listed(dialog, "Stored tables")).toHaveText(["stock"]);
});

test("the samples open, an import replaces no table, and a stranger's script needs consent", async ({
  page,
  browser,
  workbench,
}) => {
  await openSample(page, 3);
  await expectRows(workbench, "orders", "1,note 31 2,note 32");
  await enter(workbench, 'orders.add([{ Id: 9, Note: "mine" }]); await orders.saved(); "done"');
  await expectRows(workbench, "orders", "1,note 31 2,note 32 9,mine");
  const dialog = await openDialog(page);
  const exported = await exportAll(dialog);
  for (const outcome of ["Imported 1 script, 0 files and 1 stored table.", "Skipped 2"]) {
    await pick(dialog, "Import", "workspace.zip", sample("version-2/workspace.zip"));
    await expect(dialog.getByText(outcome)).toBeVisible();
  }
  await expect(listed(dialog, "Stored tables")).toHaveText(["Café orders", "Café orders (imported)"]);
  await dialog.getByRole("link", { name: "Open Café orders" }).click();
  await expect(workbench.status).toHaveText("Ready");
  await workbench.runButton.click();
  await expect(page.getByText('wants to use your stored table "Café orders (imported)"')).toBeVisible();
  await button(page, "Deny").click();
  await expect(workbench.console).toContainText("was not allowed to use it");
  await workbench.runButton.click();
  await button(page, "Allow").click();
  await expectRows(workbench, "orders", "1,note 31 2,note 32");

  const fresh = await browser.newPage();
  await fresh.goto(new URL("./#/new", page.url()).href);
  const far = await openDialog(fresh);
  await pick(far, "Import", "all.zip", exported);
  await listed(far, "Stored tables").click();
  await expect(far.getByRole("cell").last()).toHaveText("mine");
  await fresh.close();
});

test("a full quota is shown and harms nothing, and a damaged segment is named", async ({
  page,
  context,
  baseURL,
  workbench,
}) => {
  const devTools = await context.newCDPSession(page);
  await devTools.send("Storage.overrideQuotaForOrigin", { origin: new URL(baseURL).origin, quotaSize: 1_000_000 });
  await workbench.runLink(
    `${STOCK} if (t.size === 0) t.add([{ Sku: "A", Count: 1 }]); await t.saved(); println("ready");`,
  );
  await button(page, "Allow").click();
  await expect(workbench.console).toHaveText("ready");
  await enter(
    workbench,
    't.add(emptyTable(400_000).update("Sku = `S` + i", "Count = i")); await t.saved().catch((error) => "Rejected: " + error.message)',
  );
  await expect(workbench.console).toContainText(/Rejected: .*"stock" are not saved.*storage for this site is full/);
  await expect(page.getByText("Not saved", { exact: true })).toBeVisible();
  await workbench.runButton.click();
  await expect(page.getByText("discards changes to a stored table")).toBeVisible();
  await button(page, "Run anyway").click();
  await expectRows(workbench, "t", "A,1");

  await devTools.send("Storage.overrideQuotaForOrigin", { origin: new URL(baseURL).origin });
  await page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const store = (await done(indexedDB.open("tickpad"))).transaction("segments", "readwrite").objectStore("segments");
    const cursor = await done(store.openCursor(null, "prev"));
    cursor.update(new Blob(["spoilt"]));
    await new Promise((resolve, reject) =>
      Object.assign(store.transaction, { oncomplete: resolve, onabort: () => reject(store.transaction.error) }),
    );
  });
  await workbench.runButton.click();
  await expect(workbench.console).toContainText('The stored table "stock" cannot be read. Its segment 2 is damaged');
});

test("a published app and a run keep their rows", async ({ page, context, workbench, folder }) => {
  folder.write({ "app.ts": `${STOCK} t.add([{ Sku: "S" + t.size, Count: t.size }]); await t.saved();` });
  for (const out of ["one.html", "two.html"]) expect(folder.tickpad("build", "app.ts", "--out", out).stderr).toBe("");
  await context.setOffline(true);
  for (const [name, rows] of [
    ["one", "S0,0"],
    ["two", "S0,0"],
    ["one", "S0,0 S1,1"],
  ]) {
    await page.goto(pathToFileURL(folder.at(`${name}.html`)).href);
    await expectRows(workbench, "t", rows);
    await expect.poll(() => page.evaluate(newestSegment)).toBe(rows.split(" ").length + 1);
  }
  const run = (...more) => folder.tickpad("run", "app.ts", "--print", "t", ...more);
  expect(run()).toMatchObject({ status: 0, stderr: expect.stringContaining("add --store") });
  for (const count of ["1 row", "2 rows"]) expect(run("--store", "rows").stdout).toContain(count);
  folder.write({ "rows/stock/000000000002.segment": "spoilt" });
  expect(run("--store", "rows")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^app.ts:1: .*002.segment is damaged/),
  });
});

function newestSegment() {
  return new Promise((resolve) => {
    indexedDB.open(`tickpad.store:${location.pathname}`).onsuccess = ({ target }) => {
      target.result.transaction("tables").objectStore("tables").get("stock").onsuccess = (event) =>
        resolve(event.target.result.newest);
    };
  });
}

import { randomBytes } from "node:crypto";
import { inflateSync } from "node:zlib";
import { expect } from "@playwright/test";
import { writeArchive } from "../web/workbench/workspace/transfer/archive.ts";
import { button, exportAll, listed, openDialog, openSample, pick, sample } from "./testing/workspace-actions.ts";
import { test, Workbench } from "./workbench.ts";

test("what was typed survives a reload that cuts its save short", async ({ page, workbench }) => {
  await page.goto("./#/new");
  await workbench.typeAtEnd("// saved");
  // A transaction that never ends holds up every later one, as a slow disk would.
  await page.evaluate(async () => {
    const database = await new Promise((resolve) => {
      indexedDB.open("tickpad").onsuccess = (event) => resolve(event.target.result);
    });
    const store = database.transaction("scripts", "readwrite").objectStore("scripts");
    const spin = () => store.count().addEventListener("success", spin);
    spin();
  });
  await page.keyboard.type(" and the rest");
  await page.reload();
  await expect(workbench.editor).toHaveText("// saved and the rest");
});

test("two tabs that edit one script both keep their text", async ({ page, context, workbench }) => {
  await workbench.runLink("// shared");
  const url = page.url();
  const other = new Workbench(await context.newPage());
  await other.page.goto(url);
  await expect(other.editor).toHaveText("// shared");

  await workbench.typeAtEnd(" one");
  await expect(other.page.getByText("Another tab has changed this script")).toBeVisible();
  await other.page.getByRole("button", { name: "Load the latest" }).click();
  await expect(other.editor).toHaveText("// shared one");

  await workbench.typeAtEnd(" more");
  await other.typeAtEnd(" two");
  await expect(other.page.getByText("changed in another tab")).toBeVisible();
  await page.reload();
  await other.page.reload();
  await expect(workbench.editor).toHaveText("// shared one more");
  await expect(other.editor).toHaveText("// shared one two");
  expect(page.url()).toBe(url);
});

test("with storage blocked, the page warns and everything else works", async ({ page, workbench }) => {
  await page.addInitScript(() => {
    for (const name of ["indexedDB", "localStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Blocked", "SecurityError");
        },
      });
    }
  });
  await page.goto("./");
  await expect(page.getByText("storage is blocked")).toBeVisible();
  await workbench.dropFile("a.csv", "X\n7\n");
  await workbench.write(`t = await readCsv("a.csv")`);
  await workbench.runButton.click();
  await expect.poll(() => workbench.rows("t")).toEqual([["7"]]);
  await page.reload();
  await workbench.expectTicking("latest");
});

test("a full quota warns, loses nothing, and is mended by deleting a file", async ({
  page,
  context,
  baseURL,
  workbench,
}) => {
  const devTools = await context.newCDPSession(page);
  await devTools.send("Storage.overrideQuotaForOrigin", { origin: new URL(baseURL).origin, quotaSize: 300_000 });
  await page.goto("./#/new");
  const dialog = await openDialog(page);
  const large = Buffer.from(`Key\n${randomBytes(300_000).toString("hex")}\n`);
  await pick(dialog, "Add file", "large.csv", large);
  await expect(dialog.getByText("only until this page closes")).toBeVisible();
  expect((await exportAll(dialog)).includes(large)).toBe(true);
  await page.keyboard.press("Escape");

  await expect(page.getByRole("alert").filter({ hasText: "storage is full" })).toBeVisible();
  await workbench.write(`println((await readCsv("large.csv")).size)`);
  await workbench.runButton.click();
  await expect(workbench.console).toHaveText("1");

  await openDialog(page);
  await listed(dialog, "Files").click();
  await button(dialog, "Delete").click();
  await expect(page.getByText("storage is full")).toHaveCount(0);
});

test("the list renames, duplicates, deletes, undoes and previews, also by keyboard", async ({ page, workbench }) => {
  await page.goto("./#/new");
  await workbench.typeAtEnd("// <b>Plan</b>");
  await workbench.dropFile("cities.json", '[{ "City": "Oslo", "People": 717710 }]');
  await expect(page.getByText('const citiesTable = await readJson("cities.json");')).toBeVisible();
  const dialog = await openDialog(page);
  const [scripts, files] = [listed(dialog, "Scripts"), listed(dialog, "Files")];
  const preview = dialog.getByRole("region", { name: "Preview" });
  await expect(scripts).toHaveText(["<b>Plan</b>"]);
  await expect(preview).toHaveText("// <b>Plan</b>");

  async function rename(name) {
    await button(dialog, "Rename").press("Enter");
    await expect(dialog.getByLabel("Name", { exact: true })).toBeFocused();
    await page.keyboard.type(name);
    await page.keyboard.press("Enter");
  }
  await page.keyboard.press("ArrowDown");
  await expect(preview.getByRole("cell")).toHaveText(["Oslo", "717710"]);
  await button(dialog, "Duplicate").press("Enter");
  await expect(dialog.getByRole("heading", { name: "cities (copy).json" })).toBeVisible();
  await rename("cities.json");
  await expect(dialog.getByRole("alert")).toHaveText("There is already a file named cities.json.");
  await page.keyboard.press("Escape");
  await rename("towns.json");
  await expect(files).toHaveText(["cities.json", "towns.json"]);
  await button(dialog, "Delete").press("Enter");
  await expect(files).toHaveText(["cities.json"]);
  await expect(button(dialog, "Undo")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(dialog.getByRole("heading", { name: "towns.json" })).toBeVisible();
  await expect(preview.getByRole("cell")).toHaveText(["Oslo", "717710"]);

  await page.keyboard.press("Home");
  await rename("Budget");
  await expect(page.getByRole("banner", { includeHidden: true })).toContainText("Budget");
  const url = page.url();
  await button(dialog, "Delete").click();
  await expect(page).toHaveURL(/#\/new$/);
  await button(dialog, "Undo").click();
  await expect(page).toHaveURL(url);
  await button(dialog, "Duplicate").click();
  await expect(scripts).toHaveText(["Budget (copy)", "Budget"]);

  await page.reload();
  await page.setViewportSize({ width: 390, height: 800 });
  await openDialog(page);
  await expect(scripts).toHaveText(["Budget", "Budget (copy)"]);
  await dialog.getByRole("link", { name: "New script" }).click();
  await expect(page).toHaveURL(/#\/new$/);
  await openDialog(page);
  await files.last().click();
  await button(dialog, "Insert line").click();
  await expect(workbench.editor).toContainText("towns.json");
  await workbench.runButton.click();
  await expect.poll(() => workbench.rows("townsTable")).toEqual([["Oslo", "717710"]]);
});

test("an export and a link open in new profiles, without secrets, and wait for Run", async ({
  page,
  browser,
  workbench,
}) => {
  await page.goto("./#/new");
  await workbench.dropFile("a.csv", "X\n7\n");
  await workbench.write(`t = await readCsv("a.csv");\nprintln((await secret("KEY")).length); // é`);
  await workbench.runButton.click();
  await page.getByLabel("KEY").fill("open-sesame");
  await page.keyboard.press("Enter");
  await expect(workbench.console).toHaveText("11");
  await button(page, "Share").click();
  await expect(page.getByText("Link copied")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const exported = await exportAll(await openDialog(page));
  expect(exported.includes("readCsv")).toBe(true);
  expect(exported.includes("open-sesame")).toBe(false);
  expect(inflateSync(Buffer.from(link.split("share=2.")[1], "base64url")).toString()).not.toContain("open-sesame");

  const other = new Workbench(await browser.newPage());
  await other.page.goto(link.slice(0, -9));
  await expect(other.page.getByText("The link is cut short")).toBeVisible();
  await other.page.goto(link);
  await expect(other.editor).toContainText("// é");
  await expect(other.page.getByText("This script came from a link")).toBeVisible();
  await expect(other.status).toHaveText("Ready");

  // Looking at a link saves nothing, so this profile is still empty.
  const dialog = await openDialog(other.page);
  await pick(dialog, "Import", "cut.zip", exported.subarray(0, -40));
  await expect(dialog.getByRole("alert")).toContainText(/Nothing was imported from cut.zip.*cut short/);
  await expect(dialog.getByRole("listitem")).toHaveCount(0);
  await pick(dialog, "Import", "all.zip", exported);
  await expect(dialog.getByText("Imported 1 script and 1 file.")).toBeVisible();
  await pick(dialog, "Import", "all.zip", exported);
  await expect(dialog.getByText("Skipped 2 that you already have")).toBeVisible();
  await dialog.getByRole("link", { name: "Open", exact: true }).click();
  await expect(other.page.getByText("This script was imported")).toBeVisible();
  await expect(other.status).toHaveText("Ready");
  await other.runButton.click();
  await button(other.page, "Allow").click();
  await expect.poll(() => other.rows("t")).toEqual([["7"]]);
  await expect(other.page.getByLabel("KEY")).toBeVisible();
  await other.page.close();
});

for (const [version, title, secrets] of [
  [1, /^const sales/, []],
  [2, "Café sales", [/API_KEY/]],
]) {
  test(`the sample database of version ${version} opens, and an import replaces nothing`, async ({
    page,
    workbench,
  }) => {
    await openSample(page, version);
    await expect.poll(() => workbench.rows("sales")).toEqual([["Mocha", "420"]]);
    expect(await page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("v1")))).toEqual([]);

    const dialog = await openDialog(page);
    await expect(dialog.getByRole("region", { name: "Preview" })).toContainText("// typed last");
    await expect(dialog.getByRole("list", { name: "Secrets" })).toHaveText(secrets);
    await pick(dialog, "Add file", "café.csv", Buffer.from("Item\nTea\n"));
    await expect(listed(dialog, "Files")).toHaveText(["café (old).csv", "café.csv"]);
    await pick(dialog, "Import", "workspace.zip", sample("version-1/workspace.zip"));
    await expect(listed(dialog, "Files")).toHaveText(["café (imported).csv", "café (old).csv", "café.csv"]);
    await expect(listed(dialog, "Scripts")).toHaveText([title, "Café sales"]);
    await expect(dialog.getByRole("cell")).toHaveText(["Tea"]);
  });
}

test("the chosen tab and a dashboard's dividers are kept with the script", async ({ page, workbench }) => {
  await workbench.runLink(`first = last = emptyTable(1); app = ui.dashboard(ui.row(ui.panel("A"), ui.panel("B")));`);
  const tab = page.getByRole("tab", { name: "last" });
  const divider = page.getByRole("separator", { name: "Resize panels" });
  await tab.click();
  await divider.dragTo(page.getByRole("tabpanel").filter({ hasText: /^\s*B\s*$/ }));
  await expect(divider).toHaveAttribute("aria-valuenow", "75");
  await page.reload();
  await expect(tab).toHaveAttribute("aria-selected", "true");
  await expect(divider).toHaveAttribute("aria-valuenow", "75");
});

test("the second click of a double-click presses no other button, except in an app", async ({ page, workbench }) => {
  const doubleClick = async (target, between) => {
    await target.click();
    await between();
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
  };
  await workbench.runLink("// one");
  await workbench.runLink(`await secret("A"); await secret("B");
    app = ui.component(() => {
      const [count, setCount] = ui.useState(0);
      return ui.button("Pressed " + count, { key: String(count), onPress: () => setCount(count + 1) });
    })();`);
  for (const name of ["A", "B"]) {
    await page.getByLabel(name, { exact: true }).fill("x");
    await page.keyboard.press("Enter");
  }
  await doubleClick(button(page, "Pressed 0"), () => expect(button(page, "Pressed 1")).toBeVisible());
  await expect(button(page, "Pressed 2")).toBeVisible();

  await workbench.dropFile("a.csv", "X\n1\n");
  await button(page, "Share").click();
  const dismiss = button(page, "Dismiss");
  await expect(dismiss).toHaveCount(2);
  await doubleClick(dismiss.first(), () => expect(dismiss).toHaveCount(1));
  await expect(dismiss).toHaveCount(1);

  const dialog = page.getByRole("dialog", { name: "Workspace" });
  const scripts = listed(dialog, "Scripts");
  await doubleClick(button(page, "Workspace"), () => expect(scripts).toHaveCount(2));
  const forget = dialog.getByRole("button", { name: /^Forget/ });
  await doubleClick(forget.first(), () => expect(forget).toHaveCount(1));
  await button(dialog, "Duplicate").dblclick();
  await expect(dialog.getByRole("heading", { name: /\(copy\)$/ })).toBeVisible();
  await doubleClick(button(dialog, "Delete"), () => expect(scripts).toHaveCount(2));
  await page.reload();
  await openDialog(page);
  await expect(scripts).toHaveCount(2);
  await expect(forget).toHaveCount(1);
});

test("two tabs that arrange one script both keep their changes", async ({ page, context, workbench }) => {
  await workbench.runLink("a = b = c = d = e = f = emptyTable(1);");
  const other = await context.newPage();
  const tab = (where, name) => where.getByRole("tab", { name: new RegExp(`^${name}\\b`) });
  await expect(tab(page, "f")).toBeVisible();
  await other.goto(page.url());
  await expect(tab(other, "f")).toBeVisible();

  await tab(page, "e").click();
  await page.getByRole("separator", { name: "Resize editor" }).press("ArrowLeft");
  const editorEnd = await page.getByRole("separator", { name: "Resize editor" }).getAttribute("aria-valuenow");
  await tab(page, "c").press("Delete");
  await tab(other, "d").press("Delete");
  await expect(tab(page, "d")).toHaveCount(0);
  await other.reload();
  await expect(other.getByRole("tab")).toHaveCount(4);
  await expect(tab(other, "e")).toHaveAttribute("aria-selected", "true");
  await expect(other.getByRole("separator", { name: "Resize editor" })).toHaveAttribute("aria-valuenow", editorEnd);
});

test("an imported script reads its own files, and brings its layout", async ({ page, workbench }) => {
  const layout = { version: 2, closed: ["b"] };
  const twin = "a = b = emptyTable(1);";
  const source = 'quoted = await readCsv("a.csv"); computed = await readCsv("b" + ".csv");';
  const scripts = [
    { name: "", source: twin, language: "typescript", layout, usedAt: 1 },
    { name: "Reader", source, language: "typescript", layout: null, usedAt: 1 },
  ];
  const files = ["a.csv", "b.csv"].map((name) => ({ name, addedAt: 1, content: new Blob(["X\ntheirs\n"]) }));
  const archive = await writeArchive(
    { scripts, files, tables: [] },
    { signal: new AbortController().signal, report() {} },
  );
  await workbench.runLink(twin);
  await expect(page.getByRole("tab")).toHaveCount(2);
  await workbench.dropFile("a.csv", "X\nmine\n");
  await workbench.dropFile("b.csv", "X\nmine\n");
  const dialog = await openDialog(page);
  await pick(dialog, "Import", "all.zip", Buffer.from(await archive.arrayBuffer()));
  await expect(dialog.getByText(/by its new name: Reader\..*given the imported layout: a = b/)).toBeVisible();
  await expect(workbench.grid("b")).toHaveCount(0);

  await dialog.getByRole("link", { name: "Open Reader" }).click();
  await expect(workbench.status).toHaveText("Ready");
  await workbench.runButton.click();
  await expect(page.getByText('your file "a (imported).csv"')).toBeVisible();
  await button(page, "Allow").click();
  await expect(button(page, "Allow your b.csv")).toBeVisible();
  await button(page, "Allow b (imported).csv").click();
  await expect.poll(() => workbench.rows("computed")).toEqual([["theirs"]]);
  await page.reload();
  await expect.poll(() => workbench.rows("computed")).toEqual([["theirs"]]);
  await expect.poll(() => workbench.rows("quoted")).toEqual([["theirs"]]);
});

test("each file's line gets a name of its own, also before the editor has loaded", async ({ page, workbench }) => {
  await page.goto("./#/new");
  await workbench.dropFile("a.csv", "X\n1\n");
  await workbench.dropFile("a.json", '[{ "X": 2 }]');
  await button(page, "Insert line").first().click();
  await button(page, "Insert line").last().click();
  await expect(workbench.editor).toContainText(/aTable\s=\sawait\sreadCsv.*aTable2\s=\sawait\sreadJson/);
  await workbench.dropFile("a.tsv", "X\n3\n");
  await expect(page.getByText('const aTable3 = await readCsv("a.tsv");')).toBeVisible();
});

test("Ctrl+S saves the script and says so, wherever the focus is", async ({ page, workbench }) => {
  await workbench.openLink("// unrun");
  await page.evaluate(() =>
    addEventListener("keydown", (event) => Object.assign(window, { isTaken: event.defaultPrevented }), true),
  );
  const report = page.getByText("Saved in this browser");
  await workbench.editor.click();
  await page.keyboard.press("ControlOrMeta+s");
  await expect(report).toBeVisible();
  expect(await page.evaluate(() => window.isTaken)).toBe(true);
  await page.reload();
  await expect(page).toHaveURL(/#\/edit\//);
  await expect(workbench.status).toHaveText("Ready");

  const dialog = await openDialog(page);
  await expect(listed(dialog, "Scripts")).toHaveText(["unrun"]);
  await page.keyboard.press("Meta+s");
  await expect(dialog.getByText("Saved in this browser")).toBeVisible();
});

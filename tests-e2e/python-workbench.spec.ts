import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { releaseCode } from "./held-code.ts";
import { button, openDialog, openSample } from "./testing/workspace-actions.ts";
import { test } from "./workbench.ts";

const STARTED = { timeout: 60_000 };

const language = (page) => page.getByRole("button", { name: /^Language: / });
const suggestions = (page) => page.locator(".suggest-widget.visible");

test("Python from a link without a language is switched, run, marked, completed, prompted and stopped", async ({
  workbench,
  page,
}) => {
  await workbench.runLink(`from deephaven import empty_table
prices = empty_table(2).update("Price = 1.5 + i")
def ratio(n):
    return 1 / n
ratio(0)
`);
  await button(page, "Switch to Python and run").click();
  await expect(page.getByRole("progressbar", { name: "Loading Python" })).toBeVisible();
  await expect(workbench.console).toContainText(
    /Line 4: ZeroDivisionError.*line 5, in <module>.*line 4, in ratio/s,
    STARTED,
  );
  await expect(workbench.failedLine).toHaveCount(1);
  await expect(page.getByText("not responding")).toHaveCount(0);

  await workbench.typeAtEnd('prices.where("Pr');
  await expect(suggestions(page)).toContainText("Price");
  await page.keyboard.press("Tab");
  await page.keyboard.type(' > 2").size');
  await page.keyboard.press("Shift+Enter");
  await expect(workbench.console.locator(".entry").last()).toHaveText("1");

  const prompt = page.getByRole("combobox", { name: "Python prompt" });
  await prompt.pressSequentially("for n in (2, 4):\nprint(ratio(n))\n\n");
  await expect(workbench.console).toContainText("0.25");
  await prompt.pressSequentially("prices.column_na");
  await prompt.press("Tab");
  await expect(prompt).toHaveValue("prices.column_names");

  await prompt.fill("while True: pass");
  await prompt.pressSequentially("\n\n");
  await page
    .getByRole("alert")
    .filter({ hasText: "not responding" })
    .getByRole("button", { name: "Stop" })
    .click(STARTED);
  await expect(workbench.status).toHaveText("Stopped");
});

test("a Python script imports a dropped module, reads a dropped file, charts it, and shares all that", {
  tag: "@slow",
}, async ({ workbench, page, browser }) => {
  await page.goto("./#/new?language=python");
  await expect(workbench.editor).toContainText("from deephaven import time_table");
  await workbench.dropFile("sums.py", "def twice(n):\n    return 2 * n\n");
  await workbench.write('import sums\nprint("twice", sums.twice(21))');
  await workbench.runButton.click();
  await button(page, "Allow").click(STARTED);
  await expect(workbench.console).toContainText("twice 42");

  await workbench.dropFile("cups.csv", "Item,Cups\nMocha,420\nLatte,7\n");
  await expect(page.getByText('cups_table = read_csv("cups.csv", ')).toBeVisible();
  await button(page, "Insert line").click();
  await expect(workbench.grid("cups_table")).toContainText("Mocha");
  await page.getByRole("button", { name: "Chart" }).click();
  await button(page, "Add chart").click();
  await expect(workbench.editor).toContainText("from deephaven.plot import Figure");
  await expect(page.getByRole("tab", { name: /cups_table_?[cC]hart/ })).toBeVisible(STARTED);
  await expect(workbench.console.locator(".error")).toHaveCount(0);
  await workbench.dropFile("days.csv", "Day,Cups\n01/02/2024,3\n03/04/2024,5\n");
  await button(page, 'date_order="dmy"').click();
  await expect(page.getByText('read_csv("days.csv", date_order="dmy"')).toBeVisible();

  await button(page, "Share").click();
  await expect(page.getByText("with its imports (sums.py)")).toBeVisible();
  const visitor = await browser.newPage();
  await visitor.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(language(visitor)).toHaveText("Python");
  await visitor.getByText("Read what comes with it").click();
  await expect(visitor.getByText("return 2 * n")).toBeVisible();
  await visitor.close();
});

test("pasted Python offers to switch, which can be undone, and the editor follows without loading Python", async ({
  workbench,
  page,
}) => {
  releaseCode(page.context(), "types");
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await workbench.openLink("");
  await workbench.write('const t = emptyTable(1).update("X = i");');
  await workbench.write("from deephaven import empty_table\nif empty_table:");
  await expect(page.locator(".squiggly-error").first()).toBeVisible(STARTED);
  expect(requests.filter((url) => /assets\/python/.test(url))).toEqual([]);
  await button(page, "Switch to Python").click();
  await button(page, "Undo").click();
  await expect(language(page)).toHaveText("TypeScript");
  await language(page).click();
  await page.getByRole("menuitemradio", { name: "Python" }).click();
  await expect(page.locator(".squiggly-error")).toHaveCount(0);

  await workbench.typeAtEnd("");
  await page.keyboard.type("\nempty_table(1).last_");
  await expect(suggestions(page)).toContainText("last_by");
  await page.keyboard.press("Tab");
  await page.keyboard.type("(");
  await expect(page.locator(".parameter-hints-widget")).toContainText("last_by(by: Names | None = None)");
  await page.keyboard.press("ControlOrMeta+/");
  await expect(workbench.editor).toContainText("# empty_table(1).last_by()");
  await page.reload();
  await expect(language(page)).toHaveText("Python");
  expect(requests.filter((url) => /pyodide/.test(url))).toEqual([]);
});

test("the sample of version 4 keeps its languages, through a copy, a deletion and a download", async ({
  workbench,
  page,
}) => {
  await openSample(page, 4);
  await expect(workbench.grid("sales")).toBeVisible();
  const dialog = await openDialog(page);
  await dialog.getByRole("button", { name: /^Café in Python/ }).click();
  await button(dialog, "Duplicate").click();
  await expect(dialog.getByRole("heading", { name: "Café in Python (copy)" })).toBeVisible();
  await button(dialog, "Delete").click();
  await button(dialog, "Undo").click();
  await expect(dialog.getByRole("listitem").filter({ hasText: "Python · " })).toHaveCount(2);
  const saving = page.waitForEvent("download");
  await button(dialog, "Download").click();
  const file = await saving;
  expect([file.suggestedFilename(), readFileSync(await file.path(), "utf8")]).toEqual([
    "Café in Python (copy).py",
    "cups = 420  # typed last",
  ]);
});

test("a link with an unknown language says so, and a download of Python can be cancelled", async ({
  workbench,
  page,
  context,
}) => {
  await page.goto("./#/new?language=ruby&code=1");
  await expect(page.getByText('Tickpad has no language "ruby"')).toBeVisible();
  await context.route("**/pyodide-*", () => {});
  await workbench.runLink("print(1)", "python");
  await page.getByRole("group", { name: "Loading Python" }).getByRole("button", { name: "Cancel" }).click();
  await expect(workbench.console).toHaveText("Loading Python was cancelled.");
  await expect(workbench.status).toHaveText("Stopped");
});

test("in Python, a view is copied as Python, an input table is stored, and the script opens as an app", {
  tag: "@slow",
}, async ({ workbench, page }) => {
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await workbench.runLink(
    `from deephaven import input_table, new_table
stock = input_table(init_table=new_table({"Sku": ["A", "B"], "Count": [1, 2]}), key_cols="Sku")`,
    "python",
  );
  await expect(workbench.grid("stock")).toContainText("B", STARTED);
  const header = workbench.grid("stock").getByRole("columnheader", { name: /Count/ });
  await header.click();
  await expect(header).toHaveAttribute("aria-sort", "ascending");
  await header.click();
  await expect.poll(async () => (await workbench.rows("stock"))[0][0]).toBe("B");
  await page.getByRole("main").getByRole("button", { name: /^More/ }).click();
  await page.getByRole("menuitem", { name: "Copy as script" }).click();
  await expect.poll(clipboard).toBe('stock.sort_descending("Count")');

  await button(page, "Store").click();
  await button(page, "Copy, and store its rows").click();
  await expect(workbench.console).toContainText('Stored the rows of stock as "stock".');
  await workbench.write(await clipboard());
  await expect(workbench.editor).toContainText('stock = stored_table("stock", ');
  await page.getByRole("link", { name: "Open as app" }).click();
  await expect(workbench.editor).toHaveCount(0);
  await expect(workbench.grid("stock")).toContainText("B", STARTED);
});

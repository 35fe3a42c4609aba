import { readFile } from "node:fs/promises";
import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { cellOf, choose, clipboardOf, press, sizeOf } from "./grid-actions.ts";
import { test, Workbench } from "./workbench.ts";

const SALES = `Day,Region,City,Units,Price
2024-01-05,West,Reno,2,10
2024-01-20,East,Troy,1,30
2024-02-02,West,Bend,4,5
2024-02-11,West,Reno,1,7
2024-02-28,,Nome,3,1
`;

const TICKING = `
const sales = inputTable(newTable({ Region: ["West", "East", "West"], City: ["Reno", "Troy", "Bend"], Units: [2, 1, 4] }));
`;

function toolsOf(workbench, name) {
  const { page } = workbench;
  const button = (label) => page.getByRole("button", { name: label, exact: true });
  return {
    button,
    tool: (label) => button(`${label}: ${name}`).click(),
    add: (well, column) => page.getByLabel(`Add to ${well}`).selectOption(column),
    shows: (...lines) =>
      expect.poll(async () => (await workbench.rows(name)).map((row) => row.join("|"))).toEqual(lines),
    more: async (item) => {
      await button(`More for ${name}`).click();
      await choose(page, item);
    },
    evaluate: async (code) => {
      const prompt = page.getByLabel("Prompt", { exact: true });
      await prompt.fill(code);
      await prompt.press("Enter");
    },
  };
}

test("a dropped CSV becomes sales by region and month, with no code", async ({ page, workbench }) => {
  const { button, tool, add, shows, more } = toolsOf(workbench, "salesTable");
  await workbench.runLink("// Sales");
  await workbench.dropFile("sales.csv", SALES);
  await button("Insert line").click();
  await expect(workbench.editor).toContainText("readCsv");
  const grid = workbench.grid("salesTable");

  await tool("Add column");
  await page.getByRole("dialog").getByLabel("Name").fill("Sales");
  await page.getByLabel("Formula").fill("Units * Prise");
  await expect(page.getByRole("dialog")).toContainText('Did you mean "Price"');
  await page.getByLabel("Formula").fill("Units * Price");
  await expect(page.getByRole("dialog")).toContainText("20, 30, 20");
  await press(page, "Enter");

  await tool("Pivot");
  await page
    .getByRole("group", { name: "Columns to drag" })
    .getByText("Region")
    .dragTo(page.getByRole("group", { name: "Rows" }));
  await add("columns", "Day");
  await add("values", "Sales");
  const pivot = ["Total|50|30|80", "null||3|3", "East|30||30", "West|20|27|47"];
  await shows(...pivot);
  await expect(grid.getByRole("columnheader")).toHaveText(["Region", "2024-01", "2024-02", "Total"]);
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include("tp-table-panel").analyze();
  expect(violations.filter(({ impact }) => impact !== "minor")).toEqual([]);
  await button("Done").click();

  await cellOf(grid, "27").dblclick();
  await shows("2024-02-02|West|Bend|4|5|20|2024-02", "2024-02-11|West|Reno|1|7|7|2024-02");
  await button("Back to the summary").click();
  await shows(...pivot);

  await grid.getByRole("columnheader", { name: "Total" }).click();
  await grid.getByRole("columnheader", { name: "Total" }).click();
  await shows(pivot[0], pivot[3], pivot[2], pivot[1]);
  await button("Filter salesTable").click();
  await page.getByLabel("Filter Total").fill("> 10");
  await shows(pivot[0], pivot[3], pivot[2]);
  const [file] = await Promise.all([page.waitForEvent("download"), more("Download CSV")]);
  expect(await readFile(await file.path(), "utf8")).toBe(
    "Level,Region,2024-01,2024-02,Total\n1,Total,50,30,80\n2,West,20,27,47\n2,East,30,,30\n",
  );

  await button("Chart salesTable").click();
  await page.getByRole("dialog").locator("button.primary").click();
  await expect(page.locator("tp-figure canvas").first()).toBeVisible();
});

test("a view outlasts ticks, Run and reload, goes with a link, and becomes script", async ({
  page,
  workbench,
  browser,
}) => {
  const { button, tool, add, shows, more, evaluate } = toolsOf(workbench, "sales");
  await workbench.runLink(TICKING);
  await tool("Totals");
  await expect(page.locator("tp-grid")).toContainText(/Sum\s*7/);
  await tool("Group by");
  await add("rows", "Region");
  await add("rows", "City");
  await add("values", "Units");
  await shows("Total||7", "East||1", "West||6");
  await press(page, "Escape");
  await cellOf(workbench.grid("sales"), "1").click();
  await press(page, "ArrowDown", "ArrowLeft", "ArrowLeft", "ArrowRight");
  const opened = ["Total||7", "East||1", "West||6", "West|Bend|4", "West|Reno|2"];
  await shows(...opened);
  await evaluate(
    'sales.add([{ Region: "North", City: "Nome", Units: 5 }, { Region: "West", City: "Reno", Units: 1 }]); 0',
  );
  await shows("Total||13", "East||1", "North||5", "West||7", "West|Bend|4", "West|Reno|3");

  const header = workbench.grid("sales").getByRole("columnheader", { name: "City" });
  await header.click({ button: "right" });
  await choose(page, "Widen");
  const { width } = await header.boundingBox();
  await page.reload();
  await workbench.runButton.click();
  await shows(...opened);
  expect((await header.boundingBox()).width).toBe(width);

  await button("Share").click();
  await expect(page.getByText("Link copied")).toBeVisible();
  const other = new Workbench(await browser.newPage());
  await other.page.goto(await clipboardOf(page)());
  await other.runButton.click();
  await toolsOf(other, "sales").shows(...opened);
  await other.page.close();

  await more("Copy as script");
  await expect.poll(clipboardOf(page)).toContain('.withOpenDepth(1, ["West"])');
  const script = await clipboardOf(page)();
  await more("Reset view");
  await shows("West|Reno|2", "East|Troy|1", "West|Bend|4");
  await evaluate(`const again = ${script}`);
  await toolsOf(workbench, "again").shows(...opened);
  expect((await workbench.grid("again").getByRole("columnheader", { name: "City" }).boundingBox()).width).toBe(width);
});

test("a tree of a million nodes opens and scrolls, and only its view is sent", async ({ page, workbench }) => {
  await page.addInitScript(() => {
    window.largestMessage = 0;
    const { Worker: Plain } = window;
    window.Worker = class extends Plain {
      constructor(...args) {
        super(...args);
        this.addEventListener("message", ({ data }) => {
          window.largestMessage = Math.max(window.largestMessage, JSON.stringify(data ?? "").length);
        });
      }
    };
  });
  const { more, evaluate } = toolsOf(workbench, "nodes");
  await workbench.runLink(`
    const _rows = inputTable(emptyTable(1_000_000).update("Id = i", "Parent = i == 0 ? NULL_INT : (int) ((i - 1) / 10)", "N = 0"), { keyCols: "Id" });
    const nodes = _rows.tree("Id", "Parent");
    const wide = emptyTable(1_000_000).update("A = i % 3", "B = i");`);
  const grid = workbench.grid("nodes");
  await cellOf(grid, "0").first().click();
  await expect.poll(() => sizeOf(grid)).toBe(11);
  await page.evaluate(() => (window.largestMessage = 0));
  await more("Open all");
  await expect.poll(() => sizeOf(grid)).toBe(1_000_000);
  await grid.press("ControlOrMeta+End");
  await expect(cellOf(grid, "111110")).toBeVisible();
  await evaluate('_rows.add(emptyTable(200_000).update("Id = i + 1", "Parent = (int) (i / 10)", "N = 7")); 0');
  await expect(cellOf(grid, "7").first()).toBeVisible();
  const largest = await page.evaluate(() => window.largestMessage);
  expect(largest).toBeGreaterThan(0);
  expect(largest).toBeLessThan(30_000);

  const wide = toolsOf(workbench, "wide");
  await wide.tool("Pivot");
  await wide.add("columns", "B");
  await expect(page.getByRole("alert").filter({ hasText: "2,000" })).toBeVisible();
});

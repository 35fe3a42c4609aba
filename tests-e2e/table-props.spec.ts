import { expect } from "@playwright/test";
import { expectAccessible } from "./axe.ts";
import { cellOf, choose, clipboardOf, press } from "./grid-actions.ts";
import { test } from "./workbench.ts";

const BOOK = `const _book = inputTable(newTable({ Sym: ["A", "B", "C"], Desk: ["x", "x", "y"], Move: [30.5, -10, 5], Size: [10, 20, 40] }), { keyCols: "Sym" });`;

test("a ui.table pins aggregations, and draws bars, heat and sparklines that follow an edit", async ({
  workbench,
  page,
}) => {
  await workbench.runLink(`${BOOK}
    const app = ui.fragment(
      ui.table(_book, {
        name: "book", showQuickFilters: true, backColumns: "Desk", columnGroups: [{ name: "Figures", children: ["Size", "Move"] }],
        aggregations: [ui.TableAgg("Sum"), ui.TableAgg("Last", { cols: "Sym" })], aggregationsPosition: "top",
        format_: [
          { cols: "Size", mode: ui.TableDatabar({ markers: [{ value: 30 }] }) },
          { cols: "Move", backgroundColor: ui.TableHeatmap({ gradient: ["#000000", "#ffffff"] }) },
          { cols: "Move", if_: "Move < 0", color: "negative" },
        ],
      }),
      ui.table(_book.groupBy("Desk").view("Size"), { name: "trends", format_: { cols: "Size", mode: ui.TableSparkline() } }),
      ui.table(_book.rollup(AggSum("Size"), "Desk"), { name: "desks", columnDisplayNames: { Size: "Volume" } }),
    );`);
  const grid = workbench.grid("book");
  const sum = page.getByRole("group", { name: "Sum" });
  await expect(grid.getByRole("columnheader")).toHaveText(["", "Figures", "", "Sym", "Size", "Move", "Desk"]);
  await expect(sum).toHaveText(/Sum 70\s*Sum 25.5/);
  await expect(cellOf(grid, "20").locator(".data-bar")).toHaveAttribute("style", /width:50.0%/);
  await expect(cellOf(grid, "30.5")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  const [last, first] = [
    await page.getByRole("group", { name: "Last" }).boundingBox(),
    await cellOf(grid, "A").boundingBox(),
  ];
  expect(first.y).toBeCloseTo(last.y + last.height, 0);
  await expect(workbench.grid("trends").locator(".line").first()).toHaveAttribute("d", "M0 100L100 0");
  await expect(workbench.grid("desks").getByRole("columnheader")).toHaveText(["Group", "Desk", "Volume"]);
  await cellOf(workbench.grid("desks"), "Total").click();
  await expect.poll(() => workbench.rows("desks")).toEqual([["Total", "", "70"]]);
  await expectAccessible(page, "table props");

  await expect(page.getByRole("button", { name: "Add row" })).toBeVisible();
  await cellOf(grid, "10").dblclick();
  await page.locator(".cell-editor textarea").fill("80");
  await press(page, "Enter");
  await expect(cellOf(grid, "20").locator(".data-bar")).toHaveAttribute("style", /width:25.0%/);
  await expect(workbench.grid("trends").locator(".line").first()).toHaveAttribute("d", "M0 0L100 100");
  await page.getByRole("textbox", { name: "Filter Desk" }).fill("x");
  await expect(sum).toHaveText(/Sum 100\s*Sum 20.5/);
});

test("a script's entries end a grid's menus", async ({ workbench, page }) => {
  await workbench.runLink(`${BOOK}
    const app = ui.table(_book, {
      hiddenColumns: "Sym", alwaysFetchColumns: "Sym",
      contextMenu: [
        { title: "<b>Tell", icon: "add", description: "Prints it", action: (cell) => println("told", cell.columnName, cell.value, cell.alwaysFetchColumns.Sym.value) },
        ({ value }) => (value === 20 ? { title: "More", actions: [{ title: "Deep", action: (cell) => println("deep", cell.textValue) }] } : null),
      ],
      contextHeaderMenu: { title: "Header", action: (cell) => println("header", cell.columnName, cell.isColumnHeader) },
    });`);
  const grid = workbench.grid("app");
  const item = (name: string) => page.getByRole("menuitem", { name, exact: true });
  await cellOf(grid, "40").click({ button: "right" });
  await expect(item("<b>Tell")).toHaveAttribute("title", "Prints it");
  await expect(item("<b>Tell").locator("svg")).toBeVisible();
  await expect(item("More")).toHaveCount(0);
  await item("<b>Tell").click();
  await expect(workbench.console).toContainText("told Size 40 C");

  await press(page, "ArrowUp", "Shift+F10");
  await expect(item("Copy")).toBeFocused();
  await expectAccessible(page, "a script's menu");
  await press(page, "End", "ArrowRight");
  await expect(item("Deep")).toBeFocused();
  await press(page, "ArrowLeft", "End", "Enter", "Enter");
  await expect(workbench.console).toContainText("deep 20");
  await expect(grid).toBeFocused();
  await grid.getByRole("columnheader", { name: "Move" }).click({ button: "right" });
  await item("Header").click();
  await expect(workbench.console).toContainText("header Move true");
});

for (const child of ["_book", "ui.table(_book, { density: 'compact' })"]) {
  test(`${child} in a dashboard has a panel's tools, and its view outlasts its tab and Run`, async ({
    workbench,
    page,
  }) => {
    await workbench.runLink(`${BOOK}
      const app = ui.dashboard(ui.panel(ui.tabs(
        ui.tab(${child}, { title: "Rows" }),
        ui.tab(_book.partitionBy("Desk"), { title: "Parts" }),
        ui.tab(_book.rollup(AggSum("Size"), "Desk"), { title: "Desks" }),
      )));`);
    const grid = workbench.grid("app");
    const symbols = async () => (await workbench.rows("app")).map(([sym]) => sym).join();
    await expect(page.getByRole("button", { name: "Add row" })).toBeVisible();
    await cellOf(grid, "10").dblclick();
    await page.locator(".cell-editor textarea").fill("11");
    await press(page, "Enter");
    await cellOf(grid, "11").click();
    await press(page, "ControlOrMeta+C");
    await expect.poll(clipboardOf(page)).toBe("11");
    await press(page, "ControlOrMeta+Z");
    await expect(cellOf(grid, "10")).toBeVisible();
    await grid.getByRole("columnheader", { name: "Move" }).click();
    await expect.poll(symbols).toBe("B,C,A");
    await page.getByRole("button", { name: "Filter app" }).click();
    await page.getByRole("searchbox", { name: "Search app" }).fill("x");
    await expect.poll(symbols).toBe("B,A");
    await page.getByRole("button", { name: /^Totals/ }).click();
    await expect(page.getByRole("group", { name: "Totals" })).toContainText("Sum 30");
    await page.getByRole("button", { name: "More for app" }).click();
    const download = page.waitForEvent("download");
    await choose(page, "Download CSV");
    expect((await download).suggestedFilename()).toBe("app.csv");
    await grid.getByRole("columnheader", { name: "Size" }).click({ button: "right" });
    await choose(page, "Statistics");
    await expect(page.getByText("Deviation")).toBeVisible();
    await press(page, "Escape");

    await page.getByRole("tab", { name: "Parts" }).click();
    await expect.poll(symbols).toBe("A,B");
    await page.getByRole("tab", { name: "Desks" }).click();
    await expect.poll(symbols).toBe("Total,x,y");
    await page.getByRole("tab", { name: "Rows" }).click();
    await expect.poll(symbols).toBe("B,A");
    await grid.getByRole("columnheader", { name: "Desk" }).click({ button: "right" });
    await choose(page, "Group by");
    await expect.poll(symbols).toBe("Total,x");
    const before = await grid.elementHandle();
    await workbench.runButton.click();
    await expect.poll(() => before?.evaluate(({ isConnected }) => isConnected)).toBe(false);
    await expect.poll(symbols).toBe("Total,x");
  });
}

test("a dashboard's table is edited, pivoted, copied as script, charted and stored", async ({ workbench, page }) => {
  await workbench.runLink(`${BOOK}
    const app = ui.dashboard(ui.column(
      ui.panel(ui.table(_book, { name: "part", hiddenColumns: "Move", quickFilters: { Size: ">10" } })),
      ui.panel(ui.tabs(ui.tab(ui.table(_book.view("Sym"), { name: "made" }), { title: "Made" }), ui.tab(_book, { title: "Whole" }))),
    ));`);
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const rows = (name: string) => async () => (await workbench.rows(name)).map((row) => row.join()).join(" ");
  await expect(button("Add row")).toBeVisible();
  await cellOf(workbench.grid("part"), "20").dblclick();
  await page.locator(".cell-editor textarea").fill("21");
  await press(page, "Enter");
  await expect.poll(rows("part")).toBe("B,x,21 C,y,40");
  await expect(button("Chart made")).toBeHidden();
  await expect(button("Store")).toBeHidden();
  await page.getByRole("tab", { name: "Whole" }).click();
  await expect.poll(rows("app")).toMatch(/B,x,-10(\.0)?,21/);
  await button("Store").click();
  await button("Copy, and store its rows").click();
  await expect(workbench.console).toContainText("Stored the rows of _book");

  await button("Pivot: part").click();
  await page.getByLabel("Add to rows").selectOption("Sym");
  await page.getByLabel("Add to columns").selectOption("Desk");
  await page.getByLabel("Add to values").selectOption("Size");
  await expect.poll(rows("part")).toBe("Total,21,40,61 B,21,,21 C,,40,40");
  await button("Done").click();
  await button("More for part").click();
  await choose(page, "Copy as script");
  await expect
    .poll(clipboardOf(page))
    .toMatch(/^_book\s+.where\("Size > 10"\)\s+.view\("Sym", "Desk", "Size"\)\s+.pivot/);
  await button("Chart part").click();
  await button("Add chart").click();
  await expect(workbench.editor).toContainText("bookChart");
  await expect(page.getByRole("tab", { name: "bookChart" })).toBeVisible();
});

test("a table or a tile that is out of sight is sent nothing", async ({ workbench, page }) => {
  await page.addInitScript(() => {
    const heard: string[] = Object.assign(window, { heard: [] }).heard;
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.addEventListener("message", ({ data }) => {
          if (data?.type === "viewport" || data?.type === "totals") heard.push(data.panel);
        });
      }
    };
  });
  await workbench.runLink(`
    const _t = timeTable("PT0.05S").view("N = i").tail(3);
    const both = (name) => [ui.tile(_t, { label: name }), ui.table(_t, { name, aggregations: ui.TableAgg("Sum") })];
    const app = ui.dashboard(ui.stack(
      ui.panel(both("stacked"), { title: "One" }),
      ui.panel(ui.tabs(ui.tab(both("tabbed"), { title: "Three" }), ui.tab(both("last"), { title: "Four" })), { title: "Two" }),
    ));
    const other = ui.table(_t);`);
  /** How many sources are sent anything while a grid ticks, once it has been in view for a while. */
  const sourcesBeside = async (name: string): Promise<number> => {
    await workbench.expectTicking(name);
    await page.evaluate("heard.length = 0");
    await workbench.expectTicking(name);
    return page.evaluate("new Set(heard).size");
  };
  const open = (name: string) => page.getByRole("tab", { name }).click();
  await expect(page.getByRole("tab", { name: "other" })).toHaveAttribute("draggable", "true");
  await expect(page.getByRole("group", { name: "stacked" })).toHaveText(/\d/);
  expect(await sourcesBeside("stacked")).toBe(3);
  await page.getByRole("tab", { name: "other" }).dragTo(page.getByRole("tab", { name: "app" }));
  await open("app");
  expect(await sourcesBeside("stacked")).toBe(2);
  await open("Two");
  expect(await sourcesBeside("tabbed")).toBe(2);
  await open("Four");
  expect(await sourcesBeside("last")).toBe(2);
  await open("other");
  expect(await sourcesBeside("other")).toBe(1);
  await open("app");
  expect(await sourcesBeside("last")).toBe(2);
});

import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

test("a grid reports presses by mouse and keyboard, freezes columns, and searches", async ({ page, workbench }) => {
  await workbench.runLink(`
    const _wide = emptyTable(500).view("Id = i", "Tag = \`<b>row \` + i", ...Array.from({ length: 80 }, (_, n) => \`C\${n} = i * \${n}\`));
    const app = ui.component(() => {
      const [heard, setHeard] = ui.useState([]);
      const [density, setDensity] = ui.useState("regular");
      const hear = (text) => setHeard((earlier) => [...earlier.slice(-3), text]);
      return [
        ui.heading(heard.join(", ") || "Nothing"),
        ui.button("Tighten", { onPress: () => setDensity("compact") }),
        ui.table(_wide, {
          density, showSearch: true, frozenColumns: "Tag", hiddenColumns: density === "compact" ? ["Id", "C0"] : "Id",
          alwaysFetchColumns: "Id", columnDisplayNames: { Tag: "<i>Label" },
          onCellPress: (cell) => hear("cell " + cell.value),
          onRowPress: (row) => hear("row " + row.Id.value),
          onRowDoublePress: (row) => hear("double " + row.Id.value),
          onColumnPress: (name) => hear("column " + name),
          onSelectionChange: (rows) => hear("selected " + rows.map((row) => row.Id.value).join("+")),
        }),
      ];
    })();`);
  const grid = workbench.grid("app");
  const heard = page.getByRole("tabpanel").getByRole("heading");
  const cell = (name: string) => grid.getByRole("gridcell", { name, exact: true });
  await expect(grid.getByRole("columnheader").first()).toHaveText("<i>Label");

  await cell("<b>row 2").click();
  await expect(heard).toHaveText("cell <b>row 2, row 2, column Tag, selected 2");
  for (const key of ["ArrowDown", "ArrowRight", "ArrowRight", "ArrowRight", "Shift+Space"]) await grid.press(key);
  await expect(heard).toHaveText("cell 6, row 3, column C2, selected 2+3");
  await expect(grid.getByRole("row", { selected: true })).toHaveCount(2);
  await cell("<b>row 4").dblclick();
  await expect(heard).toHaveText("cell <b>row 4, row 4, column Tag, double 4");

  await grid.evaluate((element) => element.scrollTo(element.scrollWidth, 100 * 26));
  await expect(cell(String(101 * 72))).toBeInViewport();
  await expect(cell("<b>row 101")).toBeInViewport();
  // Other columns make another table, which starts at the same row.
  await page.getByRole("button", { name: "Tighten" }).click();
  await expect(grid).toHaveAttribute("aria-colcount", "80");
  await expect(grid.getByRole("gridcell").first()).toHaveText("<b>row 100");

  await page.getByRole("searchbox").fill("ROW 49");
  await expect(grid).toHaveAttribute("aria-rowcount", "12");
});

test("a press means the row that was under the pointer when it went down", async ({ page, workbench }) => {
  await workbench.runLink(`
    const app = ui.table(timeTable("PT0.1S").view("N = i").tail(3), { onRowPress: (row) => println("pressed " + row.N.value) });`);
  const grid = workbench.grid("app");
  await expect(grid).toHaveAttribute("aria-rowcount", "4");
  await grid.evaluate((element) =>
    element.addEventListener("pointerdown", ({ target }) =>
      element.setAttribute("data-seen", (target as Element).textContent),
    ),
  );
  await grid.getByRole("gridcell").first().hover();
  await page.mouse.down();
  await workbench.expectTicking("app");
  await page.mouse.up();
  await expect(workbench.console).toContainText(`pressed ${await grid.getAttribute("data-seen")}`);
});

test("a dashboard has tabs and dividers, and a hidden tab's grid reads nothing", async ({ page, workbench }) => {
  await workbench.runLink(`
    let _reads = 0;
    const _probe = { toString: () => "read " + ++_reads };
    const _ticks = timeTable("PT0.1S").tail(1);
    const Check = ui.component(() => {
      ui.useCellData(_ticks);
      const before = ui.useRef(0);
      const isReading = _reads > before.current;
      before.current = _reads;
      return ui.panel(isReading ? "Reading" : _reads > 0 ? "Resting" : "Unread", { title: "Check" });
    });
    const app = ui.dashboard(ui.row(
      ui.stack("Loose", ui.panel(_ticks.update("Probe = _probe"), { title: "<b>Grid" }), { width: 70 }),
      Check(),
    ));`);
  const check = page.getByRole("tabpanel", { name: "Check" });
  await expect(check).toHaveText("Unread");
  await page.getByRole("tab", { name: "<b>Grid" }).click();
  await expect(check).toHaveText("Reading");
  await page.keyboard.press("ArrowLeft");
  await expect(page.getByRole("tabpanel", { name: "Untitled" })).toHaveText("Loose");
  await expect(check).toHaveText("Resting");

  const divider = page.getByRole("separator", { name: "Resize panels" });
  await divider.press("ArrowLeft");
  await expect(divider).toHaveAttribute("aria-valuenow", "68");
  await divider.dragTo(check, { targetPosition: { x: 100, y: 50 } });
  await expect.poll(async () => Number(await divider.getAttribute("aria-valuenow"))).toBeGreaterThan(72);
});

test("on a phone a dashboard's panels stack and scroll", async ({ page, workbench }) => {
  await workbench.runLink(`
    const _t = emptyTable(10000).update("X = i");
    const _chart = Figure().plotXy({ seriesName: "X", t: _t, x: "X", y: "X" }).show();
    app = ui.dashboard(ui.column(
      ui.row(ui.panel(_t, { title: "A" }), ui.panel(_chart, { title: "B" }), { height: 20 }),
      ui.row(ui.panel(ui.text("Rows"), ui.flex(_t), { title: "C" }), ui.panel(_t, { title: "D" })),
    ));`);
  await page.getByRole("link", { name: "Open as app" }).click();
  await expect(page.getByRole("link", { name: "Edit" })).toBeVisible();
  const panel = (name: string) => page.getByRole("tabpanel", { name, exact: true });
  const boxes = () => Promise.all([..."ABCD"].map((name) => panel(name).boundingBox()));
  await expect(page.locator("tp-chart")).toBeVisible();
  const [a, b] = await boxes();
  expect(b.y).toBe(a.y);

  await page.setViewportSize({ width: 390, height: 800 });
  let bottom = 0;
  for (const { y, width, height } of await boxes()) {
    expect(y).toBeGreaterThan(bottom);
    expect(width).toBeGreaterThan(330);
    expect(height).toBeGreaterThanOrEqual(280);
    expect(height).toBeLessThan(400);
    bottom = y + height;
  }
  await page.getByRole("tab", { name: "B", exact: true }).hover();
  await page.mouse.wheel(0, 2000);
  await expect(panel("D")).toBeInViewport({ ratio: 0.95 });
});

import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { cellOf, choose, clipboardOf, press, selectedIn } from "./grid-actions.ts";
import { test } from "./workbench.ts";

const SIZE = 10_000_000;
const ROW_HEIGHT = 26;

test.describe("ten million rows", () => {
  test.beforeEach(async ({ workbench }) => {
    await workbench.runLink(`const big = emptyTable(${SIZE}).update("X = ii", "Y = ii * 3")`);
    await expect(workbench.grid("big")).toHaveAttribute("aria-rowcount", `${SIZE + 1}`);
  });

  const firstX = async (workbench) => Number((await workbench.rows("big"))[0][0]);

  async function expectLastRow(workbench) {
    const row = workbench.grid("big").getByRole("row").last();
    await expect(row.getByRole("gridcell")).toHaveText([`${SIZE - 1}`, `${(SIZE - 1) * 3}`]);
    await expect(row).toHaveAttribute("aria-rowindex", `${SIZE + 1}`);
    await expect(row).toBeInViewport({ ratio: 0.95 });
    expect(await workbench.grid("big").getByRole("row").count()).toBeLessThan(50);
  }

  test("the keyboard reaches both ends", async ({ page, workbench }) => {
    await workbench.grid("big").focus();
    for (const modifier of ["", "Control+"]) {
      await page.keyboard.press(`${modifier}End`);
      await expectLastRow(workbench);
      await page.keyboard.press(`${modifier}Home`);
      await expect.poll(() => firstX(workbench)).toBe(0);
    }
    await page.keyboard.press("PageDown");
    await page.keyboard.press("PageDown");
    await expect.poll(() => firstX(workbench)).toBeGreaterThan(10);

    await page.keyboard.press("Control+A");
    await page.keyboard.press("Control+C");
    await expect(page.getByText("Nothing was copied. At most 100,000 cells can be copied at once.")).toBeVisible();
  });

  test("the scrollbar's thumb reaches the last row", async ({ page, workbench }) => {
    const box = await workbench.grid("big").boundingBox();
    const x = box.x + box.width - 7;
    await page.mouse.move(x, box.y + 24);
    await page.mouse.down();
    // Chromium takes one move of a thumb in a frame and drops the rest, so the hand keeps moving until it shows.
    async function dragTo(share) {
      await page.mouse.move(x, box.y + share * box.height - 1);
      await page.mouse.move(x, box.y + share * box.height);
      return (await firstX(workbench)) / SIZE;
    }
    await expect.poll(() => dragTo(0.5)).toBeCloseTo(0.5, 1);
    await expect.poll(() => dragTo(1)).toBeCloseTo(1, 4);
    await page.mouse.up();
    await expectLastRow(workbench);
  });

  test("the wheel skips no rows in the middle, and reaches the last row", async ({ page, workbench }) => {
    await workbench.grid("big").hover();
    await workbench.grid("big").evaluate((grid) => grid.scrollTo(0, grid.scrollHeight / 2));
    await expect.poll(() => firstX(workbench)).toBeGreaterThan(SIZE * 0.49);
    const start = await firstX(workbench);
    await page.mouse.wheel(0, 10 * ROW_HEIGHT);
    await expect.poll(() => firstX(workbench)).toBe(start + 10);
    await page.mouse.wheel(0, SIZE * ROW_HEIGHT);
    await expectLastRow(workbench);
  });
});

for (const [what, start] of [
  ["a short table", 1_000],
  ["a table taller than its scrollbar", 1_000_000],
]) {
  test(`ticks move neither the rows nor the columns of ${what}`, async ({ page, workbench }) => {
    await workbench.runLink(
      `const t = merge(emptyTable(${start}).view("X = ii"), timeTable("PT0.001S").view("X = ii"))`,
    );
    const grid = workbench.grid("t");
    const size = async () => Number(await grid.getAttribute("aria-rowcount"));
    await expect.poll(size).toBeGreaterThan(start);
    await grid.press("End");
    // The rows at hand stay up until those at the cursor arrive.
    await expect(grid.getByRole("gridcell", { selected: true })).toBeInViewport();
    const look = async () => [
      (await workbench.rows("t")).slice(0, 20),
      await grid.getByRole("columnheader").boundingBox(),
    ];
    const before = await look();
    await expect.poll(size).toBeGreaterThan((await size()) + 1_000);
    expect(await look()).toEqual(before);
    await expect(page.locator(":focus")).toHaveRole("grid");

    const follow = page.getByRole("button", { name: "Follow new rows" });
    const lastRow = () =>
      grid.evaluate((element) => [
        element.querySelector("[role=rowgroup] > :last-child").ariaRowIndex,
        element.ariaRowCount,
      ]);
    await follow.click();
    await workbench.expectTicking("t");
    const [shown, count] = await lastRow();
    expect(shown).toBe(count);
    await grid.hover();
    await page.mouse.wheel(0, -300);
    await expect(follow).toHaveAttribute("aria-pressed", "false");
  });
}

test("a grid keeps its place while another tab is in front", async ({ page, workbench }) => {
  await page.setViewportSize({ width: 390, height: 600 });
  await workbench.runLink(`a = emptyTable(1000).update("X = i"); b = emptyTable(1).update("X = i")`);
  await expect(workbench.grid("a")).toHaveAttribute("aria-rowcount", "1001");
  await workbench.grid("a").press("End");
  await expect(workbench.grid("a").getByRole("row").last()).toHaveText("999");
  await page.getByRole("tab", { name: "b" }).click();
  await expect(workbench.grid("b")).toHaveAttribute("aria-rowcount", "2");
  await page.getByRole("tab", { name: "a" }).click();
  await expect(workbench.grid("a").getByRole("row").last()).toHaveText("999");
  expect(await workbench.grid("a").evaluate((grid) => grid.scrollTop)).toBeGreaterThan(900 * ROW_HEIGHT);
});

test("a wide table draws only the columns in reach, and scrolls to its last", async ({ workbench }) => {
  await workbench.runLink(`wide = emptyTable(3).update(Array.from({ length: 500 }, (_, n) => "C" + n + " = " + n))`);
  const grid = workbench.grid("wide");
  await expect(grid).toHaveAttribute("aria-rowcount", "4");
  await grid.evaluate((element) => element.scrollTo(element.scrollWidth, 0));
  await expect(grid.getByRole("gridcell").last()).toHaveText("499");
  expect(await grid.getByRole("columnheader").count()).toBeLessThan(100);
});

test("cells show every digit, nulls apart from text, and markup as text", async ({ workbench }) => {
  await workbench.runLink(
    `t = newTable(longCol("N", 9007199254740993n, null), stringCol("S", "<b>bold</b>", "null")); println("<i>x</i>")`,
  );
  await expect
    .poll(() => workbench.rows("t"))
    .toEqual([
      ["9007199254740993", "<b>bold</b>"],
      ["null", "null"],
    ]);
  const cells = workbench.grid("t").getByRole("gridcell");
  await expect(cells.nth(0)).toHaveCSS("text-align", "right");
  await expect(cells.nth(2)).toHaveCSS("font-style", "italic");
  await expect(cells.nth(3)).toHaveCSS("font-style", "normal");
  await expect(workbench.console).toHaveText("<i>x</i>");
});

test("an empty table shows its headers and 0 rows", async ({ page, workbench }) => {
  await workbench.runLink(`t = inputTable({ Name: "String", Count: "int" })`);
  await expect(page.getByRole("tabpanel")).toContainText("0 rows");
  await expect(workbench.grid("t").getByRole("columnheader")).toHaveText(["Name", "Count"]);
  await expect(workbench.grid("t")).toHaveAttribute("aria-rowcount", "1");
});

test("a table without columns says why it looks blank", async ({ page, workbench }) => {
  await workbench.runLink("t = emptyTable(5)");
  await expect(page.getByRole("tabpanel", { name: "t" })).toContainText("5 rows, no columns");
});

async function chooseSetting(page, name) {
  await page.getByRole("button", { name: "Grid settings" }).click();
  await choose(page, name);
}

test("ranges copy exactly, columns are arranged, and settings outlast a reload", async ({ page, workbench }) => {
  await workbench.runLink(`t = emptyTable(1000).update("N = 9007199254740993L + ii", "D = (i + 1) / 3.0",
    "S = i == 0 ? \`=1+1\` : \`row \` + i", "At = '2024-07-04T13:30:00Z'")`);
  const grid = workbench.grid("t");
  const headers = grid.getByRole("columnheader");
  const copied = clipboardOf(page);
  await expect(grid.getByRole("row").nth(1).getByRole("gridcell")).toHaveText([
    "9007199254740993",
    "0.3333",
    "=1+1",
    "2024-07-04T13:30:00.000Z",
  ]);

  await cellOf(grid, "9007199254740993").dragTo(cellOf(grid, "row 1"));
  await expect(selectedIn(grid)).toHaveCount(6);
  await press(page, "Control+C");
  await expect
    .poll(copied)
    .toBe("9007199254740993\t0.3333333333333333\t'=1+1\n9007199254740994\t0.6666666666666666\trow 1");
  await expect(page.getByText("Copied 6 cells. 1 cell got a leading '")).toBeVisible();
  await chooseSetting(page, "Escape formulas");
  await cellOf(grid, "=1+1").click();
  await press(page, "Shift+End", "Shift+F10");
  await choose(page, "Copy with headers");
  await expect.poll(copied).toMatch(/^S\n=1\+1\n(row \d+\n){998}row 999$/);
  await press(page, "Home");
  await expect(grid).toHaveAttribute("aria-activedescendant", await cellOf(grid, "=1+1").getAttribute("id"));

  const widthOf = async (name) => (await headers.getByText(name, { exact: true }).locator("..").boundingBox()).width;
  const width = await widthOf("S");
  await press(page, "ArrowUp", "Shift+ArrowRight");
  await expect.poll(() => widthOf("S")).toBe(width + 24);
  const edge = await headers.nth(2).boundingBox();
  await page.mouse.move(edge.x + edge.width - 2, edge.y + 10);
  await page.mouse.down();
  await page.mouse.move(edge.x + edge.width + 28, edge.y + 10);
  await page.mouse.up();
  await expect.poll(() => widthOf("S")).toBe(width + 54);
  await press(page, "Alt+ArrowDown");
  await choose(page, "Freeze column");
  await expect(grid).toBeFocused();
  await headers.getByText("D", { exact: true }).click({ button: "right" });
  await page.getByRole("menuitem", { name: "Hide column" }).click();
  await expect(headers).toHaveText(["S", "N", "At"]);
  await expect(headers.first()).toHaveCSS("position", "sticky");
  await expect(page.getByText("1,000 rows, 1 column hidden")).toBeVisible();
  await chooseSetting(page, "Show D");
  await expect(headers).toHaveText(["S", "N", "D", "At"]);

  await chooseSetting(page, "Time zone: UTC");
  await page.getByRole("combobox", { name: "Show instants in" }).selectOption("America/New_York");
  await press(page, "Escape");
  await chooseSetting(page, "Show every digit");
  await page.reload();
  await expect(grid).toContainText("2024-07-04T09:30:00.000-04:00");
  await expect(grid).toContainText("0.3333333333333333");
  await expect(grid.locator(".flash")).toHaveCount(0);
});

test("an input table is edited in place while it ticks", async ({ page, workbench }) => {
  await workbench.runLink(`t = inputTable({ Sym: "String", Size: "int" }, { keyCols: "Sym" });
    t.add({ Sym: ["TICK", "ACME", "BOLT"], Size: [0, -10, -20] });
    let _count = 0;
    setInterval(() => t.add([{ Sym: "TICK", Size: ++_count }]), 100);`);
  const grid = workbench.grid("t");
  const rest = async () => (await workbench.rows("t")).slice(1).join(" ");
  await expect(grid).toHaveAttribute("aria-readonly", "false");
  await expect(grid.locator(".flash.rose")).toHaveCount(1);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(grid.locator(".flash")).toHaveCount(0);

  await cellOf(grid, "-10").click();
  await page.keyboard.type("12x");
  await press(page, "Enter");
  const box = page.getByRole("textbox", { name: "Size of ACME" });
  await expect(box).toHaveAccessibleDescription('Size: "12x" is not a whole number.');
  await workbench.expectTicking("t");
  await expect(box).toHaveValue("12x");
  await expect(selectedIn(grid)).toHaveText(["-10"]);
  await press(page, "Backspace", "Enter");
  await expect.poll(rest).toBe("ACME,12 BOLT,-20");
  await expect(selectedIn(grid)).toHaveText(["-20"]);

  await press(page, "Delete");
  await expect.poll(rest).toBe("ACME,12");
  await page.getByRole("button", { name: "Undo", exact: true }).click();
  await expect.poll(rest).toBe("ACME,12 BOLT,-20");

  await press(page, "Insert");
  const form = page.getByRole("form", { name: "New row" });
  await form.getByLabel("Size").fill("7");
  await form.getByLabel("Sym").fill("ACME");
  await press(page, "Enter");
  await expect(form.getByRole("alert")).toHaveText("Sym: There is already a row with the key ACME.");
  const { violations } = await new AxeBuilder({ page }).include("tp-grid").analyze();
  expect(violations).toEqual([]);
  await press(page, "End", "2", "Enter");
  await expect.poll(rest).toBe("ACME,12 BOLT,-20 ACME2,7");
});

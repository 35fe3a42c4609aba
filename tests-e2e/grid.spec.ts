import { expect } from "@playwright/test";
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
    await page.keyboard.press("ArrowDown");
    await expect.poll(() => firstX(workbench)).toBe(1);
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
    await expect.poll(async () => (await workbench.rows("t"))[0]).not.toEqual(["0"]);
    const look = async () => [
      (await workbench.rows("t")).slice(0, 20),
      await grid.getByRole("columnheader").boundingBox(),
    ];
    const before = await look();
    await expect.poll(size).toBeGreaterThan((await size()) + 1_000);
    expect(await look()).toEqual(before);
    await expect(page.locator(":focus")).toHaveRole("grid");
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

import { readFile } from "node:fs/promises";
import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

async function expectAccessible(page, selector) {
  const { violations } = await new AxeBuilder({ page }).include(selector).analyze();
  expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
}

test("a ticking table is sorted, filtered, described, copied and saved from its panel", async ({ page, workbench }) => {
  await workbench.runLink(`
    const t = newTable({ Sym: ["b", "a\`", "c", "a\`"], Size: [2, 4, 3, 1] })
      .naturalJoin(timeTable("PT0.1S").countBy("Ticks"), []);`);
  const sizes = async () => (await workbench.rows("t")).map((row) => row[1]).join(" ");
  const header = (name) => page.getByRole("columnheader", { name });
  const choose = async (name) => {
    await page.getByRole("button", { name: "More for t" }).click();
    await page.getByRole("menuitem", { name }).click();
  };
  await header("Sym").click();
  await expect.poll(sizes).toBe("4 1 2 3");
  await header("Size").click({ modifiers: ["Shift"] });
  await expect.poll(sizes).toBe("1 4 2 3");
  await expect(header("Sym")).toHaveAttribute("aria-sort", "ascending");

  await page.getByRole("button", { name: "Filter t" }).click();
  await expect(page.getByRole("searchbox", { name: "Search t" })).toBeFocused();
  await page.keyboard.type("A`");
  await expect.poll(sizes).toBe("1 4");
  await page.keyboard.type("z");
  await expect(page.getByText("No rows match")).toBeVisible();
  await page.keyboard.press("Escape");

  const filter = page.getByRole("textbox", { name: "Filter Size" });
  await filter.click();
  await page.keyboard.type(">x1");
  await expect(filter).toHaveAccessibleDescription(/">x1" does not suit "Size", which is double/);
  await expectAccessible(page, "tp-table-panel");
  await page.keyboard.press("ArrowLeft");
  await workbench.expectTicking("t");
  await page.keyboard.press("Backspace");
  await expect(filter).toHaveValue(">1");
  await expect.poll(sizes).toBe("4 2 3");

  await choose("Column statistics");
  const card = page.getByRole("dialog", { name: "Column statistics" });
  await card.getByRole("combobox").selectOption("Size");
  await expect(card).toContainText(/Rows\s*3.*Mean\s*3.*Sum\s*9/s);
  await expectAccessible(page, ".statistics-card");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("button", { name: "More for t" })).toBeFocused();

  await page.getByRole("gridcell", { name: "c", exact: true }).click({ button: "right" });
  await page.getByRole("menuitem", { name: "Leave out this value" }).click();
  await expect.poll(sizes).toBe("4 2");
  await choose("Copy as script");
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe('t\n  .where("Size > 1")\n  .where("Sym != `c`")\n  .sort("Sym", "Size")');
  const saved = page.waitForEvent("download");
  await choose("Download CSV");
  expect((await saved).suggestedFilename()).toBe("t.csv");
  expect(await readFile(await (await saved).path(), "utf8")).toMatch(
    /^Sym,Size,Ticks\s+a`,4(\.0)?,\d+\s+b,2(\.0)?,\d+\s*$/,
  );

  await choose("Clear sorts and filters");
  await expect.poll(sizes).toBe("2 4 3 1");
});

test("on a phone, the keyboard picks a partition and makes a live chart of it", async ({ page, workbench }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await workbench.runLink(`
    const bySym = timeTable("PT0.05S").view("Sym = i % 2 == 0 ? \`ACME\` : \`BOLT\`", "Price = sin(i / 9)", "Timestamp")
      .partitionBy("Sym");`);
  const picker = page.getByRole("combobox", { name: "Sym" });
  await expect(picker.getByRole("option")).toHaveText(["ACME", "BOLT"]);
  await picker.press("ArrowDown");
  await expect.poll(async () => (await workbench.rows("bySym"))[0]?.[0]).toBe("BOLT");

  await page.getByRole("button", { name: "Chart bySym" }).press("Enter");
  const dialog = page.getByRole("dialog", { name: "Chart of bySym" });
  await expect(dialog.getByRole("radio", { name: "Line" })).toBeChecked();
  await expect(dialog).toContainText('t: bySym.filter("Sym == `BOLT`").merge()');
  await expect(dialog.getByRole("radio")).toHaveCount(16);
  await expectAccessible(page, ".chart-dialog");
  await page.keyboard.press("Enter");
  await expect(workbench.editor).toContainText(".show();");
  await expect(page.getByRole("tab", { name: "bySymChart" })).toBeVisible();
  await expect(page.getByText("Price by Timestamp", { exact: true })).toBeVisible();
});

test("a header sorts a ui.table, and an input table is edited through its sort", async ({ page, workbench }) => {
  await workbench.runLink(`
    const t = inputTable(newTable({ Sym: ["b", "a"], Size: [1, 2] }), { keyCols: "Sym" });
    const app = ui.table(t);`);
  await workbench.grid("t").getByRole("columnheader", { name: "Sym" }).click();
  await expect.poll(async () => (await workbench.rows("t"))[0]).toEqual(["a", "2"]);
  await expect(workbench.grid("t")).toHaveAttribute("aria-readonly", "false");
  await workbench.grid("t").getByRole("gridcell", { name: "2" }).dblclick();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.type("0\n");
  await expect.poll(async () => (await workbench.rows("app")).join(" ")).toBe("b,1 a,0");
  await workbench.grid("app").getByRole("columnheader", { name: "Size" }).click();
  await expect.poll(async () => (await workbench.rows("app")).join(" ")).toBe("a,0 b,1");
});

test("filters refuse a decimal comma, show for a hidden column and keep alternatives, and the search finds dates", async ({
  page,
  workbench,
}) => {
  await workbench.runLink(
    `t = newTable({ S: ["a", "b", "c"], N: [2.6, 26, 3] }).update("Day = epochDaysToLocalDate(19908 + i)")`,
  );
  const grid = workbench.grid("t");
  const expectRows = (names) =>
    expect.poll(async () => (await workbench.rows("t")).map(([first]) => first).join("")).toBe(names);
  await page.getByRole("button", { name: "Filter t" }).click();
  await page.getByRole("searchbox", { name: "Search t" }).fill("07-05");
  await expectRows("b");
  await page.keyboard.press("Escape");
  await page.getByRole("textbox", { name: "Filter N" }).fill(">2,5");
  await expect(page.getByRole("alert")).toContainText("Try 2.5 with a point");
  await expectRows("abc");

  await page.getByRole("textbox", { name: "Filter S" }).fill("a || c");
  await expectRows("ac");
  await grid.getByRole("gridcell", { name: "a", exact: true }).click({ button: "right" });
  await page.getByRole("menuitem", { name: "Leave out this value" }).click();
  await expectRows("c");

  await page.getByRole("textbox", { name: "Filter N" }).fill(">3");
  await grid.getByRole("columnheader", { name: "N", exact: true }).click({ button: "right" });
  await page.getByRole("menuitem", { name: "Hide column" }).click();
  await expectRows("");
  await page.getByText("N (hidden)").locator("..").getByRole("textbox").clear();
  await expectRows("c");
});

test.describe("in Tokyo", () => {
  test.use({ timezoneId: "Asia/Tokyo" });

  test("statistics have every digit and the grid's zone", async ({ page, workbench }) => {
    await page.addInitScript(() => localStorage.setItem("tickpad.v1.grid", '{"timeZone":"local"}'));
    await workbench.runLink(
      `t = emptyTable(2).update("L = 9223372036854775806L + i", "D = 1234567.123456789", "At = '2024-07-04T23:30Z'")`,
    );
    await page.getByRole("button", { name: "More for t" }).click();
    await page.getByRole("menuitem", { name: "Column statistics" }).click();
    const card = page.getByRole("dialog", { name: "Column statistics" });
    await expect(card).toContainText("Sum18,446,744,073,709,551,613");
    await card.getByLabel("Column").selectOption("D");
    await expect(card).toContainText("Maximum1,234,567.123456789");
    await card.getByLabel("Column").selectOption("At");
    await expect(card).toContainText("Minimum2024-07-05T08:30:00.000+09:00");
  });
});

test("a download says when it escaped cells, and its menu turns that off", async ({ page, workbench }) => {
  await workbench.runLink(`t = newTable({ S: ["+41 44 555", "-", "@Anna", "plain"] }).update("N = -1 - i")`);
  const choose = async (name) => {
    await page.getByRole("button", { name: "More for t" }).click();
    await page.getByRole("menu").getByText(name).click();
  };
  const download = async () => {
    const [file] = await Promise.all([page.waitForEvent("download"), choose("Download CSV")]);
    return Buffer.concat(await (await file.createReadStream()).toArray()).toString();
  };
  await expect(workbench.grid("t")).toHaveAttribute("aria-rowcount", "5");
  expect(await download()).toBe("S,N\n'+41 44 555,-1\n'-,-2\n'@Anna,-3\nplain,-4\n");
  await expect(page.getByText("Downloaded t.csv. 3 cells got a leading '")).toBeVisible();
  await choose("Escape formulas in CSV");
  expect(await download()).toBe("S,N\n+41 44 555,-1\n-,-2\n@Anna,-3\nplain,-4\n");
  await expect(page.getByText("got a leading")).toHaveCount(0);
});

import AxeBuilder from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";
import { test } from "./workbench.ts";

const tab = (page: Page, name: string): Locator => page.getByRole("tab", { name, exact: true });

/** The tabs of each stack, in reading order. */
function stacks(page: Page): Promise<string[]> {
  return page.getByRole("tablist").evaluateAll((lists) => lists.map((list) => list.textContent.replace(/\s+/g, "")));
}

async function boxOf(part: Locator): Promise<{ x: number; y: number; width: number; height: number }> {
  await expect(part).toBeVisible();
  return (await part.boundingBox()) ?? boxOf(part);
}

async function pick(page: Page, button: Locator, item: string): Promise<void> {
  await button.click();
  await page.getByRole("menu").getByText(item, { exact: true }).click();
}

test("panels dock, resize, maximise, close and reopen, and stay so after Run and a reload", async ({
  page,
  workbench,
}) => {
  await workbench.runLink(["a", "b", "c"].map((name) => `${name} = emptyTable(500).update("X = i")`).join("\n"));
  const panel = (name: string): Locator => page.getByRole("tabpanel", { name, exact: true });
  await expect(tab(page, "c")).toHaveAttribute("draggable", "true");
  await expect(workbench.grid("c")).toHaveAttribute("aria-rowcount", "501");
  await workbench.grid("c").press("ControlOrMeta+End");
  const lastRow = workbench.grid("c").getByRole("gridcell", { name: "499" });
  await expect(lastRow).toBeInViewport();

  await tab(page, "c").dragTo(panel("a"), { targetPosition: { x: 60, y: 120 } });
  await expect.poll(() => stacks(page)).toEqual(["c", "a", "b"]);
  expect((await boxOf(panel("c"))).y).toBe((await boxOf(panel("a"))).y);
  await expect(lastRow).toBeInViewport();
  await tab(page, "b").dragTo(panel("a"));
  await expect.poll(() => stacks(page)).toEqual(["c", "ab"]);

  const before = await boxOf(panel("c"));
  await page.mouse.move(before.x + before.width + 5, 400);
  await page.mouse.down();
  await page.mouse.move(before.x + 250, 400, { steps: 3 });
  await page.mouse.up();
  await page.getByRole("separator", { name: "Resize editor" }).press("ArrowLeft");
  await page.getByRole("separator", { name: "Resize console" }).dragTo(page.getByRole("region", { name: "Editor" }));
  await workbench.runButton.click();
  await expect(workbench.grid("b")).toBeVisible();
  await page.reload();
  await expect.poll(() => stacks(page)).toEqual(["c", "ab"]);
  await expect(workbench.grid("b")).toBeVisible();
  await expect(tab(page, "c")).toHaveAttribute("draggable", "true");
  expect((await boxOf(panel("c"))).width).toBeCloseTo(255, -1.5);
  expect((await boxOf(page.getByRole("region", { name: "Editor" }))).width).toBeCloseTo(565, -1);
  expect((await boxOf(workbench.console)).height).toBeGreaterThan(380);

  await page.getByRole("button", { name: "Maximise" }).first().click();
  await expect.poll(() => stacks(page)).toEqual(["c"]);
  await page.getByRole("button", { name: "Restore" }).click();
  await tab(page, "b").getByTitle("Close").click();
  await expect.poll(() => stacks(page)).toEqual(["c", "a"]);
  const panels = page.getByRole("button", { name: "Panels" });
  await pick(page, panels, "b");
  await expect(workbench.grid("b")).toBeVisible();

  // The keyboard alone: to the stack's menu, whose first item splits it.
  await tab(page, "b").focus();
  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(page.getByRole("menu")).toBeVisible();
  for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
  await expect.poll(() => stacks(page)).toEqual(["c", "a", "b"]);
  await expect(tab(page, "b")).toBeFocused();
  await page.keyboard.press("Delete");
  await expect.poll(() => stacks(page)).toEqual(["c", "a"]);
  await expect(tab(page, "c")).toBeFocused();
  await pick(page, panels, "Reset layout");
  await expect.poll(() => stacks(page)).toEqual(["a", "b", "c"]);

  // The fifth panel has to share a stack, and being new it comes to the front.
  await workbench.typeAtEnd("; d = a; e = a;");
  await workbench.runButton.click();
  await expect(workbench.grid("e")).toBeVisible();
});

test("the welcome page shows all at once, in either theme, and what is hidden gets no messages", async ({
  page,
  workbench,
}) => {
  await page.addInitScript(() => {
    const counts = Object.assign(window, { heard: { latest: 0, totals: 0, figure: 0 } }).heard;
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.addEventListener("message", ({ data }) => {
          if (data?.type === "viewport" || data?.type === "figure") counts[data.panel ?? "figure"]++;
        });
      }
    };
  });
  const heard = (): Promise<Record<string, number>> => page.evaluate("heard");
  await page.goto("./");
  const chart = page.getByRole("tabpanel", { name: "prices" }).locator("canvas");
  for (const part of [chart, workbench.grid("latest"), workbench.grid("totals"), workbench.console]) {
    await expect(part).toBeInViewport({ ratio: 0.99 });
  }
  await expect(page.getByRole("link", { name: "Examples" })).toHaveAttribute("href", "#/examples");
  await expect(page.getByRole("link", { name: "Docs" })).toHaveAttribute("href", "#/docs");
  await expect(tab(page, "latest")).toHaveAttribute("draggable", "true");

  await pick(page, page.getByRole("button", { name: "Theme" }), "Dark theme");
  await expect(page.locator("sp-theme")).toHaveAttribute("color", "dark");
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);

  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(900);

  await page.getByRole("region", { name: "latest" }).getByRole("button", { name: "Maximise" }).click();
  await workbench.expectTicking("latest");
  const before = await heard();
  await workbench.expectTicking("latest");
  expect(before.figure * before.totals).toBeGreaterThan(0);
  expect(await heard()).toMatchObject({ figure: before.figure, totals: before.totals });

  await page.setViewportSize({ width: 390, height: 844 });
  await page.reload();
  await expect.poll(() => stacks(page)).toEqual(["latesttotalsprices"]);
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(12, 16, 22)");
  await pick(page, page.getByRole("banner").getByRole("button", { name: "More" }), "System theme");
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(238, 241, 244)");
  await tab(page, "prices").click();
  await expect(chart).toBeVisible();
});

test("the tab of a failed table, figure or component is marked, also behind another", async ({ page, workbench }) => {
  await workbench.runLink(`let isBroken = false;
    const check = (n) => { if (isBroken) throw new Error("boom"); return n; };
    good = timeTable("PT0.1S");
    bad = good.update("X = (int) check(i)");
    chart = Figure().plotXy({ seriesName: "X", t: bad, x: "X", y: "X" }).show();
    const _count = good.countBy("N");
    part = ui.component(() => check(ui.useCellData(_count, 0)))();
    board = ui.stack(ui.panel(ui.button("Break", { onPress() { isBroken = true; } }), { title: "Fine" }), ui.panel(bad, { title: "Inner" }));`);
  const tab = (name: string) => page.getByRole("tab", { name, exact: true });
  await tab("board").click();
  await expect(tab("bad")).toHaveAccessibleDescription("");
  await page.getByRole("button", { name: "Break" }).click();
  // The dock draws the first tabs, and plain frames the second.
  for (const width of [1440, 390]) {
    await page.setViewportSize({ width, height: 900 });
    for (const name of ["bad", "chart", "part", "board", "Inner"]) {
      await expect(tab(name)).toHaveAccessibleDescription("Failed");
      await expect.poll(() => tab(name).evaluate((it) => getComputedStyle(it, "::before").content)).toContain("!");
    }
    for (const name of ["good", "Fine"]) await expect(tab(name)).toHaveAccessibleDescription("");
  }
  await page.getByLabel("Prompt").fill("bad = good");
  await page.keyboard.press("Enter");
  await expect(tab("bad")).toHaveAccessibleDescription("");
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 800 } });

  test("a tap on a tab with a short name shows its panel, and does not close it", async ({ page, workbench }) => {
    await workbench.runLink(`a = emptyTable(1).view("X = 1"); b = emptyTable(1).view("X = 2")`);
    await expect.poll(() => workbench.rows("a")).toEqual([["1"]]);
    await page.getByRole("tab", { name: "b" }).tap();
    await expect.poll(() => workbench.rows("b")).toEqual([["2"]]);
  });
});

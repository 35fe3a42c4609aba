import { expect } from "@playwright/test";
import { sizeOf } from "./grid-actions.ts";
import { test } from "./workbench.ts";

test("a script that does not respond is named, and after Stop no row shows in another's place", async ({
  page,
  workbench,
}) => {
  await workbench.openLink(`t = merge(emptyTable(5000).view("X = ii"), timeTable("PT0.1S").view("X = ii + 5000"));
    hang = ui.button("Hang", { onPress() { for (;;); } });`);
  await expect(workbench.stopButton).toBeDisabled();
  await expect(workbench.stopButton).toHaveCSS("opacity", "0.5");
  await workbench.runButton.click();
  const [grid, panel] = [workbench.grid("t"), page.getByRole("tabpanel", { name: "t", exact: true })];
  await expect.poll(() => sizeOf(grid)).toBeGreaterThan(5_000);
  await expect(panel).toContainText("Live");
  await page.getByRole("button", { name: "Hang" }).click();
  await expect(page.getByRole("alert")).toContainText("The script is not responding");
  await expect(panel).toContainText("Not responding");

  await page.getByRole("alert").getByRole("button", { name: "Stop" }).click();
  await expect(panel).toContainText("Frozen until the next run");
  await expect(workbench.stopButton).toBeDisabled();
  await expect(page.getByRole("alert")).toHaveCount(0);
  await grid.getByRole("columnheader").click();
  await expect(grid.getByRole("columnheader")).not.toHaveAttribute("aria-sort");
  await grid.evaluate((element) => element.scrollTo(0, 26 * 3_000));
  await expect(panel).toContainText("The blank cells were not loaded when the script stopped.");
  expect(await workbench.rows("t")).toEqual([]);
  await grid.evaluate((element) => element.scrollTo(0, 26 * 10));
  await expect(grid.getByRole("gridcell").first()).toHaveText("10");
  await expect(panel).not.toContainText("blank cells");
});

test("the notice goes when a busy script comes back, and a paused table says so", { tag: "@slow" }, async ({
  page,
  workbench,
}) => {
  await workbench.runLink(`t = timeTable("PT0.1S").tail(1); for (const end = Date.now() + 6000; Date.now() < end; );`);
  await expect(page.getByRole("alert")).toContainText("The script is not responding");
  await workbench.expectTicking("t");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await page.getByRole("button", { name: "Inspector" }).click();
  await page.getByRole("button", { name: "Pause" }).click();
  await expect(page.getByRole("tabpanel", { name: "t", exact: true, includeHidden: true })).toContainText("Paused");
});

test("after Stop, a panel that was behind a tab says how old it is", async ({ page, workbench }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await workbench.runLink(`a = timeTable("PT0.1S").tail(1); b = a.view("Timestamp"); c = a.head(1)`);
  await workbench.expectTicking("a");
  await page.getByRole("tab", { name: "b" }).click();
  await workbench.expectTicking("b");
  await workbench.stopButton.click();
  for (const [name, text] of Object.entries({ a: "Frozen as last shown, at", c: "not loaded", b: "Frozen until" })) {
    await page.getByRole("tab", { name }).click();
    await expect(page.getByRole("tabpanel", { name })).toContainText(text);
  }
});

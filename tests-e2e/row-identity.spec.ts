import { expect } from "@playwright/test";
import { cellOf, clipboardOf, press, selectedIn, sizeOf } from "./grid-actions.ts";
import { test } from "./workbench.ts";

const TICKS = `_ticks = merge(emptyTable(3000).view("X = ii - 3000"), timeTable("PT0.001S").view("X = ii"))`;

/** Presses whatever cell is there, which a locator would not do while rows move. */
async function pointAt(page, grid, row) {
  const box = await grid.boundingBox();
  await page.mouse.click(box.x + 20, box.y + 26 * (row + 1.5));
}

async function letRowsCome(grid, count) {
  await expect.poll(() => sizeOf(grid)).toBeGreaterThan((await sizeOf(grid)) + count);
}

test("the view and the selection stay on their rows in a fast table that is sorted newest first", {
  tag: "@slow",
}, async ({ page, workbench }) => {
  await workbench.runLink(`${TICKS}; t = _ticks`);
  const grid = workbench.grid("t");
  await grid.getByRole("columnheader").dblclick();
  await expect(grid.getByRole("columnheader")).toHaveAttribute("aria-sort", "descending");
  await workbench.expectTicking("t");

  // At the top the rows stream past, until one is picked.
  await pointAt(page, grid, 2);
  await letRowsCome(grid, 500);
  const [picked] = await selectedIn(grid).allTextContents();
  await letRowsCome(grid, 1_000);
  await expect(selectedIn(grid)).toHaveText([picked]);

  await page.mouse.wheel(0, 2_000);
  await expect(selectedIn(grid)).toHaveCount(0);
  await letRowsCome(grid, 1_000);
  const seen = await workbench.rows("t");
  await letRowsCome(grid, 1_000);
  expect(await workbench.rows("t")).toEqual(seen);
  await press(page, "Control+C");
  await expect.poll(clipboardOf(page)).toBe(picked);

  await cellOf(grid, seen[3][0]).dragTo(cellOf(grid, seen[5][0]));
  await grid.evaluate((element) => element.scrollTo(0, 0));
  await workbench.expectTicking("t");
  await press(page, "Control+C");
  await expect.poll(clipboardOf(page)).toBe(seen.slice(3, 6).join("\n"));
});

test("a ring keeps its selected row until it leaves, and then says so", async ({ page, workbench }) => {
  await workbench.runLink(`_rows = inputTable({ X: "int" }); let _next = 0;
    const push = (count) => _rows.add({ X: Array.from({ length: count }, () => _next++) });
    t = ringTable(_rows, 1000); push(1000);
    more = ui.button("More", { onPress: () => push(600) });`);
  const grid = workbench.grid("t");
  await expect.poll(() => sizeOf(grid)).toBe(1_000);
  await grid.press("End");
  await cellOf(grid, "995").click();
  await page.getByRole("button", { name: "More", exact: true }).click();
  await expect(selectedIn(grid).locator("..")).toHaveAttribute("aria-rowindex", `${995 - 600 + 2}`);
  await grid.press("Control+C");
  await expect.poll(clipboardOf(page)).toBe("995");

  await page.getByRole("button", { name: "More", exact: true }).click();
  await expect(page.getByText("The selected row has left the table.")).toBeVisible();
  await expect(selectedIn(grid)).toHaveCount(0);
  await grid.press("Control+C");
  await expect(page.getByText("Nothing was copied. The selected row has left the table.")).toBeVisible();
});

test("keys that come before the first rows are kept for them", async ({ page, workbench }) => {
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    const held = [];
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.type === "subscribe" && !window.isOpen) held.push(() => postMessage.call(this, message));
      else postMessage.call(this, message, ...rest);
    };
    window.letRowsIn = () => {
      window.isOpen = true;
      for (const send of held) send();
    };
  });
  await workbench.runLink(`t = inputTable(emptyTable(500).update("K = i", "V = 0"), { keyCols: "K" })`);
  await workbench.grid("t").press("End");
  await press(page, "ArrowRight", "4", "2");
  await expect(workbench.grid("t")).toHaveAttribute("aria-rowcount", "-1");
  await page.evaluate(() => window.letRowsIn());
  await expect(page.getByRole("textbox", { name: "V of 499" })).toHaveValue("42");
});

import { expect } from "@playwright/test";
import { cellOf, choose, paste, press, selectedIn } from "./grid-actions.ts";
import { test } from "./workbench.ts";

const STOCK = `t = inputTable({ Sku: "String", Count: "int", Note: "String" }, { keyCols: "Sku" });
  t.add({ Sku: ["A", "B"], Count: [1, 2], Note: ["a", "b"] });`;

async function open(workbench, source = STOCK) {
  await workbench.runLink(source);
  await expect(workbench.page.getByRole("button", { name: "Add row" })).toBeVisible();
  const text = async () => (await workbench.rows("t")).join(" ");
  return { grid: workbench.grid("t"), expectRows: (rows) => expect.poll(text).toBe(rows) };
}

test("cells from a spreadsheet replace and add rows, all or nothing, and every edit is undone", async ({
  page,
  workbench,
}) => {
  const { grid, expectRows } = await open(workbench);
  const states = ["A,1,a B,2,b"];
  const expectStep = (rows) => expectRows(states[states.push(rows) - 1]);
  await cellOf(grid, "B").click();
  await paste(page, "B\t5\tfine\r\nC\tmany\t\r\n\t7\t\r\n");
  await expect(page.getByText("Nothing was pasted.")).toContainText(
    'Line 2, Count: "many" is not a whole number. Line 3, Sku: A key needs a value.',
  );
  await paste(page, 'B\t5\t"say ""hi"""\r\nC\t6\t"two\nlines"\r\n');
  await expectStep('A,1,a B,5,say "hi" C,6,two\nlines');
  await expect(page.getByText("Added 1 row and changed 1 row.")).toBeVisible();

  await page.getByRole("button", { name: "Add row" }).click();
  await paste(page, "Note\tSku\r\nnew\tD\r\nagain\tC\r\n");
  await expectStep('A,1,a B,5,say "hi" C,6,again D,null,new');
  await paste(page, "E\t9\te\r\n");
  await expect(page.getByRole("form", { name: "New row" }).getByLabel("Count")).toHaveValue("9");
  await press(page, "Escape");

  await cellOf(grid, "A").click();
  await press(page, "Z", "Tab");
  await expectStep('B,5,say "hi" C,6,again D,null,new Z,1,a');
  await expect(selectedIn(grid)).toHaveText(["1"]);
  await press(page, "8", "Enter");
  await expectStep('B,5,say "hi" C,6,again D,null,new Z,8,a');
  await cellOf(grid, "C").click();
  await press(page, "Delete");
  await expectStep('B,5,say "hi" D,null,new Z,8,a');

  const sorted = (rows) => rows.split(/ (?=[A-Z],)/).sort();
  const expectState = (rows) =>
    expect.poll(async () => (await workbench.rows("t")).map(String).sort()).toEqual(sorted(rows));
  for (const rows of states.toReversed().slice(1)) {
    await press(page, "Control+Z");
    await expectState(rows);
  }
  await expect(page.getByText("has left the table")).toHaveCount(0);
  await press(page, "Control+Shift+Z");
  await expectState(states[1]);
});

test("Run, Stop, a reload and another page ask before they discard edits", async ({ page, workbench }) => {
  const { grid, expectRows } = await open(workbench);
  await cellOf(grid, "1").click();
  await press(page, "7", "Control+Enter");
  await expect(page.getByRole("alert")).toContainText("Run discards 1 edit that you made in grids.");
  await press(page, "Enter");
  await expect(grid).toBeFocused();
  await workbench.stopButton.click();
  await page.getByRole("alert").getByRole("button", { name: "Cancel" }).click();
  const asked = page.waitForEvent("dialog");
  await page.evaluate(() => void setTimeout(() => location.reload()));
  await (await asked).dismiss();
  const [address, askedAgain] = [page.url(), page.waitForEvent("dialog").then((dialog) => dialog.dismiss())];
  await page.getByRole("link", { name: "Open as app" }).click();
  await askedAgain;
  await expect(page).toHaveURL(address);
  await expectRows("A,7,a B,2,b");

  await workbench.runButton.click();
  await page.getByRole("button", { name: "Run anyway" }).click();
  await expectRows("A,1,a B,2,b");
  await workbench.stopButton.click();
  await expect(workbench.status).toHaveText("Stopped");
});

test("keys that outrun the worker go to the cells that they were meant for", async ({ page, workbench }) => {
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.type === "gridRequest") setTimeout(() => postMessage.call(this, message), 300);
      else postMessage.call(this, message, ...rest);
    };
  });
  const { grid, expectRows } = await open(workbench);
  await cellOf(grid, "1").click();
  await press(page, "5", "Tab", "x", "y", "Backspace", "z", "Enter", "ArrowLeft", "6", "0", "Enter");
  await expectRows("A,5,xz B,60,b");
  await press(page, "Insert", "C", "Enter", "A", "Enter", "D", "Tab", "4", "Enter", "E");
  await expectRows("A,5,xz B,60,b C,null,null D,4,null");
  await expect(page.getByRole("form").getByRole("alert")).toContainText("already a row with the key A");
});

test("a list with a header and keys goes by key from any cell, and one value fills a selection", async ({
  page,
  workbench,
}) => {
  const { grid, expectRows } = await open(workbench);
  await cellOf(grid, "A").click();
  await paste(page, "Sku\tCount\r\nB\t20\r\nC\t30\r\n");
  await expectRows("A,1,a B,20,b C,30,null");
  await cellOf(grid, "a").dragTo(cellOf(grid, "b"));
  await paste(page, "same\r\n");
  await expectRows("A,1,same B,20,same C,30,null");

  await workbench.editor.click();
  await press(page, "ControlOrMeta+Home", "Shift+Enter");
  await expect(page.getByText("Run discards 2 edits")).toBeVisible();
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 800 } });

  test("a tap selects a cell, and its menu pastes there", async ({ page, workbench }) => {
    const { grid, expectRows } = await open(workbench);
    await page.evaluate(() => navigator.clipboard.writeText("8\tx\r\n9\ty\r\n"));
    await cellOf(grid, "1").tap();
    await expect(selectedIn(grid)).toHaveText(["1"]);
    await cellOf(grid, "1").dispatchEvent("contextmenu");
    await choose(page, "Paste");
    await expectRows("A,8,x B,9,y");
    await page.getByRole("button", { name: "Undo", exact: true }).tap();
    await expectRows("A,1,a B,2,b");
  });
});

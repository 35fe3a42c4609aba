import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

test("a first visit shows several ticking tables with no click, before the editor has loaded", async ({
  page,
  workbench,
}) => {
  await page.goto("./");
  for (const name of ["latest", "totals"]) {
    await workbench.expectTicking(name);
  }
  await expect(page).toHaveURL(/\/a\/b\/#\/edit\/\d+$/);
  await expect(workbench.editor).toContainText("Welcome to Tickpad");
  await expect(workbench.editor).toContainText("Your turn");
});

test("trades are filtered, reduced to the latest and sampled", async ({ page, workbench }) => {
  await page.goto("./#/new");
  await workbench.write(`const symbols = ["ACME", "BOLT", "CORE"];
const trades = timeTable("PT0.01S").update("Sym = symbols[randomInt(0, 3)]", "Price = randomDouble(90, 110)");
const latest = trades.where("Price > 95").lastBy("Sym");
const sampled = latest.snapshotWhen(timeTable("PT1S"), { stampCols: ["At = Timestamp"] });`);
  await page.keyboard.press("ControlOrMeta+Enter");

  await expect(page.getByRole("tab")).toHaveText(["trades", "latest", "sampled"]);
  await expect(workbench.grid("trades")).toHaveAttribute("aria-rowcount", /^\d{3,}$/);
  await expect(workbench.grid("sampled")).toHaveAttribute("aria-rowcount", "4");
  await expect(workbench.grid("sampled").getByRole("columnheader")).toHaveText(["Sym", "Timestamp", "Price", "At"]);
  await workbench.expectTicking("latest");
  await workbench.expectTicking("sampled");
  const latest = await workbench.rows("latest");
  expect(latest.map(([symbol]) => symbol).sort()).toEqual(["ACME", "BOLT", "CORE"]);
  expect(Math.min(...latest.map(([, , price]) => Number(price)))).toBeGreaterThan(95);
});

test("panels appear while the script awaits, and follow a timer", async ({ page, workbench }) => {
  await workbench.runLink(`let n = 0;
    const _hidden = emptyTable(1);
    let counter = _hidden.update("N = n");
    setInterval(() => { n++; counter = _hidden.update("N = n") }, 100);
    await new Promise(() => {});`);
  await workbench.expectTicking("counter");
  await expect(page.getByRole("tab")).toHaveText(["counter"]);
});

test("every table is reachable by its tab, with the mouse or the keyboard", async ({ page, workbench }) => {
  const names = ["a", "b", "c", "d", "e", "f", "g"];
  await workbench.runLink(names.map((name, n) => `const ${name} = emptyTable(1).update("X = ${n}")`).join("\n"));
  for (const [n, name] of names.entries()) {
    await page.getByRole("tab", { name, exact: true }).click();
    await expect.poll(() => workbench.rows(name)).toEqual([[`${n}`]]);
  }
  await page.keyboard.press("ArrowLeft");
  await expect(page.getByRole("tab", { name: "c" })).toBeFocused();
  await expect(workbench.grid("c")).toBeVisible();
  await expect(workbench.grid("g")).toBeHidden();
});

test("a phone shows the controls, the console and a ticking table", async ({ page, workbench }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto("./");
  await workbench.expectTicking("latest");
  for (const part of [workbench.runButton, workbench.stopButton, workbench.console]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("the keyboard can leave the editor for the tables", async ({ page, workbench }) => {
  await workbench.runLink("t = emptyTable(1).update('X = 1')");
  const tab = page.getByRole("tab", { name: "t" });
  await expect(tab).toHaveAttribute("draggable", "true");
  await workbench.editor.click();
  await page.keyboard.press("Escape");
  const button = (name) => page.getByRole("button", { name });
  for (const next of [tab, button("Maximise"), button("Arrange panel"), workbench.grid("t")]) {
    await page.keyboard.press("Tab");
    await expect(next).toBeFocused();
  }
});

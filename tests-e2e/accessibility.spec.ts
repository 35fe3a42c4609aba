import { expect } from "@playwright/test";
import { expectAccessible } from "./axe.ts";
import { test } from "./workbench.ts";

test("the workbench and its workspace dialog", async ({ page, workbench }) => {
  await page.goto("./");
  await expect(workbench.editor).toContainText("Welcome");
  await expect(page.locator("tp-panel-area canvas").first()).toBeVisible();
  await workbench.expectTicking("latest");
  await expectAccessible(page, "workbench");
  await workbench.stopButton.click();
  await workbench.dropFile("sales.csv", "Store,Amount\nNorth,12\n");
  await page.getByRole("button", { name: "Workspace" }).click();
  await expect(page.getByRole("dialog")).toContainText("sales.csv");
  await expectAccessible(page, "workspace dialog");
});

test("the pages to read, and the market monitor as an app", { tag: "@slow" }, async ({ page, workbench }) => {
  for (const [hash, title] of [
    ["nowhere", "Page not found"],
    ["docs", "Manual"],
    ["docs/joins", "Joins"],
  ]) {
    await page.goto(`./#/${hash}`);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
    await expectAccessible(page, hash);
  }

  await page.goto("./#/examples");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Examples");
  await expectAccessible(page, "gallery");

  await page.getByRole("button", { name: "Run: Market monitor" }).click();
  await expect(page).toHaveURL(/#\/edit\/\d+$/);
  await page.goto(page.url().replace("/edit/", "/app/"));
  await expect(page.locator("tp-app-page canvas").first()).toBeVisible();
  await workbench.expectTicking("monitor");
  await expectAccessible(page, "app");
});

import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

const SAVED_URL = /#\/edit\/\d+$/;

test("a link's script waits for Run, even after an edit and a reload", async ({ page, workbench }) => {
  await workbench.openLink(`println("ran" + 1)`);
  await expect(workbench.editor).toContainText("println");
  await expect(page).toHaveURL(/#\/new\?code=/);
  await workbench.typeAtEnd(" // read");
  await page.reload();
  await expect(workbench.editor).toContainText("// read");
  await expect(workbench.status).toHaveText("Ready");
  await expect(workbench.console).toBeEmpty();
  await workbench.runButton.click();
  await expect(workbench.console).toHaveText("ran1");
});

test("a script runs on load only if it was run and not stopped", async ({ page, workbench }) => {
  await workbench.runLink(`println("ran" + 1)`);
  await expect(page).toHaveURL(SAVED_URL);
  const url = page.url();
  await page.reload();
  await expect(workbench.console).toHaveText("ran1");

  await workbench.stopButton.click();
  await page.reload();
  await expect(workbench.status).toHaveText("Ready");

  await page.goto("about:blank");
  await page.goto("./");
  await expect(page).toHaveURL(url);
  await expect(workbench.status).toHaveText("Ready");
});

test("changing the script's own path does not run it again", async ({ page, workbench }) => {
  await workbench.runLink(`println("run", Math.random()); t = timeTable("PT0.1S").tail(1)`);
  await expect(workbench.console).toContainText("run 0.");
  const output = await workbench.console.textContent();
  const deepLink = `${page.url()}/-/users/42?tab=2`;
  await page.goto(deepLink);
  await workbench.expectTicking("t");
  await expect(workbench.console).toHaveText(output);
  await page.reload();
  await workbench.expectTicking("t");
  await expect(page).toHaveURL(deepLink);
});

test("Back and the workspace list return to an earlier script", async ({ page, workbench }) => {
  await workbench.runLink(`println("first")`);
  await workbench.runLink(`println("second")`);
  await expect(workbench.console).toHaveText("second");
  await page.goBack();
  await expect(workbench.console).toHaveText("first");
  await page.getByRole("button", { name: "Workspace" }).click();
  await page.getByRole("link", { name: "second" }).click();
  await expect(workbench.console).toHaveText("second");
});

test("an unknown page or script is not found, and has a way home", async ({ page, workbench }) => {
  for (const hash of ["#/no/such/page", "#/edit/404"]) {
    await page.goto(`./${hash}`);
    await expect(page.getByRole("heading", { name: "Page not found" })).toBeVisible();
    await page.getByRole("link", { name: "home" }).click();
    await workbench.expectTicking("latest");
  }
});

test("a link that is too long says so", async ({ page }) => {
  await page.goto(`./#/docs${"/a".repeat(5_000)}`);
  await expect(page.getByText("The path in a link can have 8,000 characters at most.")).toBeVisible();
});

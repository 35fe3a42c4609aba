import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import { test } from "./workbench.ts";

/** Every rule in the light theme, and in the dark one those about colour, which is all that a theme changes. */
async function expectAccessible(page: Page, place: string): Promise<void> {
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    // A colour that is still fading to the new theme's is not one to judge.
    await page.waitForFunction(() => document.getAnimations().every((running) => !(running instanceof CSSTransition)));
    // The site has no frames, and this mode saves opening a second page.
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
    const { violations } = await (colorScheme === "dark"
      ? axe.withRules(["color-contrast", "link-in-text-block"])
      : axe
    ).analyze();
    const grave = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
    expect.soft(grave, `${place}, ${colorScheme}`).toEqual([]);
  }
}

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

test("the pages to read, and the market monitor as an app", async ({ page, workbench }) => {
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

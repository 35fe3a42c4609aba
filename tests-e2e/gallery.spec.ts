import { readdirSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

const FILES = readdirSync(new URL("../public/examples", import.meta.url));

test("every example of the gallery runs and ticks, without an error", { tag: "@slow" }, async ({ page, workbench }) => {
  test.slow();
  await page.goto("./#/examples");
  const buttons = page.getByRole("button", { name: /^Run: / });
  await expect(buttons).toHaveCount(FILES.length);
  const cells = (): Promise<string> =>
    page.evaluate(() => Array.from(document.querySelectorAll("[role=gridcell]"), (cell) => cell.textContent).join());

  for (const name of await buttons.evaluateAll((all) => all.map((button) => button.ariaLabel))) {
    await test.step(name, async () => {
      await page.getByRole("button", { name, exact: true }).click();
      // Until then, the cells are those of the example before, under the gallery.
      await expect(workbench.status).toBeVisible();
      if (name === "Run: Plots") {
        await expect(page.locator("canvas").first()).toBeVisible();
      } else {
        await expect.poll(cells, { intervals: [50] }).not.toBe("");
        await expect.poll(cells, { intervals: [50] }).not.toBe(await cells());
      }
      await expect(workbench.status).toHaveText("Running");
      await expect(workbench.console.locator(".error")).toHaveCount(0);
      await expect(page.getByRole("main").locator(".problem, .failed")).toHaveCount(0);
      await page.goBack();
    });
  }
});

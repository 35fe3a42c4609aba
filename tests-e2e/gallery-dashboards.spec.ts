import { expect } from "@playwright/test";
import { expectAccessible } from "./axe.ts";
import { chart, drag } from "./chart-area.ts";
import { test } from "./workbench.ts";

async function open(workbench, name) {
  await workbench.page.setViewportSize({ width: 2400, height: 1200 });
  await workbench.page.goto(`./#/examples/${name}`);
  await workbench.runButton.click();
}

test("the operations dashboard follows a pressed bar, and its tag takes that back", async ({ page, workbench }) => {
  await open(workbench, "operations");
  const grid = workbench.grid("operations");
  await expect(grid).toHaveAttribute("aria-rowcount", "7");
  await expect(async () => {
    for (const key of ["PageDown", "Enter"]) await chart(page, "Failures by service").press(key);
    await expect(grid).toHaveAttribute("aria-rowcount", "2", { timeout: 10_000 });
  }).toPass();
  await expectAccessible(page, "operations");
  await page.getByRole("button", { name: /^Remove/ }).click();
  await expect(grid).toHaveAttribute("aria-rowcount", "7");
  await expect(workbench.console).toHaveText("");
});

test("the world dashboard has the source's figures, and follows a brush", { tag: "@slow" }, async ({
  page,
  workbench,
}) => {
  await open(workbench, "world");
  await page.getByRole("switch", { name: "Play" }).click();
  await page.getByRole("slider", { name: "Year" }).press("End");
  await expect(page.getByRole("heading", { name: "Health and families in 2005" })).toBeVisible();
  const countries = async () => (await workbench.rows("world")).map((row) => row.slice(0, 3).join(" "));
  await expect.poll(async () => (await countries())[0]).toBe("China 1,304.9 73.0");
  // Over 5.6 children per woman.
  await drag(chart(page, "Smaller families"), [0.6, 0.5], [0.99, 0.5]);
  await expect
    .poll(async () => (await countries()).map((row) => row.split(" ")[0]))
    .toEqual(["Nigeria", "Afghanistan"]);
  await expectAccessible(page, "world");
  await expect(workbench.console).toHaveText("");
});

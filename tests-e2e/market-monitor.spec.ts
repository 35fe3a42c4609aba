import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

test("the market monitor opens from the gallery, filters, and leads to a symbol's page", async ({
  page,
  workbench,
}) => {
  await page.goto("./#/examples/nothing");
  await expect(page.getByRole("heading", { name: "Page not found" })).toBeVisible();
  await page.goto("./#/examples");
  await page.getByRole("link", { name: "Market monitor" }).click();
  await expect(workbench.status).toHaveText("Ready");
  await expect(page).toHaveURL(/#\/examples\/market-monitor$/);
  await workbench.runButton.click();
  await expect(page).toHaveURL(/#\/edit\/\d+$/);

  const quotes = workbench.grid("monitor");
  await expect(quotes).toHaveAttribute("aria-rowcount", "7");
  await workbench.expectTicking("monitor");
  await expect(page.getByRole("tabpanel", { name: "Change" }).locator("canvas")).toBeVisible();

  await page.getByRole("button", { name: "Sector" }).click();
  await page.getByRole("option", { name: "Tech" }).click();
  await expect(quotes).toHaveAttribute("aria-rowcount", "3");
  const volume = async (): Promise<number> => Number((await workbench.rows("monitor"))[0]?.[4]?.replaceAll(",", ""));
  const wholeVolume = await volume();
  await page.getByRole("slider", { name: "Smallest trade" }).press("End");
  await expect(page).toHaveURL(/\/-\/\?sector=Tech&size=900$/);
  await expect.poll(volume).toBeLessThan(wholeVolume / 2);

  await quotes.getByRole("gridcell", { name: "Echo Cloud" }).click();
  await expect(page).toHaveURL(/\/-\/symbol\/ECHO$/);
  await page.getByRole("button", { name: "Company" }).click();
  await page.getByRole("option", { name: "Flux Solar" }).click();
  await expect(page.getByRole("heading", { name: "Flux Solar" })).toBeVisible();
  await expect(page.getByRole("tabpanel", { name: "FLUX" }).locator("canvas")).toBeVisible();

  await page.goto(page.url().replace("FLUX", "NONE"));
  await expect(page.getByText("Nothing trades at /symbol/NONE.")).toBeVisible();
  await page.evaluate(() => history.go(-3));
  await expect(quotes).toHaveAttribute("aria-rowcount", "3");
});

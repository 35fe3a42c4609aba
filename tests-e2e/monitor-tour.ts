import { expect } from "@playwright/test";
import type { Workbench } from "./workbench.ts";

export async function startMonitor(workbench: Workbench): Promise<void> {
  await workbench.page.goto("./#/examples/market-monitor");
  await expect(workbench.status).toHaveText("Ready");
  await workbench.runButton.click();
  await expect(workbench.grid("monitor")).toHaveAttribute("aria-rowcount", "7");
}

/** Filters the market monitor, visits a company, and returns to the whole overview. `linger` runs at each stop. */
export async function tourMonitor(workbench: Workbench, linger: () => Promise<void>): Promise<void> {
  const { page } = workbench;
  const quotes = workbench.grid("monitor");
  await page.getByRole("button", { name: "Sector" }).click();
  await page.getByRole("option", { name: "Tech" }).click();
  await expect(quotes).toHaveAttribute("aria-rowcount", "3");
  await linger();
  await quotes.getByRole("gridcell", { name: "Echo Cloud" }).click();
  await expect(page.getByRole("tabpanel", { name: "ECHO" }).locator("canvas")).toBeVisible();
  await linger();
  await page.getByRole("link", { name: "All symbols" }).click();
  await expect(quotes).toHaveAttribute("aria-rowcount", "7");
  await expect(page.getByRole("tabpanel", { name: "Change" }).locator("canvas")).toBeVisible();
  await linger();
}

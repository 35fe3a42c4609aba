// What the tests of grids do and look at.

import type { Locator, Page } from "@playwright/test";

export function cellOf(grid: Locator, name: string): Locator {
  return grid.getByRole("gridcell", { name, exact: true });
}

export function selectedIn(grid: Locator): Locator {
  return grid.getByRole("gridcell", { selected: true });
}

export function clipboardOf(page: Page): () => Promise<string> {
  return () => page.evaluate(() => navigator.clipboard.readText());
}

export async function sizeOf(grid: Locator): Promise<number> {
  return Number(await grid.getAttribute("aria-rowcount")) - 1;
}

export async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

/** Chooses from the open menu by keyboard. */
export async function choose(page: Page, name: string): Promise<void> {
  await page.getByRole("menu").getByText(name).locator("..").press("Enter");
}

export async function paste(page: Page, text: string): Promise<void> {
  await page.evaluate((content) => navigator.clipboard.writeText(content), text);
  await press(page, "ControlOrMeta+V");
}

import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

const README = readFileSync(new URL("../README.md", import.meta.url), "utf8");

test("the manual has the README's pages, with links, search and examples that run", async ({ page, workbench }) => {
  const heading = (name: string) => page.getByRole("heading", { name, exact: true });
  await page.goto("./#/docs/no-such-page");
  await expect(heading("Page not found")).toBeVisible();
  await page.goto("./#/docs");
  const pages = page.getByRole("navigation", { name: "Manual" }).getByRole("link");
  await expect(pages).toHaveText(Array.from(README.matchAll(/^\| \[(.+?)\]\(docs\//gm), ([, title]) => title));

  await pages.getByText("Files", { exact: true }).click();
  await expect(page.locator("pre .hljs-keyword").first()).toHaveText("const");
  // Its example needs a file that the reader does not have.
  await expect(page.getByRole("button", { name: "Run: Files", exact: true })).toHaveCount(0);

  await pages.getByText("Joins", { exact: true }).click();
  await page.getByRole("link", { name: "in the order of groups" }).click();
  await expect(page).toHaveURL(/#\/docs\/aggregations#the-order-of-groups$/);
  await expect(heading("The order of groups")).toBeFocused();

  await page.keyboard.press("/");
  await page.keyboard.type("<b>qqqzzz");
  await expect(page.getByText("Nothing in the manual matches.")).toBeVisible();
  for (const [query, best] of [
    ["asof", "Joins › As-of joins"],
    ["group by", "Aggregations"],
  ]) {
    await page.getByRole("searchbox").fill(query);
    await expect(page.getByRole("main").getByRole("link").first()).toHaveText(best);
  }
  await page.getByRole("searchbox").fill("range join");
  await expect(page.getByRole("main").getByRole("link").first()).toHaveText("Joins › rangeJoin");
  await page.keyboard.press("Enter");
  await expect(heading("rangeJoin")).toBeInViewport();
  await page.reload();
  await expect(heading("rangeJoin")).toBeInViewport();

  const run = page.getByRole("button", { name: "Run: Joins: rangeJoin" });
  await run.click();
  await expect(workbench.console).toContainText("[1, 2]");
  await expect(workbench.grid("points")).toHaveAttribute("aria-rowcount", "4");
  const saved = page.url();
  await page.goBack();
  await run.click();
  await expect(page).toHaveURL(saved);

  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto("./#/docs/functions");
  await expect(heading("Functions")).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
  await page.getByRole("button", { name: "Pages" }).click();
  await pages.getByText("Joins", { exact: true }).click();
  await expect(heading("Joins")).toBeInViewport();
});

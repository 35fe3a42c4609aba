import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

const read = (page) => readFileSync(new URL(`../docs/${page}`, import.meta.url), "utf8");

test("the manual has the pages of its contents, with links, search and examples that run", async ({
  page,
  workbench,
}) => {
  const heading = (name: string) => page.getByRole("heading", { name, exact: true });
  await page.goto("./#/docs/no-such-page");
  await expect(heading("Page not found")).toBeVisible();
  await page.goto("./#/docs");
  const pages = page.getByRole("navigation", { name: "Manual" }).getByRole("link");
  await expect(pages).toHaveText(Array.from(read("README.md").matchAll(/^\| \[(.+?)\]\(/gm), ([, title]) => title));

  await pages.getByText("Reading files", { exact: true }).click();
  await expect(page.locator("pre .hljs-keyword").first()).toHaveText("const");
  // Its example needs a file that the reader does not have.
  await expect(page.getByRole("button", { name: /^Run: / })).toHaveCount(0);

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

test("an address of a page or a section that has moved shows its subject", async ({ page, workbench: _ }) => {
  for (const [address, name] of [
    ["csv", "CSV"],
    ["json#options", "JSON options"],
    ["liveness#dropped-tables", "Dropped tables"],
    ["workbench#secrets", "Secrets"],
  ]) {
    await page.goto(`./#/docs/${address}`);
    await expect(page.getByRole("heading", { name, exact: true })).toBeFocused();
  }
});

test("the tutorial leads from a file to a live app", { tag: "@slow" }, async ({ page, workbench }) => {
  const button = (name) => page.getByRole("button", { name, exact: true });
  const [, line, ...steps] = Array.from(read("tutorial.md").matchAll(/^```ts.*?\n(.*?)^```$/gms), ([, code]) => code);
  await page.goto("./#/docs/tutorial");
  const [download] = await Promise.all([page.waitForEvent("download"), button("Run: Tutorial: 1. Get a file").click()]);
  await button("Workspace").click();
  await page.getByText("New script", { exact: true }).click();
  await expect(workbench.status).toHaveText("Ready");
  await expect(workbench.editor).toBeVisible();
  await workbench.dropFile(download.suggestedFilename(), readFileSync(await download.path()));
  await expect(page.locator("tp-file-preview").getByRole("code")).toHaveText(line);
  await button("Insert line").click();
  await expect(workbench.editor).toContainText("readCsv");
  await workbench.runButton.click();
  await expect(workbench.grid("ordersTable")).toHaveAttribute("aria-rowcount", "5001");

  for (const [step, name] of ["wholeMorning", "soFar", "cups", "app"].entries()) {
    await workbench.write([line, ...steps.slice(0, step + 1), `// As far as ${name}`].join("\n"));
    await workbench.runButton.click();
    await expect(page.getByRole("tab", { name, exact: true })).toBeVisible();
  }
  await page.getByText("Open as app", { exact: true }).click();
  await expect(page).toHaveURL(/#\/app\//);
  await expect(page.getByRole("tabpanel", { name: "app" }).locator("canvas").first()).toBeVisible();
  await page.getByRole("button", { name: "City" }).click();
  await page.getByRole("option", { name: "Oslo" }).click();
  await expect(page.getByRole("heading", { name: "Takings in Oslo" })).toBeVisible();
  await workbench.expectTicking("app");
});

import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

test("plain JavaScript runs without the code for types, which a later line then loads", async ({ workbench, page }) => {
  const requests: string[] = [];
  page.on("request", (request) => /assets\/types-/.test(request.url()) && requests.push(request.url()));
  await workbench.runLink('const same = (x) => x;\nprintln("plain " + same(1));');
  await expect(workbench.console).toContainText("plain 1");
  expect(requests).toEqual([]);

  // As JavaScript this is two comparisons.
  const prompt = page.getByLabel("Prompt", { exact: true });
  await prompt.fill('"typed " + same<Object>(2)');
  await prompt.press("Enter");
  await expect(workbench.console).toContainText("typed 2");
  expect(requests).toHaveLength(1);
});

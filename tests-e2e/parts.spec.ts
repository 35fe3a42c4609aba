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

test("remote tables load when a script opens one, and not with its server", { tag: "@slow" }, async ({
  workbench,
  page,
}) => {
  const requests: string[] = [];
  page.on("request", (request) => /assets\/remote-/.test(request.url()) && requests.push(request.url()));
  await workbench.runLink('from tickpad import *\ndb = click_house("no address")\nprint(db)', "python");
  await expect(workbench.console).toContainText("ClickHouse server", { timeout: 60_000 });
  expect(requests).toEqual([]);

  const prompt = page.getByRole("combobox", { name: "Python prompt" });
  await prompt.fill('db.table("trades")');
  await prompt.press("Enter");
  await expect(workbench.console).toContainText("click_house needs the URL");
  expect(requests).toHaveLength(1);
});

test("calendars, JSON paths and date patterns load when a query string names them", async ({ workbench, page }) => {
  const requests: string[] = [];
  page.on(
    "request",
    (request) => /assets\/(business|json-path|date-patterns)-/.test(request.url()) && requests.push(request.url()),
  );
  await workbench.runLink('const row = newTable({ Body: [\'{"day": "3.7.2024"}\'] });\nprintln("rows " + row.size);');
  await expect(workbench.console).toContainText("rows 1");
  expect(requests).toEqual([]);

  const prompt = page.getByLabel("Prompt", { exact: true });
  const formula = "calendar(`USNYSE_EXAMPLE`).plusBusinessDays(parseLocalDate(jsonString(Body, `day`), `d.M.yyyy`), 1)";
  await prompt.fill(`"next " + String(row.view("Next = ${formula}").toColumns().Next[0])`);
  await prompt.press("Enter");
  await expect(workbench.console).toContainText("next 2024-07-05");
  expect(requests).toHaveLength(3);
});

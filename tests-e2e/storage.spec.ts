// What other tabs, and the browser itself, can do to the workspace's database.

import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

const WAITING = "Waiting for your saved work";
const REOPENED = "storage works again";

/** A tab of the site's origin that does not open the database by itself. */
async function otherTab(context) {
  const tab = await context.newPage();
  const body = '<link rel="icon" href="icon.svg">';
  await tab.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body }));
  await tab.goto("./blank");
  return tab;
}

/** What a store of the database holds. */
function stored(tab, store, field) {
  return tab.evaluate(
    async ([store, field]) => {
      const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await result(indexedDB.open("tickpad"));
      const values = await result(database.transaction(store).objectStore(store).getAll());
      database.close();
      return values.map((value) => value[field]);
    },
    [store, field],
  );
}

test("tabs that an older one blocks say so, and go on when it closes", async ({ page, context, workbench }) => {
  const old = await otherTab(context);
  await old.evaluate(async () => {
    const request = indexedDB.open("tickpad", 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("scripts", { keyPath: "id" }).createIndex("usedAt", "usedAt");
      request.result.createObjectStore("files", { keyPath: "name" });
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
    globalThis.held = request.result;
  });
  // The second request only queues behind the first, and gets no "blocked" event.
  const tabs = [page, await context.newPage()];
  for (const tab of tabs) await tab.goto("./#/new?code=println(1)");
  for (const tab of tabs) await expect(tab.getByText(WAITING)).toBeVisible();
  await old.close();
  await expect(workbench.status).toHaveText("Ready");
  for (const tab of tabs) await expect(tab.getByText(WAITING)).toHaveCount(0);
});

test("a page whose script another tab's transaction holds up says so", async ({ page, context, workbench }) => {
  await workbench.runLink("println('kept')");
  await expect(workbench.console).toHaveText("kept");
  const other = await otherTab(context);
  await other.evaluate(async () => {
    const request = indexedDB.open("tickpad");
    await new Promise((resolve) => (request.onsuccess = resolve));
    const store = request.result.transaction("scripts", "readwrite").objectStore("scripts");
    const spin = () => store.count().addEventListener("success", spin);
    spin();
  });
  await page.reload();
  await expect(page.getByText(WAITING)).toBeVisible();
  await other.close();
  await expect(workbench.console).toHaveText("kept");
});

test("when the browser closes and clears the database, the script is saved again", async ({
  page,
  context,
  baseURL,
  workbench,
}) => {
  await page.goto("./#/new");
  await workbench.typeAtEnd("// before");
  await expect.poll(() => stored(page, "scripts", "source")).toEqual(["// before"]);
  const devTools = await context.newCDPSession(page);
  await devTools.send("Storage.clearDataForOrigin", { origin: new URL(baseURL).origin, storageTypes: "indexeddb" });
  await expect(page.getByText(REOPENED)).toBeVisible();
  await expect.poll(() => stored(page, "scripts", "source")).toEqual(["// before"]);
  await workbench.typeAtEnd(" after");
  await expect.poll(() => stored(page, "scripts", "source")).toEqual(["// before after"]);
  await expect(page.locator(".notice")).toHaveCount(1);
  await page.reload();
  await expect(workbench.editor).toHaveText("// before after");
});

test("what is entered while the database is away is stored when it is back", async ({ page, context, workbench }) => {
  await workbench.runLink('println(await secret("KEY"))');
  const other = await otherTab(context);
  // Its own open connection holds the deletion up.
  await other.evaluate(async () => {
    const request = indexedDB.open("tickpad");
    await new Promise((resolve) => (request.onsuccess = resolve));
    globalThis.held = request.result;
    indexedDB.deleteDatabase("tickpad");
  });
  await expect(page.getByText("storage is blocked")).toBeVisible();
  await page.locator(".notice input").fill("hidden");
  await page.keyboard.press("Enter");
  await expect(workbench.console).toHaveText("hidden");
  await workbench.dropFile("a.csv", "X\n7\n");
  await workbench.typeAtEnd("; // meanwhile");

  await other.evaluate(() => globalThis.held.close());
  await expect(page.getByText("storage is blocked")).toHaveCount(0);
  expect(await stored(other, "scripts", "source")).toEqual(['println(await secret("KEY")); // meanwhile']);
  expect(await stored(other, "files", "name")).toEqual(["a.csv"]);
  expect(await stored(other, "secrets", "value")).toEqual(["hidden"]);
});

test("a page gives way to a newer release, and saves again if its upgrade fails", async ({
  page,
  context,
  workbench,
}) => {
  await page.goto("./#/new");
  await workbench.typeAtEnd("// one");
  const other = await otherTab(context);
  const upgrade = (fails) =>
    other.evaluate(async (fails) => {
      const request = indexedDB.open("tickpad", 5);
      request.onupgradeneeded = () => fails && request.transaction.abort();
      await new Promise((resolve) => (request.onsuccess = request.onerror = resolve));
    }, fails);

  await upgrade(true);
  await workbench.typeAtEnd(" two");
  await expect.poll(() => stored(other, "scripts", "source")).toEqual(["// one two"]);
  await expect(page.getByText("A newer Tickpad")).toHaveCount(0);

  await upgrade(false);
  await workbench.typeAtEnd(" three");
  await expect(page.getByText("A newer Tickpad")).toBeVisible();
  // The newer release completes this draft when it next loads.
  expect(await page.evaluate(() => Object.values(localStorage).join())).toContain("// one two three");
});

import { expect } from "@playwright/test";
import { test, Workbench } from "./workbench.ts";

const SAVED_URL = /#\/edit\/\d+$/;

async function typeAtEnd(workbench, text) {
  await workbench.editor.click();
  await workbench.page.keyboard.press("ControlOrMeta+End");
  await workbench.page.keyboard.type(text);
}

test("a link's script waits for Run, even after an edit and a reload", async ({ page, workbench }) => {
  await workbench.openLink(`println("ran" + 1)`);
  await expect(workbench.editor).toContainText("println");
  await expect(page).toHaveURL(/#\/new\?code=/);
  await typeAtEnd(workbench, " // read");
  await page.reload();
  await expect(workbench.editor).toContainText("// read");
  await expect(workbench.status).toHaveText("Ready");
  await expect(workbench.console).toBeEmpty();
  await workbench.runButton.click();
  await expect(workbench.console).toHaveText("ran1");
});

test("a script runs on load only if it was run and not stopped", async ({ page, workbench }) => {
  await workbench.runLink(`println("ran" + 1)`);
  await expect(page).toHaveURL(SAVED_URL);
  const url = page.url();
  await page.reload();
  await expect(workbench.console).toHaveText("ran1");

  await workbench.stopButton.click();
  await page.reload();
  await expect(workbench.status).toHaveText("Ready");

  await page.goto("about:blank");
  await page.goto("./");
  await expect(page).toHaveURL(url);
  await expect(workbench.status).toHaveText("Ready");
});

test("changing the script's own path does not run it again", async ({ page, workbench }) => {
  await workbench.runLink(`println("run", Math.random()); t = timeTable("PT0.1S").tail(1)`);
  await expect(workbench.console).toContainText("run 0.");
  const output = await workbench.console.textContent();
  const deepLink = `${page.url()}/-/users/42?tab=2`;
  await page.goto(deepLink);
  await workbench.expectTicking("t");
  await expect(workbench.console).toHaveText(output);
  await page.reload();
  await workbench.expectTicking("t");
  await expect(page).toHaveURL(deepLink);
});

test("Back and the Scripts menu return to an earlier script", async ({ page, workbench }) => {
  await workbench.runLink(`println("first")`);
  await workbench.runLink(`println("second")`);
  await expect(workbench.console).toHaveText("second");
  await page.goBack();
  await expect(workbench.console).toHaveText("first");
  await page.getByRole("button", { name: "Scripts" }).click();
  await page.getByRole("link", { name: "second" }).click();
  await expect(workbench.console).toHaveText("second");
});

for (const hash of ["#/no/such/page", "#/edit/404"]) {
  test(`${hash} is not found, and has a way home`, async ({ page, workbench }) => {
    await page.goto(`./${hash}`);
    await expect(page.getByRole("heading", { name: "Page not found" })).toBeVisible();
    await page.getByRole("link", { name: "home" }).click();
    await workbench.expectTicking("latest");
  });
}

test("what was typed survives a reload that cuts its save short", async ({ page, workbench }) => {
  await page.goto("./#/new");
  await typeAtEnd(workbench, "// saved");
  // A transaction that never ends holds up every later one, as a slow disk would.
  await page.evaluate(async () => {
    const database = await new Promise((resolve) => {
      indexedDB.open("tickpad").onsuccess = (event) => resolve(event.target.result);
    });
    const store = database.transaction("scripts", "readwrite").objectStore("scripts");
    const spin = () => store.count().addEventListener("success", spin);
    spin();
  });
  await page.keyboard.type(" and the rest");
  await page.reload();
  await expect(workbench.editor).toHaveText("// saved and the rest");
});

test("two tabs that edit one script both keep their text", async ({ page, context, workbench }) => {
  await workbench.runLink("// shared");
  const url = page.url();
  const other = new Workbench(await context.newPage());
  await other.page.goto(url);
  await expect(other.editor).toHaveText("// shared");

  await typeAtEnd(workbench, " one");
  await typeAtEnd(other, " two");
  await expect(other.page.getByText("changed in another tab")).toBeVisible();
  await page.reload();
  await other.page.reload();
  await expect(workbench.editor).toHaveText("// shared one");
  await expect(other.editor).toHaveText("// shared two");
  expect(page.url()).toBe(url);
});

test("with storage blocked, the page warns and everything else works", async ({ page, workbench }) => {
  await page.addInitScript(() => {
    for (const name of ["indexedDB", "localStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Blocked", "SecurityError");
        },
      });
    }
  });
  await page.goto("./");
  await expect(page.getByText("storage is blocked")).toBeVisible();
  await workbench.dropFile("a.csv", "X\n7\n");
  await workbench.write(`t = await readCsv("a.csv")`);
  await workbench.runButton.click();
  await expect.poll(() => workbench.rows("t")).toEqual([["7"]]);
  await page.reload();
  await workbench.expectTicking("latest");
});

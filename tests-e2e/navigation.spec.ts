import { expect } from "@playwright/test";
import { test, Workbench } from "./workbench.ts";

const link = (page, name) => page.getByRole("navigation", { name: "Site" }).getByRole("link", { name });

test("the manual and the gallery leave the run, the grids, the path and the undo history as they are", async ({
  page,
  workbench,
}) => {
  await page.addInitScript(() => {
    window.watched = new Set();
    for (const { prototype } of [Worker, MessagePort]) {
      const send = prototype.postMessage;
      prototype.postMessage = function (message, ...rest) {
        if (message?.type === "subscribe") window.watched.add(message.panel);
        if (message?.type === "unsubscribe") window.watched.delete(message.panel);
        if (message?.type === "run") window.runs = (window.runs ?? 0) + 1;
        if (message?.type === "location") window.path = message.location.url;
        return send.call(this, message, ...rest);
      };
    }
  });
  await workbench.runLink(`wide = emptyTable(5000).update("X = i"); clock = timeTable("PT0.1S").tail(3);
    let count = 0; setInterval(() => println("line", ++count), 20);`);
  await workbench.typeAtEnd(" // typed");
  await page.evaluate(() => location.assign(`${location.hash}/-/users/7`));
  const url = page.url();
  await expect(workbench.grid("wide")).toHaveAttribute("aria-rowcount", "5001");
  await workbench.grid("wide").evaluate((grid) => grid.scrollTo(0, 26 * 3000));
  await expect.poll(async () => (await workbench.rows("wide"))[0]).toEqual(["3000"]);
  const box = await workbench.grid("wide").boundingBox();

  for (const [away, back] of [
    ["Docs", () => link(page, "Workbench").click()],
    ["Examples", () => page.goBack()],
  ]) {
    await link(page, away).click();
    await expect(workbench.runButton).toBeHidden();
    await expect.poll(() => page.evaluate(() => window.watched.size)).toBe(0);
    await page.keyboard.press("ControlOrMeta+Enter");
    const takesDrop = await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["X"], "a.csv"));
      return !document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
    });
    expect(takesDrop).toBe(false);
    await back();
    await expect(page).toHaveURL(url);
    await workbench.expectTicking("clock");
    expect((await workbench.rows("wide"))[0]).toEqual(["3000"]);
    expect(await workbench.grid("wide").boundingBox()).toEqual(box);
  }
  expect(await page.evaluate(() => [window.runs, window.path])).toEqual([1, "/users/7"]);
  await expect(workbench.console.locator(".entry").last()).toBeInViewport();
  await workbench.editor.click();
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(workbench.editor).not.toContainText("typed");
});

test("the home address is this tab's script, and in a fresh tab the one used last", async ({
  page,
  context,
  workbench,
}) => {
  await workbench.runLink("// first");
  const first = page.url();
  const other = new Workbench(await context.newPage());
  await other.runLink("println(2)");
  await expect(other.console).toHaveText("2");

  await page.goto("./");
  await expect(page).toHaveURL(first);
  await other.page.goto("./#/docs");
  await other.page.reload();
  await link(other.page, "Workbench").click();
  await expect(other.console).toHaveText("2");

  const fresh = await context.newPage();
  await fresh.goto("./");
  await expect(fresh).toHaveURL(other.page.url());
});

test("an example is saved once, however it is opened, and again only after an edit", async ({ page, workbench }) => {
  await page.goto("./");
  await workbench.expectTicking("latest");
  const welcome = page.url();
  await link(page, "Examples").click();
  await page.locator(".card:has([href$='/welcome'])").getByRole("button").click();
  await expect(page).toHaveURL(welcome);

  await page.goto("./#/examples/joins");
  await expect(workbench.status).toHaveText("Ready");
  await workbench.runButton.click();
  const saved = page.url();
  await page.goto(welcome);
  await workbench.expectTicking("latest");
  await page.goto("./#/examples/joins");
  await expect(page).toHaveURL(saved);
  await expect(workbench.status).toHaveText("Ready");

  await workbench.typeAtEnd("// mine");
  await page.goto("./#/examples/joins");
  await expect(workbench.editor).not.toContainText("// mine");
  await workbench.runButton.click();
  await page.getByRole("button", { name: "Workspace" }).click();
  await expect(page.getByRole("list", { name: "Scripts" }).getByRole("listitem")).toHaveCount(3);
  await page.keyboard.press("ArrowDown");
  await expect(page.getByRole("region", { name: "Preview" })).toContainText("// mine");
});

test("panels keep their sizes if the dock arrives while the gallery covers them", async ({ page, workbench }) => {
  let cover: () => void;
  const isCovered = new Promise<void>((resolve) => {
    cover = resolve;
  });
  await page.route("**/assets/dock-*.js", (route) => isCovered.then(() => route.fallback()));
  await workbench.runLink("a = b = emptyTable(1);");
  await page
    .getByRole("button", { name: /^Arrange/ })
    .first()
    .click();
  await page.getByRole("menuitem", { name: "Taller" }).click();
  const heightOf = async (name) => (await workbench.grid(name).boundingBox())?.height;
  await expect.poll(async () => Math.abs((await heightOf("a")) - (await heightOf("b")))).toBeGreaterThan(50);
  const height = await heightOf("a");

  await link(page, "Examples").click();
  await expect(workbench.runButton).toBeHidden();
  cover();
  await expect(page.locator(".dock")).toBeAttached();
  await page.goBack();
  await expect.poll(async () => Math.abs((await heightOf("a")) - height)).toBeLessThan(10);
});

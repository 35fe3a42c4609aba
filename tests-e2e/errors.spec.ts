import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

const CASES = [
  ["a syntax error", `const a = 1;\nconst b = ;\nconst c = 3;`, 2, /Unexpected/],
  ["an unknown column", `const t = emptyTable(3).update("Price = i");\n\nt.where("Prize > 1");`, 3, /Prize.*Price/s],
  ["a throwing formula", `const f = () => JSON.parse("{");\nemptyTable(3).update("X = (int) f()");`, "[12]", /JSON/],
];

test("a mistake shows a message with its line, and marks the line", async ({ page, workbench }) => {
  await workbench.openLink("// Mistakes");
  for (const [what, source, line, message] of CASES) {
    await workbench.write(`${source} // ${what}`);
    await workbench.runButton.click();
    await expect(workbench.console).toContainText(message);
    await expect(workbench.console).toContainText(new RegExp(`Line ${line}:`));
    await expect(workbench.status).toHaveText("Failed");

    const shownLine = /Line (\d+)/.exec(await workbench.console.textContent())[1];
    const mark = workbench.failedLine;
    await expect(mark).toBeVisible();
    const number = page.locator(".line-numbers", { hasText: shownLine });
    expect((await mark.boundingBox()).y).toBe((await number.boundingBox()).y);

    await workbench.write(`println("mended")`);
    await expect(mark).toHaveCount(0);
  }
});

test("a caret stays under its character on a narrow screen", async ({ page, workbench }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await workbench.runLink(`emptyTable(1).update("Total = 1000000 + 2000000 + 3000000 + 4000000 + 5000000 + Missing")`);
  await expect(workbench.console).toContainText("^");
  const [word, caret] = await workbench.console.evaluate((log) => {
    const texts = [];
    const walker = document.createTreeWalker(log, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      texts.push(walker.currentNode);
    }
    return ["Missing", "^"].map((needle) => {
      const node = texts.find((text) => text.data.includes(needle === "^" ? "^" : "+ Missing"));
      const range = new Range();
      range.setStart(node, node.data.indexOf(needle));
      range.setEnd(node, node.data.indexOf(needle) + 1);
      return range.getBoundingClientRect().left;
    });
  });
  expect(caret).toBeCloseTo(word, 0);
});

test("a formula that throws on a later tick fails only its own table, and marks its line", async ({
  page,
  workbench,
}) => {
  await workbench.runLink(`const check = (n) => { if (n > 3) throw new Error("too big"); return n };
const source = timeTable("PT0.1S");
const bad = source.update("X = (int) check(i)");
const good = source.tail(1);`);
  await expect(page.getByRole("tabpanel", { name: "bad" }).getByRole("alert")).toContainText(/Line [13]:.*too big/s);
  await expect(workbench.console).toContainText(/Line [13]:.*too big/s);
  await workbench.expectTicking("good");

  const mark = workbench.failedLine;
  await expect(mark).toBeVisible();
  const number = page.locator(".line-numbers", { hasText: "3" });
  expect((await mark.boundingBox()).y).toBe((await number.boundingBox()).y);
  await expect(workbench.status).toHaveText("Running");
  await workbench.write(`println("mended")`);
  await expect(mark).toHaveCount(0);
});

test("a rejection that nothing handles reaches the console and the editor", async ({ workbench }) => {
  await workbench.runLink(`const a = 1;\nPromise.reject(new Error("nobody waits"));`);
  await expect(workbench.console).toContainText(/Line 2:.*nobody waits/);
  await expect(workbench.failedLine).toBeVisible();
});

for (const [what, loop] of [
  ["an endless loop", `println("looping"); while (true) {}`],
  ["an endless loop that prints", `for (let n = 0; ; n++) println("looping", n)`],
]) {
  test(`Stop ends ${what}, and Run works again`, async ({ page, workbench }) => {
    await workbench.runLink(loop);
    await expect(workbench.console).toContainText("looping");
    await workbench.write(`again = timeTable("PT0.1S").tail(1)`);
    expect(await workbench.console.evaluate((log) => log.childElementCount)).toBeLessThanOrEqual(1_000);
    expect(page.workers().some((worker) => worker.url().startsWith("data:"))).toBe(true);

    await workbench.stopButton.click();
    await expect(workbench.status).toHaveText("Stopped");
    await expect.poll(() => page.workers().filter((worker) => worker.url().startsWith("data:"))).toEqual([]);

    await workbench.runButton.click();
    await workbench.expectTicking("again");
    await expect(workbench.console).toBeEmpty();
  });
}

test("Run starts from a clean runtime", async ({ page, workbench }) => {
  await workbench.runLink(`old = emptyTable(1); globalThis.leftover = 1`);
  await expect(page.getByRole("tab")).toHaveText(["old"]);
  await workbench.write("println(typeof old, typeof leftover)");
  await workbench.runButton.click();
  await expect(workbench.console).toHaveText("undefined undefined");
  await expect(page.getByRole("tab")).toHaveCount(0);
  await expect(workbench.failedLine).toHaveCount(0);
});

test("a script cannot end its worker and leave dead tables that look live", async ({ workbench }) => {
  await workbench.runLink(`t = timeTable("PT0.1S").tail(1);\nclose();`);
  await expect(workbench.console).toContainText("Line 2: close is not defined");
  await workbench.expectTicking("t");
});

test("a table that its scope has released says so, and has not failed", async ({ workbench, page }) => {
  await workbench.runLink(`livenessScope(() => { gone = timeTable("PT1S"); });`);
  await expect(page.getByText("Released", { exact: true })).toBeVisible();
  await expect(page.getByRole("tabpanel", { name: "gone" }).getByRole("alert")).toHaveCount(0);
});

test("a wrong formula in a chain is marked on its own line", async ({ page, workbench }) => {
  const start = 't = emptyTable(1).update("A = 1");\nu = t\n.where("A > 0")\n';
  for (const [end, line] of [
    ['.update("X = Nope")\n.head(1);', 4],
    ['.update(\n"X = A",\n"Y = Nope",\n"Z = A");', 6],
  ]) {
    await workbench.runLink(start + end);
    await expect(workbench.console).toContainText(`Line ${line}: Unknown column`);
    const formula = page.locator(".view-line", { hasText: "Nope" });
    const topOf = async (locator) => (await locator.boundingBox())?.y ?? Number.NaN;
    await expect.poll(async () => (await topOf(workbench.failedLine)) - (await topOf(formula))).toBe(0);
  }
});

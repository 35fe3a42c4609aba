import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { expect } from "@playwright/test";
import { test } from "./tab.ts";

/** How many pixels of the charts have a colour, which axes and labels do not. */
function colouredPixels({ page }) {
  return page.$$eval(".uplot canvas", (canvases) =>
    canvases.reduce((count, canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return count + data.filter((red, at) => at % 4 === 0 && Math.abs(red - data[at + 2]) > 80).length;
    }, 0),
  );
}

test("the welcome script ticks, and draws its chart", async ({ firefox, tab }) => {
  expect(await firefox.version()).toMatch(/^firefox\//i);
  await tab.open("");
  await expect.poll(() => tab.rows("latest")).toHaveLength(5);
  await tab.expectTicking("latest");
  await expect.poll(() => colouredPixels(tab)).toBeGreaterThan(1_000);
  await tab.expectScript("Welcome");
});

test("an edited script runs, and a reload keeps it", async ({ tab }) => {
  await tab.open("#/new");
  await tab.write(`t = timeTable("PT0.1S").view("X = i").tail(3);\n`);
  await tab.typeAtEnd("println(6 * 7);");
  await tab.press("Run");
  await tab.expectConsole("42");
  await tab.expectTicking("t");
  await tab.page.reload();
  await tab.expectScript("println(6 * 7);");
  await tab.expectTicking("t");
});

// Firefox words its errors and its stacks in its own way.
for (const [kind, source, message] of [
  [
    "a variable's method",
    "const t = emptyTable(1);\nt.last_by();",
    /Line 2: t.last_by is not .* Did you mean lastBy\?/,
  ],
  ["a result's method", "\n\nemptyTable(1).last_by();", /Line 3: emptyTable\(...\).last_by .* Did you mean lastBy\?/],
  ["a missing await", 'const t = readCsv(new Blob(["A"]));\nt.head(1);', /Line 2: .* t is a promise/],
  ["an unknown name", "\ntime_table(1);", /Line 2: .* Did you mean timeTable\?/],
  ["a later tick", '\nt = timeTable("PT0.1S").update("X = 1 % (2 - i)");', /Line 2: .*zero/],
]) {
  test(`the error for ${kind} has its line and its advice`, async ({ tab }) => {
    await tab.runLink(source);
    await tab.expectConsole(message);
  });
}

test("completion knows a table's methods", async ({ tab }) => {
  await tab.openLink("const t = emptyTable(1);\n");
  await tab.typeAtEnd("t.snapshotW");
  await tab.expectText(".suggest-widget", "snapshotWhen");
});

test("Stop ends an endless loop, and Run works again", async ({ tab }) => {
  let beats = 0;
  // A request that blocks is a sign of life that even a loop with no await can give.
  const server = createServer((_request, response) => {
    beats++;
    response.setHeader("Access-Control-Allow-Origin", "*").end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    await tab.runLink(`for (;;) {
      const request = new XMLHttpRequest();
      request.open("POST", "http://127.0.0.1:${server.address().port}/", false);
      request.send();
    }`);
    await expect.poll(() => beats).toBeGreaterThan(3);
    await tab.press("Stop");
    await tab.expectStatus("Stopped");
    await tab.write(`t = timeTable("PT0.1S").tail(3);`);
    await tab.press("Run");
    await tab.expectTicking("t");
    const beatsAfterStop = beats;
    await tab.expectTicking("t");
    expect(beats).toBe(beatsAfterStop);
  } finally {
    server.close();
  }
});

test("a grid keeps its place when the panels are arranged anew", async ({ tab }) => {
  const scrollTop = () => tab.page.$eval("[role=grid]", (grid) => grid.scrollTop);
  await tab.runLink(`t = emptyTable(1_000).view("X = i"); note = ui.text("Above the grid");`);
  await tab.page.waitForSelector(">>> .dock");
  await tab.page.locator("[role=gridcell]").click();
  await tab.pressWithControl("End");
  await expect.poll(async () => (await tab.rows("t")).at(-1)).toEqual(["999"]);
  const before = await scrollTop();
  expect(before).toBeGreaterThan(0);
  await tab.press("Inspector");
  await tab.expectText("main", "Pause");
  expect(await scrollTop()).toBe(before);
});

test("a component follows its inputs", async ({ tab }) => {
  await tab.runLink(`
    const _numbers = emptyTable(4).update("X = i");
    app = ui.component(() => {
      const [isOdd, setOdd] = ui.useState(false);
      const [name, setName] = ui.useState("");
      return [
        ui.checkbox("Odd only", { isSelected: isOdd, onChange: setOdd }),
        ui.textField({ label: "Name", value: name, onChange: setName }),
        ui.heading("Hello, " + name),
        _numbers.where(isOdd ? "X % 2 == 1" : "true"),
      ];
    })();`);
  await expect.poll(() => tab.rows()).toHaveLength(4);
  await tab.press("Odd only");
  await expect.poll(() => tab.rows()).toEqual([["1"], ["3"]]);
  await tab.page.locator("sp-textfield").click();
  await tab.page.keyboard.type("Firefox");
  await tab.expectText("tp-widget", "Hello, Firefox");
});

test("a router follows links and Back", async ({ tab }) => {
  const path = () => tab.page.evaluate(() => location.hash.split("/-")[1]);
  await tab.open("#/examples/router");
  await tab.press("Run");
  await tab.press("The red line");
  await tab.expectText("tp-widget", /The red line.*All lines/);
  await tab.expectText("tp-widget [role=gridcell]", /^red/);
  expect(await path()).toBe("/line/red");
  await tab.page.evaluate(() => history.back());
  await tab.expectText("tp-widget", "The green line");
});

test("a CSV file is read, whether dropped or picked", async ({ tab }, testInfo) => {
  await tab.open("#/new");
  await (await tab.page.waitForSelector("main")).evaluate((main) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["Item,Count\ntea,3\ncafé,4\n"], "sales.csv"));
    main.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await tab.expectText("body", "Added sales.csv");
  const path = testInfo.outputPath("prices.csv");
  writeFileSync(path, "Item,Price\ntea,2\ncafé,5\n");
  const [chooser] = await Promise.all([tab.page.waitForFileChooser(), tab.press("Add file")]);
  await chooser.accept([path]);
  await tab.expectText("body", "Added prices.csv");
  await tab.write(`t = (await readCsv("sales.csv")).naturalJoin(await readCsv("prices.csv"), "Item");`);
  await tab.press("Run");
  await expect
    .poll(() => tab.rows("t"))
    .toEqual([
      ["tea", "3", "2"],
      ["café", "4", "5"],
    ]);
});

test("Arrow and Parquet load when a script needs them", async ({ tab }) => {
  await tab.runLink(`
    const copy = await readArrow(await emptyTable(2).update("X = i + 7").toArrow());
    t = await readParquet(await copy.toParquet());`);
  await expect.poll(() => tab.rows("t")).toEqual([["7"], ["8"]]);
});

test("a share link opens in another profile, and waits for Run", async ({ newTab, tab }) => {
  await tab.openLink(`println("shared é");`);
  await tab.press("Share");
  await tab.expectText("body", "Link copied");
  const link = await tab.page.evaluate(() => navigator.clipboard.readText());
  expect(link).toContain("#/new?share=");
  const other = await newTab();
  await other.page.goto(link);
  await other.expectScript("shared é");
  await other.expectStatus("Ready");
  await other.press("Run");
  await other.expectConsole("shared é");
});

test("the sandbox has no origin and no storage", async ({ tab }) => {
  await tab.runLink(`
    const attempt = async (action) => { try { await action(); return "allowed" } catch { return "refused" } };
    println(
      globalThis.origin,
      typeof document,
      typeof localStorage,
      await attempt(() => indexedDB.open("tickpad")),
      await attempt(() => caches.keys()),
      await attempt(() => navigator.storage.getDirectory()),
    );`);
  await tab.expectConsole("null undefined undefined refused refused refused");
});

test("runInWorker mirrors a ticking table", async ({ tab }) => {
  await tab.runLink(`t = await runInWorker(() => timeTable("PT0.1S").view("X = i").tail(3));`);
  await tab.expectTicking("t");
});

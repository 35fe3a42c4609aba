import { test as bare, expect } from "@playwright/test";
import { encodeShare } from "../web/workbench/workspace/transfer/share-link.ts";
import { test } from "./workbench.ts";

/** Gives a script `forge`, which posts anything on the sandbox's port. The next message from the page gives that away. */
const FORGE = `
  const forge = await new Promise((resolve) => {
    const { get } = Object.getOwnPropertyDescriptor(MessageEvent.prototype, "data");
    Object.defineProperty(MessageEvent.prototype, "data", {
      get() { resolve(this.target.postMessage.bind(this.target)); return get.call(this); },
    });
    readCsv("none.csv").catch(() => {});
  });`;

/** Tries each way to the page and its storage. */
const PROBE = `async () => {
  const attempt = async (action) => { try { await action(); return "open" } catch { return "closed" } };
  const channel = new BroadcastChannel("probe");
  channel.postMessage("from the script");
  return [
    globalThis.origin,
    typeof document,
    typeof localStorage,
    await attempt(() => indexedDB.open("tickpad")),
    await attempt(() => navigator.storage.getDirectory()),
    await attempt(() => caches.keys()),
    await attempt(() => navigator.serviceWorker.getRegistrations()),
    await attempt(() => navigator.locks.query()),
    await attempt(() => cookieStore.getAll()),
  ].join(" ");
}`;

test("a stranger's script starts no worker before Run, by whichever way it is reached", async ({ page, workbench }) => {
  await page.addInitScript(() => {
    window.relays = 0;
    window.Worker = class extends Worker {
      constructor(url, options) {
        super(url, options);
        window.relays += Number(String(url).includes("relay"));
      }
    };
  });
  const expectWaiting = async (view) => {
    await expect(page.locator(view).getByText(/This (script|app) came from a link/)).toBeVisible();
    await expect(workbench.runButton).toBeEnabled();
    expect(await page.evaluate(() => window.relays)).toBe(0);
  };
  const source = `println("ran" + 1)`;
  await page.goto(`./#/new?run=1&code=${encodeURIComponent(source)}`);
  await expectWaiting("tp-workbench");
  await page.goto(`./#/new?share=${await encodeShare({ name: "Gift", source, layout: null })}`);
  await expect(page.getByRole("banner")).toContainText("Gift");
  await expectWaiting("tp-workbench");

  // A change of layout saves it, and then every address of a saved script leads to it.
  await page.getByRole("button", { name: "Inspector" }).click();
  await page.getByRole("link", { name: "Open as app" }).click();
  await expectWaiting("tp-app-page");
  await page.reload();
  await expectWaiting("tp-app-page");
  await page.goBack();
  await expectWaiting("tp-workbench");
  await page.goto("./");
  await expect(page).toHaveURL(/#\/edit\//);
  await expectWaiting("tp-workbench");

  await workbench.runButton.click();
  await expect(workbench.console).toHaveText("ran1");
  expect(await page.evaluate(() => window.relays)).toBe(1);
});

test("a script, its threads and its own workers reach neither the page nor what the site has stored", async ({
  page,
  workbench,
}) => {
  await workbench.runLink(`println((await secret("KEY")).length)`);
  await page.getByLabel("KEY").fill("open-sesame");
  await page.keyboard.press("Enter");
  await expect(workbench.console).toHaveText("11");

  await workbench.runLink(`
    const probe = ${PROBE};
    const inWorker = (url) => new Promise((resolve) => { new Worker(url).onmessage = ({ data }) => resolve(data) });
    const code = ${JSON.stringify(`(${PROBE})().then(postMessage)`)};
    await secret("KEY").catch((error) => println(error.message));
    println(await probe());
    println(await runInWorker(probe));
    println(await inWorker("data:text/javascript," + encodeURIComponent(code)));
    println(await inWorker(URL.createObjectURL(new Blob([code]))));`);
  await page.evaluate(() => {
    window.heard = [];
    window.channel = new BroadcastChannel("probe");
    window.channel.onmessage = ({ data }) => window.heard.push(data);
  });
  await page.getByRole("button", { name: "Refuse" }).click();
  await expect(workbench.console.locator(".entry")).toHaveText([
    /"KEY" was not given/,
    ...Array(4).fill(`null undefined undefined${" closed".repeat(6)}`),
  ]);
  await page.evaluate(() => new BroadcastChannel("probe").postMessage("from the page"));
  await expect.poll(() => page.evaluate(() => window.heard)).toEqual(["from the page"]);
});

test("forged messages show as text, and give no markup, style, address or file", async ({ page, workbench }) => {
  await page.goto("./#/new");
  await workbench.dropFile("private.csv", "Pin\n1234\n");
  await workbench.runLink(`${FORGE}
    const mark = (place) => '"><img data-forged src=x>' + place;
    const node = (type, props, ...children) => ({ type, id: mark("id"), props, handlers: [mark("handler")], children });
    const columns = [{ name: mark("column"), type: mark("type") }];
    const unknown = { innerHTML: mark(""), ".innerHTML": mark(""), "data-forged": "", onclick: "forged()", style: "--forged: 1", class: "forged" };
    const css = "0; --forged: 1";
    const title = { text: mark("title"), color: null, family: null, style: null, size: null };
    const axis = (dimension) => ({ dimension, type: "number", label: mark("axis"), min: 0, max: 1, isLog: false, isInverted: false, numberFormat: null, timeFormat: null, window: null, link: null, extent: null, openTimes: null });
    const look = { lineColor: null, lineStyle: null, lineWidth: null, pointColor: null, shape: null, pointSize: null };
    const points = { x: Float64Array.of(0), y: Float64Array.of(0), xLow: null, xHigh: null, yLow: null, yHigh: null, open: null };
    const series = ["a", "b"].map((name) => ({ name: mark("series " + name), key: name, group: null, mark: "LINE", xAxis: 0, yAxis: 1, look, points, shares: null }));
    const chart = { cell: 0, title: null, axes: [axis("x"), axis("y")], categories: [mark("")], series, note: mark("note"), error: null, yCategories: [], paths: [], isHorizontal: false, references: [{ axis: 1, min: 0.5, max: 0.5, label: mark("reference"), color: null, style: null }], sizes: { label: mark("sizes"), min: 0, max: 1 }, shades: null, takesPress: false, brush: null, highlight: null };
    const labelled = { ...unknown, label: mark("label"), description: mark(""), placeholder: mark(""), "aria-label": mark("") };
    const panel = mark("panel");
    forge({ type: "panels", panels: [{ name: "app", kind: "widget", columns: [], ticking: false }, { name: panel, kind: "table", columns, ticking: false }] });
    forge({ type: "widget", panel: "app", children: [
      mark("text"),
      node("figure", { figure: { source: "f", generation: 0 } }),
      ...["img", "script", "constructor", mark("element")].map((type) => node(type, unknown)),
      ...["text", "heading", "view", "flex", "button", "labeledValue", "textField", "checkbox", "picker", "slider", "link"].map((type) => node(type, labelled, mark(""))),
      ...["width", "flex", "backgroundColor", "overflow"].map((name) => node("view", { [name]: css })),
      node("view", { backgroundColor: "url(forged)" }),
      node("view", { width: "1".repeat(99_999) + "x" }),
      ...["javascript:forged()", " JAVA\\nscript:forged()", "data:text/html,forged", "blob:forged", "#/new?code=forged"].map((href) => node("link", { href }, "bad")),
      node("link", { url: "javascript:forged()" }, "bad"),
      node("button", { href: "javascript:forged()", rel: "forged", position: css, UNSAFE_style: { background: "url(forged)" } }, "odd"),
      node("html", { "html tag": "script" }, "forged()"),
      node("html", { "html tag": "a", href: "javascript:forged()" }, "odd"),
      node("html", { "html tag": "div", innerHTML: mark("") }),
      node("html", { "html tag": "style" }, "p { background: url(forged) }"),
      node("image", { src: ["java", "script:forged()"] }),
      node("markdown", {}, mark("markdown") + " [odd](javascript:forged)"),
      node("markdown", {}, "> ".repeat(1_000)),
      node("icon", { name: mark("icon") }),
      node("error", { message: mark("problem") }),
    ] });
    forge({ type: "log", entries: [{ level: "error", text: mark("log") }], skipped: 0 });
    forge({ type: "evaluated", failure: { message: mark("failure"), line: 1, run: 1 } });
    forge({ type: "task", taskId: 99, label: mark("task"), fraction: 0.5 });
    forge({ type: "request", requestId: 98, request: { kind: "saveFile", name: mark("download"), content: new Blob([]) } });
    forge({ type: "request", requestId: 99, request: { kind: "readFile", name: "private.csv" } });
    for (const url of ["/../../new?code=x", "javascript:forged()", "#/new?code=forged"]) forge({ type: "navigate", url, replace: true });
    // These count only once the page has subscribed.
    setInterval(() => {
      const content = { size: 1, firstRow: 0, columns: [mark("column")], rowKeys: [0], rowTags: [1], drift: 0, places: [], cells: [[mark("cell")]], exact: [null], styles: [null], error: null };
      forge({ type: "viewport", panel, content });
      forge({ type: "queryOutcome", panel, outcome: { problems: [{ column: null, message: mark("query") }], filterScript: [], sortScript: [] } });
      forge({ type: "partitionKeys", panel, keys: { names: [mark("key")], listed: [{ id: mark(""), label: mark("") }], foundCount: 1, count: 1, chosen: null, isPresent: true } });
      forge({ type: "figure", source: "f", picture: { rows: 1, cols: 1, title, charts: [chart] } });
    }, 100);`);
  const places =
    "panel column cell text element label icon problem log failure task download title note query key markdown";
  for (const place of [...places.split(" "), "series a"]) {
    await expect(page.locator("body")).toContainText(`<img data-forged src=x>${place}`);
  }
  await expect(page.getByText('The link "bad" was refused')).toHaveCount(6);
  await expect(page.getByText("ui.view cannot be shown")).toHaveCount(6);
  await expect(page.getByText(/ui\.(html|markdown).* cannot be shown/)).toHaveCount(5);
  await expect(page.getByText('The image "javascript:forged()" was refused')).toBeVisible();
  await expect(page.locator("[data-forged], .forged, [onclick], [style*=forged], [href*=forged]")).toHaveCount(0);
  await expect(page.getByText('wants to read your file "private.csv"')).toBeVisible();
  await expect(page).toHaveURL(/#\/edit\/\d+\/-\/\.\.\/\.\.\/new\?code=x$/);
  await expect(workbench.status).toHaveText("Running");
});

test("forged reports and answers show as text", async ({ page, workbench }) => {
  await workbench.runLink(`${FORGE}
    const mark = (place) => '"><img data-forged src=x>' + place;
    const t = emptyTable(1).update("X = 1");
    const figures = [{ label: mark("label"), type: mark(""), text: mark("figure") }];
    const statistics = { column: "X", rows: 1, figures, common: [{ text: mark("common"), count: 1 }], problem: null };
    const node = { id: 1, operation: mark("operation"), variables: [mark("variable")], line: 1, inputs: [], state: "static", rows: 1, bytes: 1, rowsChanged: 0, millis: 0, scope: mark("scope") };
    const sample = { rows: 1, spans: [], distinct: [1], isBlink: false, freeName: mark("name") };
    const answers = {
      watchGraph: () => ({ type: "graph", nodes: [node], omitted: 0, opened: null }),
      query: () => ({ type: "statistics", panel: "t", statistics }),
      sampleRows: ({ ticket }) => ({ type: "rowSample", ticket, sample }),
      writeFile: ({ ticket }) => ({ type: "refusal", ticket, reason: mark("refusal") }),
      gridRequest: ({ requestId }) => ({ type: "gridAnswer", requestId, answer: { problem: mark("answer") } }),
    };
    const _input = inputTable({ A: "int" });
    app = ui.table(_input);
    // The worker's own code gets another message in the place of each that is answered here.
    const { get } = Object.getOwnPropertyDescriptor(MessageEvent.prototype, "data");
    Object.defineProperty(MessageEvent.prototype, "data", {
      get() {
        const message = get.call(this);
        const answer = answers[message?.type]?.(message);
        if (answer === undefined) return message;
        forge(answer);
        return { type: "listVariables" };
      },
    });`);
  const expectText = async (...places) => {
    for (const place of places) await expect(page.locator("body")).toContainText(`<img data-forged src=x>${place}`);
    await expect(page.locator("[data-forged]")).toHaveCount(0);
  };
  const choose = async (name) => {
    await page.getByRole("button", { name: "More for t" }).click();
    await page.getByRole("menuitem", { name }).click();
  };
  await page.getByRole("button", { name: "Add row" }).click();
  await page.getByRole("button", { name: "Add", exact: true }).click();
  await expectText("answer");
  await choose("Column statistics");
  await expectText("label", "figure", "common");
  await page.keyboard.press("Escape");
  await choose("Download CSV");
  await expectText("refusal");
  await page.getByRole("button", { name: "Chart t" }).click();
  await expectText("name");
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Inspector" }).click();
  await expectText("operation", "variable", "scope");
});

test("a malformed message from the sandbox ends the run", async ({ workbench }) => {
  await workbench.runLink(`${FORGE}
    forge({ type: "log", entries: [{ level: "info", text: { html: "<b>" } }], skipped: 0 });`);
  await expect(workbench.console).toContainText("malformed message");
  await expect(workbench.status).toHaveText("Stopped");
});

test("the page answers during a flood of messages, and ends a flood of requests", { tag: "@slow" }, async ({
  page,
  workbench,
}) => {
  await workbench.runLink(`${FORGE}
    for (let n = 0; ; n++) {
      forge({ type: "log", entries: [{ level: "error", text: "flood " + n }], skipped: 0 });
      forge({ type: "panels", panels: [{ name: "p" + n, kind: "table", columns: [], ticking: false }] });
      forge({ type: "task", taskId: 0, label: "task " + n, fraction: null });
    }`);
  await expect(page.getByText(/\d\d,\d{3} earlier lines dropped/)).toBeVisible();
  await workbench.stopButton.click();
  await expect(workbench.status).toHaveText("Stopped");

  await workbench.runLink(`for (;;) readCsv("none.csv")`);
  await expect(page.getByRole("alert")).toContainText("it flooded the page");
  await expect(workbench.status).toHaveText("Stopped");
});

test("a dialog that the script holds open, seen or unseen, does not keep the user from Stop", async ({
  page,
  workbench,
}) => {
  for (const isHidden of [false, true]) {
    await workbench.runLink(`app = ui.view(
      ui.dialogTrigger(ui.button("Open"), ui.dialog(ui.heading("Held")), { isOpen: true, type: "fullscreenTakeover" }),
      { isHidden: ${isHidden} },
    )`);
    await expect(page.getByText("Open", { exact: true })).toBeAttached();
    await expect(page.locator("dialog:modal")).toHaveCount(isHidden ? 0 : 1);
    const { x, y } = await page.getByRole("banner").getByRole("button", { name: "Stop" }).boundingBox();
    await page.mouse.click(x + 10, y + 10);
    await expect(workbench.status).toHaveText("Stopped");
    await expect(page.locator("dialog:modal")).toHaveCount(0);
  }
});

test("a panel that is too large to draw says so", async ({ page, workbench }) => {
  await workbench.runLink(`app = ui.flex(Array.from({ length: 501 }, () => ui.textField()))`);
  await expect(page.getByRole("alert")).toContainText("A panel can show 500 inputs at most, but this has 501.");
});

bare("the page's policy refuses inline scripts", async ({ page }) => {
  await page.goto("./#/new");
  const outcome = await page.evaluate(async () => {
    const violation = new Promise((resolve) => addEventListener("securitypolicyviolation", resolve));
    document.body.append(Object.assign(document.createElement("script"), { text: "window.injected = true" }));
    return [(await violation).effectiveDirective, "injected" in window];
  });
  expect(outcome).toEqual(["script-src-elem", false]);
  expect(await page.locator("meta[http-equiv]").getAttribute("content")).toContain("script-src 'self';");
});

bare("an engine that cannot be fetched is reported, and the next Run tries again", async ({ page }) => {
  await page.route("**/*.wasm", (route) => route.fulfill({ status: 503 }), { times: 1 });
  await page.goto("./");
  await expect(page.getByRole("log")).toContainText("could not be loaded");
  await page.getByRole("button", { name: "Run" }).click();
  await expect(page.getByRole("grid", { name: "latest" })).toHaveAttribute("aria-rowcount", "6");
});

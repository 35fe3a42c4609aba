// The real page under load: a million rows a second through T1 into a grid and a chart, a full dashboard, and a tree of a million nodes.

import { join } from "node:path";
import type { Browser, Page } from "@playwright/test";
import { serveSite } from "../../web/cli/site-server.ts";
import { WALL_SCRIPT, WALL_VIEWS } from "../wall.ts";
import { timed } from "./timing.ts";

const SECONDS: number = 15;

/** Prints how many rows a second `_count` gains while the page is watched. */
const RATE_SCRIPT: string = `
await sleep(6000);
const rows = () => _count.toRows()[0].Rows;
const [startRows, startTime] = [rows(), performance.now()];
println("started");
await sleep(${SECONDS * 1000});
println("rate", Math.round(((rows() - startRows) / (performance.now() - startTime)) * 1000));
`;

const SCRIPT: string = `
const symbols = Array.from({ length: 1000 }, (_, index) => "S" + index);
const _trades = timeTable(1000, { blinkTable: true })
  .update("Sym = symbols[randomInt(0, 1000)]", "Price = randomDouble(0, 100)", "Size = randomInt(1, 1001)");
const _count = _trades.countBy("Rows");
const sums = _trades.where("Price > 50 && Size < 500").view("Sym", "Value = Price * Size").sumBy("Sym");
const chart = plot("Value", sums.update("Number = parseInt(Sym.substring(1))").sort("Number"), "Number", "Value").show();
${RATE_SCRIPT}`;

/** It grows by a thousand nodes a second. */
const TREE_SCRIPT: string = `
const nodes = timeTable(minus(now(), 1000 * SECOND), "PT0.001S")
  .update("Id = i", "Parent = i == 0 ? NULL_INT : (int) ((i - 1) / 10)").tree("Id", "Parent");
`;

export type Flow = Frames & { readonly rowsPerSecond: number };

interface Frames {
  /** Tasks of the main thread that took over 50 ms. */
  readonly longTasks: number;
  readonly longestFrameMillis: number;
  /** Between each frame and the next. */
  readonly gaps: number[];
}

/** Runs in the page. It is text, because the runner's compiler adds calls of its own to functions. */
const WATCH: string = `new Promise((resolve) => {
  let longTasks = 0, longestFrameMillis = 0, last = performance.now();
  const gaps = [];
  const end = last + ${SECONDS * 1000};
  new PerformanceObserver((list) => (longTasks += list.getEntries().length)).observe({ type: "longtask" });
  requestAnimationFrame(function frame(now) {
    longestFrameMillis = Math.max(longestFrameMillis, now - last);
    gaps.push(now - last);
    last = now;
    if (now < end) requestAnimationFrame(frame);
    else resolve({ longTasks, longestFrameMillis, gaps });
  });
})`;

async function inSite<Result>(
  browser: Browser,
  script: string,
  action: (page: Page) => Promise<Result>,
): Promise<Result> {
  const server = await serveSite(join(import.meta.dirname, "../../dist/site"), 0);
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  try {
    await page.addInitScript(COUNT_UPDATES);
    await page.goto(`${server.url}#/new?code=${encodeURIComponent(script)}`);
    await page.locator(".monaco-editor .view-lines").waitFor();
    await page.getByRole("button", { name: "Run", exact: true }).click();
    return await action(page);
  } finally {
    await page.close();
    await server.close();
  }
}

async function watchFlow(page: Page): Promise<Flow> {
  const log = page.locator("[role=log]");
  await log.locator("text=started").waitFor({ state: "attached" });
  const watched = await page.evaluate<Frames>(WATCH);
  const line = await log.locator("text=/rate \\d+/").textContent();
  return { ...watched, rowsPerSecond: Number(/\d+/.exec(line ?? "")?.[0]) };
}

export function measureFlow(browser: Browser): Promise<Flow> {
  return inSite(browser, SCRIPT, async (page) => {
    await page.getByRole("grid", { name: "sums" }).getByRole("gridcell").first().waitFor();
    await page.locator("tp-panel-area canvas").first().waitFor();
    return watchFlow(page);
  });
}

/** Counts the pictures and viewports that reach the page, by their source. It is text for the same reason. */
const COUNT_UPDATES: string = `{
  globalThis.updates = {};
  const { Worker: Plain } = globalThis;
  globalThis.Worker = class extends Plain {
    constructor(...args) {
      super(...args);
      this.addEventListener("message", ({ data: { type, source, panel } }) => {
        if (type === "figure" || type === "viewport") updates[source ?? panel] = (updates[source ?? panel] ?? 0) + 1;
      });
    }
  };
}`;

/** Smooth frames would mean little if views stood still, so it also gives how often the slowest was updated. */
export function measureWall(browser: Browser): Promise<Flow & { readonly leastUpdatesPerSecond: number }> {
  return inSite(browser, WALL_SCRIPT + RATE_SCRIPT, async (page) => {
    await page.setViewportSize({ width: 2560, height: 1080 });
    await page.locator("[role=log] >> text=started").waitFor({ state: "attached" });
    const start = await page.evaluate<number>("(updates = {}, performance.now())");
    const flow = await watchFlow(page);
    const [counts, end] = await page.evaluate<[number[], number]>("[Object.values(updates), performance.now()]");
    if (counts.length !== WALL_VIEWS) throw new Error(`${counts.length} of ${WALL_VIEWS} views were updated.`);
    return { ...flow, leastUpdatesPerSecond: (1000 * Math.min(...counts)) / (end - start) };
  });
}

/** A row is opened, then all are, and then the wheel turns for as long as the page is watched. */
export function measureTree(browser: Browser): Promise<Frames & { readonly openMillis: number }> {
  return inSite(browser, TREE_SCRIPT, async (page) => {
    // Finding by role runs on the page's thread, and so does the editor's start.
    const grid = page.locator("[role=treegrid]");
    const first = grid.locator("[role=gridcell]").first();
    await first.waitFor();
    await page.waitForTimeout(3_000);
    let watched: Frames | undefined;
    const watching = page.evaluate<Frames>(WATCH).then((frames) => (watched = frames));
    await first.click();
    await page.locator('[aria-label="More for nodes"]').click();
    const openMillis = await timed(async () => {
      await page.locator("[role=menuitem]", { hasText: "Open all" }).click();
      await grid.locator('[aria-level="7"]').first().waitFor();
    });
    await grid.hover();
    while (watched === undefined) await page.mouse.wheel(0, 600);
    return { ...(await watching), openMillis };
  });
}

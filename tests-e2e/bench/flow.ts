// A million rows a second through T1, in the real page, into a visible grid and chart.

import { join } from "node:path";
import type { Browser } from "@playwright/test";
import { serveSite } from "../../web/cli/site-server.ts";

const SECONDS: number = 15;

const SCRIPT: string = `
const symbols = Array.from({ length: 1000 }, (_, index) => "S" + index);
const _trades = timeTable(1000, { blinkTable: true })
  .update("Sym = symbols[randomInt(0, 1000)]", "Price = randomDouble(0, 100)", "Size = randomInt(1, 1001)");
const _count = _trades.countBy("Rows");
const sums = _trades.where("Price > 50 && Size < 500").view("Sym", "Value = Price * Size").sumBy("Sym");
const chart = plot("Value", sums.update("Number = parseInt(Sym.substring(1))").sort("Number"), "Number", "Value").show();
await sleep(3000);
const rows = () => _count.toRows()[0].Rows;
const [startRows, startTime] = [rows(), performance.now()];
println("started");
await sleep(${SECONDS * 1000});
println("rate", Math.round(((rows() - startRows) / (performance.now() - startTime)) * 1000));
`;

export interface Flow {
  readonly rowsPerSecond: number;
  /** Tasks of the main thread that took over 50 ms. */
  readonly longTasks: number;
  readonly longestFrameMillis: number;
}

/** Runs in the page. It is text, because the runner's compiler adds calls of its own to functions. */
const WATCH: string = `new Promise((resolve) => {
  let longTasks = 0, longestFrameMillis = 0, last = performance.now();
  const end = last + ${SECONDS * 1000};
  new PerformanceObserver((list) => (longTasks += list.getEntries().length)).observe({ type: "longtask" });
  requestAnimationFrame(function frame(now) {
    longestFrameMillis = Math.max(longestFrameMillis, now - last);
    last = now;
    if (now < end) requestAnimationFrame(frame);
    else resolve({ longTasks, longestFrameMillis });
  });
})`;

export async function measureFlow(browser: Browser): Promise<Flow> {
  const server = await serveSite(join(import.meta.dirname, "../../dist/site"), 0);
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  try {
    await page.goto(`${server.url}#/new?code=${encodeURIComponent(SCRIPT)}`);
    await page.locator(".monaco-editor .view-lines").waitFor();
    await page.getByRole("button", { name: "Run", exact: true }).click();
    await page.getByRole("grid", { name: "sums" }).getByRole("gridcell").first().waitFor();
    await page.locator("tp-panel-area canvas").first().waitFor();
    await page.getByRole("log").getByText("started").waitFor();
    const watched = await page.evaluate<Omit<Flow, "rowsPerSecond">>(WATCH);
    const line = await page
      .getByRole("log")
      .getByText(/rate \d+/)
      .textContent();
    return { ...watched, rowsPerSecond: Number(/\d+/.exec(line ?? "")?.[0]) };
  } finally {
    await page.close();
    await server.close();
  }
}

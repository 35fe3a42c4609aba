import { expect } from "@playwright/test";
import { growthOf } from "../../web/script/testing/soak.ts";
import { measureDom, measureHeaps, measureWasm } from "../memory-probe.ts";
import { startMonitor, tourMonitor } from "../monitor-tour.ts";
import { WALL_SCRIPT } from "../wall.ts";
import { test } from "../workbench.ts";

const MINUTES = 15;

/** Samples the page each minute, and meanwhile calls `use` over and over. */
async function expectFlatMemory(name, { page, console: log }, use) {
  const start = Date.now();
  const samples = [];
  for (let minute = 1; minute <= MINUTES; minute++) {
    while (Date.now() < start + minute * 60_000) await use();
    samples.push({ ...(await measureDom(page)), ...(await measureHeaps(page)), wasmBytes: await measureWasm(page) });
    console.log(name, JSON.stringify({ minute, ...samples.at(-1) }));
  }
  await expect(log).not.toContainText("Line");
  expect(growthOf(samples, "domNodes")).toBeLessThan(50);
  expect(growthOf(samples, "eventListeners")).toBeLessThan(20);
  for (const name of ["pageHeapBytes", "workerHeapBytes", "wasmBytes"]) {
    expect(growthOf(samples, name), name).toBeLessThan(samples[0][name] * 0.05);
  }
}

test("the market monitor runs for 15 minutes in flat memory, while someone uses it", async ({ page, workbench }) => {
  await startMonitor(workbench);
  await expect(workbench.editor).toContainText("Market monitor");
  await expectFlatMemory("monitor", workbench, () => tourMonitor(workbench, () => page.waitForTimeout(2000)));
  await workbench.expectTicking("monitor");
});

test("twelve charts and grids over 100,000 rows a second run for 15 minutes in flat memory", { tag: "@alone" }, async ({
  page,
  workbench,
}) => {
  await page.setViewportSize({ width: 2560, height: 1080 });
  await workbench.runLink(WALL_SCRIPT);
  const charts = page.getByRole("img", { name: "Chart of" });
  await expect(charts).toHaveCount(9);
  await expectFlatMemory("wall", workbench, async () => {
    for (const chart of await charts.all()) {
      await chart.hover();
      await page.waitForTimeout(500);
    }
    await page.mouse.move(0, 0);
  });
  const cells = page.getByRole("tabpanel", { name: "View 11" }).getByRole("gridcell").first();
  await expect(cells).not.toHaveText(await cells.innerText());
  await expect(page.locator(".problem")).toHaveCount(0);
});

import { expect } from "@playwright/test";
import { growthOf } from "../../web/script/testing/soak.ts";
import { measureDom, measureHeaps, measureWasm } from "../memory-probe.ts";
import { startMonitor, tourMonitor } from "../monitor-tour.ts";
import { test } from "../workbench.ts";

const MINUTES = 15;

test("the market monitor runs for 15 minutes in flat memory, while someone uses it", async ({ page, workbench }) => {
  await startMonitor(workbench);
  await expect(workbench.editor).toContainText("Market monitor");
  const start = Date.now();
  const samples = [];
  for (let minute = 1; minute <= MINUTES; minute++) {
    while (Date.now() < start + minute * 60_000) await tourMonitor(workbench, () => page.waitForTimeout(2000));
    samples.push({ ...(await measureDom(page)), ...(await measureHeaps(page)), wasmBytes: await measureWasm(page) });
    console.log("monitor", JSON.stringify({ minute, ...samples.at(-1) }));
  }
  await workbench.expectTicking("monitor");
  await expect(workbench.console).not.toContainText("Line");
  expect(growthOf(samples, "domNodes")).toBeLessThan(50);
  expect(growthOf(samples, "eventListeners")).toBeLessThan(20);
  for (const name of ["pageHeapBytes", "workerHeapBytes", "wasmBytes"]) {
    expect(growthOf(samples, name), name).toBeLessThan(samples[0][name] * 0.05);
  }
});

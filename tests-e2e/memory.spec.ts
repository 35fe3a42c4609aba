import { expect } from "@playwright/test";
import { measureDom, measureWasm } from "./memory-probe.ts";
import { startMonitor, tourMonitor } from "./monitor-tour.ts";
import { test } from "./workbench.ts";

test("2,000 large tables that a timer publishes and drops stay under 300 MB", { tag: "@slow" }, async ({
  page,
  workbench,
}) => {
  await workbench.runLink(`
    const _feed = tablePublisher("Feed", { X: "int", Y: "double" });
    const total = _feed.table.countBy("Rows");
    let published = 0;
    const timer = setInterval(() => {
      _feed.publisher.add(emptyTable(100000).update("X = i", "Y = randomDouble(0, 1)"));
      if (++published === 2000) clearInterval(timer);
    }, 5);
    while (total.toRows()[0]?.Rows !== 2000 * 100000) await sleep(100);
    println("Done");`);

  await expect(workbench.console).toHaveText("Done", { timeout: 100_000 });
  const megabytes = (await measureWasm(page)) / 1e6;
  console.log(`Peak WASM memory: ${Math.round(megabytes)} MB`);
  expect(megabytes).toBeLessThan(300);
});

// `npm run soak` does this for 15 minutes, and also watches the heaps.
test("going round the market monitor's pages leaves no elements or listeners behind", { tag: "@slow" }, async ({
  page,
  workbench,
}) => {
  await startMonitor(workbench);
  const tour = async (rounds) => {
    for (let round = 0; round < rounds; round++) await tourMonitor(workbench, async () => {});
    return measureDom(page);
  };
  const [before, after] = [await tour(1), await tour(3)];
  expect(after.domNodes).toBeLessThan(before.domNodes * 1.15);
  expect(after.eventListeners).toBeLessThan(before.eventListeners * 1.15);
});

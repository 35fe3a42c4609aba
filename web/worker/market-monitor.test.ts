import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createPageRig } from "./testing/page-rig.ts";

const SOURCE = readFileSync(new URL("../../public/examples/market-monitor.tickpad", import.meta.url), "utf8");
const VIEWPORT = { firstRow: 0, rowCount: 6 };
const URLS = [
  "/symbol/ACME",
  "/?sector=Tech&size=500",
  "/symbol/NONE",
  "/symbol/ECHO",
  "/symbol/FLUX",
  "/nowhere",
  "/?size=Infinity",
  "/",
];

test("the market monitor has as many nodes and as much memory after 200 navigations as before", async () => {
  const page = await createPageRig();
  await page.run(SOURCE);
  // The page's part: it looks at every grid and chart for a cycle, and then lets go of them.
  const visit = async (url) => {
    page.messages.splice(
      0,
      Infinity,
      page.messages.findLast(({ type }) => type === "widget"),
    );
    await page.go(url);
    const grids = page.nodes("table", "monitor").map(({ props }) => props.table.source);
    const charts = page.nodes("figure", "monitor").map(({ props }) => props.figure.source);
    for (const panel of grids) page.server.receive({ type: "subscribe", panel, viewport: VIEWPORT });
    for (const source of charts)
      await page.server.receive({ type: "plot", source, view: { width: 200, height: 100, zooms: [] } });
    await page.advance(100_000_000n);
    expect(page.nodes("error", "monitor")).toEqual([]);
    expect(page.text("monitor").includes("Not found")).toBe(/NONE|nowhere/.test(url));
    const answered = page.messages.flatMap(({ panel, content, source, picture }) =>
      content?.size > 0 ? panel : picture?.charts[0].series.length > 0 ? source : [],
    );
    expect(new Set(answered)).toEqual(new Set([...grids, ...charts]));
    for (const panel of grids) page.server.receive({ type: "unsubscribe", panel });
    for (const source of charts) await page.server.receive({ type: "unplot", source });
  };
  const tour = async (count) => {
    for (let step = 0; step < count; step++) await visit(URLS[step % URLS.length]);
    return page.stats();
  };
  const before = await tour(2 * URLS.length);
  const after = await tour(200);
  expect(after.nodes).toBe(before.nodes);
  expect(after.usedBytes).toBeLessThan(before.usedBytes * 1.05);
}, 60_000);

import { expect, test } from "vitest";
import { createPageRig } from "./testing/page-rig.ts";

const reports = (page) => page.messages.filter(({ type }) => type === "failures");

test("whatever shows a failed table is reported once, with nothing subscribed, until it is replaced", async () => {
  const page = await createPageRig();
  await page.run(`const check = (n) => { if (n > 0) throw new Error("boom"); return n; };
    good = timeTable("PT1S");
    bad = good.update("X = (int) check(i)");
    parts = bad.partitionBy("X");
    chart = Figure().plotXy({ seriesName: "X", t: bad, x: "X", y: "X" }).show();
    app = ui.flex(good, bad);`);
  await page.advance("PT3S");
  const { source } = page.nodes("table")[1].props.table;
  expect(reports(page)).toHaveLength(1);
  expect(reports(page)[0].failed).toEqual(expect.arrayContaining(["bad", "parts", "chart", "app", source]));
  expect(reports(page)[0].failed).not.toContain("good");
  await page.run("bad = parts = chart = app = good");
  await page.advance("PT1S");
  expect(reports(page).at(-1)).toMatchObject({ failed: [], cleared: await page.lines() });
});

test("a handler's error is cleared when that handler ends well, and not by another", async () => {
  const page = await createPageRig();
  await page.run(`app = ui.flex(
    ui.button({ async onPress(isBad) { await null; if (isBad) throw new Error("boom"); } }),
    ui.button({ onPress() {} }));`);
  const [flaky, other] = page.nodes("button");
  await page.emit(flaky, "onPress", true);
  await page.emit(other, "onPress");
  expect(reports(page).flatMap(({ cleared }) => cleared)).toEqual([]);
  await page.emit(flaky, "onPress", false);
  expect(reports(page).at(-1).cleared).toEqual([expect.stringContaining("boom")]);
});

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

const COUNTED = JSON.parse(readFileSync(new URL("../dist/budget.json", import.meta.url), "utf8"));

test("the welcome grid needs exactly the files that the build counts", async ({
  page,
  context,
  baseURL,
  workbench,
}) => {
  const weights = {};
  const others = [];
  await page.clock.install();
  let startEngine: () => void;
  const mayStart = new Promise<void>((resolve) => {
    startEngine = resolve;
  });
  await context.route("**/*", async (route) => {
    const name = route.request().url().slice(baseURL.length) || "index.html";
    if (!(name in COUNTED)) {
      // It never gets an answer.
      others.push(name);
      return;
    }
    const response = await route.fetch();
    weights[name] = gzipSync(await response.body()).length;
    if (name.endsWith(".wasm")) await mayStart;
    await route.fulfill({ response });
  });
  await page.goto("./");
  await expect.poll(() => weights).toEqual(COUNTED);
  // However slow the network, nothing else competes for it.
  await page.clock.runFor(10_000);
  await expect(workbench.status).toHaveText("Running");
  expect(others).toEqual([]);

  startEngine();
  await workbench.expectTicking("latest");
  expect(Object.values(weights).reduce((sum, bytes) => sum + bytes)).toBeLessThanOrEqual(400_000);
  await expect.poll(() => others.join()).toContain("monaco");
});

test("a browser without Temporal gets the polyfill, and the slimmed engine keeps its public names", async ({
  page,
  workbench,
}) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, "Temporal"));
  await workbench.runLink(`
    const t = await runInWorker(() => emptyTable(1).update("Day = '2024-02-28'"));
    println(t.toRows()[0].Day.add({ days: 2 }).toString(), String(Temporal.PlainDate).includes("[native code]"));
    println(t.constructor.name, new LivenessScope().constructor.name, timeTable);
  `);
  await expect(workbench.console).toHaveText(/^2024-03-01 false\s*Table LivenessScope \[Function timeTable\]$/);
});

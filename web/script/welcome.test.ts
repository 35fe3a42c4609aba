import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { createRuntime } from "./index.ts";

const SOURCE = readFileSync(new URL("../../public/examples/welcome.tickpad", import.meta.url), "utf8");

test("the welcome script counts every trade, in flat memory", async () => {
  const runtime = await createRuntime({ clock: "manual", seed: 1, onLog: () => {} });
  onTestFinished(() => runtime.close());
  await runtime.run(SOURCE);
  await runtime.advance("PT2M");
  const { usedBytes } = runtime.stats();
  await runtime.advance("PT8M");
  // The figure moves by about 1 kB with the latest rows. One byte kept for each of these trades would add 9,600.
  expect(runtime.stats().usedBytes).toBeLessThanOrEqual(usedBytes + 2048);
  expect(runtime.get("latest").size).toBe(5);
  expect(String(runtime.get("prices"))).toBe("Figure of Price");
  const { Trades } = runtime.get("totals").toColumns();
  expect(Trades.reduce((sum, count) => sum + count)).toBe(12_601);
}, 60_000);

test("its invitation works", async () => {
  const runtime = await createRuntime({ clock: "manual", onLog: () => {} });
  onTestFinished(() => runtime.close());
  await runtime.run(SOURCE.replace(/^\/\/ (?=const| )/gm, ""));
  expect(String(runtime.get("bars"))).toBe("Figure of Size");
});

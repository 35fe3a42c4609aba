import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { HandleRegistry } from "./handle-registry.ts";

test("a runtime that is collected with finalizers pending does not stop those of the others", async () => {
  const runtime = { registry: null, releases: 0 };
  const referent = { bytes: 0, release: () => runtime.releases++ };
  const startAndDropTable = () => {
    runtime.registry = new HandleRegistry();
    runtime.registry.adopt({ referent, handle: {} });
  };
  startAndDropTable();
  await setImmediate();
  globalThis.gc();
  runtime.registry = null;
  globalThis.gc();
  await setImmediate();

  startAndDropTable();
  await expect.poll(() => globalThis.gc() ?? runtime.releases, { timeout: 60_000 }).toBeGreaterThan(0);
});

test("a table that still has its handle does not keep its runtime from being collected", async () => {
  const startAndDrop = () => {
    const [registry, handle] = [new HandleRegistry(), {}];
    // As a table leads to its engine, and that to the script's variables.
    registry.adopt({ referent: { bytes: 0, engine: { registry, variables: [handle] } }, handle });
    return new WeakRef(registry);
  };
  const registry = startAndDrop();
  await setImmediate();
  globalThis.gc();
  expect(registry.deref()).toBeUndefined();
});

import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

// Goes before the sandbox's code, so that the script can see the engine's memory. A WebAssembly.Memory never shrinks,
// so its last size is its peak.
const EXPOSE_MEMORY = `{
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    globalThis.engineMemory = instance.exports.memory;
    return instance;
  };
}`;

test("2,000 large tables that a timer publishes and drops stay under 300 MB", async ({ page, workbench }) => {
  await page.route("**/assets/sandbox-*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `${EXPOSE_MEMORY}\n${await response.text()}` });
  });
  await workbench.runLink(`
    const _feed = tablePublisher("Feed", { X: "int", Y: "double" });
    const total = _feed.table.countBy("Rows");
    let published = 0;
    const timer = setInterval(() => {
      _feed.publisher.add(emptyTable(100000).update("X = i", "Y = randomDouble(0, 1)"));
      if (++published === 2000) clearInterval(timer);
    }, 5);
    while (total.toRows()[0]?.Rows !== 2000 * 100000) await sleep(100);
    println("Peak:", globalThis.engineMemory.buffer.byteLength);`);

  await expect(workbench.console).toHaveText(/^Peak: \d+$/, { timeout: 100_000 });
  const megabytes = Number((await workbench.console.innerText()).match(/\d+/)[0]) / 1e6;
  console.log(`Peak WASM memory: ${Math.round(megabytes)} MB`);
  expect(megabytes).toBeLessThan(300);
});

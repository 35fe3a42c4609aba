import { spawnSync } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "@playwright/test";
import { build } from "vite";
import { serveSite } from "../web/cli/site-server.ts";
import { test } from "./workbench.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

const MIRROR_ON_MANUAL_CLOCK = `
  import { createRuntime } from "tickpad";
  const runtime = await createRuntime({ clock: "manual", files: { "a.csv": "N\\n10" } });
  await runtime.run(\`t = await runInWorker(async (rows) => {
    n = (await readCsv("a.csv")).toRows()[0].N;
    return timeTable("PT1S").view("X = i * n").head(rows);
  }, 3)\`);
  await runtime.advance("PT5S");
  const text = JSON.stringify(runtime.get("t").toColumns());`;

test("the example ticks on a second thread, for which nothing is downloaded", async ({ workbench, context }) => {
  const scripts = [];
  context.on(
    "request",
    (request) => /sandbox|thread-code|\.wasm/.test(request.url().split("#")[0]) && scripts.push(request.url()),
  );
  await workbench.runLink(await readFile(join(ROOT, "public/examples/threads.tickpad"), "utf8"));
  await expect(workbench.grid("estimate")).toContainText("3.14");
  await workbench.expectTicking("estimate");
  expect(scripts.filter((url) => url.startsWith("http"))).toHaveLength(2);
});

test("a thread is sandboxed too, and has the console, the files and the script's lines", async ({ workbench }) => {
  await workbench.openLink(`
    await runInWorker(async () => {
      println(globalThis.origin, (await readCsv("two.csv")).size, await runInWorker(() => "nested"));
      indexedDB.open("tickpad");
    });`);
  await workbench.dropFile("two.csv", "A\n1\n2\n");
  await workbench.runButton.click();
  await expect(workbench.console).toContainText("null 2 nested");
  await expect(workbench.console).toContainText(/Line 4: .*IDBFactory/);
});

test("tables tick while a thread is in an endless loop, which Stop ends", async ({ workbench, page }) => {
  await workbench.runLink(`
    const here = timeTable("PT0.1S").tail(3);
    await runInWorker(() => { println("looping"); for (;;); });`);
  await expect(workbench.console).toContainText("looping");
  await workbench.expectTicking("here");
  const threads = () => page.workers().filter((worker) => worker.url().includes("tickpadThreadBoot")).length;
  expect(threads()).toBe(1);
  await workbench.stopButton.click();
  await expect.poll(threads).toBe(0);
});

test("the built library starts a thread in Node, and lets Node end after close", () => {
  const program = `${MIRROR_ON_MANUAL_CLOCK} console.log(text); await runtime.close();`;
  const options = { cwd: ROOT, encoding: "utf8", timeout: 100_000 };
  expect(spawnSync(process.execPath, ["--input-type=module", "--eval", program], options)).toMatchObject({
    status: 0,
    stdout: '{"X":[0,10,20]}\n',
  });
});

test("the built library starts a thread when it is bundled into an app", async ({ page }) => {
  const root = await mkdtemp(join(tmpdir(), "tickpad-app-"));
  await writeFile(join(root, "index.html"), '<script type="module" src="./app.js"></script>');
  const ending = "document.body.textContent = text; globalThis.runtime = runtime;";
  await writeFile(join(root, "app.js"), `${MIRROR_ON_MANUAL_CLOCK} ${ending}`);
  const alias = { tickpad: join(ROOT, "dist/lib/index.js") };
  await build({ root, configFile: false, logLevel: "error", resolve: { alias } });
  const server = await serveSite(join(root, "dist"), 0);
  try {
    await page.goto(server.url);
    await expect(page.locator("body")).toHaveText('{"X":[0,10,20]}');
    expect(page.workers()).toHaveLength(1);
    await page.evaluate(() => runtime.close());
    await expect.poll(() => page.workers().length).toBe(0);
  } finally {
    await server.close();
    await rm(root, { recursive: true });
  }
});

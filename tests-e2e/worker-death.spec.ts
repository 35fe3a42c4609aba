import { expect } from "@playwright/test";
import { holdCode } from "./held-code.ts";
import { test, Workbench } from "./workbench.ts";

// A small heap, so that exhausting it takes a moment and not gigabytes.
test.use({
  launchOptions: { executablePath: process.env.TICKPAD_CHROMIUM, args: ["--js-flags=--max-old-space-size=128"] },
});

/** A module whose one function, `f`, is the instruction `unreachable`. */
const TRAP = "0,97,115,109,1,0,0,0,1,4,1,96,0,0,3,2,1,0,7,5,1,1,102,0,0,10,5,1,3,0,0,11";

test("a worker that dies is reported with a Restart, in the workbench and in the app", async ({ page, workbench }) => {
  // Only an error that gets past the worker's own guard is fatal.
  await workbench.runLink(`
    Event.prototype.preventDefault = () => {};
    app = ui.button("Die", { onPress: () => queueMicrotask(() => { throw new Error("boom") }) });`);
  for (const next of ["Open as app", "Edit"]) {
    await page.getByRole("button", { name: "Die" }).click();
    await expect(page.getByRole("alert")).toHaveText([/Your script is kept.*worker failed.*boom/s]);
    await expect(workbench.status).toHaveText("Stopped");
    await page.getByRole("button", { name: "Restart" }).click();
    await expect(workbench.status).toHaveText("Running");
    await expect(page.getByRole("alert")).toHaveCount(0);
    await page.getByRole("link", { name: next }).click();
    await expect(page.getByRole("link", { name: next })).toHaveCount(0);
  }
});

test("a WebAssembly trap fails its table, and the worker lives", async ({ page, workbench }) => {
  await workbench.runLink(`const { f } = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.of(${TRAP}))).exports;
    const good = timeTable("PT0.1S").tail(1);
    const _bad = timeTable("PT0.1S").update("X = (int) f()");`);
  await expect(workbench.console).toContainText("unreachable");
  await workbench.expectTicking("good");
  await expect(page.getByRole("button", { name: "Restart" })).toHaveCount(0);
});

test("a script that has crashed its tab is kept, and waits for Restart", async ({ page, context }) => {
  await holdCode(context);
  const open = async (hash) => {
    const workbench = new Workbench(await context.newPage());
    await workbench.page.goto(`./${hash}`);
    return workbench;
  };
  await new Workbench(page).runLink(`app = ui.button("Grow", {
    onPress() { for (const kept = []; ; ) kept.push(Array(100_000).fill(0.5)) },
  })`);
  await expect(page.getByRole("button", { name: "Grow" })).toBeVisible();
  const { hash } = new URL(page.url());

  // Neither a tab that still runs it nor one that was closed is a crash.
  const second = await open(hash);
  await expect(second.status).toHaveText("Running");
  await second.page.close();
  await page.close();
  const third = await open(hash);
  const crash = third.page.waitForEvent("crash");
  // The tab may be gone before it has confirmed the click.
  await Promise.allSettled([third.page.getByRole("button", { name: "Grow" }).click()]);
  await crash;

  const fourth = await open("");
  await expect(fourth.page.getByRole("alert")).toContainText("The tab closed unexpectedly");
  await expect(fourth.status).toHaveText("Ready");
  await fourth.page.getByRole("button", { name: "Restart" }).click();
  await expect(fourth.page.getByRole("button", { name: "Grow" })).toBeVisible();
});

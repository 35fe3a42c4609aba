import { test as bare, expect } from "@playwright/test";
import { test } from "./workbench.ts";

test("a script has an opaque origin, and neither the page nor its storage", async ({ workbench }) => {
  await workbench.runLink(`
    const attempt = async (action) => { try { await action(); return "allowed" } catch (error) { return error.name } };
    println(
      globalThis.origin,
      typeof document,
      typeof localStorage,
      await attempt(() => indexedDB.open("tickpad")),
    );`);
  await expect(workbench.console).toHaveText("null undefined undefined SecurityError");
});

test("a malformed message from the sandbox ends the run", async ({ workbench }) => {
  await workbench.runLink(`
    const { get } = Object.getOwnPropertyDescriptor(MessageEvent.prototype, "data");
    // The next message from the page gives its port away.
    Object.defineProperty(MessageEvent.prototype, "data", {
      get() {
        this.target.postMessage({ type: "log", entries: [{ level: "info", text: { html: "<b>" } }], skipped: 0 });
        return get.call(this);
      },
    });
    t = emptyTable(1);`);
  await expect(workbench.console).toContainText("malformed message");
  await expect(workbench.status).toHaveText("Stopped");
});

bare("the page's policy refuses inline scripts", async ({ page }) => {
  await page.goto("./#/new");
  const outcome = await page.evaluate(async () => {
    const violation = new Promise((resolve) => addEventListener("securitypolicyviolation", resolve));
    document.body.append(Object.assign(document.createElement("script"), { text: "window.injected = true" }));
    return [(await violation).effectiveDirective, "injected" in window];
  });
  expect(outcome).toEqual(["script-src-elem", false]);
  expect(await page.locator("meta[http-equiv]").getAttribute("content")).toContain("script-src 'self';");
});

bare("an engine that cannot be fetched is reported, and the next Run tries again", async ({ page }) => {
  await page.route("**/*.wasm", (route) => route.fulfill({ status: 503 }), { times: 1 });
  await page.goto("./");
  await expect(page.getByRole("log")).toContainText("could not be loaded");
  await page.getByRole("button", { name: "Run" }).click();
  await expect(page.getByRole("grid", { name: "latest" })).toHaveAttribute("aria-rowcount", "6");
});

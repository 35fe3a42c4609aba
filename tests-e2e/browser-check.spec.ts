import { expect, test } from "@playwright/test";

const WITHOUT = {
  "WebAssembly, WebAssembly SIMD": () => delete window.WebAssembly,
  "WebAssembly SIMD": () => {
    const { validate } = WebAssembly;
    // Every vector instruction starts with this byte.
    WebAssembly.validate = (bytes) => !bytes.includes(0xfd) && validate(bytes);
  },
  "web workers, JavaScript modules, custom elements, weak references, popovers, the JavaScript of 2024": () => {
    delete window.Worker;
    delete HTMLScriptElement.prototype.noModule;
    delete window.customElements;
    delete window.WeakRef;
    delete HTMLElement.prototype.showPopover;
    delete Promise.withResolvers;
  },
};

for (const [names, remove] of Object.entries(WITHOUT)) {
  test(`a browser is told that it lacks ${names}`, async ({ page }) => {
    await page.addInitScript(remove);
    await page.goto("./");
    await expect(page.getByRole("heading")).toHaveText("Tickpad cannot run in this browser");
    await expect(page.getByRole("main")).toContainText(`turned off: ${names}. Open this page in`);
    await expect(page.locator("tp-app")).toHaveCount(0);
  });
}

test("code that cannot be parsed or fetched, or a site opened as a file, leaves a message", async ({ page }) => {
  for (const answer of [{ contentType: "text/javascript", body: "newer syntax" }, { status: 404 }]) {
    await page.route("**/assets/index-*.js", (route) => route.fulfill(answer), { times: 1 });
    await page.goto("./");
    await expect(page.getByRole("heading")).toHaveText("Tickpad could not start");
  }
  await page.goto(new URL("../dist/site/index.html", import.meta.url).href);
  await expect(page.getByRole("heading")).toHaveText("Tickpad needs a web server");
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false, colorScheme: "dark" });

  test("the page says that it needs it", async ({ page }) => {
    await page.goto("./");
    await expect(page.locator("h1")).toBeVisible();
    expect(await page.locator("h1").textContent()).toBe("Tickpad needs JavaScript");
  });
});

import { once } from "node:events";
import { cp, mkdtemp, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, type Page, test } from "@playwright/test";
import { sealRelease } from "../web/build/release.ts";
import { serveFiles, serveSite } from "../web/cli/site-server.ts";
import { Workbench } from "./workbench.ts";

test.use({ serviceWorkers: "allow" });

const SITE = new URL("../dist/site", import.meta.url);
const OLD_LEAD = "Start with the tutorial.";
const NEW_LEAD = "This is the second release.";

/** As a build would after a change to the manual: its chunk gets a new name, and so does all that leads to it. */
async function makeSecondRelease(folder: string): Promise<void> {
  await cp(SITE, folder, { recursive: true });
  const scripts = (await readdir(join(folder, "assets"))).filter((name) => name.endsWith(".js"));
  const texts = new Map<string, string>();
  for (const name of scripts) texts.set(name, await readFile(join(folder, "assets", name), "utf8"));
  const changed = new Set(scripts.filter((name) => texts.get(name).includes(OLD_LEAD)));
  expect(changed.size, "chunks with the lead of the manual").toBeGreaterThan(0);
  for (const name of changed) {
    for (const [other, text] of texts) if (text.includes(name)) changed.add(other);
  }
  const renamed = (text: string): string =>
    [...changed].reduce((result, name) => result.replaceAll(name, name.replace(/\.js$/, "2.js")), text);
  for (const name of changed) {
    await rm(join(folder, "assets", name));
    await writeFile(join(folder, "assets", renamed(name)), renamed(texts.get(name)).replaceAll(OLD_LEAD, NEW_LEAD));
  }
  await writeFile(join(folder, "index.html"), renamed(await readFile(join(folder, "index.html"), "utf8")));
  await sealRelease(folder);
}

const storedReleases = (page: Page): Promise<number> => page.evaluate(async () => (await caches.keys()).length);

/**
 * Uploads a release, looks for it as a tab does when it comes online, and gives the state in which its worker ends. The
 * browser also looks by itself after a navigation. That may find the release first, or swallow a request to look.
 */
async function checkForRelease(page: Page, upload: () => Promise<void>): Promise<string> {
  const watch = await page.evaluateHandle(async () => {
    const registration = await navigator.serviceWorker.ready;
    const seen: { worker?: ServiceWorker } = {};
    registration.onupdatefound = () => {
      seen.worker ??= registration.installing;
    };
    return seen;
  });
  await upload();
  const state = () =>
    watch.evaluate(({ worker }) => {
      if (worker === undefined) dispatchEvent(new Event("online"));
      return worker?.state ?? "none";
    });
  await expect.poll(state).toMatch(/activated|redundant/);
  return state();
}

test("the site works offline, and takes a new release whole", { tag: "@slow" }, async ({ page, context }) => {
  const root = await mkdtemp(join(tmpdir(), "tickpad-releases-"));
  const [served, second] = [join(root, "x y/z"), join(root, "second")];
  await cp(SITE, served, { recursive: true });
  await makeSecondRelease(second);
  let server = await serveSite(root, 0);
  const url = `${server.url}x%20y/z/`;
  const problems: string[] = [];
  context.on("weberror", (error) => problems.push(String(error.error().stack)));
  const notice = (tab: Page) => tab.getByText("A new version of Tickpad is ready");
  try {
    await test.step("one visit stores all, also what it did not load", async () => {
      await page.goto(`${url}#/no-such-page`);
      await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
      await server.close();
      const tab = await context.newPage();
      const workbench = new Workbench(tab);
      const source = `t = await readParquet(await emptyTable(3).update("X = i").toParquet());
        app = ui.view(plot("X", t, "X", "X").show()); println("read", t.size)`;
      await tab.goto(`${url}#/new?code=${encodeURIComponent(source)}`);
      await workbench.runButton.click();
      await expect(workbench.console).toHaveText("read 3");
      await expect(tab.getByRole("tabpanel", { name: "app" }).locator("canvas").first()).toBeVisible();
      await expect(workbench.editor).toContainText("readParquet");
      await tab.close();
      server = await serveSite(root, Number(new URL(url).port));
    });

    await test.step("a release that is half uploaded is refused", async () => {
      const upload = async () => {
        for (const name of ["index.html", "service-worker.js"]) await cp(join(second, name), join(served, name));
      };
      expect(await checkForRelease(page, upload)).toBe("redundant");
      await expect(notice(page)).toHaveCount(0);
    });

    const replace = async () => {
      await rename(served, join(root, "first"));
      await rename(second, served);
    };
    expect(await checkForRelease(page, replace)).toBe("activated");
    await expect(notice(page)).toBeVisible();
    await server.close();

    await test.step("a new tab gets the new release, and the open one keeps the old", async () => {
      const tab = await context.newPage();
      await tab.goto(`${url}#/docs`);
      await expect(tab.getByText(NEW_LEAD)).toBeVisible();
      await expect(notice(tab)).toHaveCount(0);
      await tab.close();
      await page.goto(`${url}#/docs`);
      await expect(page.getByText(OLD_LEAD)).toBeVisible();
      expect(await storedReleases(page)).toBe(2);
    });

    await test.step("Reload moves on, and the old files go", async () => {
      await page.getByRole("button", { name: "Reload" }).click();
      await expect(page.getByText(NEW_LEAD)).toBeVisible();
      await expect.poll(() => storedReleases(page)).toBe(1);
    });

    await test.step("the copy steps aside once the host has no such site", async () => {
      await rm(served, { recursive: true });
      server = await serveSite(root, Number(new URL(url).port));
      const registrations = () =>
        page.evaluate(async () => {
          dispatchEvent(new Event("online"));
          return (await navigator.serviceWorker.getRegistrations()).length;
        });
      await expect.poll(registrations).toBe(0);
    });
    expect(problems).toEqual([]);
  } finally {
    await server.close();
    await rm(root, { recursive: true });
  }
});

const PYTHON = "print(sum(range(5)))";

test("Python is stored from its first use on, and through a new release", { tag: "@slow" }, async ({
  page,
  context,
}) => {
  const root = await mkdtemp(join(tmpdir(), "tickpad-releases-"));
  await cp(SITE, root, { recursive: true });
  let server = await serveSite(root, 0);
  const { url } = server;
  const goOnline = async () => (server = await serveSite(root, Number(new URL(url).port)));
  const runPython = async (tab: Page, outcome: string | RegExp) => {
    await tab.goto("about:blank");
    await tab.goto(`${url}#/new?language=python&code=${encodeURIComponent(PYTHON)}`);
    await new Workbench(tab).runButton.click();
    await expect(new Workbench(tab).console).toHaveText(outcome);
  };
  try {
    await page.goto(`${url}#/no-such-page`);
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
    await runPython(page, "10");
    await server.close();
    await runPython(page, "10");

    // As a new release of Pyodide would, but for the page, which still asks for the old name.
    const piece = (await readdir(join(root, "assets"))).find((name) => name.startsWith("pyodide-0-"));
    const upload = async () => {
      await cp(join(root, "assets", piece), join(root, "assets/pyodide-0-new.js"));
      await sealRelease(root);
      await goOnline();
    };
    const before = await page.evaluate(() => caches.keys());
    expect(await checkForRelease(page, upload)).toBe("activated");
    await server.close();
    await page.reload();
    await expect.poll(async () => (await page.evaluate(() => caches.keys())).includes(before[0])).toBe(false);
    expect(await page.evaluate(async () => (await fetch("assets/pyodide-0-new.js")).ok)).toBe(true);
    await runPython(page, "10");
  } finally {
    await context.close();
    await server.close().catch(() => {});
    await rm(root, { recursive: true });
  }
});

test("Python that was used before the copy was made is in it", { tag: "@slow" }, async ({ page }) => {
  await page.addInitScript(() => {
    const register = navigator.serviceWorker.register.bind(navigator.serviceWorker);
    window.install = Promise.withResolvers();
    navigator.serviceWorker.register = (url) => window.install.promise.then(() => register(url));
  });
  const server = await serveSite(fileURLToPath(SITE), 0);
  const workbench = new Workbench(page);
  try {
    await page.goto(`${server.url}#/new?language=python&code=${encodeURIComponent(PYTHON)}`);
    await workbench.runButton.click();
    await expect(workbench.console).toHaveText("10");
    await page.evaluate(() => window.install.resolve());
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
  } finally {
    await server.close();
  }
  await page.reload();
  await workbench.runButton.click();
  await expect(workbench.console).toHaveText("10");
});

test("a TypeScript user gets none of Python, and is told offline what it needs", async ({ page }) => {
  const asked: string[] = [];
  const read = async (path: string) => {
    asked.push(path);
    return new Blob([await readFile(join(fileURLToPath(SITE), path))]);
  };
  const server = await serveFiles(read, 0);
  const workbench = new Workbench(page);
  try {
    await page.goto(server.url);
    await expect(workbench.editor).toContainText("Welcome");
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
  } finally {
    await server.close();
  }
  expect(asked).toContain("kit.json");
  expect(asked.filter((path) => /^assets\/.*(python|pyodide)/i.test(path))).toEqual([]);
  await page.goto(`${server.url}#/new?language=python&code=${encodeURIComponent(PYTHON)}`);
  await workbench.runButton.click();
  await expect(workbench.console).toContainText("The first use of Python needs the network.");
});

for (const gone of [403, 410]) {
  test(`the copy outlasts a host's faults, and steps aside at a ${gone}`, { tag: "@slow" }, async ({ page }) => {
    const site = await serveSite(fileURLToPath(SITE), 0);
    let status = 0;
    const host = createServer((_, response) =>
      status === 0 ? response.destroy() : response.writeHead(status, { "Content-Type": "text/html" }).end("No"),
    );
    /** Has the tab look for a release, and tells whether it then let go of the copy. */
    const leaves = (): Promise<boolean> =>
      page.evaluate(async () => {
        let hasLeft = false;
        const registration = await navigator.serviceWorker.getRegistration();
        const { fetch } = window;
        const asked = Promise.withResolvers();
        window.fetch = (...args) => fetch(...args).finally(asked.resolve);
        registration.unregister = () => {
          hasLeft = true;
          return ServiceWorkerRegistration.prototype.unregister.call(registration);
        };
        dispatchEvent(new Event("online"));
        await asked.promise;
        window.fetch = fetch;
        // The tab acts on the answer within the next task, after a look-up that this one queues behind.
        await new Promise((resolve) => setTimeout(resolve));
        await navigator.serviceWorker.getRegistration();
        return hasLeft;
      });
    try {
      await page.goto(`${site.url}#/no-such-page`);
      await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
    } finally {
      await site.close();
    }
    try {
      await once(host.listen(Number(new URL(site.url).port), "127.0.0.1"), "listening");
      for (status of [0, 401, 429, 500, 503]) expect(await leaves(), `at ${status}`).toBe(false);
      status = gone;
      expect(await leaves()).toBe(true);
      await expect.poll(async () => (await page.reload()).status()).toBe(gone);
    } finally {
      host.close().closeAllConnections();
    }
  });
}

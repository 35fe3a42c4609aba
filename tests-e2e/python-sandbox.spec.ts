import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

const PROBE = `import js
from deephaven import read_csv

async def attempt(action):
    try:
        await action()
        return "open"
    except Exception:
        return "closed"

async def open_database():
    js.indexedDB.open("tickpad")

ways = [
    open_database,
    lambda: js.navigator.storage.getDirectory(),
    lambda: js.caches.keys(),
    lambda: js.navigator.serviceWorker.getRegistrations(),
    lambda: js.navigator.locks.query(),
    lambda: js.cookieStore.getAll(),
]
js.BroadcastChannel.new("probe").postMessage("from the script")
print(js.origin, hasattr(js, "document"), hasattr(js, "localStorage"), *[await attempt(way) for way in ways])
print(await attempt(lambda: js.Promise.resolve(1)))
for name in ["private.csv", "shared.csv"]:
    try:
        print(name, read_csv(name).size)
    except Exception as error:
        print(name, "refused" if "that this script may read" in str(error) else error)
read_csv("last.csv")
for n in range(30_000):
    print("flood", n)
while True:
    pass`;

test("a stranger's Python waits for Run, reaches no storage, asks for files, and cannot keep the user from Stop", async ({
  page,
  context,
  workbench,
}) => {
  const fetched = [];
  context.on("request", (request) => fetched.push(request.url()));
  await page.goto("./#/new");
  for (const name of ["private.csv", "shared.csv", "last.csv"]) await workbench.dropFile(name, "Pin\n1234\n");
  await workbench.openLink(PROBE, "python");
  await expect(page.getByText("This script came from a link")).toBeVisible();
  await page.evaluate(() => {
    window.heard = [];
    window.channel = new BroadcastChannel("probe");
    window.channel.onmessage = ({ data }) => window.heard.push(data);
  });
  expect(fetched.join()).not.toContain("pyodide");

  await workbench.runButton.click();
  const answer = (name, choice) =>
    page
      .getByRole("alert")
      .filter({ hasText: `"${name}"` })
      .getByRole("button", { name: choice })
      .click();
  await answer("private.csv", "Deny");
  await answer("shared.csv", "Allow");
  await expect(workbench.console.locator(".entry")).toHaveText([
    `null False False${" closed".repeat(6)}`,
    "open",
    "private.csv refused",
    "shared.csv 1",
  ]);
  await page.evaluate(() => new BroadcastChannel("probe").postMessage("from the page"));
  await expect.poll(() => page.evaluate(() => window.heard)).toEqual(["from the page"]);

  await answer("last.csv", "Allow");
  await expect(page.getByText(/[\d,]+ earlier lines dropped/)).toBeVisible();
  await expect(page.getByText("The script is not responding")).toBeVisible();
  await workbench.stopButton.click();
  await expect(workbench.status).toHaveText("Stopped");
  await expect.poll(() => page.workers().filter((worker) => /^data:|relay/.test(worker.url()))).toEqual([]);
});

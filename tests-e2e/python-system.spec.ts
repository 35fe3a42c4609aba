import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { startEchoServer } from "../web/script/python/testing/echo-server.ts";
import { wheelOf } from "../web/script/python/testing/wheels.ts";
import { test } from "./workbench.ts";

const scriptFor = (url: string): string => `
import asyncio, os, pathlib, threading, time, zoneinfo, datetime
from concurrent.futures import ThreadPoolExecutor
import requests
from deephaven import DynamicTableWriter, dtypes, read_csv, write_csv

os.system("pip install ./tiny.whl")
import tiny

class Settings:
    def __init__(self):
        self.words = open("words.txt").read().split()

settings = Settings()
key = os.environ["API_KEY"]
def ask(word):
    return requests.get("${url}/echo", {"q": word}, headers={"X-Key": key}).json()
with ThreadPoolExecutor() as pool:
    print(*(f"{got['url']}:{got['headers']['x-key']}" for got in pool.map(ask, settings.words)))

async def later():
    await asyncio.sleep(0.01)
    return ask("async")["url"]
print(asyncio.run(later()), tiny.NAME, pathlib.Path("none.txt").exists())
print(datetime.datetime(2024, 7, 1, tzinfo=zoneinfo.ZoneInfo("America/New_York")))

writer = DynamicTableWriter({"N": dtypes.long})
counts = writer.table
def numbers():
    for n in range(1000):
        time.sleep(0.1)
        yield n
def count():
    for n in numbers():
        writer.write_row(n)
threading.Thread(target=count).start()

with open("out.csv", "w") as file:
    file.write("A\\n7\\n")
print("read back", read_csv("out.csv").size)
`;

test("Python in the sandbox has threads, HTTP, the workspace's files and wheels, secrets and downloads", {
  tag: "@slow",
}, async ({ workbench, page }) => {
  const server = await startEchoServer();
  try {
    await workbench.openLink(scriptFor(server.url), "python");
    await workbench.dropFile("words.txt", "a b");
    await workbench.dropFile("tiny.whl", wheelOf("tiny", { "tiny.py": "NAME = 'tiny'" }));
    const download = page.waitForEvent("download");
    await workbench.runButton.click();
    await page.getByLabel("API_KEY").fill("k1", { timeout: 60_000 });
    await page.getByRole("button", { name: "Save secret" }).click();

    await expect(workbench.console).toContainText("/echo?q=a:k1 /echo?q=b:k1");
    await expect(workbench.console).toContainText("/echo?q=async tiny False");
    await expect(workbench.console).toContainText("2024-07-01 00:00:00-04:00");
    await expect(workbench.console).toContainText("read back 1");
    await expect(workbench.console).not.toContainText("cannot list");
    await page.getByRole("button", { name: "Allow" }).click();
    expect(await readFile(await (await download).path(), "utf8")).toBe("A\n7\n");
    await workbench.expectTicking("counts");
  } finally {
    server.close();
  }
});

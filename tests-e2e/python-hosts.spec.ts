import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, openAsBlob, readdirSync, readFileSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { strToU8, unzipSync, zipSync } from "fflate";
import { serveFiles } from "../web/cli/site-server.ts";
import { COMMAND, test } from "./folder.ts";

const SLOW = { tag: "@slow" };

const PROJECT = {
  "app.py": `\ufeff#!/usr/bin/env tickpad
from deephaven import read_csv, read_json
from lib.sums import by_region

totals = by_region(read_csv("data/sales.csv")).natural_join(read_json("goals.txt"), "Region")`,
  "lib/__init__.py": "",
  "lib/sums.py": 'def by_region(t):\n    return t.sum_by("Region")',
  "data/sales.csv": "Region,Amount\nNorth,1\nSouth,2\nNorth,4\n",
  "goals.txt": '[{"Region": "North", "Goal": 9}]',
  "unused.py": "",
};

const expectTotals = (workbench) =>
  expect.poll(async () => (await workbench.rows("totals"))[0]).toEqual(["North", "5", "9"]);

test(
  "a Python app is built with its modules and files, and runs from disk with no network",
  SLOW,
  async ({ page, context, workbench, folder }) => {
    folder.write({ ...PROJECT, "other.ts": "t = emptyTable(1);" });
    const { stdout, stderr, status } = folder.tickpad("build", "app.py", "--out", "app.html");
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout.match(/(?<=^ {2})\S+/gm)).toEqual([
      "app.py",
      "lib/__init__.py",
      "lib/sums.py",
      "data/sales.csv",
      "goals.txt",
      "Python",
    ]);
    expect(readFileSync(folder.at("app.html"), "utf8")).toMatch(/^pyodide \S+ \(MPL-2\.0\).*^CPython 3/ms);
    await context.setOffline(true);
    await page.goto(pathToFileURL(folder.at("app.html")).href);
    await expectTotals(workbench);

    expect(folder.tickpad("build", "other.ts", "--out", "other").status).toBe(0);
    const other = readdirSync(folder.at("other/assets")) + readFileSync(folder.at("other/licences.txt"), "utf8");
    expect(other).not.toMatch(/python|pyodide/i);
  },
);

test("a build of Python that could not start says where", SLOW, ({ folder }) => {
  folder.write({
    "syntax.py": "import broken",
    "broken.py": "x = 1\nif x\n",
    "file.py": 'from deephaven import read_csv\nread_csv("none.csv")',
    "module.py": "import json\ntry:\n    import optional\nexcept ImportError:\n    pass\nfrom gone import x",
  });
  for (const [file, message] of [
    ["syntax.py", /^broken\.py:2: SyntaxError: expected ':'/],
    ["file.py", /^file\.py:2: There is no file named "none\.csv"/],
    ["module.py", /^module\.py:6: .*gone/],
  ]) {
    expect(folder.tickpad("build", file, "--out", "out")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  }
});

test("tickpad dev runs Python again when a module is saved", SLOW, async ({ page, workbench, folder }) => {
  folder.write(PROJECT);
  const server = spawn(process.execPath, [COMMAND, "dev", "app.py", "--port", "0"], { cwd: folder.path });
  try {
    await page.goto(/http:\S+/.exec((await once(server.stdout, "data"))[0])[0]);
    await expectTotals(workbench);
    folder.write({ "lib/sums.py": 'def by_region(t):\n    return t.count_by("N", "Region")' });
    await expect.poll(async () => (await workbench.rows("totals"))[0]).toEqual(["North", "2", "9"]);
  } finally {
    server.kill();
  }
});

test("Publish says what Python adds, and its site has the components", SLOW, async ({ page, workbench, folder }) => {
  await workbench.openLink(
    `from deephaven import read_csv, ui
app = ui.flex(ui.progress_bar(label="Sold", value=40), ui.table(read_csv("sales.csv")), direction="column")`,
    "python",
  );
  await workbench.dropFile("sales.csv", PROJECT["data/sales.csv"]);
  await page.getByRole("button", { name: "Publish" }).click();
  const dialog = page.getByRole("dialog", { name: "Publish" });
  await expect(dialog.getByRole("listitem")).toHaveText([/This script/, /Python itself/, /sales.csv/]);
  const [, megabytes] = /about (\d+) MB/.exec(await dialog.textContent());
  for (const kind of ["HTML", "ZIP"]) {
    const download = page.waitForEvent("download");
    await dialog.getByRole("button", { name: `Download ${kind}` }).click();
    await (await download).saveAs(folder.at(kind));
  }
  expect(Math.abs(statSync(folder.at("HTML")).size / 1e6 - Number(megabytes))).toBeLessThan(1.5);
  const files = Object.entries(unzipSync(readFileSync(folder.at("ZIP"))));
  folder.write(Object.fromEntries(files.map(([name, bytes]) => [`x/y/${name}`, bytes])));
  await page.goto(await folder.url("x/y/"));
  await expect(page.getByRole("progressbar", { name: "Sold" })).toBeVisible();
  await expect(page.getByRole("gridcell", { name: "South" })).toBeVisible();
});

test("a page embeds Python, and runs it in a runtime of its own", SLOW, async ({ page, workbench, folder }) => {
  cpSync(new URL("../dist/lib", import.meta.url), folder.at("tickpad"), { recursive: true });
  expect(readdirSync(folder.at("tickpad")).filter((name) => name.includes("pyodide-0"))).toHaveLength(1);
  folder.write({
    ...PROJECT,
    // A package would cost a request for lib.py, whose 404 counts as a problem here.
    "app.py": PROJECT["app.py"].replace("lib.sums", "sums"),
    "sums.py": PROJECT["lib/sums.py"],
    "bare.txt": "from deephaven import empty_table\nbare = empty_table(2)",
    "index.html": `<!doctype html><link rel="icon" href="data:,"><tickpad-app></tickpad-app>
      <script type="module" src="./tickpad/elements.js"></script>`,
  });
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await page.goto(await folder.url(""));
  await page.evaluate(async () => {
    const { createRuntime } = await import("./tickpad/index.js");
    window.runtime = await createRuntime({ clock: "manual", files: { "a.csv": "X\n1\n" } });
    await runtime.run('t = timeTable("PT1S")');
  });
  expect(fetched.join()).not.toMatch(/python|pyodide/);
  const sizes = await page.evaluate(async () => {
    const source = "import time\nfrom deephaven import read_csv\ntime.sleep(1)\nu = read_csv('a.csv').join(t)";
    await runtime.run(source, { language: "python" });
    await runtime.advance("PT2S");
    return runtime.get("u").size;
  });
  expect(sizes).toBe(3);

  const app = page.locator("tickpad-app");
  await app.evaluate((element) => Object.assign(element, { src: "app.py?v=1" }));
  await expectTotals(workbench);
  await app.evaluate((element) => Object.assign(element, { language: "python", src: "bare.txt" }));
  await expect(workbench.grid("bare")).toBeVisible();
});

/** A distribution with one package, `greeting`, in the folder and on a server that allows any origin. */
async function distributionIn(folder) {
  const wheel = zipSync({
    "greeting.py": strToU8('TEXT = "hello"'),
    "greeting-1.0.dist-info/METADATA": strToU8("Name: greeting\nVersion: 1.0\n"),
  });
  const { info } = JSON.parse(readFileSync(new URL("../node_modules/pyodide/pyodide-lock.json", import.meta.url)));
  const greeting = {
    name: "greeting",
    version: "1.0",
    file_name: "greeting-1.0-py3-none-any.whl",
    install_dir: "site",
    package_type: "package",
    sha256: createHash("sha256").update(wheel).digest("hex"),
    imports: ["greeting"],
    depends: [],
  };
  folder.write({
    "packages/pyodide-lock.json": JSON.stringify({ info, packages: { greeting } }),
    [`packages/${greeting.file_name}`]: wheel,
  });
  return serveFiles(
    (path) => openAsBlob(folder.at(`packages/${path}`)),
    0,
    (_url, response) => !response.setHeader("Access-Control-Allow-Origin", "*"),
  );
}

test("each host can name a Pyodide distribution", SLOW, async ({ page, workbench, folder }) => {
  const source = 'import greeting, tickpad\nt = tickpad.new_table({"Text": [greeting.TEXT]})';
  const expectGreeting = () => expect.poll(() => workbench.rows("t")).toEqual([["hello"]]);
  const server = await distributionIn(folder);
  try {
    cpSync(new URL("../dist/site", import.meta.url), folder.at("site"), { recursive: true });
    cpSync(new URL("../dist/lib", import.meta.url), folder.at("lib"), { recursive: true });
    const sitePage = readFileSync(folder.at("site/index.html"), "utf8");
    folder.write({
      "a.py": source,
      "site/index.html": sitePage.replace('pyodide-url" content="', `$&${server.url}`),
      "index.html": `<!doctype html><link rel="icon" href="data:,"><script type="module" src="lib/elements.js"></script>
        <tickpad-app src="a.py" pyodide-url="${server.url}"></tickpad-app>`,
    });
    expect(folder.tickpad("run", "a.py", "--pyodide-url", "packages", "--print", "t").stdout).toContain("hello");
    expect(folder.tickpad("build", "a.py", "--pyodide-url", "packages", "--out", "a.html").status).toBe(2);
    expect(folder.tickpad("build", "a.py", "--pyodide-url", server.url, "--out", "a.html").stderr).toBe("");
    for (const url of [pathToFileURL(folder.at("a.html")).href, await folder.url("")]) {
      await page.goto(url);
      await expectGreeting();
    }
    await page.goto(await folder.url(`site/#/new?language=python&code=${encodeURIComponent(source)}`));
    await workbench.runButton.click();
    await expectGreeting();
    await page.getByRole("button", { name: "Publish" }).click();
    await expect(page.getByRole("dialog", { name: "Publish" })).toContainText(server.url);
  } finally {
    await server.close();
  }
});

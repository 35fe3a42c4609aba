import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, open, readdir, readFile, stat, symlink, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "@playwright/test";

const COMMAND = fileURLToPath(new URL("../dist/lib/cli.js", import.meta.url));

/** The script is in a folder below the one that the command runs in. */
async function start(source, ...args) {
  const cwd = test.info().outputPath();
  await mkdir(join(cwd, "job"), { recursive: true });
  await writeFile(join(cwd, "job/a.ts"), source);
  await writeFile(join(cwd, "job/sales.csv"), "Shop,Units\nA,1\nB,2\nA,4\n");
  const child = spawn(process.execPath, [COMMAND, "run", ...args], { cwd, timeout: 60_000, killSignal: "SIGKILL" });
  const seen = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (seen[name] += text));
  return { child, seen, ended: once(child, "close").then(([status]) => ({ ...seen, status })) };
}

const run = async (source, ...args) => (await start(source, "job/a.ts", ...args)).ended;
const saved = (name) => readFile(test.info().outputPath(name), "utf8");

test("a script reads beside itself, and ends when nothing more can happen", async () => {
  const source = `#!/usr/bin/env tickpad
    const sales = inputTable(await readCsv("sales.csv"));
    const totals: Table = sales.sumBy("Shop");
    const all = sales.rollup(AggSum("Units"));
    const echo = inputTable({ Rows: "int" });
    listen(totals, () => echo.add([{ Rows: sales.size }]));
    setTimeout(() => sales.add([{ Shop: "C", Units: 8 }]), 200);`;
  expect(await run(source, "--print", "totals", "--save", "echo=echo.csv", "--save=all=all.jsonl")).toEqual({
    status: 0,
    stdout: "Shop  Units\nA         5\nB         2\nC         8\n(3 rows)\n",
    stderr: "",
  });
  expect([await saved("echo.csv"), await saved("all.jsonl")]).toEqual(["Rows\n4\n", '{"__DEPTH__":1,"Units":15}\n']);
});

test("the manual clock makes the time pass at once, but not while the script reads", async () => {
  const source = `const t = timeTable("PT1S").countBy("N");
    await readCsv("sales.csv"); println(now());
    await sleep("PT2S"); println(now());`;
  const { status, stdout } = await run(source, "--clock", "manual", "--for", "10m", "--print", "t");
  expect([status, stdout]).toEqual([0, "2024-01-01T00:00:00Z\n2024-01-01T00:00:02Z\n  N\n601\n(1 row)\n"]);
  expect(await run('timeTable("PT0.01S");', "--for", "PT0.3S")).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("a failure names the file and the line, and leaves an earlier result alone", async () => {
  await writeFile(test.info().outputPath("t.csv"), "earlier");
  const failing = '\nconst t = timeTable("PT0.05S").update("X = parseInt(i > 1 ? `x` : `1`)");';
  for (const [source, place] of [
    [failing, /^job\/a\.ts:2: /],
    ['t = emptyTable(1);\n\nPromise.reject(new Error("No"));', /^job\/a\.ts:3: No\n$/],
    ["t = emptyTable(1); await new Promise(() => {});", /^job\/a\.ts: The script waits for something/],
    ["tt = emptyTable(1);", /no variable named t\./],
  ]) {
    expect(await run(source, "--save", "t=t.csv")).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(place),
    });
  }
  expect([await saved("t.csv"), await readdir(test.info().outputPath())]).toEqual(["earlier", ["job", "t.csv"]]);
});

test("wrong usage has the status 2, before the script starts", async () => {
  for (const [args, message] of [
    [[], "Name the script"],
    [["b.ts"], 'no file named "b.ts"'],
    [["job/a.ts", "--for", "soon"], "a duration such as"],
    [["job/a.ts", "--fast"], "--fast"],
    [["job/a.ts", "--save", "t=t.doc"], "must end in one of .csv"],
    [["job/a.ts", "--save", "t=t.csv", "--save", "u=./t.csv"], "another --save"],
    [["job/a.ts", "--save", "t=gone/t.csv"], "its folder is missing"],
  ]) {
    const { ended } = await start('println("ran")', ...args);
    expect(await ended).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  }
  expect(await (await start("", "--help")).ended).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--save"),
  });
});

test("it follows a feed until a signal, and then saves, or until the feed is over", async () => {
  const server = createServer(({ url }, response) => {
    if (url === "/over") return response.writeHead(204).end();
    response.writeHead(200, { "Content-Type": "text/event-stream" }).write('data: {"X":7}\n\n');
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    const source = `const t = eventSourceTable("http://127.0.0.1:${server.address().port}/", { columns: { X: "int" } });
      listen(t, () => println("got"));`;
    const { child, seen, ended } = await start(source, "job/a.ts", "--save", "t=t.csv");
    await expect.poll(() => seen.stdout + seen.stderr).toBe("got\n");
    child.kill("SIGTERM");
    expect([(await ended).status, await saved("t.csv")]).toEqual([0, "X\n7\n"]);
    const { status, stdout } = await run(source.replace('/",', '/over",'));
    expect([status, stdout]).toEqual([0, expect.stringContaining("has closed")]);
  } finally {
    server.closeAllConnections();
    server.close();
  }
});

test("a download that fails while the run is stopping is an error", async () => {
  const pipe = test.info().outputPath("pipe.csv");
  execFileSync("mkfifo", [pipe]);
  const source = 'await download(emptyTable(200_000).update("X = i"), "../pipe.csv");';
  const { child, seen, ended } = await start(source, "job/a.ts");
  const reader = await open(pipe);
  child.kill("SIGTERM");
  await expect.poll(() => seen.stderr).toContain("had not finished");
  await reader.close();
  expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining("Cannot write the file") });
});

test("Ctrl+C ends a script that is in a loop", async () => {
  const { child, seen, ended } = await start('println("in"); for (;;) {}', "job/a.ts");
  await expect.poll(() => seen.stdout).toBe("in\n");
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ status: 130, stderr: expect.stringContaining("by force") });
});

test("the manual clock waits for what timers read and write, and runs until nothing more can happen", async () => {
  const source = `const t = inputTable({ Shop: "String", Units: "int" });
    setTimeout(async () => t.add(await readCsv("sales.csv")), 60_000);
    setTimeout(() => download(t, "t.csv"), 61_000);`;
  expect(await run(source, "--clock", "manual")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(await saved("job/t.csv")).toBe(await saved("job/sales.csv"));
  expect(await run("await new Promise(() => {});", "--clock", "manual")).toMatchObject({ status: 1 });
  const threaded = 'const t = await runInWorker(() => timeTable("PT1S").countBy("N")); await sleep("PT1M");';
  expect(await run(threaded, "--clock", "manual", "--for", "20s", "--print", "t")).toEqual({
    status: 0,
    stdout: " N\n21\n(1 row)\n",
    stderr: "job/a.ts: warning: The script had not finished.\n",
  });
});

test("a saved file keeps its permissions and its links", async () => {
  const [file, link] = ["private.csv", "link.csv"].map((name) => test.info().outputPath(name));
  await writeFile(file, "earlier", { mode: 0o600 });
  await symlink(file, link);
  await run("t = emptyTable(1).update('X = 1')", "--save", "t=link.csv");
  expect([await saved("private.csv"), (await stat(file)).mode & 0o777]).toEqual(["X\n1\n", 0o600]);
});

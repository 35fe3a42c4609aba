import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { COMMAND, Folder } from "./folder.ts";

const SLOW = { tag: "@slow" };

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  folder: async ({}, use) => {
    const folder = new Folder();
    await use(folder);
    await folder.remove();
  },
});

function run(folder, source, ...args) {
  folder.write({ "job/a.py": source });
  const { status, stdout, stderr } = folder.tickpad("run", "job/a.py", ...args);
  return [status, stdout, stderr];
}

test("Python reads beside itself, and the run ends when its threads and timers have", SLOW, ({ folder }) => {
  folder.write({ "job/sales.csv": "Shop,Units\nA,1\n", "job/sums.py": 'def of(t):\n    return t.sum_by("Shop")' });
  const source = `\ufeff#!/usr/bin/env tickpad
import threading, time, sums
from deephaven import input_table, read_csv
sales = input_table(init_table=read_csv("sales.csv"))
totals = sums.of(sales)
def add():
    time.sleep(0.3)
    sales.add(read_csv("sales.csv"))
if __name__ == "__main__":
    threading.Timer(0.3, lambda: threading.Thread(target=add).start()).start()
    print("started", end="")`;
  for (const clock of ["real", "manual"]) {
    expect(run(folder, source, "--clock", clock, "--print", "totals", "--save", `totals=${clock}.csv`)).toEqual([
      0,
      "started\nShop  Units\nA         2\n(1 row)\n",
      "",
    ]);
    expect(readFileSync(folder.at(`${clock}.csv`), "utf8")).toBe("Shop,Units\nA,2\n");
  }
});

test("--for counts from when Python is loaded, and also ends a script that sleeps", SLOW, ({ folder }) => {
  const source = `import time
from deephaven import time_table
t = time_table("PT1S").count_by("N")
while True:
    print("awake")
    time.sleep(2)`;
  const warning = "job/a.py: warning: The script had not finished.\n";
  expect(run(folder, source, "--clock", "manual", "--for", "5s", "--print", "t")).toEqual([
    0,
    `${"awake\n".repeat(3)}N\n1\n(1 row)\n`,
    expect.stringMatching(new RegExp(`^job/a.py:6: warning: No table ticks while .*\n${warning}$`)),
  ]);
  expect(run(folder, source, "--for", "500ms")).toEqual([0, "awake\n", warning]);
});

test("a failure has its file, line and traceback, and sys.exit its status", SLOW, ({ folder }) => {
  folder.write({ "job/m.py": "def g():\n    return 1 / 0" });
  const [status, , stderr] = run(folder, "def f():\n    return m.g()\nimport m\nf()");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^job\/a\.py:2: ZeroDivisionError.*\nTraceback.*\n {2}File "job\/a\.py", line 4/);
  expect(stderr).toContain('File "job/m.py", line 2, in g');
  const ticking = 'import sys\nfrom deephaven import time_table\nt = time_table("PT0.1S")\n';
  const listening = `${ticking}from deephaven.table_listener import listen\nh = listen(t, lambda *_: sys.exit(3))`;
  expect(run(folder, listening.replace("*_", "update, is_replay"), "--save", "t=t.csv")).toEqual([3, "", ""]);
  expect(existsSync(folder.at("t.csv"))).toBe(false);
  const leaving = `${ticking}import threading\nthreading.Timer(0.3, print, ["late"]).start()\nsys.exit()\nprint("after")`;
  expect(run(folder, leaving, "--save", "t=t.csv")).toEqual([0, "late\n", ""]);
  expect(existsSync(folder.at("t.csv"))).toBe(true);
  expect(run(folder, `${ticking}sys.exit("No input")`)).toEqual([1, "", "job/a.py:4: SystemExit: No input\n"]);
});

test("a script knows its file, and at its end atexit runs and open files are saved", SLOW, ({ folder }) => {
  const source = `import atexit, pathlib, sys
log = open(pathlib.Path(__file__).parent / "log.txt", "w")
atexit.register(log.write, sys.argv[0])
sys.exit(4)`;
  expect(run(folder, source)[0]).toBe(4);
  expect(readFileSync(folder.at("job/log.txt"), "utf8")).toBe("a.py");
});

test("Ctrl+C ends Python's endless loop", SLOW, async ({ folder }) => {
  folder.write({ "a.py": 'print("in")\nwhile True:\n    pass' });
  const child = spawn(process.execPath, [COMMAND, "run", "a.py"], { cwd: folder.path, timeout: 60_000 });
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([130, null]);
});

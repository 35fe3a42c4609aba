import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ownLock from "pyodide/pyodide-lock.json" with { type: "json" };
import { afterAll, describe, expect, test, vi } from "vitest";
import { LibraryHost } from "../library-host.ts";
import { Distribution } from "./system/distribution.ts";
import { startEchoServer } from "./testing/echo-server.ts";
import { sharedPython } from "./testing/python-rig.ts";
import { distributionOf, wheelOf } from "./testing/wheels.ts";

const server = await startEchoServer({
  "prices.csv": "Sym,Price\nA,1.5\nB,2\n",
  ...distributionOf({
    shapes: { source: "import units\nAREA = units.METRE * 4", depends: ["units"] },
    units: { source: "METRE = 100" },
    colours: { source: "RED = 1" },
    unnamed: { source: "" },
    spare: { source: "" },
    forged: { source: "", sha256: "00".repeat(32) },
  }),
});
const folder = mkdtempSync(join(tmpdir(), "tickpad-python-"));
afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
  vi.unstubAllEnvs();
});

const { python, get, lines, advance, failureOf } = sharedPython({
  pyodideUrl: server.url,
  files: {
    "notes.txt": "first\nsecond\n",
    "late.txt": new Blob(["from a blob"]),
    "orders.csv": 'Made by hand\nId,Item,Price\n1, tea ," 2.5 "\n2," a,b ",3,extra\n3\n',
    "german.csv": "Tag;Preis\n03/04/2024;1,5\n",
    "loader.py":
      'from deephaven import read_csv\nfrom desk.tools import half\nt = read_csv("german.csv", date_order="dmy")',
    "desk/__init__.py": "from . import rates",
    "desk/rates.py": "RATE = 2",
    "desk/tools.py": "import time\nfrom .rates import RATE\ndef half(n):\n    time.sleep(1)\n    return RATE / n",
    "loose/part.py": "NAME = __name__",
    "shelf.py": "class Shelf:\n    def copy(self):\n        return open('shelf.txt').read()",
    "shelf.txt": new Blob(["jam"]),
    "fees.csv": "Fee\n$5\n$6\n",
    "broken.py": "x = (",
    "tiny.whl": wheelOf(
      "tiny",
      { "tiny/__init__.py": "from colours import RED" },
      { requires: ["colours>=1", "lost"] },
    ),
    "fast.whl": wheelOf("fast", { "fast.so": "" }, { tag: "cp314-cp314-linux_x86_64" }),
  },
});
const messageOf = async (source) => (await failureOf(source)).message;

describe("threads", () => {
  test("a thread writes rows while tables tick, and a timer can be cancelled", async () => {
    await python(`
      import threading, time
      from deephaven import DynamicTableWriter, dtypes
      writer = DynamicTableWriter({"N": dtypes.long})
      t = writer.table
      stop = threading.Event()
      class Counter(threading.Thread):
          def run(self):
              n = 0
              while not stop.wait(1):
                  writer.write_row(n := n + 1)
      counter = Counter(name="counter", daemon=True)
      counter.start()
      threading.Timer(3.5, stop.set).start()
      never = threading.Timer(1, print, args=["never"])
      never.start()
      never.cancel()
    `);
    await advance("PT2.5S");
    expect(get("t").size).toBe(2);
    await python("print([each.name for each in threading.enumerate()][:2], counter.is_alive())");
    await advance("PT5S");
    await python("print(threading.active_count(), counter.is_alive())");
    expect(get("t").size).toBe(3);
    expect(lines).toEqual(["['MainThread', 'counter'] True", "1 False"]);
  });

  test("a lock is held across a sleep and taken in turn, and join moves the manual clock", async () => {
    await python(`
      import logging, threading, time
      lock, own, order, began = threading.Lock(), threading.local(), [], time.time()
      def work(name):
          own.name = name
          for _ in range(2):
              with lock:
                  time.sleep(1)
                  order.append(own.name)
          logging.getLogger(name).warning("%s", threading.current_thread().name)
      threads = [threading.Thread(target=work, args=(name,), name=name.upper()) for name in "ab"]
      for thread in threads:
          thread.start()
      threads[0].join(timeout=0.5)
      print(threads[0].is_alive(), lock.acquire(timeout=0.1), hasattr(own, "name"))
      for thread in threads:
          thread.join()
      print("".join(order), time.time() - began)
    `);
    expect(lines).toEqual(["True False False", "A", "B", "abab 4.0"]);
  });

  test("queues, conditions, semaphores and barriers", async () => {
    await python(`
      import queue, threading, time
      jobs, ready, room, line = queue.Queue(1), threading.Condition(), threading.Semaphore(2), threading.Barrier(3)
      seen, inside = [], []
      def consume():
          while (job := jobs.get()) is not None:
              time.sleep(1)
              with ready:
                  seen.append(job)
                  ready.notify_all()
              jobs.task_done()
      threading.Thread(target=consume).start()
      for job in range(3):
          jobs.put(job)
      with ready:
          print(ready.wait_for(lambda: len(seen) == 3, 0.5), ready.wait_for(lambda: len(seen) == 3))
      jobs.join()
      jobs.put(None)
      try:
          queue.SimpleQueue().get(timeout=2)
      except queue.Empty:
          print(seen)
      began = time.time()
      def visit():
          with room:
              time.sleep(1)
          line.wait()
          inside.append(time.time() - began)
      for thread in [threading.Thread(target=visit) for _ in range(3)]:
          thread.start()
      time.sleep(3)
      print(inside)
    `);
    expect(lines).toEqual(["False True", "[0, 1, 2]", "[2.0, 2.0, 2.0]"]);
  });

  test("a pool runs its jobs side by side, and leaving it waits for them", async () => {
    await python(`
      import time
      from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, as_completed, wait
      def slow(n):
          time.sleep(n)
          return 6 // n
      began = time.time()
      with ThreadPoolExecutor(max_workers=3) as pool:
          print(list(pool.map(slow, [3, 1, 2])), time.time() - began)
          print([each.result() for each in as_completed([pool.submit(slow, n) for n in (3, 1, 2)])])
          print(repr(pool.submit(slow, 0).exception()))
          done, [last] = wait([pool.submit(slow, 1), pool.submit(slow, 6)], return_when=FIRST_COMPLETED)
      print(last.done())
    `);
    expect(lines).toEqual(["[2, 6, 3] 3.0", "[6, 3, 2]", "ZeroDivisionError('division by zero')", "True"]);
  });

  test("a thread can serve a loop, and take work from another", async () => {
    await python(`
      import asyncio, threading
      loop = asyncio.new_event_loop()
      serving = threading.Thread(target=loop.run_forever)
      serving.start()
      print(asyncio.run_coroutine_threadsafe(asyncio.sleep(1, "slept"), loop).result())
      loop.call_soon_threadsafe(loop.stop)
      serving.join()
    `);
    expect(lines).toEqual(["slept"]);
  });

  test("an exception in a thread is reported with its line, and the rest goes on", async () => {
    await python(`
      import threading
      def fail():
          raise ValueError("no good")
      threading.Thread(target=fail).start()
      threading.Timer(1, print, ["later"]).start()
    `);
    await advance("PT1S");
    expect(lines).toEqual([expect.stringMatching(/^Line 3: ValueError: no good/), "later"]);
  });

  test("asyncio runs at the top and in a thread, and its functions can block", async () => {
    await python(`
      import asyncio, threading, time
      async def after(seconds):
          await asyncio.sleep(seconds)
          time.sleep(1)
          return seconds
      async def main():
          asyncio.create_task(after(100))
          task = asyncio.create_task(after(2))
          return await asyncio.gather(task, after(1), asyncio.to_thread(time.sleep, 2))
      began = time.time()
      print(asyncio.run(main()), time.time() - began)
      print(await after(1))
      async def fail():
          raise KeyError("lost")
      asyncio.create_task(fail())
      threading.Thread(target=lambda: print(asyncio.run(main()))).start()
    `);
    await advance("PT4S");
    expect(lines).toEqual(["[2, 1, None] 3.0", "1", expect.stringMatching(/^Line 14: KeyError/), "[2, 1, None]"]);
  });
});

describe("HTTP", () => {
  test("requests sends queries, headers, bodies and credentials", async () => {
    await python(`
      import requests
      url = "${server.url}/echo"
      with requests.Session() as session:
          session.headers["X-Key"] = "k"
          answer = session.get(url + "?a=1", params={"b": ["x y", 2], "c": None}, auth=("me", "pw"))
      got = answer.json()
      print(answer, answer.ok, answer.reason, answer.headers["CONTENT-TYPE"])
      print(got["url"], got["headers"]["x-key"], got["headers"]["authorization"])
      for got in (requests.post(url, json={"n": 1}).json(), requests.put(url, {"n": "ü"}).json()):
          print(got["method"], got["headers"]["content-type"], got["body"])
      print('filename="a.txt"\\r\\n\\r\\nhello' in requests.post(url, files={"f": ("a.txt", "hello")}).json()["body"])
      print(list(requests.get("${server.url}/prices.csv").iter_lines()))
    `);
    expect(lines).toEqual([
      "<Response [200]> True OK application/json",
      "/echo?a=1&b=x+y&b=2 k Basic bWU6cHc=",
      'POST application/json {"n": 1}',
      "PUT application/x-www-form-urlencoded n=%C3%BC",
      "True",
      "[b'Sym,Price', b'A,1.5', b'B,2']",
    ]);
  });

  test("each failure has its class, and none quotes the query", async () => {
    const failure = (call) => messageOf(`import requests\nrequests.${call}`);
    expect(await failure(`get("${server.url}/none?key=hidden").raise_for_status()`)).toMatch(
      /HTTPError: 404 Client Error: Not Found for url: \S+\/none$/,
    );
    expect(await failure(`get("${server.url}/slow", timeout=0.05)`)).toMatch(/^Line 2: .*ReadTimeout/);
    expect(await failure(`get("${server.url}/prices.csv").json()`)).toMatch(/JSONDecodeError: Expecting value/);
    expect(await failure('get("nowhere")')).toMatch(/InvalidURL.*must start with http/);
    expect(await failure(`get("${server.url}", verify=False)`)).toMatch(/cannot take verify/);
    const gone = await startEchoServer();
    gone.close();
    expect(await failure(`get("${gone.url}")`)).toMatch(/ConnectionError: Cannot fetch .*ECONNREFUSED/);
  });

  test("a generator and a listener can wait for an answer, and a formula sends nothing", async () => {
    await python(`
      import json, requests, urllib.error
      from urllib.request import urlopen
      from deephaven import empty_table, function_generated_table, new_table
      from deephaven.liveness_scope import LivenessScope
      from deephaven.table_listener import listen
      calls = []
      def generate():
          calls.append(1)
          return new_table({"Url": [requests.get("${server.url}/echo", {"n": len(calls)}).json()["url"]]})
      def post(update, is_replay):
          with urlopen("${server.url}/echo", update.modified()["Url"][0].encode()) as answer:
              print(answer.status, json.load(answer)["body"])
      scope = LivenessScope()
      with scope.open():
          t = function_generated_table(generate, refresh_interval_ms=1000)
          listen(t, post)
      try:
          urlopen("${server.url}/none")
      except urllib.error.HTTPError as error:
          print(error.code)
    `);
    await advance("PT1.5S");
    await python("scope.release()");
    expect(lines).toEqual(["404", "200 /echo?n=2"]);
    expect(
      await messageOf(`
        def ask() -> int:
            return requests.get("${server.url}/never").status_code
        empty_table(1).update("X = ask()")
      `),
    ).toMatch(/get has to wait/);
    expect(server.asked).not.toContain("never");
  });
});

describe("the system", () => {
  test("the environment is the host's for a script, and not for a library", async () => {
    vi.stubEnv("TICKPAD_KEY", "k1");
    await python(`
      import os
      class Settings:
          key = os.environ["TICKPAD_KEY"]
      print(Settings.key, os.getenv("TICKPAD_KEY"), os.environ.get("TICKPAD_NONE", 1), "TICKPAD_KEY" in os.environ)
      print(os.path.expandvars("$TICKPAD_KEY"))
    `);
    expect(lines).toEqual(["k1 k1 1 True", "$TICKPAD_KEY"]);
    expect(await messageOf('os.environ["TICKPAD_NONE"]')).toMatch(/KeyError: 'TICKPAD_NONE'\s+It is an environment/);
  });

  test("open reads the host's files, and what is closed is saved", async () => {
    writeFileSync(join(folder, "log.txt"), "old\n");
    await python(`
      import glob, os, pathlib, tempfile
      print(open("notes.txt").readlines(), pathlib.Path("late.txt").read_text(), os.path.exists("none.txt"))
      for n in range(2):
          with open("${folder}/log.txt", "a") as log:
              print(n, file=log)
      os.makedirs("${folder}/out/deep")
      pathlib.Path("${folder}/out/deep/a.txt").write_text("é")
      with tempfile.NamedTemporaryFile("w") as scratch:
          scratch.write("not the host's")
      left = open("${folder}/left.txt", "w")
      left.write("late")
    `);
    expect(readFileSync(join(folder, "log.txt"), "utf8")).toBe("old\n0\n1\n");
    expect(readFileSync(join(folder, "out/deep/a.txt"), "utf8")).toBe("é");
    expect(readFileSync(join(folder, "left.txt"), "utf8")).toBe("late");
    writeFileSync(join(folder, "log.txt"), "new");
    writeFileSync(join(folder, "loose.txt"), "");
    await python(
      `left.write("r"); left.close(); print(open("${folder}/log.txt").read(), len(glob.glob("${folder}/lo*.txt")))`,
    );
    expect(readFileSync(join(folder, "left.txt"), "utf8")).toBe("later");
    await python(`open("${folder}/none/a.txt", "w").close()`);
    expect(lines).toEqual([
      "['first\\n', 'second\\n'] from a blob False",
      expect.stringMatching(/left.txt" is still open/),
      "new 2",
      expect.stringMatching(/Cannot write the file ".*none\/a.txt"/),
    ]);
    expect(await messageOf('open("none.txt")')).toMatch(/^Line 1: FileNotFoundError.*none.txt/);
  });

  test("zoneinfo knows the zones", async () => {
    await python(`
      from datetime import datetime
      from zoneinfo import ZoneInfo
      for zone in ("America/New_York", "Australia/Sydney", "UTC"):
          days = [datetime(2024, month, 15, tzinfo=ZoneInfo(zone)) for month in (1, 7)]
          print(*(f"{day:%z %Z} {day.dst()}" for day in days))
      print(f"{datetime(2024, 11, 3, 1, 30, fold=1, tzinfo=ZoneInfo('America/New_York')):%z}")
    `);
    expect(lines).toEqual([
      "-0500 EST 0:00:00 -0400 EDT 1:00:00",
      "+1100 AEDT 1:00:00 +1000 AEST 0:00:00",
      "+0000 UTC 0:00:00 +0000 UTC 0:00:00",
      "-0500",
    ]);
    expect(await messageOf('ZoneInfo("Mars/Base")')).toMatch(/ZoneInfoNotFoundError/);
  });

  test.each([
    ['import subprocess; subprocess.run(["ls"])', /cannot start a process/],
    ['import subprocess; subprocess.Popen(["ls"])', /cannot start a process/],
    ["import multiprocessing; multiprocessing.Pool()", /ThreadPoolExecutor work/],
    ["import socket; socket.socket()", /no sockets. requests/],
    ["import sys; sys.stdin.readline()", /no terminal/],
    ["input()", /os.environ\["NAME"\]/],
  ])("%s says what works", async (source, advice) => {
    expect(await messageOf(source)).toMatch(advice);
  });
});

describe("files of tables", () => {
  test("read_csv takes each of its parameters", async () => {
    await python(`
      from deephaven import dtypes, read_csv
      loose = {"header_row": 1, "allow_missing_columns": True, "ignore_excess_columns": True}
      plain = read_csv("orders.csv", **loose)
      spaced = read_csv("orders.csv", ignore_surrounding_spaces=False, trim=True, num_rows=2, **loose)
      types = {"Column2": dtypes.string, "Cost": dtypes.float32}
      typed = read_csv("${server.url}/prices.csv", types, skip_rows=1)
      bare = read_csv("${server.url}/prices.csv", headless=True, delimiter=";")
      print(typed.definition)
    `);
    expect(get("plain").toRows()).toEqual([
      { Id: 1, Item: "tea", Price: 2.5 },
      { Id: 2, Item: " a,b ", Price: 3 },
      { Id: 3, Item: null, Price: null },
    ]);
    expect(get("spaced").toRows()).toMatchObject([{ Item: " tea " }, { Item: "a,b" }]);
    expect(get("typed").toRows()).toEqual([{ Column2: "B", Cost: 2 }]);
    expect(get("bare").toRows()[0]).toEqual({ Column1: "Sym,Price" });
    expect(lines[lines.length - 1]).toBe("TableDefinition(Column2: java.lang.String, Cost: float)");
    expect(await messageOf('read_csv("orders.csv", header_row=1)')).toMatch(/^Line 1: .*pass bad_rows="skip"/);
    await python(`open("${folder}/short.csv", "w").write("A,B\\n1\\n2,3")`);
    expect(await messageOf(`read_csv("${folder}/short.csv")`)).toMatch(/pass allow_missing_columns=True/);
    expect(await messageOf('read_csv("german.csv")')).toMatch(/date_order="dmy"/);
    expect(await messageOf('read_csv("german.csv", {"A": dtypes.string}, decimal=",")')).toMatch(/but the file has 2/);
    expect(await messageOf('read_csv("german.csv", sep=";")')).toMatch(/read_csv has no option "?sep/);
  });

  test("CSV, Parquet and Arrow are read back as they were written", async () => {
    await python(`
      from deephaven import arrow, download, dtypes, new_table, parquet, read_csv, write_csv
      t = new_table({"Sym": ["=A", None], "Qty": [1, 2]})
      write_csv(t, "${folder}/t.txt", ["Sym", "Qty"])
      from_csv = read_csv("${folder}/t.txt")
      renamed = [parquet.ColumnInstruction("Qty", "n")]
      parquet.write(t, "${folder}/t.pq", col_instructions=renamed, compression_codec_name="zstd")
      from_parquet = parquet.read("${folder}/t.pq", renamed)
      print(parquet.read("${folder}/t.pq", table_definition={"n": dtypes.long}).column_names)
      download(t, "${folder}/t.arrow")
      from_arrow = arrow.read_feather("${folder}/t.arrow")
    `);
    expect(readFileSync(join(folder, "t.txt"), "utf8")).toMatch(/^Sym,Qty\r?\n=A,1\r?\n,2/);
    expect(get("from_csv").toRows()).toMatchObject([{ Sym: "=A" }, { Qty: 2 }]);
    for (const name of ["from_parquet", "from_arrow"]) expect(get(name).toRows()).toEqual(get("t").toRows());
    expect(lines).toEqual(["['n']"]);
    expect(await messageOf('parquet.write(t, "x", target_page_size=9)')).toMatch(/cannot take target_page_size/);
    expect(await messageOf('parquet.read("x", is_refreshing=True)')).toMatch(/cannot take is_refreshing/);
    expect(await messageOf(`write_csv(t, "${folder}/none/t.csv")`)).toMatch(/^Line 1: .*Cannot write the file/);
  });

  test("a Parquet file's filter sees the caller's locals", async () => {
    await python(`
      from deephaven import new_table, parquet, read_parquet
      from deephaven.filters import not_
      parquet.write(new_table({"Sym": ["A", "B", "C"], "Qty": [1, 2, 3]}), "${folder}/f.parquet")
      def load(least, syms):
          def is_odd(n: int) -> bool:
              return n % 2 == 1
          renamed = [parquet.ColumnInstruction("Name", "Sym"), parquet.ColumnInstruction("N", "Qty")]
          first = parquet.read("${folder}/f.parquet", renamed, columns=["Sym"], filter=["Qty > least", not_("is_odd(Qty)")])
          return first, read_parquet("${folder}/f.parquet", columns="Qty", filter="Sym in syms")
      first, second = load(1, ["A", "C"])
    `);
    expect(get("first").toColumns()).toEqual({ Name: ["B"] });
    expect(get("second").toColumns()).toEqual({ Qty: [1, 3] });
  });
});

describe("modules and packages", () => {
  test("a script's own modules can block, and show in tracebacks", async () => {
    await python(`
      import loader
      from loose import part
      print(loader.t.size, loader.half(4), part.NAME)
    `);
    expect(lines.at(-1)).toBe("1 0.5 loose.part");
    expect(await messageOf("\n\nloader.half(0)")).toMatch(/^Line 2: .*File "desk\/tools.py", line 5, in half/s);
    expect(await messageOf("import broken")).toMatch(/^Line 1: SyntaxError.*broken.py/s);
  });

  test("a package loads from the distribution with what it depends on, and nothing else does", async () => {
    await python("def area():\n    import shapes\n    return shapes.AREA\nprint(area())");
    expect(lines).toEqual(["400"]);
    expect(server.asked.filter((name) => name.endsWith(".whl")).sort()).toEqual([
      "shapes-1.0-py3-none-any.whl",
      "units-1.0-py3-none-any.whl",
    ]);
    expect(await messageOf("import forged")).toMatch(/does not have the hash that the lock file gives/);
  });

  test("pip installs what is built in, in the distribution or a pure wheel", async () => {
    await python(`
      import os, subprocess, sys
      print(os.system("pip install -q requests ./tiny.whl"))
      import tiny
      subprocess.check_call([sys.executable, "-m", "pip", "install", "spare==1.0"])
      print(tiny.RED, os.system("pip install unheard") != 0)
    `);
    expect(lines).toEqual([
      expect.stringMatching(/^requests is built in.*\nInstalled tiny 1.0. It needs lost,/),
      "0",
      "Loaded spare 1.0.",
      expect.stringMatching(/^unheard cannot be installed.*tickpad.install/),
      "1 True",
    ]);
    expect(await messageOf('import tickpad; tickpad.install("fast.whl")')).toMatch(/fast.whl is not pure Python/);
  });

  test.each([
    ["import numpy", /No module named 'numpy'.*pyodideUrl.*small array type/],
    ["import deephaven as d; d.pandas.to_pandas(d.empty_table(1))", /No module named 'pandas'.*iter_dict/],
    ['__import__("unnamed")', /add: import unnamed/],
    ["import jpy", /Tickpad has no Java/],
    ["import mine", /"mine.py".*tickpad.install.*pyodideUrl/],
  ])("%s says what to do", async (source, advice) => {
    expect(await messageOf(source)).toMatch(advice);
  });
});

test("a distribution in a folder is refused if it is of another version, and has its hashes checked", async () => {
  const pyodide = { lockfile: structuredClone(ownLock), version: "1" };
  const hostWith = (files) => new LibraryHost({ pyodideUrl: "dist/", files });
  const lock = distributionOf({}, { abi_version: "2020_0" })["pyodide-lock.json"];
  await expect(new Distribution(hostWith({ "dist/pyodide-lock.json": lock })).open(pyodide)).rejects.toThrow(
    /It is for Python 3.14 and the ABI 2020_0, but this is Pyodide 1/,
  );
  const changed = new Distribution(hostWith({ "dist/a.whl": "changed" }));
  await expect(changed.read("a.whl", "sha256-AAAA")).rejects.toThrow(/does not have the hash/);
  await expect(new Distribution(new LibraryHost({})).read(`${server.url}/a.whl`)).rejects.toThrow(
    /names no Pyodide distribution/,
  );
});

test("a module's method can wait, though a list has one of that name", async () => {
  await python("from shelf import Shelf\nresult = Shelf().copy()");
  expect(get("result")).toBe("jam");
});

test("a reader's notes offer Python's keywords", async () => {
  await python('from deephaven import read_csv\nread_csv("fees.csv")');
  expect(lines).toEqual([expect.stringContaining('For numbers, pass types={"Fee": "double"}.')]);
});

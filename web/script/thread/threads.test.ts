import { describe, expect, onTestFinished, test } from "vitest";
import { createRuntime } from "../index.ts";

const WAIT = { timeout: 60_000, interval: 10 };

async function start(options = { clock: "manual" }) {
  const lines = [];
  const runtime = await createRuntime({ ...options, onLog: (line) => lines.push(line) });
  onTestFinished(() => runtime.close());
  return { ...runtime, lines };
}

/** Node's own count of this process's threads, in which each worker is a port. */
const threadCount = () => process.getActiveResourcesInfo().filter((name) => name === "MessagePort").length;

describe("on the manual clock", () => {
  test("a mirror equals the same query here at every step", async () => {
    const { run, get, advance } = await start({ clock: "manual", now: "2024-01-02T14:30:00Z" });
    await advance("PT0.25S");
    await run(`
      const query = (period) => {
        const all = timeTable(period).update("Sym = \`s\` + ii % 7", "X = (ii * 37) % 11");
        const edits = inputTable({ At: "Instant" });
        setInterval(() => edits.add([{ At: now() }]), 130);
        const blink = timeTable(period, { blinkTable: true });
        return { all, top: all.lastBy("Sym").sortDescending("X"), blink, edits };
      };
      here = query("PT0.03S");
      there = await runInWorker(query, "PT0.03S");`);
    const read = (name) => Object.values(get(name)).map((table) => JSON.stringify(table.toRows()));
    for (const step of ["PT0.1S", "PT0.04S", 0, "PT1.27S", "PT0.1S", "PT5S"]) {
      await advance(step);
      expect(read("there")).toEqual(read("here"));
    }
    expect(get("there").all.size).toBeGreaterThan(200);
    expect(get("there").blink.isBlink()).toBe(true);
    await run(`there.all.update("Row = i")`);
  });

  test("a function that sleeps returns at the time it wakes, and can start a thread of its own", async () => {
    const { run, get, advance } = await start();
    const running = run(`
      const { t, woke } = await runInWorker(async () => {
        await sleep("PT1S");
        return { t: await runInWorker(() => timeTable("PT1S")), woke: now() };
      });
      const times = [woke, now()].map(String);
      const here = timeTable("PT1S");`);
    await advance("PT4S");
    await running;
    expect(get("times")).toEqual(["2024-01-01T00:00:01Z", "2024-01-01T00:00:01Z"]);
    expect(get("t").size).toBe(get("here").size);
  });

  test("a seed fixes each thread's numbers, and no two are the same", async () => {
    const draw = async () => {
      const { run, get } = await start({ clock: "manual", seed: 5 });
      await run(`
        const draw = () => emptyTable(1).update("X = random()").toRows()[0].X;
        numbers = [draw(), ...(await Promise.all([runInWorker(draw), runInWorker(draw)]))];`);
      return get("numbers");
    };
    const numbers = await draw();
    expect(new Set(numbers).size).toBe(3);
    expect(await draw()).toEqual(numbers);
  });

  test("mirrors join the caller's update graph, and a slow one loses no blink row", async () => {
    const { run, get, advance } = await start();
    await run(`
      const updateGraph = new UpdateGraph({ name: "slow", cycle: "PT1S" });
      const source = () => timeTable("PT0.1S", { blinkTable: true });
      const blink = await ExecutionContext.create({ updateGraph }).run(() => runInWorker(source));
      const [here, there] = [source(), blink].map((table) => blinkToAppendOnly(table));`);
    await advance("PT5S");
    const times = (name) => get(name).toColumns().Timestamp.map(String);
    expect(times("there").length).toBeGreaterThan(30);
    expect(times("there")).toEqual(times("here").slice(0, times("there").length));
    await expect(run("merge(here, there)")).rejects.toThrow('"slow"');
  });
});

describe("what crosses", () => {
  test("arguments, results, the console and files", async () => {
    const { run, get, lines } = await start({ clock: "manual", files: { "a.csv": "A,B\n1,x\n2,y\n" } });
    await run(`
      import { readCsv as read } from "tickpad";
      const times = [now(), Temporal.PlainDate.from("2024-03-04"), now().toZonedDateTimeISO("Asia/Tokyo"), timeZone("ET")];
      const given = { times, big: 5n, bytes: Uint8Array.of(1), map: new Map([["span", Temporal.Duration.from("PT1.5S")]]) };
      given.self = given;
      const expected = times.map(String);
      const call = runInWorker(async (given) => {
        console.warn("hour", given.times[2].hour, given.bytes[0]);
        await read("b.csv").catch((error) => println(error.message));
        const t = await read("a.csv");
        return { given, t, list: [t] };
      }, given);
      given.bytes[0] = 2;
      const result = await call;`);
    const { given, t, list } = get("result");
    expect(given.times.map(String)).toEqual(get("expected"));
    expect([given.big, given.map.get("span").milliseconds, given.self === given]).toEqual([5n, 500, true]);
    expect([t.toColumns(), t.isRefreshing(), list[0] === t]).toEqual([{ A: [1, 2], B: ["x", "y"] }, false, true]);
    expect(lines).toEqual(["hour 9 1", 'There is no file named "b.csv". Did you mean "a.csv"?']);
  });

  test("a flood of console entries arrives whole, and before the result", async () => {
    const { run, lines } = await start();
    await run(`println(await runInWorker(() => { for (let i = 0; i < 5000; i++) println(i); return 5000; }))`);
    expect(lines).toEqual(Array.from({ length: 5001 }, (_, index) => String(index)));
  });

  test("a function may call itself, be a method, and assign a name that the caller has too", async () => {
    const { run, get } = await start();
    await run(`
      function factorial(n) { return n < 2 ? 1 : n * factorial(n - 1); }
      let a = 0, b = 0;
      const tools = { pair(x) { ({ a } = { a: x }); [b] = [x + 1]; return a + b; } };
      results = [...(await Promise.all([runInWorker(factorial, 5), runInWorker(tools.pair, 1)])), a, b];`);
    expect(get("results")).toEqual([120, 3, 0, 0]);
  });
});

describe("errors", () => {
  test.each([
    ["await runInWorker(5)", /^Line 1: runInWorker takes a function, .* but got 5/],
    ["await runInWorker(Math.max)", /^Line 1: .*bound or built-in/],
    ["const n = 1;\nawait runInWorker(() => n)", /^Line 2: .*must be self-contained, but it uses n /],
    ["const merge = 1;\nawait runInWorker(() => typeof merge)", /^Line 2: .*it uses merge /],
    ["{ const process = 1;\nawait runInWorker(() => process) }", /^Line 2: .*it uses process /],
    ["n = 1;\nawait runInWorker(() => {\nn = n + 1 })", /^Line 3: n is not defined.*self-contained/s],
    ['n = 1;\nawait runInWorker(() =>\nemptyTable(1).update("X = n"))', /^Line 3: .*self-contained, but it uses n /s],
    ["await runInWorker(() => 1, { t: emptyTable(1) })", /^Line 1: .*argument: a table stays in its own thread/],
    ["await runInWorker(() => 1, () => 2)", /^Line 1: .*argument: a function cannot be copied/],
    [
      'await runInWorker((c) => newTable(c), intCol("X", 1))',
      /argument: a value of type ColumnValues cannot be copied/,
    ],
    ['await runInWorker(() => [ui.text("a")])', /result: a value of type Element cannot be copied/],
    ["\nawait runInWorker(() => ({ f() {} }))", /^Line 2: .*result: a function cannot be copied/],
    ['await runInWorker(() => emptyTable(1).update("X = i").partitionBy("X"))', /only tables are mirrored/],
    ['await runInWorker(() => emptyTable(1).update("X = i").partitionBy("X").table())', /column .* cannot be mirrored/],
    ["const f = async () => {\nawait 0;\nnull.x };\n\nawait runInWorker(f)", /^Line 3: Cannot read properties of null/],
    ['\nawait runInWorker(() => {\nthrow "no" })', /^Line 3: no$/],
    ["\nawait runInWorker(() => process.exit(3))", /^Line 2: The thread .* has ended: it exited with the code 3/],
  ])("%j", async (script, message) => {
    const { run } = await start();
    await expect(run(script)).rejects.toThrow(message);
  });

  test("a later failure fails its mirror, and each is reported once, with its line", async () => {
    const { run, get, advance, lines } = await start();
    await run(`const { good, bad } = await runInWorker(() => {
      const good = timeTable("PT1S");
      setTimeout(() => { throw new Error("timer") }, 500);
      Promise.reject(new Error("stray"));
      check = (i) => { if (i === 2) throw new Error("two"); return i; };
      return { good, bad: good.update("X = check(i)") };
    });`);
    await advance("PT5S");
    expect(get("bad").error.message).toContain("two");
    expect(get("good").size).toBeGreaterThan(4);
    expect(lines).toEqual(["Line 4: stray", "Line 3: timer", `Line 6: ${get("bad").error.message}`]);
  });

  test("the death of the thread fails its mirrors, and does not hold the clock", async () => {
    const { run, get, advance } = await start();
    await run(`t = await runInWorker(() => { setTimeout(() => process.exit(1), 500); return timeTable("PT0.1S") })`);
    await advance("PT1S");
    expect(get("t").error.message).toBe("The thread of runInWorker has ended: it exited with the code 1.");
  });
});

describe("the end of a thread", () => {
  async function startCounting() {
    const runtime = await start();
    const before = threadCount();
    return { ...runtime, threads: () => threadCount() - before };
  }

  test("comes with the release of its last mirror, which leaves nothing here", async () => {
    const { run, advance, stats, threads } = await startCounting();
    const { nodes, usedBytes } = stats();
    await run(`
      const scope = new LivenessScope();
      const { a, b } = await scope.open(() => runInWorker(() => ({ a: timeTable("PT1S"), b: timeTable("PT1S") })));
      const size = b.size;
      scope.unmanage(a);`);
    await advance("PT2S");
    await run("if (b.size === size) throw new Error('It has stopped.')");
    expect(threads()).toBe(1);
    await run("scope.release()");
    await expect.poll(threads, WAIT).toBe(0);
    expect(stats()).toMatchObject({ nodes, usedBytes });
  });

  test("comes when its mirror is dropped", async () => {
    const { run, threads } = await startCounting();
    await run(`t = await runInWorker(() => timeTable("PT1S"))`);
    expect(threads()).toBe(1);
    await run("t = null");
    await expect.poll(() => globalThis.gc() ?? threads(), WAIT).toBe(0);
  });

  test("comes at once after a static result or an error", async () => {
    const { run, get, threads } = await startCounting();
    await run(`
      t = await runInWorker(() => emptyTable(10000).update("X = i").reverse());
      await runInWorker(() => null.x).catch(() => {});`);
    await expect.poll(threads, WAIT).toBe(0);
    expect(get("t").head(2).toColumns()).toEqual({ X: [9999, 9998] });
  });

  test("comes with close, in an endless loop or before it has started", async () => {
    const { run, advance, close, lines, threads } = await startCounting();
    const looping = run(`await runInWorker(() => { println("in"); for (;;); })`).catch((error) => error.message);
    const advancing = advance("PT1S");
    await expect.poll(() => lines, WAIT).toEqual(["in"]);
    void run("runInWorker(() => { for (;;); })");
    await close();
    await advancing;
    expect(await looping).toBe("Line 1: The runtime is closed.");
    await expect.poll(threads, WAIT).toBe(0);
  });
});

test("on the real clock, cycles go on here while the thread is busy, and the mirror then catches up", async () => {
  const { run, get, stats } = await start({});
  await run(`
    const flags = new Int32Array(new SharedArrayBuffer(8));
    const query = (start) => timeTable(start, "PT0.01S").update("X = ii % 13").head(200).lastBy("X").sortDescending("Timestamp");
    const start = now();
    const here = query(start);
    const there = await runInWorker((flags, start) => {
      setTimeout(() => {
        Atomics.store(flags, 0, 1);
        while (Atomics.load(flags, 1) === 0);
      }, 150);
      return timeTable(start, "PT0.01S").update("X = ii % 13").head(200).lastBy("X").sortDescending("Timestamp");
    }, flags, start);`);
  const flags = get("flags");
  await expect.poll(() => Atomics.load(flags, 0), WAIT).toBe(1);
  const { cycles } = stats();
  await expect.poll(() => stats().cycles, WAIT).toBeGreaterThan(cycles + 20);
  Atomics.store(flags, 1, 1);
  const read = (name) => JSON.stringify(get(name).toRows());
  await expect.poll(() => read("there"), WAIT).toBe(read("here"));
  expect(get("there").size).toBe(13);
});

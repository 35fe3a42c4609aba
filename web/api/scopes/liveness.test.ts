import { expect, test } from "vitest";
import { expectFlatMemory } from "../../operators/testing/blink-history.ts";
import { createRig } from "../../operators/testing/rig.ts";
import { createScriptRig } from "../../script/testing/script-rig.ts";

const usageOf = ({ engine }) => ({ ...engine.stats(), cycles: 0 });

/** Every source and operator, on a live table `t` and a static one `s` with the columns Timestamp, K, S and X. */
const QUERIES = {
  sources: (_t, s, r) => [
    r.emptyTable(10),
    r.newTable({ S: ["only here"] }),
    r.timeTable("PT0.01S", { blinkTable: true }),
    r.inputTable(s).add(s),
    r.inputTable(s, { keyCols: "K" }).add(s),
    r.tablePublisher("p", { S: "String" }).publisher.add({ S: ["published"] }),
    new r.DynamicTableWriter({ S: "String" }).logRow("written"),
    new r.Replayer("2024-01-02T14:29:00Z", "2024-01-02T14:31:00Z").replay(s, "Timestamp"),
    r.functionGeneratedTable(() => s.update("R = `r` + random()"), { refreshIntervalMs: 100 }),
    s.meta(),
  ],
  columns: (t) => [
    t.select("K", "T = S + 1").view("T").updateView("U = T").lazyUpdate("V = U.length()").wouldMatch("W = V > 1"),
    t.update("P = X_[i - 1]").dropColumns("K").renameColumns("Q = P").moveColumnsUp("Q").formatColumns("X = RED"),
  ],
  rows: (t, s) => [
    t
      .where("S in `s1`, `s2`")
      .whereIn(t, "K")
      .whereNotIn(s, "X")
      .sort("S")
      .reverse()
      .head(50)
      .tail(40)
      .slice(1, -1)
      .headPct(0.9)
      .tailPct(0.9)
      .slicePct(0, 1),
  ],
  merges: (t, s, r) => [r.merge(t, s, t.tail(3)), r.mergeSorted("Timestamp", s, s)],
  aggregations: (t, _s, r) => [
    t
      .tail(50)
      .aggBy(
        [
          r.AggSum("X"),
          r.AggStd("D = X"),
          r.AggMed("S"),
          r.AggMin("M = S"),
          r.AggDistinct("Ss = S"),
          r.AggFormula("F = max(X)"),
          r.AggCount("N"),
        ],
        "K",
      ),
    t.firstBy("S"),
    t.groupBy("K").ungroup().headBy(2, "S").selectDistinct("S"),
  ],
  joins: (t, s, r) => [
    t.naturalJoin(t.lastBy("K"), "K", "Y = X").aj(t, "K, Timestamp", "Z = X").join(s, "K", "W = X"),
    r.fullOuterJoin(t, t.tail(2), "S", "Y = X"),
    r.multiJoin([t.lastBy("K"), s.countBy("N", "K")], "K"),
    s.update("Hi = X + 1").rangeJoin(s.view("V = X").sort("V"), "X <= V < Hi", r.AggGroup("V")),
  ],
  updateBy: (t, _s, r) => [
    t.updateBy([r.CumSum("C = X"), r.Ema(3, "E = X"), r.RollingAvg(100, "A = X"), r.RollingGroup(2, "G = S")], "K"),
  ],
  streams: (t, _s, r) => [
    r.ringTable(t, 5),
    r.blinkToAppendOnly(r.toBlink(t)),
    r.toBlink(t).removeBlink(),
    r.timeWindow(t, "Timestamp", "PT0.1S", "Recent"),
  ],
  partitions: (t, s) => [
    t.tail(9).partitionBy("S").proxy().update("Y = X").tail(2).target().merge(),
    s.partitionBy("K").constituents(),
    t.partitionBy("K").proxy(true, true).naturalJoin(t.lastBy("K").partitionBy("K").proxy(), "K", "Y = X"),
  ],
  snapshots: (t, _s, r) => [
    t.snapshot(),
    ...[{}, { incremental: true }, { history: true }].map((mode) =>
      t.snapshotWhen(r.timeTable("PT0.2S"), { ...mode, stampCols: "At = Timestamp" }),
    ),
  ],
  listeners: (t, _s, r) => [r.listen(t, () => {}), r.mergedListen([t, t.tail(1)], () => {})],
  "another graph": (_t, _s, r) =>
    r.ExecutionContext.create({ updateGraph: new r.UpdateGraph() }).run(() => r.timeTable("PT0.1S")),
};

test.each(Object.entries(QUERIES))("releasing a scope gives back every node and byte: %s", async (_, query) => {
  const rig = await createRig();
  const before = usageOf(rig);
  const scope = new rig.LivenessScope();
  scope.open(() => {
    const live = rig
      .timeTable("2024-01-02T14:29:59Z", "PT0.01S")
      .update("K = i % 4", "S = `s` + i % 30", "X = random()");
    query(live, live.snapshot(), rig);
  });
  await rig.advance("PT0.5S");
  expect(rig.failures).toEqual([]);
  expect(usageOf(rig).usedBytes).toBeGreaterThan(before.usedBytes);
  scope.release();
  expect(usageOf(rig)).toEqual(before);
});

test("thousands of scopes leave memory flat", async () => {
  const rig = await createRig();
  const source = rig.timeTable("2024-01-02T14:29:59Z", "PT0.1S").update("K = i % 3");
  const heapBytes = () => rig.engine.wasm.kernels.memory.buffer.byteLength;
  const open = (count) => {
    for (let round = 0; round < count; round++)
      rig.livenessScope(() => source.where(`K != ${round}`).countBy("N", "K").snapshot().size);
    return [usageOf(rig), heapBytes()];
  };
  const early = open(100);
  expect(open(import.meta.env.MODE === "quick" ? 2000 : 10_000)).toEqual(early);
});

test("partitions that come and go take their transforms with them, with no help from the collector", async () => {
  const rig = await createRig();
  const merged = rig
    .timeTable("PT0.1S", { blinkTable: true })
    .update("K = epochMillis(Timestamp)")
    .tail(3)
    .partitionBy("K")
    .transform((part) => part.update("Y = K").sort("Y"))
    .merge();
  await rig.advance("PT2S");
  const { nodes } = usageOf(rig);
  await expectFlatMemory(rig, () => rig.advance("PT0.1S"));
  expect([merged.size, usageOf(rig).nodes]).toEqual([3, nodes]);
});

test("a scope releases on exit and on a throw, and a released table says how to keep it", async () => {
  const { run, get, stats } = await createScriptRig();
  await run(`
    livenessScope(() => { a = timeTable("PT1S"); });
    try { using scope = livenessScope(); b = timeTable("PT1S"); throw 1; } catch {}
    try { withLivenessScope((period) => { c = timeTable(period); throw 1; })("PT1S"); } catch {}
    d = livenessScope(() => timeTable("PT1S"));`);
  for (const name of "abcd") expect(() => get(name).size).toThrow(/preserve/);
  expect(() => get("a").update("X = 1")).toThrow(/preserve/);
  expect(stats().nodes).toBe(0);
});

test("preserve hands a table, and so its parents, to the next scope out", async () => {
  const { run, get, advance, stats } = await createScriptRig();
  await run(`
    outer = new LivenessScope();
    held = outer.open(() => livenessScope((scope) => { timeTable("PT1S"); return scope.preserve(timeTable("PT1S").update("X = i")); }));
    free = livenessScope((scope) => scope.preserve(timeTable("PT1S").update("K = 1").partitionBy("K")));`);
  await advance("PT1S");
  expect(get("held").toColumns().X).toEqual([0, 1]);
  await run("outer.release(); merged = free.merge();");
  expect(() => get("held").size).toThrow(/released/);
  await advance("PT1S");
  expect([get("merged").size, stats().nodes]).toEqual([3, 7]);
});

test("a static table survives if it is returned or a variable holds it, and is otherwise freed", async () => {
  const { run, get, runFor } = await createScriptRig();
  await run(`
    list = [];
    peek = livenessScope(() => { const t = emptyTable(1); return () => t.size; });
    ({ returned } = livenessScope(() => ({ returned: emptyTable(2).update("X = i").where("X > 0") })));
    livenessScope(() => { assigned = timeTable("PT1S").snapshot(); list.push(emptyTable(3)); });`);
  await runFor(
    "PT1S",
    "late = await livenessScope(async () => { await sleep(100); ticking = timeTable('PT1S'); return emptyTable(4); });",
  );
  expect([get("returned").toRows(), get("assigned").size, get("list")[0].size, get("late").size]).toEqual([
    [{ X: 1 }],
    0,
    3,
    4,
  ]);
  expect(get("peek")).toThrow(/released/);
  expect(() => get("ticking").size).toThrow(/released/);
});

test("a reusable scope holds what it is opened for, and what it manages, until it is released", async () => {
  const { run, get, stats } = await createScriptRig();
  await run(`
    scope = new LivenessScope();
    { using _ = scope.open(); a = timeTable("PT1S"); }
    scope.open(() => { b = timeTable("PT1S"); });
    livenessScope(() => { c = timeTable("PT1S"); scope.manage(c); scope.manage(c); });
    child = b.tail(1);
    scope.unmanage(a);`);
  expect(() => get("a").size).toThrow(/released/);
  expect(stats().nodes).toBe(3);
  await run("scope.release()");
  expect([stats().nodes, get("b").size]).toEqual([2, 0]);
});

test("the errors", async () => {
  const { livenessScope, LivenessScope, isLivenessReferent, timeTable, listen } = await createRig();
  const scope = new LivenessScope();
  const table = timeTable("PT1S");
  expect([table, listen(table, () => {}), table.partitionBy().proxy(), scope, null].map(isLivenessReferent)).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
  expect(() => scope.manage("text")).toThrow(/liveness referents/);
  expect(() => scope.manage(livenessScope(() => timeTable("PT1S")))).toThrow(/no longer live/);
  expect(() => livenessScope((outer) => livenessScope(() => outer.preserve(table)))).toThrow(/innermost/);
  scope.release();
  for (const use of [() => scope.release(), () => scope.open(() => {}), () => scope.manage(table)])
    expect(use).toThrow(/already been released/);
});

test("a scope can be released from inside a cycle, even by its own table's formula", async () => {
  const rig = await createRig();
  const before = usageOf(rig);
  const scope = new rig.LivenessScope();
  rig.scope.set("end", () => scope.release() ?? 1);
  scope.open(() => rig.timeTable("PT1S").update("A = (int) end()", "B = `b` + A").sort("B"));
  await rig.advance("PT3S");
  expect([rig.failures, usageOf(rig)]).toEqual([[], before]);
});

test("a static table is found in a tuple, and beside a script's large data", async () => {
  const { run, lines } = await createScriptRig();
  await run(`
    rows = Array.from({ length: 20_000 }, () => ({ X: {} }));
    held = { inner: {} };
    const [, returned] = livenessScope(() => ["name", emptyTable(1)]);
    livenessScope(() => { held.inner.table = emptyTable(2); });
    const many = livenessScope(() => Array.from({ length: 200 }, () => ({ table: emptyTable(3) })));
    println(returned.size, held.inner.table.size, many[199].table.size);`);
  expect(lines).toEqual(["1 2 3"]);
});

test("a static table is found in a value that hides its contents, but a context leads to no other", async () => {
  const { run, get, lines } = await createScriptRig();
  await run(`
    const input = livenessScope(() => MultiJoinInput.of(newTable({ K: [1, 2] }), "K"));
    println(multiJoin(input).table().size);
    peek = null;
    livenessScope(() => { const t = emptyTable(1); peek = () => t.size; return getExecCtx(); });`);
  expect(lines).toEqual(["2"]);
  expect(get("peek")).toThrow(/released/);
});

test("the result of an operation with nothing to do lasts as long as its own scope", async () => {
  const { run, get, stats } = await createScriptRig();
  await run(`
    [first, second] = [new LivenessScope(), new LivenessScope()];
    source = first.open(() => timeTable("PT1S"));
    result = second.open(() => source.where());
    first.release();`);
  expect(get("result").size).toBe(0);
  await run("second.release()");
  expect(stats().nodes).toBe(0);
});

test("readCsv gives its table to the scope that was open at the call", async () => {
  const { run, get } = await createScriptRig();
  await run(`
    scope = new LivenessScope();
    size = await scope.open(() => readCsv(new Blob(["X\\n1"]))).then((table) => () => table.size);`);
  expect(get("size")()).toBe(1);
  await run("scope.release()");
  expect(get("size")).toThrow(/released/);
});

test.each([`inputTable({ X: "int" })`, `tablePublisher("p", { X: "int" }).publisher`])(
  "%s takes no memory with it when its rows' getter releases it",
  async (source) => {
    const { run, stats } = await createScriptRig();
    const before = stats();
    await run(`
    const scope = new LivenessScope();
    scope.open(() => ${source}).add([{ get X() { scope[Symbol.dispose ?? Symbol.for("Symbol.dispose")](); return 1; } }]);`);
    expect(stats()).toEqual(before);
  },
);

test("an edit whose table is released before it shows is an error", async () => {
  const { runFor, lines } = await createScriptRig();
  await runFor(
    "PT1S",
    `const listener = { onSuccess: () => println("shown"), onError: (error) => println(error.message) };
     livenessScope(() => inputTable({ X: "int" }).addAsync([{ X: 1 }], listener));`,
  );
  expect(lines).toEqual(["The table was released before the edit could show."]);
});

test("a multiJoin is a referent, and a preserved listing keeps what its transform joins to", async () => {
  const { livenessScope, multiJoin, emptyTable, timeTable, advance } = await createRig();
  expect(livenessScope(() => multiJoin([emptyTable(2).update("K = i")], "K")).table().size).toBe(2);
  const listing = livenessScope((scope) => {
    const right = emptyTable(1).update("K = 0", "V = 7");
    return scope.preserve(
      timeTable("PT1S").view("K = i").partitionBy("K").proxy().naturalJoin(right, "K").target().table(),
    );
  });
  await advance("PT0.1S");
  expect(listing.toRows()[0].__CONSTITUENT__.toRows()).toEqual([{ K: 0, V: 7 }]);
});

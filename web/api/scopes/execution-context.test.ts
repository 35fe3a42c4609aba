import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { createScriptRig } from "../../script/testing/script-rig.ts";

test("a separate context sees only its scope, its frozen variables and its library", async () => {
  const { ExecutionContext, QueryScope, emptyTable, getExecCtx, scope } = await createRig({
    frozen: 1,
    hidden: 2,
    helper: () => 0,
  });
  const context = ExecutionContext.create({
    name: "report",
    scope: { own: 10 },
    freezeVars: ["frozen"],
    library: { twice: (x) => x * 2 },
  });
  scope.set("frozen", 100);
  const evaluate = context.bind((formula) => emptyTable(1).view(`R = ${formula}`).toRows()[0].R);
  context.run(() => QueryScope.addParam("added", 5));
  expect(evaluate("(int) twice(own) + frozen + abs(-added)")).toBe(26);
  expect(() => evaluate("hidden")).toThrow('The execution context "report"');
  expect(() => evaluate("helper()")).toThrow('The execution context "report"');
  expect(() => emptyTable(1).view("R = added")).toThrow(/Unknown/);
  expect([context.run(getExecCtx), getExecCtx().name]).toEqual([context, "systemic"]);
  expect(ExecutionContext.getContext()).toBe(getExecCtx());
  expect(() => ExecutionContext.create({ freezeVars: "frozn" })).toThrow('Did you mean "frozen"?');
});

test("allow lists the operations that a context permits", async () => {
  const { ExecutionContext, emptyTable, merge, OuterJoinTools } = await createRig();
  const context = ExecutionContext.create({ name: "narrow", allow: ["update", "where"] });
  const table = context.run(() => emptyTable(3).update("X = i").where("X > 0"));
  for (const refused of [
    () => table.sort("X"),
    () => merge(table),
    () => table.partitionBy("X"),
    () => OuterJoinTools.leftOuterJoin(table, table, "X"),
  ]) {
    expect(() => context.run(refused)).toThrow(/"narrow" does not allow \w+. It allows update, where./);
  }
  expect([context.run(() => table.size), table.sort("X").size]).toEqual([2, 2]);
  expect(() => ExecutionContext.create({ allow: "last_by" })).toThrow('Did you mean "lastBy"?');
});

test("callbacks run later in the context that they were registered in, and timers in the systemic one", async () => {
  const { run, advance, get } = await createScriptRig();
  await run(`
    seen = new Set();
    const note = (who) => seen.add(who + " " + getExecCtx().name);
    const source = timeTable("PT0.5S").update("K = i");
    ExecutionContext.create({ name: "own" }).run(() => {
      listen(source, () => note("listener"));
      generated = functionGeneratedTable(() => (note("generator"), emptyTable(1)), { sourceTables: source });
      parts = source.partitionBy("K").transform((part) => (note("transform"), part));
      setInterval(() => note("timer"), 100);
    });
    seen.clear();`);
  await advance("PT1S");
  expect([...get("seen")].sort()).toEqual(["generator own", "listener own", "timer systemic", "transform own"]);
});

test("another graph ticks at its own rate, and its tables do not mix with the main one's", async () => {
  const { ExecutionContext, UpdateGraph, timeTable, merge, listen, advance, engine } = await createRig();
  const updateGraph = new UpdateGraph({ name: "slow", cycle: "PT1S" });
  const context = ExecutionContext.create({ updateGraph });
  const [slow, fast] = [context.run(() => timeTable("PT0.1S")), timeTable("PT0.1S")];
  const sizes = [];
  listen(slow.update("K = 1").partitionBy("K").merge(), (update) => sizes.push(update.added().K.length));
  await advance("PT3.5S");
  expect([sizes, fast.size, engine.stats().cycles]).toEqual([[1, 10, 10], 35, 35]);
  expect(context.updateGraph).toBe(updateGraph);
  expect(() => merge(fast, slow)).toThrow('update graphs "main" and "slow"');
  expect(merge(fast, slow.snapshot()).size).toBe(56);
  expect(() => new UpdateGraph({ cycle: 500 })).toThrow(/Write a duration/);
});

test("an allowed operation needs no permission for those that it is built on", async () => {
  const { ExecutionContext, emptyTable } = await createRig();
  const table = emptyTable(4).update("K = i % 2", "X = i");
  const parts = table.partitionBy("K");
  ExecutionContext.create({ allow: ["lastBy", "formatRowWhere", "naturalJoin"] }).run(() => {
    expect([table.lastBy("K").size, table.formatRowWhere("K > 0", "RED").size, parts.keys().size]).toEqual([2, 4, 2]);
    expect(parts.proxy(true, true).naturalJoin(parts.proxy(), "X", "Y = X").target().table().size).toBe(2);
    for (const refused of [
      () => table.firstBy("K"),
      () => parts.proxy().firstBy(),
      () => parts.merge(),
      () => parts.sort("K"),
      () => parts.filter("K > 0"),
    ]) {
      expect(refused).toThrow(/does not allow/);
    }
  });
});

test("the callbacks of publishers and edits run in their context, and their rejections are reported", async () => {
  const { run, advance, get, lines } = await createScriptRig();
  await run(`
    seen = new Set();
    const note = (who) => () => seen.add(who + " " + getExecCtx().name);
    ExecutionContext.create({ name: "own" }).run(() => {
      feed = tablePublisher("p", { X: "int" }, { onFlush: note("flush"), onShutdown: note("shutdown") });
      inputTable({ X: "int" }).addAsync([{ X: 1 }], { onSuccess: note("edit") });
    });
    inputTable({ X: "int" }).addAsync([{ X: 1 }], { onSuccess: async () => { throw new Error("late"); } });`);
  await advance("PT0.2S");
  await run(`feed.publisher.publishFailure("over")`);
  expect([[...get("seen")], lines]).toEqual([["flush own", "edit own", "shutdown own"], ["Line 8: late"]]);
});

test("a table that a listener reads ahead of its turn does not run in the listener's context", async () => {
  const { runFor, lines } = await createScriptRig();
  await runFor(
    "PT0.1S",
    `const note = () => println(getExecCtx().name) ?? 1;
     const source = timeTable("PT1S");
     const deep = source.tail(5).reverse().update("X = (int) note()");
     ExecutionContext.create().run(() => listen(source, () => deep.size));`,
  );
  expect(lines).toEqual(["systemic"]);
});

test("a bound function keeps its this", async () => {
  const { ExecutionContext } = await createRig();
  const counter = {
    count: 1,
    read: ExecutionContext.create().bind(function () {
      return this.count;
    }),
  };
  expect(counter.read()).toBe(1);
});

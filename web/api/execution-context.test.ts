import { expect, test } from "vitest";
import { createRig } from "../operators/testing/rig.ts";
import { createScriptRig } from "../script/testing/script-rig.ts";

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

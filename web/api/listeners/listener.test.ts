import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { expectRows, forEachHistory } from "../../operators/testing/property.ts";
import { createRig } from "../../operators/testing/rig.ts";
import { createScriptRig } from "../../script/testing/script-rig.ts";

const rowsOf = (arrays) =>
  arrays.Id.map((_, row) => Object.fromEntries(Object.entries(arrays).map(([name, values]) => [name, values[row]])));

test("a listener's updates, replayed by key, give the table", () =>
  forEachHistory("listen", { largest: 1000 }, ({ rig, feeds: [feed] }) => {
    const copy = new Map();
    const follow = (update) => {
      for (const part of ["removed", "modifiedPrev"]) {
        const rows = [...update[`${part}Chunks`](7)].flatMap(rowsOf);
        expectRows(
          rows,
          rows.map(({ Id }) => copy.get(Id)),
          part,
        );
        for (const { Id } of rows) copy.delete(Id);
      }
      for (const row of [...rowsOf(update.added()), ...rowsOf(update.modified())]) copy.set(row.Id, row);
    };
    rig.listen(feed.table, follow, { doReplay: true });
    return (_, place) => {
      expect([rig.failures, copy.size]).toEqual([[], feed.rows.length]);
      expectRows(
        feed.rows.map(({ Id }) => copy.get(Id)),
        feed.rows,
        place,
      );
    };
  }));

async function createSource() {
  const rig = await createRig();
  return { ...rig, source: rig.inputTable(rig.newTable({ K: [1, 2], A: [0, 0], B: [0, 0] }), { keyCols: "K" }) };
}

test("an update names its modified columns, prints, and is void after the call", async () => {
  const { source, listen, tick } = await createSource();
  const calls = [];
  listen(source, (update, isReplay) =>
    calls.push([
      update,
      update.addedChunks(1),
      String(update),
      update.modifiedColumns,
      update.modified("A"),
      update.removed(),
      isReplay,
    ]),
  );
  source.add({ K: [2, 3], A: [5, 6], B: [0, 0] });
  await tick();
  await tick();
  const [[update, chunks, ...seen]] = calls;
  expect(seen).toEqual([
    "{ added: 1, removed: 0, modified: 1, modifiedColumns: [A] }",
    ["A"],
    { A: [5] },
    { K: [], A: [], B: [] },
    false,
  ]);
  expect(calls).toHaveLength(1);
  expect(() => update.added()).toThrow(/only during the listener's call/);
  expect(() => chunks.next()).toThrow(/only during the listener's call/);
});

test("a replay is one call at once, even for an empty or static table, and a restart replays only if asked", async () => {
  const { source, listen, tick, emptyTable, engine } = await createSource();
  const calls = [];
  const note = (update, isReplay) => calls.push(`${update.added().K} ${isReplay}`);
  listen(emptyTable(0).update("K = 1"), note, { doReplay: true });
  const handle = listen(source, note, { doReplay: true });
  expect(() => handle.start()).toThrow(/already started/);
  for (const [key, restart] of [
    [3, undefined],
    [4, { doReplay: true }],
  ]) {
    handle.stop();
    expect(engine.stats().nodes).toBe(1);
    source.add([{ K: key, A: 0, B: 0 }]);
    await tick();
    handle.start(restart);
  }
  expect(calls).toEqual([" true", "1,2 true", "1,2,3,4 true"]);
});

test("a merged listener is called once in a cycle, with null for a table that did not change", async () => {
  const { timeTable, mergedListen, advance } = await createRig();
  const tables = [timeTable("PT0.2S").view("X = i"), timeTable("PT0.3S").view("X = i").tail(1)];
  const listener = {
    calls: [],
    onUpdate(updates) {
      this.calls.push(tables.map((table) => updates.get(table)?.added().X[0] ?? updates.get(table)));
    },
  };
  mergedListen(tables, listener);
  await advance("PT0.6S");
  expect(listener.calls).toEqual([
    [0, 0],
    [1, null],
    [null, 1],
    [2, null],
    [3, 2],
  ]);
});

test("a listener reads other tables whole, listed or not, and its edits show in the next cycle", async () => {
  const { timeTable, inputTable, listen, advance } = await createRig();
  const source = timeTable("PT0.1S").view("X = i");
  const [listed, other] = [source.sort("X").reverse().sumBy(), source.where("X >= 0").sort("X").tail(1)];
  const log = inputTable({ Sum: "long", Last: "int" });
  listen(source, () => log.add({ Sum: listed.toColumns().X, Last: other.toColumns().X }), { dependencies: listed });
  await advance("PT0.4S");
  expect(log.toColumns()).toEqual({ Sum: [0, 1, 3], Last: [0, 1, 2] });
});

test("a listener outlives its handle and its table's, but not its scope", async () => {
  const { timeTable, listen, livenessScope, advance, engine } = await createRig();
  const calls = [0, 0];
  listen(timeTable("PT0.1S"), () => calls[0]++);
  const scoped = livenessScope(() => listen(timeTable("PT0.1S"), () => calls[1]++));
  globalThis.gc();
  await setImmediate();
  await advance("PT0.3S");
  expect([calls, engine.stats().nodes]).toEqual([[3, 0], 2]);
  expect(() => scoped.start()).toThrow(/released/);
});

test("a listener that throws stops alone, and reports to onError or the console", async () => {
  const { run, advance, lines, get } = await createScriptRig();
  await run(`source = timeTable("PT0.1S").update("X = i");
    listen(source, () => {
      throw new Error("first");
    }, { description: "alerts" });
    listen(source, { onUpdate() { throw new Error("second"); }, onError: (error) => println("caught", error.message) });
    listen(source, async () => { throw new Error("third"); }, { onError: (error) => println("caught", error.message) });
    listen(source.update("Y = 1 % (2 - X)"), () => {}, { onError: (error) => println("table", error.message.slice(0, 8)) });
    own = listen(source, (update) => { own.stop(); println("once", update.added("X")); });`);
  await advance("PT1S");
  expect(lines.map((line) => line.split("\n")[0])).toEqual([
    "caught second",
    "once { X: [0] }",
    'Line 3: The listener "alerts" threw, and has stopped: first',
    "caught third",
    "table Division",
    "Line 7: Division by zero: the right side of % is 0.",
  ]);
  expect(get("source").size).toBe(10);
});

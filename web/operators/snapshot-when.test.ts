import { expect, test } from "vitest";
import { expectRows, forEachHistory } from "./testing/property.ts";
import { createRig } from "./testing/rig.ts";
import { validate } from "./testing/validator.ts";

test("snapshotWhen, with the source and the trigger ticking together and apart", () =>
  forEachHistory("snapshotWhen", {}, ({ rig, feeds: [feed], random }) => {
    const trigger = rig.inputTable({ Stamp: "String", Other: "int" });
    const initial = random.chance(0.5);
    const result = feed.table.snapshotWhen(trigger, { stampCols: "At = Stamp", initial });
    const checkUpdates = validate(result);
    let expected = [];
    let At = null;
    let isDue = initial;
    return (cycle, place) => {
      if (isDue) expected = feed.rows.map((row) => ({ ...row, At }));
      expectRows(result.toRows(), expected, place);
      checkUpdates();
      isDue = random.chance(0.5);
      if (!isDue) return;
      if (random.chance(0.5)) At = `cycle ${cycle}`;
      trigger.add({ Stamp: ["passed over", At], Other: [0, 1] });
    };
  }));

test("stamps default to all the trigger's columns, and a clash says how to rename", async () => {
  const { timeTable, emptyTable, advance } = await createRig();
  const result = emptyTable(1).update("X = 1").snapshotWhen(timeTable("PT1S"));
  expect(result.size).toBe(0);
  await advance("PT1.5S");
  expect(result.toRows().map((row) => [row.X, String(row.Timestamp)])).toEqual([[1, "2024-01-02T14:30:01Z"]]);
  expect(() => timeTable("PT1S").snapshotWhen(timeTable("PT1S"))).toThrow('["SnapTimestamp = Timestamp"]');
  expect(() => result.snapshotWhen(result, { stamp_cols: [] })).toThrow('Did you mean "stampCols"?');
});

test("a static trigger gives a static result", async () => {
  const { timeTable, emptyTable, advance } = await createRig();
  const source = timeTable("PT1S").view("X = i");
  await advance("PT1S");
  const result = source.snapshotWhen(emptyTable(2).update("S = i"), { initial: true });
  await advance("PT3S");
  expect(result.isRefreshing()).toBe(false);
  expect(result.toColumns()).toEqual({ X: [0, 1], S: [1, 1] });
});

test("an incremental snapshot stamps only the rows that changed since the last", () =>
  forEachHistory("incremental", { largest: 1500 }, ({ rig, feeds: [feed], random }) => {
    const trigger = rig.inputTable({ At: "int" });
    const result = feed.table.snapshotWhen(trigger, { incremental: true, initial: true });
    const checkUpdates = validate(result);
    // The feed makes a new object for a row whenever it writes it, and a row that leaves and returns is new too.
    let stamps = new Map();
    let expected = [];
    let At = null;
    let isDue = true;
    return (cycle, place) => {
      stamps = new Map(
        feed.rows.filter((row) => isDue || stamps.has(row)).map((row) => [row, stamps.has(row) ? stamps.get(row) : At]),
      );
      if (isDue) expected = feed.rows.map((row) => ({ ...row, At: stamps.get(row) }));
      expectRows(result.toRows(), expected, place);
      checkUpdates();
      isDue = random.chance(0.5);
      if (isDue) At = cycle;
      if (isDue) trigger.add({ At: [At] });
    };
  }));

test("history appends a whole copy for each row of the trigger", () =>
  forEachHistory("history", { largest: 500 }, ({ rig, feeds: [feed], random }) => {
    let stamps = ["first", "second"].slice(random.below(3));
    const trigger = rig.inputTable(rig.newTable(rig.stringCol("At", stamps)));
    const result = feed.table.snapshotWhen(trigger, { history: true });
    const checkUpdates = validate(result);
    let expected = [];
    return (cycle, place) => {
      expected = expected.concat(stamps.flatMap((At) => feed.rows.map((row) => ({ At, ...row }))));
      expectRows(result.toRows(), expected, place);
      checkUpdates();
      stamps = Array.from({ length: random.pick([0, 0, 1, 2]) }, (_, index) => `${cycle}.${index}`);
      trigger.add({ At: stamps });
    };
  }));

test.each([
  [(t) => t.tail(1), "lost rows"],
  [(t) => t.lastBy(), "had rows modified"],
  [(t) => t.reverse(), "gained rows before its end"],
])("history fails when the trigger does more than append: %s", async (shape, change) => {
  const { timeTable, emptyTable, advance } = await createRig();
  const result = emptyTable(1).snapshotWhen(shape(timeTable("PT0.1S")), { history: true });
  await advance("PT0.2S");
  expect(result.error.message).toContain(change);
});

test("every call form", async () => {
  const { emptyTable, SnapshotWhenOptions } = await createRig();
  const { INITIAL, INCREMENTAL, HISTORY } = SnapshotWhenOptions.Flag;
  const snapshot = (...args) =>
    emptyTable(1)
      .update("X = 7")
      .snapshotWhen(emptyTable(2).update("A = i", "B = -i"), ...args)
      .toRows();
  expect(snapshot()).toEqual([]);
  expect(snapshot(INITIAL, INCREMENTAL)).toEqual([{ X: 7, A: 1, B: -1 }]);
  expect(snapshot([INITIAL], "C = B")).toEqual([{ X: 7, C: -1 }]);
  expect(snapshot(SnapshotWhenOptions.of(true, false, false, "A"))).toEqual([{ X: 7, A: 1 }]);
  expect(snapshot(SnapshotWhenOptions.of(false, false, true, "A")).map(Object.keys)).toEqual([
    ["A", "X"],
    ["A", "X"],
  ]);
  expect(snapshot(HISTORY)).toHaveLength(2);
  expect(() => snapshot(HISTORY, INITIAL)).toThrow(/history cannot be combined/);
});

test("the source, the trigger or both may be a partitioned proxy", async () => {
  const { timeTable, advance } = await createRig();
  const source = timeTable("PT0.1S").view("K = i % 2", "X = i");
  const trigger = timeTable("PT0.3S").view("K = i % 2", "At = i");
  const [sources, triggers] = [source, trigger].map((table) => table.partitionBy("K").proxy(false));
  const options = { stampCols: "At", initial: true };
  const results = [
    sources.snapshotWhen(trigger, options),
    source.snapshotWhen(triggers, options),
    sources.snapshotWhen(triggers, options),
  ];
  const latest = results.map((proxy) => proxy.tail(1).target().merge());
  await advance("PT0.7S");
  expect(latest.map((table) => table.toRows().map(({ X, At }) => [X, At]))).toEqual([
    [
      [4, 2],
      [5, 2],
    ],
    [
      [5, 2],
      [2, 1],
    ],
    [
      [4, 2],
      [1, 1],
    ],
  ]);
});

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

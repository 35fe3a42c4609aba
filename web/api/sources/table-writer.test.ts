import { expect, test } from "vitest";
import { FEED_TYPES } from "../../operators/testing/feed.ts";
import { expectRows, forEachHistory } from "../../operators/testing/property.ts";
import { createRig } from "../../operators/testing/rig.ts";
import { validate } from "../../operators/testing/validator.ts";

test("logged rows are appended in the next cycle", () =>
  forEachHistory("writer", { shapes: ["static"], largest: 40 }, ({ rig, feeds: [feed], random }) => {
    const writer = new rig.DynamicTableWriter(Object.keys(FEED_TYPES), Object.values(FEED_TYPES));
    const checkUpdates = validate(writer.getTable());
    const logged = [];
    return (_, place) => {
      const rows = feed.freshRows(random.below(feed.scale));
      for (const row of rows) writer.logRow(...Object.values(row));
      expectRows(writer.getTable().toRows(), logged, place);
      checkUpdates();
      logged.push(...rows);
    };
  }));

test("a wrong count or type is refused, and the permissive form converts numbers", async () => {
  const { DynamicTableWriter, tick } = await createRig();
  const writer = new DynamicTableWriter({ N: "int", L: "long", X: "double" });
  const arrays = new DynamicTableWriter("A", "int[]");
  expect(() => writer.logRow(1, 2)).toThrow("a value for each of N, L, X, but has 2");
  expect(() => writer.logRow(1, 2.5, 3)).toThrow(/Column "L"/);
  expect(() => writer.logRowPermissive("1", 2, 3)).toThrow(/Column "N"/);
  expect(() => new DynamicTableWriter(["A", "B"], ["int"])).toThrow("2 names and 1 types");
  writer.logRowPermissive(-1.9, 2.5, 3.5);
  writer.logRow([4, 5n, null]);
  arrays.logRow([1, 2]);
  await tick();
  expect(writer.getTable().update("Row = i").toColumns()).toEqual({
    N: [-1, 4],
    L: [2, 5],
    X: [3.5, null],
    Row: [0, 1],
  });
  expect(arrays.getTable().toRows()).toEqual([{ A: [1, 2] }]);
  expect(writer.getTable().add).toBeUndefined();
});

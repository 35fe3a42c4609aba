import { expect, test } from "vitest";
import { FEED_TYPES } from "../testing/feed.ts";
import { groupModel, pick } from "../testing/model.ts";
import { property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";

for (const keys of [[], ["Sym"], ["X"], ["Key", "Sym"]]) {
  const others = Object.keys(FEED_TYPES).filter((name) => !keys.includes(name));
  property(`lastBy(${keys})`, {
    query: (t) => t.lastBy(keys),
    createModel: () => groupModel(keys, (rows) => pick(rows.at(-1), others)),
  });
}

test("a key that left is forgotten, and goes to the end if it returns", async () => {
  const { inputTable, tick } = await createRig();
  const source = inputTable({ Id: "int", Sym: "String" }, { keyCols: "Id" });
  const last = source.lastBy("Sym");
  source.add({ Id: [1, 2], Sym: ["p", "q"] });
  await tick();
  source.delete({ Id: [1] });
  await tick();
  source.add({ Id: [3, 4], Sym: ["r", "p"] });
  await tick();
  expect(last.toColumns()).toEqual({ Sym: ["q", "r", "p"], Id: [2, 3, 4] });
});

test.each([
  ["every group is in its tail", "i % 3", [9999, 9997, 9998]],
  ["a group ends early", "i == 5 ? 7 : i % 3", [9999, 9997, 9998, 5]],
])("lastBy of a long table in which %s", async (_, key, expected) => {
  const { emptyTable } = await createRig();
  expect(emptyTable(10_000).update(`Key = ${key}`, "Id = i").lastBy("Key").toColumns().Id).toEqual(expected);
});

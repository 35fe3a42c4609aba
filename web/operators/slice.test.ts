import { expect, test } from "vitest";
import { property } from "./testing/property.ts";
import { createRig } from "./testing/rig.ts";

for (const count of [0, 3, 100, 4500]) {
  property(`head(${count})`, { query: (t) => t.head(count), model: (rows) => rows.slice(0, count) });
  property(`tail(${count})`, {
    query: (t) => t.tail(count),
    model: (rows) => rows.slice(Math.max(rows.length - count, 0)),
  });
}

test("a count must be a whole number, 0 or more", async () => {
  const { emptyTable } = await createRig();
  expect(() => emptyTable(1).head(-1)).toThrow(/0 or more, but is -1/);
  expect(() => emptyTable(1).tail("3")).toThrow(/but is "3"/);
});

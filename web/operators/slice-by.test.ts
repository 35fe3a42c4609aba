import { expect, test } from "vitest";
import { groupModel } from "./testing/model.ts";
import { property } from "./testing/property.ts";
import { createRig } from "./testing/rig.ts";

for (const [method, count, key] of [
  ["headBy", 2, "Key"],
  ["tailBy", 2, "Key"],
  ["headBy", 40, "Sym"],
  ["tailBy", 40, "Sym"],
]) {
  property(`${method}(${count}, ${key})`, {
    query: (t) => t[method](count, key),
    createModel: () => {
      const model = groupModel([key], (rows) => ({
        rows: method === "headBy" ? rows.slice(0, count) : rows.slice(-count),
      }));
      return (rows, facts) =>
        model(rows, facts).flatMap((group) => group.rows.map((row) => ({ [key]: row[key], ...row })));
    },
  });
}

test("the count must be positive, and the table no blink table", async () => {
  const { timeTable } = await createRig();
  expect(() => timeTable("PT1S").headBy(0)).toThrow(/1 or more/);
  expect(() => timeTable("PT1S", { blinkTable: true }).tailBy(1)).toThrow(/tailBy does not work on a blink table/);
});

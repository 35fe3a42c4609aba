import { afterAll, expect, test } from "vitest";
import { closeBenches, staticBench } from "./testing/work.ts";

const SIZE = 30_000;

afterAll(closeBenches);

test.each([(t) => t.head(10), (t) => t.tail(10), (t) => t.slice(100, 150)])(
  "%s of a static sort does not sort the table",
  async (read) => {
    const { table, workPerRow } = await staticBench(SIZE);
    const whole = workPerRow(() => table.sort("X").slice(SIZE / 2, SIZE / 2 + 1));
    expect(workPerRow(() => read(table.sort("X")))).toBeLessThan(whole * 0.7);
  },
);

test.each([
  (t) => t.view("Sym", "X").medianBy("Sym"),
  (t, { AggCountDistinct }) => t.aggBy(AggCountDistinct("N"), "Sym"),
  (t) => t.view("Sym", "X").maxBy("Sym"),
  (t) => t.groupBy("Sym"),
  (t) => t.headBy(3, "Sym"),
  (t) => t.sort("X").headBy(3, "Sym"),
  (t) => t.join(t, "Id", "Y = X"),
  (t) => t.naturalJoin(t, "Id", "Y = X"),
  (t) => t.whereIn(t, "N"),
])("%s is far less work without the trees of a ticking table", async (query) => {
  const { rig, table, workPerRow } = await staticBench(SIZE);
  const ticking = rig.inputTable(table, { keyCols: "Id" });
  expect(workPerRow(() => query(table, rig))).toBeLessThan(workPerRow(() => query(ticking, rig)) / 2);
});

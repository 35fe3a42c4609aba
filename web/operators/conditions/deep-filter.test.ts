import { expect, test } from "vitest";
import { createRig } from "../testing/rig.ts";

const nest = (depth, inner, wrap) => Array.from({ length: depth }).reduce((last, _, level) => wrap(last, level), inner);

test("filters nest to any depth", async () => {
  const { Filter, emptyTable } = await createRig();
  const kept = (filter) => emptyTable(6).update("X = i").where(filter).toColumns().X;
  expect(kept(nest(20_001, "X > 1", (filter) => Filter.not(filter)))).toEqual([0, 1]);
  const alternate = (filter, level) => (level % 2 ? Filter.or("X == 0", filter) : Filter.and(filter, "X < 4"));
  expect(kept(nest(5000, "X > 1", alternate))).toEqual([0, 2, 3]);
});

test("a deep filter gives the rows of a shallow one, and guards its conditions alike", async () => {
  const calls = [];
  const { Filter, inputTable, newTable, tick } = await createRig({ seen: (x) => calls.push(x) > 0 });
  const table = inputTable(newTable({ X: [0, 1, 2, 3], B: [true, null, false, null] }), { keyCols: "X" });
  for (const filter of [
    Filter.or("B", Filter.and("X > 1", "seen(X)")),
    Filter.not("!B", "seen(X)"),
    Filter.and(Filter.not(Filter.or()), Filter.and(), Filter.not("B")),
    Filter.or(Filter.not(), Filter.not(Filter.or("X == 1", "seen(X) && X == 2"))),
  ]) {
    calls.length = 0;
    const shallow = [table.where(filter), calls.splice(0)];
    const deep = [table.where(nest(50, filter, (inner) => Filter.and(inner))), calls.splice(0)];
    expect([deep[0].toRows(), deep[1]]).toEqual([shallow[0].toRows(), shallow[1]]);
    table.add([{ X: 3, B: !table.toColumns().B[3] }]);
    await tick();
    expect(deep[0].toRows()).toEqual(shallow[0].toRows());
  }
});
